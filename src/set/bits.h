/* Ranges of bits in arrays of words. */
#ifndef NFOLD_SET_BITS_H
#define NFOLD_SET_BITS_H

#include "kernel/simd.h"

static inline uint64_t nf_words_through(uint64_t last) { return last / 64 + 1; }

static inline void nf_bit_set(uint64_t *words, uint64_t x) { words[x / 64] |= 1ULL << x % 64; }

/* The word's bits from x % 64 upward, and up to x % 64. */
static inline uint64_t nf_mask_from(uint64_t x) { return UINT64_MAX << x % 64; }
static inline uint64_t nf_mask_through(uint64_t x) { return UINT64_MAX >> (63 - x % 64); }

/* Bits x..x+63 of `length` words. Any x will do: other bits are clear, and x may have wrapped
 * around from a negative number. */
static inline uint64_t nf_bits_word(const uint64_t *words, size_t length, uint64_t x) {
    uint64_t low = x / 64, high = (x + 64) / 64;
    return (low < length ? words[low] >> x % 64 : 0) |
           (high < length ? words[high] << 1 << (63 - x % 64) : 0);
}

void nf_bits_fill(uint64_t *words, uint64_t first, uint64_t last);

/* Ors src's bits first..last into dst from bit `to`, touching no other word of either. */
void nf_bits_or(nf_simd simd, uint64_t *dst, uint64_t to, const uint64_t *src, uint64_t first,
                uint64_t last);

#endif
