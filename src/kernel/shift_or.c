#include "kernel/shift_or.h"

void nf_shift_or(uint64_t *restrict dst, const uint64_t *restrict src, size_t words,
                 unsigned bits) {
    NF_CHECK(bits < 64);
    NF_CHECK(nf_are_apart(dst, words * sizeof *dst, src, (words + 1) * sizeof *src));
    /* Two left shifts, because one by 64 is undefined. */
    for (size_t i = 0; i < words; i++)
        dst[i] |= src[i] >> bits | src[i + 1] << 1 << (63 - bits);
}
