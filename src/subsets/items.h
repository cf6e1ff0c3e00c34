/* The items of a subset sum, with equal ones gathered and cut into pieces. */
#ifndef NFOLD_SUBSETS_ITEMS_H
#define NFOLD_SUBSETS_ITEMS_H

#include "set/set.h"

/* The different items, reduced in Z_m, in increasing order. */
typedef struct {
    int64_t *values;
    uint64_t *counts;
    size_t size;
    uint64_t modulus;
} nf_tally;

/* Starts a public call on subset sums; `out` is only tested against NULL. */
nfold_status nf_items_enter(nfold_context *context, const void *out, const int64_t *items,
                            size_t count, uint64_t modulus, unsigned flags);

nfold_status nf_tally_make(nfold_context *context, nf_tally *out, const int64_t *items,
                           size_t count, uint64_t modulus);
void nf_tally_free(nf_tally *tally);

/* The number of values up to `value`. */
size_t nf_tally_up_to(const nf_tally *tally, int64_t value);

/* Copies of one value that are taken or left together. Pieces of 1, 2, 4, ... copies and a rest
 * make up every number of copies. */
typedef struct {
    uint64_t weight; /* their total, mod m; over the integers its magnitude, saturating */
    uint64_t copies;
    size_t value; /* an index into the tally */
} nf_bundle;

/* Pieces in the tally's order, or a stretch of them. */
typedef struct {
    nf_bundle *at;
    size_t size;
    uint64_t modulus;
} nf_bundles;

/* The caller frees out->at. */
nfold_status nf_bundles_make(nfold_context *context, nf_bundles *out, const nf_tally *tally);

static inline nf_bundles nf_bundles_between(nf_bundles pieces, size_t first, size_t end) {
    return (nf_bundles){pieces.at + first, end - first, pieces.modulus};
}

/* Those of negative values, which come first. */
nf_bundles nf_bundles_negative(nf_bundles pieces, const nf_tally *tally);

/* The total of the weights. */
nf_i128 nf_bundles_total(nf_bundles pieces);

/* `offset` plus the subset sums of the weights, up to *max unless `max` is NULL. */
nfold_status nf_bundles_sum(nfold_context *context, nfold_set **out, nf_bundles pieces,
                            int64_t offset, const int64_t *max);

/* Sets *found, and if `target` is a sum of weights, adds the copies of those pieces to `taken`,
 * which has an entry for each value. */
nfold_status nf_bundles_choose(nfold_context *context, bool *found, uint64_t *taken,
                               nf_bundles pieces, int64_t target);

#endif
