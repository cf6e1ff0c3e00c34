#include "kernel/shift_or.h"

/*@ requires shift: bits < 64;
    assigns \nothing;
    ensures bits: shifted_in(\result, word, low, high, bits);
*/
static inline uint64_t shift_in(uint64_t word, uint64_t low, uint64_t high, unsigned bits) {
    /* Two left shifts, because one by 64 is undefined. */
    uint64_t doubled = high << 1;
    uint64_t upper = doubled << (63 - (int)bits);
    uint64_t lower = low >> bits;
    uint64_t result = word | lower | upper;
    /*@ ghost
      /@ loop invariant range: 0 <= k <= 64;
         loop invariant bits: \forall integer j; 0 <= j < k ==>
           shifted_in_at(result, word, low, high, bits, j);
         loop assigns k;
         loop variant 64 - k; @/
      for (int k = 0; k < 64; k++) {
        /@ assert lower: bit(lower, k) <==> k + bits < 64 && bit(low, k + bits); @/
        /@ assert upper: bit(upper, k) <==> k + bits >= 63 && bit(doubled, k + bits - 63); @/
        /@ assert doubled: k + bits >= 63 ==>
             (bit(doubled, k + bits - 63) <==> k + bits >= 64 && bit(high, k + bits - 64)); @/
        /@ assert joined: bit(result, k) <==> bit(word, k) || bit(lower, k) || bit(upper, k); @/
        /@ assert bit: shifted_in_at(result, word, low, high, bits, k); @/
      }
    */
    return result;
}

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
        uint64_t word = shift_in(dst[i], src[i], src[i + 1], bits);
        /*@ assert word: shifted_in(word, value_at{Pre}(dst, i), value_at{Pre}(src, i),
                                    value_at{Pre}(src, i + 1), bits); */
        /*@ assert no_wrap: (size_t)(i + 1) == i + 1; */
        dst[i] = word;
        /*@ assert kept: unchanged{LoopCurrent, Here}(dst, i); */
    }
}
