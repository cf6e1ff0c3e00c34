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
    check(j, nfold_write_set(j->context, write_all, &to, j->result, NFOLD_FORMAT_SVG));
    if (file && close(to.descriptor) != 0)
        fail_to_write(to.name);
}

static int answer(bool yes) {
    puts(yes ? "yes" : "no");
    return yes ? EXIT_DONE : EXIT_NO;
}

int show_result(job *j) {
    if (j->given[OPT_MISSING]) {
        nfold_set *sums = j->result;
        check(j, nfold_set_complement(j->context, &j->result, sums, j->max));
        nfold_set_free(sums);
    }
    begin_output();
    if (j->given[OPT_PLOT])
        write_plot(j);
    if (j->given[OPT_CONTAINS])
        return answer(nfold_set_contains(j->result, j->target));
    if (j->given[OPT_COUNT])
        printf("%" PRIu64 "\n", nfold_set_size(j->result));
    else if (!j->given[OPT_PLOT] || j->given[OPT_FORMAT] || j->given[OPT_SUMMARY])
        check(j, nfold_write_set(j->context, write_all, &standard_output, j->result, j->format));
    return EXIT_DONE;
}

bool seeks_witness(const job *j) { return !j->max || j->target <= *j->max; }

int show_witness(job *j) {
    begin_output();
    if (!j->witness)
        return answer(false);
    size_t position = 0;
    int64_t element = 0;
    uint64_t count = 0;
    for (size_t i = 0; nfold_witness_term(&position, &element, &count, j->witness, i); i++)
        printf("%zu\t%" PRId64 "\t%" PRIu64 "\n", position + 1, element, count);
    return EXIT_DONE;
}
