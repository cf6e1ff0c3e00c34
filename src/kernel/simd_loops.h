/* The bodies of the bitset loops. simd.c includes this once for each level, having defined LANES
 * (words in a vector), TARGET (the functions' attributes) and AT_LEVEL(name). */

typedef uint64_t AT_LEVEL(vector) __attribute__((vector_size(8 * LANES), aligned(1), may_alias));
#define VECTOR AT_LEVEL(vector)

#if LANES > 2
TARGET static void AT_LEVEL(shift_or)(uint64_t *restrict dst, const uint64_t *restrict src,
                                      size_t words, unsigned bits) {
    size_t i = 0;
    for (; i + LANES <= words; i += LANES) {
        VECTOR low = *(const VECTOR *)(src + i), high = *(const VECTOR *)(src + i + 1);
        *(VECTOR *)(dst + i) |= low >> bits | high << 1 << (63 - bits);
    }
    nf_shift_or(dst + i, src + i, words - i, bits);
}
#endif

TARGET static void AT_LEVEL(gather)(uint64_t *restrict dst, const unsigned char *const *sources,
                                    size_t count, size_t words) {
    enum { TILE = 8 }; /* vectors that stay in registers while the sources pass */
    size_t i = 0;
    for (; i + (size_t)TILE * LANES <= words; i += (size_t)TILE * LANES) {
        VECTOR tile[TILE];
        for (size_t v = 0; v < TILE; v++)
            tile[v] = ((const VECTOR *)(dst + i))[v];
        for (size_t k = 0; k < count; k++)
            for (size_t v = 0; v < TILE; v++)
                tile[v] |= ((const VECTOR *)(sources[k] + 8 * i))[v];
        for (size_t v = 0; v < TILE; v++)
            ((VECTOR *)(dst + i))[v] = tile[v];
    }
    for (; i + LANES <= words; i += LANES) {
        VECTOR all = *(const VECTOR *)(dst + i);
        for (size_t k = 0; k < count; k++)
            all |= *(const VECTOR *)(sources[k] + 8 * i);
        *(VECTOR *)(dst + i) = all;
    }
    for (; i < words; i++) {
        uint64_t all = dst[i];
        for (size_t k = 0; k < count; k++)
            all |= *(const nf_loose_word *)(sources[k] + 8 * i);
        dst[i] = all;
    }
}

/* The bits that the two loads of a source have in common agree. */
TARGET static void AT_LEVEL(gather_shifted)(uint64_t *restrict dst,
                                            const unsigned char *const *sources,
                                            const unsigned char *bits, size_t count, size_t words) {
    enum { TILE = 16 / LANES, AHEAD = 512 }; /* two cache lines; the bytes to prefetch ahead */
    size_t i = 0;
    for (; i + (size_t)TILE * LANES <= words; i += (size_t)TILE * LANES) {
        VECTOR tile[TILE];
        for (size_t v = 0; v < TILE; v++)
            tile[v] = ((const VECTOR *)(dst + i))[v];
        for (size_t k = 0; k < count; k++) {
            const unsigned char *from = sources[k] + 8 * i;
            /* NOLINTBEGIN(performance-no-int-to-ptr): the address may lie past the source */
            __builtin_prefetch((const void *)((uintptr_t)from + AHEAD));
            __builtin_prefetch((const void *)((uintptr_t)from + AHEAD + 64));
            /* NOLINTEND(performance-no-int-to-ptr) */
            for (size_t v = 0; v < TILE; v++)
                tile[v] |= ((const VECTOR *)from)[v] >> bits[k] | ((const VECTOR *)(from + 1))[v]
                                                                      << (8 - bits[k]);
        }
        for (size_t v = 0; v < TILE; v++)
            ((VECTOR *)(dst + i))[v] = tile[v];
    }
    for (; i < words; i++)
        for (size_t k = 0; k < count; k++)
            dst[i] |= *(const nf_loose_word *)(sources[k] + 8 * i) >> bits[k] |
                      *(const nf_loose_word *)(sources[k] + 8 * i + 1) << (8 - bits[k]);
}

TARGET static void AT_LEVEL(reflect)(uint64_t *restrict dst, const uint64_t *restrict src,
                                     size_t words, unsigned bits) {
    for (ptrdiff_t i = 0; i < (ptrdiff_t)words; i++)
        dst[i] = nf_reverse_bits(src[-i] >> bits | src[1 - i] << 1 << (63 - bits));
}

TARGET static void AT_LEVEL(census)(uint64_t *bits, uint64_t *runs, const uint64_t *words,
                                    size_t count) {
    uint64_t ones = 0, edges = 0;
    if (count > 0) {
        ones = (uint64_t)__builtin_popcountll(words[0]);
        edges = (uint64_t)__builtin_popcountll(words[0] ^ words[0] << 1);
    }
#pragma GCC unroll 4
    for (size_t i = 1; i < count; i++) {
        ones += (uint64_t)__builtin_popcountll(words[i]);
        edges += (uint64_t)__builtin_popcountll(words[i] ^ (words[i] << 1 | words[i - 1] >> 63));
    }
    *bits = ones;
    *runs = (edges + 1) / 2; /* a run has two edges, unless it reaches the end */
}

TARGET static size_t AT_LEVEL(unfilled)(const uint64_t *words, size_t count) {
    size_t unfilled = 0;
    for (size_t i = 0; i < count; i++)
        unfilled += words[i] != UINT64_MAX;
    return unfilled;
}

#undef VECTOR
#undef LANES
#undef TARGET
#undef AT_LEVEL
