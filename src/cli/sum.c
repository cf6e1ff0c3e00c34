#include "cli.h"

static int run(job *j) {
    read_sets(j);
    if (j->given[OPT_WITNESS]) {
        if (seeks_witness(j))
            check(j, nfold_multiple_witness(j->context, &j->witness, j->sets, j->set_count,
                                            j->modulus, j->times, j->target));
        return show_witness(j);
    }
    if (j->times == 1 && !j->max)
        check(j, nfold_sum(j->context, &j->result, j->sets, j->set_count, j->modulus));
    else
        check(j, nfold_multiple(j->context, &j->result, j->sets, j->set_count, j->modulus, j->times,
                                j->max));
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
