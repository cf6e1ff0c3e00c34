/* The order in which the driver reads the summands. It changes the time, never the sum. */
#ifndef NFOLD_FOLD_ORDER_H
#define NFOLD_FOLD_ORDER_H

#include "set/part.h"

/* Reorders indices of parts so that partial sums stay compact. The first *leading of them promise a
 * period; once it is found, the rest are worth ordering again. */
nfold_status nf_order(nfold_context *context, uint64_t *indices, size_t *leading, size_t count,
                      const nf_part *parts, uint64_t modulus);

#endif
