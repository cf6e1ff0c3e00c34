#include "cli.h"

static int run(job *j) {
    read_sets(j);
    return show_view(j);
}

const command SUM = {
    .name = "sum",
    .bit = FOR_SUM,
    .usage = "[OPTIONS] [SET...]",
    .purpose = "The sumset A1 + ... + An: every sum of one element from each set.",
    .examples = "  nfold sum -m 12 '{0,3}' '{0,4}'\n"
                "  nfold sum --rows --count sets.txt\n"
                "  nfold sum --times 1e12 --summary '{0,1,3}'\n"
                "  nfold sum --times 2 --ways '{1..6}'\n"
                "  nfold sum '{0,1,4}' --minus '{0,1,4}' --witness -3\n",
    .run = run,
};
