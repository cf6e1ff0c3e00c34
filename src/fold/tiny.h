/* Sums so small that the driver's bookkeeping would cost more than they do. */
#ifndef NFOLD_FOLD_TINY_H
#define NFOLD_FOLD_TINY_H

#include "set/set.h"

bool nf_is_tiny(nfold_set *const *summands, size_t count, uint64_t modulus);

nfold_status nf_tiny_sum(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                         size_t count, uint64_t modulus);

#endif
