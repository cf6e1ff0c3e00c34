/* The order in which the driver reads the summands. It changes the time, never the sum. */
#ifndef NFOLD_FOLD_ORDER_H
#define NFOLD_FOLD_ORDER_H

#include "set/part.h"

/* Reorders indices of parts so that partial sums stay compact. The first *leading of them promise a
 * period; once it is found, the rest are worth ordering again. */
nfold_status nf_order(nfold_context *context, uint64_t *indices, size_t *leading, size_t count,
                      const nf_part *parts, uint64_t modulus);

/* Summands that are alike are slow to make a run when they are read in order, and a random few of
 * them are quick. Stores such a few, borrowed, and returns their number, which is below `count`;
 * or 0 if they are not worth adding up to the limit. For at least 3 indices, after nf_order(). */
size_t nf_sample_alike(const nfold_context *context, nf_part *sample, const uint64_t *indices,
                       size_t count, const nf_part *parts, uint64_t limit);

#endif
