/* A symmetric sum from its lower half.
 *
 * Reflecting every part within its own span reflects their sum. So if that only permutes the parts,
 * as it does for subset sums and for A - A, the sum is its own mirror image. No part is negative,
 * so its lower half is a sum under a limit. */
#ifndef NFOLD_FOLD_MIRROR_H
#define NFOLD_FOLD_MIRROR_H

#include "set/part.h"

/* The greatest integer sum of the parts, if the sum is known to be symmetric and halving it pays.
 * Otherwise 0. */
uint64_t nf_symmetric_span(const nfold_context *context, const nf_part *parts, size_t count);

/* The whole sum from its elements up to span / 2. Frees the half. *done is false, and nothing is
 * stored, if the budget may have room for the whole sum, but not beside its half. */
nfold_status nf_unfold_sum(nfold_context *context, nf_part *out, bool *done, nf_part *half,
                           uint64_t span);

#endif
