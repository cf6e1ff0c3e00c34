/* The subgroup of Z_m that some items generate, confirmed by proved code. */
#ifndef NFOLD_CERTIFY_SUBGROUP_H
#define NFOLD_CERTIFY_SUBGROUP_H

#include "base/context.h"

/* The subgroup is the multiples of *index, which divides m > 0. */
nfold_status nf_subgroup_index(nfold_context *context, uint64_t *index, const int64_t *items,
                               size_t count, uint64_t m);

#endif
