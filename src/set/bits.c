#include "set/bits.h"

#include <string.h>

void nf_bits_fill(uint64_t *words, uint64_t first, uint64_t last) {
    size_t low = first / 64, high = last / 64;
    if (low == high) {
        words[low] |= nf_mask_from(first) & nf_mask_through(last);
        return;
    }
    words[low] |= nf_mask_from(first);
    memset(words + low + 1, 0xFF, (high - low - 1) * sizeof *words);
    words[high] |= nf_mask_through(last);
}

void nf_bits_or(nf_simd simd, uint64_t *dst, uint64_t to, const uint64_t *src, uint64_t first,
                uint64_t last) {
    uint64_t end = to + (last - first), from = first - to % 64;
    size_t low = to / 64, high = end / 64, length = nf_words_through(last);
    uint64_t head = nf_bits_word(src, length, from) & nf_mask_from(to);
    if (low == high) {
        dst[low] |= head & nf_mask_through(end);
        return;
    }
    dst[low] |= head;
    nf_loops_at(simd)->shift_or(dst + low + 1, src + (from + 64) / 64, high - low - 1, from % 64);
    dst[high] |= nf_bits_word(src, length, last - end % 64) & nf_mask_through(end);
}
