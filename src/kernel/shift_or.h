/* The inner loop of bitset sums, in portable C. */
#ifndef NFOLD_KERNEL_SHIFT_OR_H
#define NFOLD_KERNEL_SHIFT_OR_H

#include "kernel/word.h"

/* Bit k of `dst` |= bit k + bits of `src`, for bits < 64. `src` has words + 1 words. */
/*@ requires buffers: \valid(dst + (0 .. words - 1)) && \valid_read(src + (0 .. words));
    requires apart: \separated(dst + (0 .. words - 1), src + (0 .. words));
    requires shift: bits < 64;
    assigns dst[0 .. words - 1];
    ensures bits: \forall integer i; 0 <= i < words ==>
      shifted_in(dst[i], \old(dst[i]), \old(src[i]), \old(src[i + 1]), bits);
*/
void nf_shift_or(uint64_t *restrict dst, const uint64_t *restrict src, size_t words, unsigned bits);

#endif
