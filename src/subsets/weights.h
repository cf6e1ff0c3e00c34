/* Items as weights, each of which a subset takes or leaves. */
#ifndef NFOLD_SUBSETS_WEIGHTS_H
#define NFOLD_SUBSETS_WEIGHTS_H

#include "fold/fold.h"

/* Residues in Z_m. Over the integers, magnitudes that saturate, those of negative items first. */
typedef struct {
    uint64_t *at;
    size_t count, negative;
    uint64_t modulus;
} nf_weights;

/* Equal items are bundled into weights of 1, 2, 4, ... copies and a rest, which make up every
 * number of copies, and no copies only if none is taken. The caller frees out->at. */
nfold_status nf_weights_make(nfold_context *context, nf_weights *out, const int64_t *items,
                             size_t count, uint64_t modulus);

static inline nf_weights nf_weights_between(nf_weights weights, size_t first, size_t end) {
    return (nf_weights){weights.at + first, end - first, 0, weights.modulus};
}

nf_i128 nf_weights_total(nf_weights weights);

/* `offset` plus the subset sums, up to *max unless `max` is NULL. */
static inline nfold_status nf_weights_sum(nfold_context *context, nfold_set **out,
                                          nf_weights weights, int64_t offset, const int64_t *max) {
    return nf_fold_weights(context, out, weights.at, weights.count, offset, weights.modulus, max);
}

#endif
