#include "cli.h"

static int run(job *j) {
    read_items(j);
    return show_view(j);
}

const command SUBSETS = {
    .name = "subsets",
    .bit = FOR_SUBSETS,
    .usage = "[OPTIONS] [ITEMS]",
    .purpose = "All subset sums of a list; repeated items count separately.",
    .examples = "  nfold subsets '{3,5,5}'\n"
                "  nfold subsets -m 101 --nonempty --witness 0 '{17,40,44,90}'\n"
                "  nfold subsets --terms 2 --signed '{1,10,100}'\n"
                "  nfold subsets --unbounded --fewest --witness 999 '{1,2,5,10,20,50,100}'\n"
                "  nfold subsets --column Amount --label Ref --decimals 2 --witness 4.85 a.csv\n"
                "  nfold subsets --unbounded --max 100 --missing '{6,9,20}'\n",
    .run = run,
};
