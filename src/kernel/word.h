/* Operations on the bits of one word. */
#ifndef NFOLD_KERNEL_WORD_H
#define NFOLD_KERNEL_WORD_H

#include "kernel/contract.h"

/* `after` is `before`, or-ed with the 64 bits that start at position `bits` of low, high. */
/*@ predicate shifted_in_at(integer after, integer before, integer low, integer high, integer bits,
                            integer k) =
      bit(after, k) <==>
        bit(before, k) || (k + bits < 64 ? bit(low, k + bits) : bit(high, k + bits - 64));

    predicate shifted_in(integer after, integer before, integer low, integer high, integer bits) =
      \forall integer k; 0 <= k < 64 ==> shifted_in_at(after, before, low, high, bits, k);
*/

/*@ requires shift: bits < 64;
    assigns \nothing;
    ensures bits: shifted_in(\result, word, low, high, bits);
*/
static inline uint64_t nf_shift_in(uint64_t word, uint64_t low, uint64_t high, unsigned bits) {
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

/*@ requires words: \valid_read(words + (0 .. length - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> in_bits(words, length, x);
*/
static inline bool nf_bit_is_set(const uint64_t *words, size_t length, uint64_t x) {
    if (x / 64 >= length)
        return false;
    uint64_t word = words[x / 64];
    unsigned k = (unsigned)(x % 64);
    /*@ assert place: k == x % 64 && (in_bits(words, length, x) <==> bit(word, k)); */
    uint64_t moved = word >> k;
    /*@ assert moved: bit(moved, 0) <==> bit(word, k); */
    return (moved & 1) != 0;
}

/* The lowest k bits of a word. */
/*@ requires count: 0 < k <= 64;
    assigns \nothing;
    ensures bits: \forall integer j; 0 <= j < 64 ==> (bit(\result, j) <==> j < k && bit(word, j));
*/
static inline uint64_t nf_low_bits(uint64_t word, unsigned k) {
    /* The prover knows nothing of the bits of the constant UINT64_MAX. */
    uint64_t others = ~word, ones = word | others, mask = ones >> (64 - k), result = word & mask;
    /*@ ghost
      /@ loop invariant range: 0 <= j <= 64;
         loop invariant bits: \forall integer l; 0 <= l < j ==>
           (bit(result, l) <==> l < k && bit(word, l));
         loop assigns j;
         loop variant 64 - j; @/
      for (int j = 0; j != 64; j++) {
        /@ assert others: j < k ==> (bit(others, j + 64 - k) <==> !bit(word, j + 64 - k)); @/
        /@ assert ones: j < k ==> bit(ones, j + 64 - k); @/
        /@ assert mask: bit(mask, j) <==> j < k && bit(ones, j + 64 - k); @/
        /@ assert both: bit(result, j) <==> bit(mask, j) && bit(word, j); @/
      }
    */
    return result;
}

/*@ requires place: k < 64;
    assigns \nothing;
    ensures bits: \forall integer j; 0 <= j < 64 ==> (bit(\result, j) <==> j == k || bit(word, j));
*/
static inline uint64_t nf_with_bit(uint64_t word, unsigned k) {
    uint64_t single = UINT64_C(1) << k, result = word | single;
    /*@ ghost
      /@ loop invariant range: 0 <= j <= 64;
         loop invariant bits: \forall integer l; 0 <= l < j ==>
           (bit(result, l) <==> l == k || bit(word, l));
         loop assigns j;
         loop variant 64 - j; @/
      for (int j = 0; j != 64; j++) {
        /@ assert single: bit(single, j) <==> j == k; @/
        /@ assert either: bit(result, j) <==> bit(single, j) || bit(word, j); @/
      }
    */
    return result;
}

/*@ assigns \nothing;
    ensures full: \result != 0 ==> \forall integer j; 0 <= j < 64 ==> bit(word, j);
*/
static inline bool nf_word_is_full(uint64_t word) {
    uint64_t others = ~word;
    /*@ assert others: \forall integer j; 0 <= j < 64 ==> (bit(word, j) <==> !bit(others, j)); */
    return others == 0;
}

/* The number of set bits. Only its bound is proved, since it only guides the search for periods. */
/*@ assigns \nothing;
    ensures small: \result < 128;
*/
static inline uint64_t nf_count_bits(uint64_t word) {
    uint64_t twos = word - (word >> 1 & 0x5555555555555555U);
    uint64_t fours = (twos & 0x3333333333333333U) + (twos >> 2 & 0x3333333333333333U);
    uint64_t sum = (fours + (fours >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    sum += sum >> 8;
    sum += sum >> 16;
    return (sum + (sum >> 32)) % 128;
}

#endif
