/* Multiplying by a random odd number modulo 2^64 respects sums and spreads them evenly. So the sums
 * that land in a window are a fair sample, however many representations each has. */
#include "pair/hashed_sample.h"

#include "base/fft_costs.h"
#include "base/sort.h"

#include <math.h>

typedef struct {
    uint64_t *keys;
    size_t count;
} image;

static nfold_status spread(nfold_context *context, image *out, const nf_shape *shape,
                           uint64_t factor, uint64_t offset) {
    *out = (image){nf_alloc(context, shape->length, sizeof *out->keys), shape->length};
    if (!out->keys)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < out->count; i++)
        out->keys[i] = shape->data[i] * factor + offset;
    return nf_sort(context, out->keys, out->count);
}

/* Counts the distinct sums up to `last`, from at most `capacity` pairs. */
static nfold_status count_window(nfold_context *context, size_t *distinct, image a, image b,
                                 uint64_t last, size_t capacity) {
    uint64_t *sums = nf_alloc(context, capacity, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0, wrapping = b.count; /* the first key of b whose sum wraps around */
    for (size_t i = 0; i < a.count; i++) {
        while (wrapping > 0 && b.keys[wrapping - 1] > ~a.keys[i])
            wrapping--;
        for (size_t j = wrapping; j < wrapping + b.count && count < capacity; j++) {
            uint64_t sum = a.keys[i] + b.keys[j < b.count ? j : j - b.count];
            if (sum > last)
                break;
            sums[count++] = sum;
        }
    }
    nf_count(context, NF_COUNT_WORK, a.count + b.count + count);
    nfold_status status = nf_sort(context, sums, count);
    *distinct = nf_unique(sums, count);
    nf_free(sums);
    return status;
}

/* Widens the window until it holds enough sums, or would cost a good part of finding them all. */
static nfold_status sample(nfold_context *context, double *estimate, image a, image b) {
    double pairs = (double)a.count * (double)b.count, elements = (double)(a.count + b.count);
    for (uint64_t expected = a.count + b.count;; expected *= 4) {
        double share = fmin(1, (double)expected / pairs);
        uint64_t last = share < 1 ? (uint64_t)ldexp(share, 64) : UINT64_MAX;
        size_t distinct;
        NF_TRY(count_window(context, &distinct, a, b, last, 2 * expected));
        *estimate = fmax(elements - 1, fmin(pairs, (double)distinct / share));
        if (distinct >= NF_HASHED_SAMPLE || last == UINT64_MAX ||
            4 * (double)expected > *estimate + 4 * elements)
            return NFOLD_OK;
    }
}

nfold_status nf_sample_sums(nfold_context *context, double *estimate, const nf_shape *a,
                            const nf_shape *b) {
    uint64_t factor = nf_random_below(context, UINT64_MAX) | 1;
    image images[2] = {{0}};
    nfold_status status =
        spread(context, &images[0], a, factor, nf_random_below(context, UINT64_MAX));
    if (status == NFOLD_OK)
        status = spread(context, &images[1], b, factor, 0);
    if (status == NFOLD_OK)
        status = sample(context, estimate, images[0], images[1]);
    nf_free(images[0].keys);
    nf_free(images[1].keys);
    return status;
}
