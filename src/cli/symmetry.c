#include "cli.h"

#include <inttypes.h>
#include <stdio.h>

static int run(job *j) {
    if (j->operand_count > 1)
        fail(EXIT_INPUT, "symmetry takes one set: a file, or a quoted literal as in '{0,4,8}'");
    read_sets(j);
    if (j->question.modulus == 0)
        fail(EXIT_INPUT, "symmetry needs a modulus: -m M");
    if (j->set_count > 1)
        fail(EXIT_INPUT, "symmetry takes one set, not %zu", j->set_count);
    uint64_t period = nfold_set_period(j->sets[0]);
    begin_output();
    printf("period %" PRIu64 "\norder %" PRIu64 "\n", period, j->question.modulus / period);
    return EXIT_DONE;
}

const command SYMMETRY = {
    .name = "symmetry",
    .bit = FOR_SYMMETRY,
    .usage = "-m M [SET]",
    .purpose = "The least period D of a set in Z_M, and its symmetry group's order M/D.",
    .examples = "  nfold symmetry -m 12 '{1,2,5,6,9,10}'\n"
                "  nfold symmetry -m 6e12 '{0..6e12:6}'\n",
    .run = run,
};
