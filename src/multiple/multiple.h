/* h(A1 + ... + An), for summands that have passed nf_check_summands(). */
#ifndef NFOLD_MULTIPLE_MULTIPLE_H
#define NFOLD_MULTIPLE_MULTIPLE_H

#include "set/set.h"

typedef struct {
    nfold_set *const *summands;
    size_t count;
    uint64_t modulus, times;
} nf_multiple;

/* Only the sums up to *max, unless `max` is NULL. */
nfold_status nf_multiple_sum(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                             const int64_t *max);

#endif
