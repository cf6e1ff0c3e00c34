/* The bitset loops at each level of vector instructions. These are tested, not proved. */
#ifndef NFOLD_KERNEL_SIMD_H
#define NFOLD_KERNEL_SIMD_H

#include <stddef.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bitsets are shifted by whole bytes");

/* A word that may start at any byte. */
typedef uint64_t nf_loose_word __attribute__((aligned(1), may_alias));

typedef enum { NF_SIMD_PORTABLE, NF_SIMD_AVX2, NF_SIMD_AVX512 } nf_simd;

typedef struct {
    /* The twin of nf_shift_or(). */
    void (*shift_or)(uint64_t *restrict dst, const uint64_t *restrict src, size_t words,
                     unsigned bits);
    /* dst |= the union of `count` strings of `words` words, which may start at any byte. */
    void (*gather)(uint64_t *restrict dst, const unsigned char *const *sources, size_t count,
                   size_t words);
    /* Counts the set bits, and the maximal runs of them. */
    void (*census)(uint64_t *bits, uint64_t *runs, const uint64_t *words, size_t count);
    /* The number of words that have a clear bit. */
    size_t (*unfilled)(const uint64_t *words, size_t count);
} nf_bit_loops;

/* The processor must support the level. */
const nf_bit_loops *nf_loops_at(nf_simd level);

#endif
