/* Sums of any number of each of some non-negative integers: a numerical semigroup. */
#ifndef NFOLD_SUBSETS_SEMIGROUP_H
#define NFOLD_SUBSETS_SEMIGROUP_H

#include "subsets/items.h"

/* The sums up to `max` of the tally's values. */
nfold_status nf_semigroup_sum(nfold_context *context, nfold_set **out, const nf_tally *tally,
                              int64_t max);

/* Sets *found, and if `target`, which is positive, is a sum, adds to `taken` how many of each value
 * give it. */
nfold_status nf_semigroup_choose(nfold_context *context, bool *found, uint64_t *taken,
                                 const nf_tally *tally, int64_t target);

#endif
