/* The inner loop of bitset sums, in portable C. */
#ifndef NFOLD_KERNEL_SHIFT_OR_H
#define NFOLD_KERNEL_SHIFT_OR_H

#include "kernel/word.h"

/*@ predicate shifted_word{K, L}(uint64_t *dst, uint64_t *src, integer bits, integer i) =
      shifted_in(\at(dst[i], L), \at(dst[i], K), \at(src[i], K), \at(src[i + 1], K), bits);
*/

/* Bit k of `dst` |= bit k + bits of `src`, for bits < 64. `src` has words + 1 words. */
/*@ requires buffers: \valid(dst + (0 .. words - 1)) && \valid_read(src + (0 .. words));
    requires apart: \separated(dst + (0 .. words - 1), src + (0 .. words));
    requires shift: bits < 64;
    assigns dst[0 .. words - 1];
    ensures bits: \forall integer i; 0 <= i < words ==> shifted_word{Pre, Post}(dst, src, bits, i);
*/
void nf_shift_or(uint64_t *restrict dst, const uint64_t *restrict src, size_t words, unsigned bits);

#endif
