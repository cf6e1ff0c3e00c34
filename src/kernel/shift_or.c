#include "kernel/shift_or.h"

void nf_shift_or(uint64_t *restrict dst, const uint64_t *restrict src, size_t words,
                 unsigned bits) {
    NF_CHECK(bits < 64);
    NF_CHECK(nf_are_apart(dst, words * sizeof *dst, src, (words + 1) * sizeof *src));
    /*@ loop invariant range: i <= words;
        loop invariant done: \forall integer k; 0 <= k < i ==>
          shifted_in(dst[k], value_at{Pre}(dst, k), value_at{Pre}(src, k),
                     value_at{Pre}(src, k + 1), bits);
        loop invariant waiting: \forall integer k; i <= k < words ==> dst[k] == \at(dst[k], Pre);
        loop invariant source: unchanged{Pre, Here}(src, words + 1);
        loop assigns i, dst[0 .. words - 1];
        loop variant words - i;
    */
    for (size_t i = 0; i < words; i++) {
        uint64_t word = nf_shift_in(dst[i], src[i], src[i + 1], bits);
        /*@ assert word: shifted_in(word, value_at{Pre}(dst, i), value_at{Pre}(src, i),
                                    value_at{Pre}(src, i + 1), bits); */
        /*@ assert no_wrap: (size_t)(i + 1) == i + 1; */
        dst[i] = word;
        /*@ assert kept: unchanged{LoopCurrent, Here}(dst, i); */
    }
}
