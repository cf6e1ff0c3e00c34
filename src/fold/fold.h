/* A1 + ... + An, for the operations built on it. Summands have passed nf_check_summands(). */
#ifndef NFOLD_FOLD_FOLD_H
#define NFOLD_FOLD_FOLD_H

#include "set/set.h"

/* The sum by the context's algorithm; only the sums up to *max unless `max` is NULL. */
nfold_status nf_fold(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                     size_t count, uint64_t modulus, const int64_t *max);

/* The same for `offset` plus the summands {0, w}, which costs less than making each a set. In Z_m
 * the weights are residues. */
nfold_status nf_fold_weights(nfold_context *context, nfold_set **out, const uint64_t *weights,
                             size_t count, int64_t offset, uint64_t modulus, const int64_t *max);

/* Looks for a period of the summands' sum in Z_m, which every sum with more summands shares, as
 * hard as pays if `more` are to follow. *period is one that it is known to have, the modulus at
 * least, and may become a divisor of that. */
nfold_status nf_early_period(nfold_context *context, uint64_t *period, nfold_set *const *summands,
                             size_t count, uint64_t modulus, uint64_t more);

/* Sets *found, and if `target` is a sum, an element of each summand in `choices` that add up to
 * it. The choices depend on the summands and the target alone. Costs about two sums, and up
 * to one more for each outlier. */
nfold_status nf_fold_choose(nfold_context *context, bool *found, int64_t *choices,
                            nfold_set *const *summands, size_t count, uint64_t modulus,
                            int64_t target);

#endif
