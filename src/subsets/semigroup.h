/* Sums of any number of each of some non-negative integers: a numerical semigroup. */
#ifndef NFOLD_SUBSETS_SEMIGROUP_H
#define NFOLD_SUBSETS_SEMIGROUP_H

#include "set/set.h"

/* The sums up to `max`. */
nfold_status nf_semigroup_sum(nfold_context *context, nfold_set **out, const int64_t *generators,
                              size_t count, int64_t max);

#endif
