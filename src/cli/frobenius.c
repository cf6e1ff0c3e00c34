#include "cli.h"

#include <inttypes.h>
#include <stdio.h>

static void show_apery_set(const job *j) {
    int64_t *sums = NULL;
    size_t length = 0;
    check(j, nfold_apery_set(j->context, &sums, &length, j->items, j->question.count));
    begin_output();
    for (size_t residue = 0; residue < length; residue++) {
        print_element(j, sums[residue]);
        putchar('\n');
    }
    nfold_array_free(sums);
}

static void show_gaps(const job *j) {
    int64_t frobenius = 0;
    uint64_t genus = 0;
    check(j, nfold_frobenius(j->context, &frobenius, &genus, j->items, j->question.count));
    begin_output();
    fputs("frobenius ", stdout);
    print_element(j, frobenius);
    printf("\ngenus %" PRIu64 "\n", genus);
}

static int run(job *j) {
    read_items(j);
    if (j->given[OPT_APERY])
        show_apery_set(j);
    else
        show_gaps(j);
    return EXIT_DONE;
}

const command FROBENIUS = {
    .name = "frobenius",
    .bit = FOR_FROBENIUS,
    .usage = "[--apery] [ITEMS]",
    .purpose = "The greatest number that is no sum of the items, and how many there are.",
    .examples = "  nfold frobenius '{6,9,20}'\n"
                "  nfold frobenius --apery '{6,9,20}'\n",
    .run = run,
};
