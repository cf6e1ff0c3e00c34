/* Whether some items, at least one, add up to 0. */
#ifndef NFOLD_SUBSETS_ZERO_SUM_H
#define NFOLD_SUBSETS_ZERO_SUM_H

#include "subsets/weights.h"

nfold_status nf_zero_sum(nfold_context *context, bool *found, nf_weights weights);

#endif
