/* The invariants of a numerical semigroup, as nfold.h describes them. */
#ifndef NFOLD_TARGET_FROBENIUS_H
#define NFOLD_TARGET_FROBENIUS_H

#include "base/context.h"

nfold_status nf_frobenius(nfold_context *context, int64_t *frobenius, uint64_t *genus,
                          const int64_t *generators, size_t count);

nfold_status nf_apery_set(nfold_context *context, int64_t **sums, size_t *length,
                          const int64_t *generators, size_t count);

#endif
