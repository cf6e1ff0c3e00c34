/* The bitset loops at each level of vector instructions. These are tested, not proved. */
#ifndef NFOLD_KERNEL_SIMD_H
#define NFOLD_KERNEL_SIMD_H

#include <stddef.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bitsets are shifted by whole bytes");

/* A word that may start at any byte. */
typedef uint64_t nf_loose_word __attribute__((aligned(1), may_alias));

static inline uint64_t nf_reverse_bits(uint64_t word) {
    word = __builtin_bswap64(word);
    word = (word & 0x0F0F0F0F0F0F0F0F) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0F);
    word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
    return (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
}

typedef enum { NF_SIMD_PORTABLE, NF_SIMD_AVX2, NF_SIMD_AVX512 } nf_simd;

typedef struct {
    /* The twin of nf_shift_or(). */
    void (*shift_or)(uint64_t *restrict dst, const uint64_t *restrict src, size_t words,
                     unsigned bits);
    /* dst |= the union of `count` strings of `words` words, which may start at any byte. */
    void (*gather)(uint64_t *restrict dst, const unsigned char *const *sources, size_t count,
                   size_t words);
    /* The same, where source k starts bits[k] < 8 bits into its byte. Reads one byte further. */
    void (*gather_shifted)(uint64_t *restrict dst, const unsigned char *const *sources,
                           const unsigned char *bits, size_t count, size_t words);
    /* dst[i] = the 64 bits from bit `bits` of src[-i] on, reversed. Reads src[1] too. */
    void (*reflect)(uint64_t *restrict dst, const uint64_t *restrict src, size_t words,
                    unsigned bits);
    /* Counts the set bits, and the maximal runs of them. */
    void (*census)(uint64_t *bits, uint64_t *runs, const uint64_t *words, size_t count);
    /* The number of words that have a clear bit. */
    size_t (*unfilled)(const uint64_t *words, size_t count);
} nf_bit_loops;

/* The processor must support the level. */
const nf_bit_loops *nf_loops_at(nf_simd level);

#endif
