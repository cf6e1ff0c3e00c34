/* Sums of a few sets that fit a few words, as searches make by the million: shift-or on the stack.
 */
#include "fold/tiny.h"

#include "base/costs.h"
#include "set/bits.h"

#include <string.h>

enum { TINY_BITS = 64 * NF_TINY_WORDS };

bool nf_is_tiny(nfold_set *const *summands, size_t count, uint64_t modulus) {
    if (count > NF_TINY_SUMMANDS || modulus > TINY_BITS)
        return false;
    uint64_t span = 0;
    for (size_t i = 0; i < count && !modulus; i++) {
        if (!nf_set_is_plain(summands[i]))
            return false;
        span += nf_min(summands[i]->stride * summands[i]->shape.last, TINY_BITS);
    }
    return span < TINY_BITS;
}

/* `sum` has `length` words, and `next` twice as many and one more. */
static void add_set(uint64_t *next, const uint64_t *sum, size_t length, const int64_t *elements,
                    size_t count, int64_t origin) {
    memset(next, 0, (2 * length + 1) * sizeof *next);
    for (size_t k = 0; k < count; k++) {
        uint64_t shift = (uint64_t)(elements[k] - origin), *to = next + shift / 64, carry = 0;
        for (size_t i = 0; i < length; i++) {
            to[i] |= sum[i] << shift % 64 | carry;
            carry = sum[i] >> 1 >> (63 - shift % 64);
        }
        to[length] |= carry;
    }
}

nfold_status nf_tiny_sum(nfold_context *context, nfold_set **out, nfold_set *const *summands,
                         size_t count, uint64_t modulus) {
    NF_TRY(nf_poll(context));
    uint64_t last = modulus ? modulus - 1 : 0, next[2 * NF_TINY_WORDS + 1];
    for (size_t i = 0; i < count && !modulus; i++)
        last += summands[i]->stride * summands[i]->shape.last;
    size_t length = nf_words_through(last);
    uint64_t sum[NF_TINY_WORDS] = {count == 0};
    nf_i128 offset = 0;
    size_t largest = 0; /* goes first, where it needs no shifts */
    for (size_t i = 1; i < count; i++)
        largest = summands[i]->shape.size > summands[largest]->shape.size ? i : largest;
    for (size_t i = 0; i < count; i++) {
        const nfold_set *set = summands[i == 0 ? largest : i == largest ? 0 : i];
        int64_t elements[TINY_BITS], origin = modulus ? 0 : set->offset;
        size_t size = nfold_set_elements(elements, TINY_BITS, set, INT64_MIN);
        offset += origin;
        nf_count(context, NF_COUNT_WORK, i == 0 ? size : size * length);
        if (i == 0) {
            for (size_t k = 0; k < size; k++)
                nf_bit_set(sum, (uint64_t)(elements[k] - origin));
            continue;
        }
        add_set(next, sum, length, elements, size, origin);
        for (size_t w = 0; w < length; w++)
            sum[w] = next[w] | (modulus ? nf_bits_word(next, 2 * length, modulus + 64 * w) : 0);
        sum[length - 1] &= nf_mask_through(last);
    }
    nf_count(context, (nf_counter)NF_METHOD_SHIFT, 1);
    nf_shape shape = nf_shape_view(sum, length, NF_BITS);
    return nf_set_from_view(context, out, &shape, offset, 1, modulus);
}
