#include "cli.h"

static int run(job *j) {
    if (j->given[OPT_WITNESS] || j->times != 1 || j->max)
        fail(EXIT_INPUT, "--times, --max and --witness are not available yet");
    read_sets(j);
    check(j, nfold_sum(j->context, &j->result, j->sets, j->set_count, j->modulus));
    return show_result(j);
}

const command SUM = {
    .name = "sum",
    .bit = FOR_SUM,
    .usage = "[OPTIONS] [SET...]",
    .purpose = "The sumset A1 + ... + An: every sum of one element from each set.",
    .examples = "  nfold sum -m 12 '{0,3}' '{0,4}'\n"
                "  nfold sum --rows --count sets.txt\n"
                "  nfold sum --times 1e12 --summary '{0,1,3}'\n"
                "  nfold sum '{0,1,4}' --minus '{0,1,4}' --witness -3\n",
    .run = run,
};
