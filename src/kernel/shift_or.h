/* The inner loop of bitset sums, in portable C. */
#ifndef NFOLD_KERNEL_SHIFT_OR_H
#define NFOLD_KERNEL_SHIFT_OR_H

#include "kernel/contract.h"

/* `after` is `before`, or-ed with the 64 bits that start at position `bits` of low, high. */
/*@ predicate shifted_in_at(integer after, integer before, integer low, integer high, integer bits,
                            integer k) =
      bit(after, k) <==>
        bit(before, k) || (k + bits < 64 ? bit(low, k + bits) : bit(high, k + bits - 64));

    predicate shifted_in(integer after, integer before, integer low, integer high, integer bits) =
      \forall integer k; 0 <= k < 64 ==> shifted_in_at(after, before, low, high, bits, k);
*/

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
