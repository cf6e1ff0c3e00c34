/* The size of A + B by sampling. If a random pair's sum has r representations, the mean of 1 / r is
 * |A + B| / (|A| |B|). The sample ignores the seed, so that a call's work repeats. */
#include "base/costs.h"
#include "pair/pair.h"

#include <math.h>

enum { MOST_SAMPLES = 32, ELEMENTS_PER_SAMPLE = 256, MOST_LOOKUPS = 2048 };

static double representations(const nf_shape *a, const nf_shape *b, size_t i, size_t j,
                              uint64_t modulus) {
    uint64_t sum = a->data[i] + b->data[j], others = 0;
    size_t step = nf_ceil_div(b->length, MOST_LOOKUPS);
    for (size_t k = (j + step / 2) % step; k < b->length; k += step) {
        uint64_t x = sum - b->data[k];
        if (modulus)
            x = sum < b->data[k] ? x + modulus : nf_min(x, x - modulus);
        others += k != j && nf_shape_contains(a, x);
    }
    return (double)(1 + others * step);
}

static uint64_t sample_size(const nf_pair *pair) {
    return nf_min(pair->a->size / ELEMENTS_PER_SAMPLE + 2, MOST_SAMPLES);
}

double nf_estimate_cost(const nf_pair *pair) {
    return NF_COST_SETUP + (pair->a->form == NF_ARRAY ? 0 : NF_COST_WALK * (double)pair->a->size) +
           NF_COST_LOOKUP * nf_bit_length(pair->a->size) *
               (double)(sample_size(pair) * nf_min(pair->b->size, MOST_LOOKUPS));
}

nfold_status nf_estimate_sums(nfold_context *context, nf_pair *pair) {
    nf_shape a, b;
    NF_TRY(nf_shape_as(context, &a, pair->a, NF_ARRAY));
    nfold_status status = nf_shape_as(context, &b, pair->b, NF_ARRAY);
    if (status == NFOLD_OK) {
        uint64_t samples = sample_size(pair), state = 0;
        double share = 0;
        for (uint64_t s = 0; s < samples; s++) {
            size_t i = nf_random_next(&state) % a.length, j = nf_random_next(&state) % b.length;
            share += 1 / representations(&a, &b, i, j, pair->modulus) / (double)samples;
        }
        pair->sums = fmin(pair->sums, fmax(share * nf_pair_count(pair), (double)a.size));
        nf_shape_free(&b);
    }
    nf_shape_free(&a);
    return status;
}
