/* What `sum` and `subsets` print. */
#include "cli.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void write_plot(const job *j) {
    destination to = {-1, j->given[OPT_PLOT]};
    bool file = strcmp(to.name, "-") != 0;
    if (file)
        to.descriptor = open(to.name, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    else
        to = standard_output;
    if (to.descriptor < 0)
        fail_to_write(to.name);
    check(j, j->weights ? nfold_plot_vector(j->context, write_all, &to, j->weights)
                        : nfold_write_set(j->context, write_all, &to, j->result, NFOLD_FORMAT_SVG));
    if (file && close(to.descriptor) != 0)
        fail_to_write(to.name);
}

int show_answer(bool yes) {
    begin_output();
    puts(yes ? "yes" : "no");
    return yes ? EXIT_DONE : EXIT_NO;
}

static int show_count(uint64_t count) {
    begin_output();
    printf("%" PRIu64 "\n", count);
    return EXIT_DONE;
}

int show_weights(const job *j) {
    if (j->given[OPT_PLOT])
        write_plot(j);
    else
        check(j, nfold_write_vector(j->context, write_all, &standard_output, j->weights));
    return EXIT_DONE;
}

static void take_complement(job *j) {
    const nfold_question *q = &j->question;
    nfold_set *sums = j->result;
    int64_t least = 0, last = 0;
    if (j->given[OPT_MIN] && (nfold_set_bounds(&least, &last, sums) || j->given[OPT_MAX]))
        check(j, nfold_set_complement_between(j->context, &j->result, sums, q->min,
                                              j->given[OPT_MAX] ? q->max : last));
    else
        check(j, nfold_set_complement(j->context, &j->result, sums,
                                      j->given[OPT_MAX] ? &q->max : NULL));
    nfold_set_free(sums);
}

/* Whether any of first..last is in the set; in Z_m, the residue of any. */
static bool meets_range(const nfold_set *set, int64_t first, int64_t last) {
    int64_t modulus = (int64_t)nfold_set_modulus(set), from = first, next = 0;
    uint64_t width = (uint64_t)last - (uint64_t)first;
    if (modulus)
        from = first % modulus + (first % modulus < 0 ? modulus : 0);
    if (nfold_set_next(&next, set, from))
        return (uint64_t)next - (uint64_t)from <= width;
    return modulus && nfold_set_next(&next, set, 0) && (uint64_t)(modulus - from + next) <= width;
}

/* The views that need the whole set at once. */
static int show_whole_set(job *j) {
    check(j, nfold_sums(j->context, &j->result, &j->question));
    if (j->given[OPT_MISSING])
        take_complement(j);
    if (j->given[OPT_PLOT])
        write_plot(j);
    if (j->given[OPT_CONTAINS])
        return show_answer(meets_range(j->result, j->first, j->last));
    if (j->given[OPT_COUNT])
        return show_count(nfold_set_size(j->result));
    if (!j->given[OPT_PLOT] || j->given[OPT_FORMAT] || j->given[OPT_SUMMARY])
        check(j, nfold_write_set(j->context, write_all, &standard_output, j->result, j->format));
    return EXIT_DONE;
}

int show_view(job *j) {
    const nfold_question *q = &j->question;
    if (j->given[OPT_WITNESS])
        return show_witnesses(j);
    if (j->given[OPT_WAYS]) {
        check(j, has_target(j)
                     ? nfold_ways_at(j->context, &j->weights, q, j->first, j->weight_modulus)
                     : nfold_ways(j->context, &j->weights, q, j->weight_modulus));
        return show_weights(j);
    }
    if (j->given[OPT_MISSING] || j->given[OPT_PLOT])
        return show_whole_set(j);
    if (j->given[OPT_CONTAINS]) {
        bool found = false;
        check(j, nfold_contains(j->context, &found, q, j->first, j->last));
        return show_answer(found);
    }
    if (j->given[OPT_COUNT]) {
        uint64_t count = 0;
        check(j, nfold_count_sums(j->context, &count, q));
        return show_count(count);
    }
    check(j, nfold_write_sums(j->context, write_all, &standard_output, q, j->format));
    return EXIT_DONE;
}
