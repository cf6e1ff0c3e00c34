/* Whether some items, at least one, add up to 0. */
#ifndef NFOLD_SUBSETS_ZERO_SUM_H
#define NFOLD_SUBSETS_ZERO_SUM_H

#include "subsets/items.h"

/* Sets *found. If it is true and `taken` is not NULL, adds such items to it as nf_bundles_choose()
 * does. */
nfold_status nf_zero_sum(nfold_context *context, bool *found, uint64_t *taken, nf_bundles pieces,
                         const nf_tally *tally);

#endif
