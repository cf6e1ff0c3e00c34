/* The inner loop of bitset sums, in portable C. */
#ifndef NFOLD_KERNEL_SHIFT_OR_H
#define NFOLD_KERNEL_SHIFT_OR_H

#include "kernel/contract.h"

/* Bit k of `dst` |= bit k + bits of `src`, for bits < 64. `src` has words + 1 words. */
void nf_shift_or(uint64_t *restrict dst, const uint64_t *restrict src, size_t words, unsigned bits);

#endif
