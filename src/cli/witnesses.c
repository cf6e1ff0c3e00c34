/* --witness, with --closest, --fewest and --all. */
#include "cli.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Settles which sum the witness is for. Returns false if it is clear that there is none. */
static bool choose_target(const job *j, int64_t *target) {
    bool found = false;
    check(j, nfold_witness_target(j->context, &found, target, &j->question, j->first, j->last,
                                  j->given[OPT_CLOSEST] ? &j->side : NULL));
    if (found && j->given[OPT_CLOSEST] && *target != j->first) {
        char *closest = element_text(j, *target);
        note("the closest sum is %s", closest);
        free(closest);
    }
    return found;
}

/* Frees the witness too. */
static void print_witness(job *j, nfold_witness *witness) {
    size_t position = 0;
    int64_t element = 0, count = 0;
    begin_output();
    for (size_t i = 0; nfold_witness_signed_term(&position, &element, &count, witness, i); i++) {
        printf("%zu\t", position + 1);
        print_element(j, element);
        printf("\t%" PRId64, count);
        if (j->given[OPT_LABEL])
            printf("\t%s", label_of(j, position, element));
        putchar('\n');
    }
    nfold_witness_free(witness);
}

static int show_all(job *j, int64_t target, unsigned options) {
    check(j, nfold_search_new(j->context, &j->search, &j->question, target, options));
    if (j->most_witnesses == 0 && nfold_search_is_endless(j->search))
        fail(EXIT_INPUT, "there are infinitely many witnesses: ask for the first N with --all=N");
    uint64_t shown = 0;
    do {
        nfold_witness *witness = NULL;
        set_step("searching");
        check(j, nfold_search_next(j->context, &witness, j->search));
        if (!witness)
            break;
        print_witness(j, witness);
        /* The next may be hours away. */
        if (putchar('\n') == EOF || fflush(stdout) != 0)
            fail_to_write(standard_output.name);
    } while (++shown != j->most_witnesses);
    return shown ? EXIT_DONE : show_answer(false);
}

int show_witnesses(job *j) {
    unsigned options = j->given[OPT_FEWEST] ? NFOLD_FEWEST : 0;
    int64_t target = 0;
    if (!choose_target(j, &target))
        return show_answer(false);
    if (j->given[OPT_ALL])
        return show_all(j, target, options);
    nfold_witness *witness = NULL;
    check(j, nfold_find_witness(j->context, &witness, &j->question, target, options));
    if (!witness)
        return show_answer(false);
    print_witness(j, witness);
    return EXIT_DONE;
}
