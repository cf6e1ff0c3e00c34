/* Subset sums of positive weights, by one fold with a summand {0, w} for each. */
#ifndef NFOLD_SUBSETS_WEIGHTS_H
#define NFOLD_SUBSETS_WEIGHTS_H

#include "base/sort.h"
#include "set/set.h"

/* In increasing order, with repeats; residues if there is a modulus. */
typedef struct {
    uint64_t *at;
    size_t size;
    uint64_t modulus;
} nf_weights;

static inline nf_weights nf_weights_up_to(nf_weights weights, uint64_t bound) {
    if (bound < UINT64_MAX)
        weights.size = nf_lower_bound(weights.at, weights.size, bound + 1);
    return weights;
}

/* How often each weight is taken, counted at its first place among `all`. */
typedef struct {
    nf_weights all;
    int64_t *counts;
    size_t latest; /* the place last looked up, as the next is mostly beside it */
} nf_picks;

/* The count of a weight that is among them. */
int64_t *nf_picked(nf_picks *picks, uint64_t weight);

/* How far a cap lies above `least`; UINT64_MAX for no cap. */
static inline uint64_t nf_room(int64_t least, const int64_t *max) {
    return !max ? UINT64_MAX : *max < least ? 0 : (uint64_t)*max - (uint64_t)least;
}

/* `start` ({0} if NULL) plus the subset sums, up to *max unless `max` is NULL. */
nfold_status nf_weights_sum(nfold_context *context, nfold_set **out, nfold_set *start,
                            nf_weights weights, const int64_t *max);

/* Sets *found if *target is in that sum, where `start` has the least element 0. Then adds `sign` to
 * the count of each weight used, and leaves in *target the element of `start`. */
nfold_status nf_weights_choose(nfold_context *context, bool *found, nf_picks *picks, int sign,
                               int64_t *target, nfold_set *start, nf_weights weights);

#endif
