/* All subset sums. */
#ifndef NFOLD_SUBSETS_SUBSETS_H
#define NFOLD_SUBSETS_SUBSETS_H

#include "base/question.h"

/* As nfold_subset_sums(), for arguments that are already checked. */
nfold_status nf_subset_sums(nfold_context *context, nfold_set **out, const int64_t *items,
                            size_t count, uint64_t modulus, unsigned flags, const int64_t *max);

#endif
