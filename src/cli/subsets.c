#include "cli.h"

static int run(job *j) {
    if (j->operand_count > 1)
        fail(EXIT_INPUT, "subsets takes one list of items: a file, or a quoted literal as in "
                         "'{3,5,5}'");
    unsigned flags = (j->given[OPT_NONEMPTY] ? NFOLD_SUBSETS_NONEMPTY : 0) |
                     (j->given[OPT_UNBOUNDED] ? NFOLD_SUBSETS_UNBOUNDED : 0);
    read_items(j);
    if (j->given[OPT_WITNESS]) {
        if (seeks_witness(j))
            check(j, nfold_subset_witness(j->context, &j->witness, j->items, j->item_count,
                                          j->modulus, flags, j->target));
        return show_witness(j);
    }
    check(j, nfold_subset_sums(j->context, &j->result, j->items, j->item_count, j->modulus, flags,
                               j->max));
    return show_result(j);
}

const command SUBSETS = {
    .name = "subsets",
    .bit = FOR_SUBSETS,
    .usage = "[OPTIONS] [ITEMS]",
    .purpose = "All subset sums of a list; repeated items count separately.",
    .examples = "  nfold subsets '{3,5,5}'\n"
                "  nfold subsets -m 101 --nonempty --witness 0 '{17,40,44,90}'\n"
                "  nfold subsets --unbounded --max 100 --missing '{6,9,20}'\n",
    .run = run,
};
