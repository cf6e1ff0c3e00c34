/* The union of two increasing arrays. */
#ifndef NFOLD_KERNEL_UNION_H
#define NFOLD_KERNEL_UNION_H

#include "kernel/contract.h"

/* Returns the size of the union. `out` has room for na + nb elements and overlaps neither input. */
size_t nf_union(uint64_t *restrict out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb);

#endif
