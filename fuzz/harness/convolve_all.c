/* Convolution of several vectors, several times, with long or real weights, against the
 * reference. */
#include "common/counts.h"
#include "harnesses.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VECTORS = 3, MOST_TERMS = 12, MOST_BITS = 1400, MOST_PRODUCT_TERMS = 400 };

typedef struct {
    uint64_t modulus, times;
    size_t count;
    bool real; /* the first vector is, and perhaps others */
    ref_vector references[MOST_VECTORS];
    nfold_vector *vectors[MOST_VECTORS];
} operands;

/* Increasing, with short gaps, or in clusters far apart, and perhaps with a stride. */
static size_t decode_indices(fuzz_input *input, int64_t *indices, size_t most, uint64_t modulus) {
    size_t size = fuzz_one_in(input, 32) ? 0 : 1 + fuzz_below(input, most);
    uint64_t stride = fuzz_one_in(input, 4) ? 1 + fuzz_up_to(input, 1000) : 1;
    uint64_t far = fuzz_up_to(input, UINT64_C(1) << 59);
    int64_t index =
        fuzz_one_in(input, 8) ? fuzz_integer(input) / 4 : -(int64_t)fuzz_below(input, 9);
    for (size_t i = 0; i < size; i++) {
        indices[i] = index;
        index += (int64_t)(fuzz_one_in(input, 6) ? far / 2 : stride * fuzz_below(input, 4));
    }
    ref_set support = ref_set_of(indices, size, modulus);
    size = support.size;
    for (size_t i = 0; i < size; i++)
        indices[i] = support.elements[i];
    ref_free(&support);
    return size;
}

/* Limbs of all ones make the longest carries, and the greatest sums in a transform. */
static void decode_whole(fuzz_input *noise, uint64_t *limbs, size_t bits, bool ones) {
    for (size_t k = 0; 64 * k < bits; k++)
        limbs[k] = (ones ? UINT64_MAX : fuzz_word(noise)) >> (64 - nf_min(64, bits - 64 * k));
    limbs[0] |= 1;
}

static void decode_vector(fuzz_run *run, operands *all, size_t which, size_t most_terms) {
    fuzz_input *input = &run->input;
    int64_t indices[MOST_TERMS];
    size_t size = decode_indices(input, indices, most_terms, all->modulus);
    size_t most_bits = all->real ? 53 : MOST_BITS / (all->count * nf_max(all->times, 1)) - 4;
    size_t bits = 1 + fuzz_up_to(input, most_bits - 1), length = (bits + 63) / 64;
    bool real = all->real && (which == 0 || fuzz_one_in(input, 2)), ones = fuzz_one_in(input, 4);
    uint64_t spread = fuzz_up_to(input, 1800 / (all->count * nf_max(all->times, 1)));
    fuzz_input noise = fuzz_noise(input);

    uint64_t limbs[MOST_TERMS * REF_DIGITS / 2] = {0};
    size_t lengths[MOST_TERMS];
    double reals[MOST_TERMS];
    ref_term *terms = test_allocate(size, sizeof *terms);
    for (size_t i = 0; i < size; i++) {
        uint64_t *weight = limbs + i * length;
        decode_whole(&noise, weight, ones ? bits : 1 + fuzz_below(&noise, bits), ones);
        int exponent = (int)fuzz_below(&noise, spread + 1) - (int)(spread + bits) / 2;
        reals[i] = ldexp((double)weight[0], real ? exponent : 0);
        lengths[i] = length;
        terms[i] = (ref_term){.index = indices[i], .real = reals[i]};
        memcpy(terms[i].digits, weight, all->real ? 0 : length * sizeof *weight);
    }
    all->references[which] = (ref_vector){terms, size};
    nfold_vector **out = &all->vectors[which];
    FUZZ_CALL(run, *out,
              real ? nfold_vector_from_reals(run->context, out, indices, reals, size, all->modulus)
                   : nfold_vector_from_limbs(run->context, out, indices, limbs, lengths, size,
                                             all->modulus));
}

/* The most terms for each vector at which no product can pass MOST_PRODUCT_TERMS. */
static size_t affordable_terms(const operands *all) {
    for (size_t terms = MOST_TERMS;; terms--) {
        double multisets = 1;
        for (size_t k = 1; k < terms; k++)
            multisets *= (double)(all->times + k) / (double)k;
        if (pow(multisets, (double)all->count) <= MOST_PRODUCT_TERMS)
            return terms;
    }
}

static void require_reals(fuzz_run *run, const nfold_vector *product, ref_vector expected) {
    bool extreme = false;
    for (size_t i = 0; i < expected.size; i++) {
        long double exact = expected.terms[i].real;
        extreme |= exact < 1.001L * DBL_MIN || exact > 0.999L * DBL_MAX;
        int64_t index;
        double weight;
        if (!product)
            continue;
        REQUIRE(nfold_vector_real_term(&index, &weight, product, i));
        REQUIRE(index == expected.terms[i].index && isnormal(weight));
        /* Where long double is no longer than double, the reference's own error counts. */
        REQUIRE(fabsl(weight - exact) < (0x1p-52L + 200 * LDBL_EPSILON) * exact);
    }
    REQUIRE_STATUS(run->context, run->faults.status,
                   extreme && !product ? NFOLD_ERROR_OVERFLOW : NFOLD_OK);
    REQUIRE(!product || nfold_vector_size(product) == expected.size);
    REQUIRE(!product || nfold_vector_is_real(product));
}

static void check(fuzz_run *run, const operands *all) {
    uint64_t weight_modulus = all->real ? 0 : fuzz_decode_weight_modulus(&run->input);
    ref_vector expected = ref_convolve_all(all->references, all->count, all->modulus, all->times);
    int64_t max = 0;
    bool capped = !all->modulus && expected.size && fuzz_one_in(&run->input, 3);
    if (capped) {
        ref_i128 near = expected.terms[fuzz_below(&run->input, expected.size)].index - 1 +
                        fuzz_below(&run->input, 3);
        max = near < INT64_MIN ? INT64_MIN : near > INT64_MAX ? INT64_MAX : (int64_t)near;
        while (expected.size && expected.terms[expected.size - 1].index > max)
            expected.size--;
    }
    nfold_vector *product = NULL;
    FUZZ_TRY(run, product,
             nfold_convolve_all(run->context, &product, all->vectors, all->count, all->modulus,
                                all->times, capped ? &max : NULL, weight_modulus))
    if (!fuzz_indices_fit(expected)) {
        REQUIRE_STATUS(run->context, run->faults.status, NFOLD_ERROR_OVERFLOW);
    } else if (all->real) {
        require_reals(run, product, expected);
    } else {
        REQUIRE_OK(run->context, run->faults.status);
        fuzz_require_weights(product, expected, weight_modulus);
        if (fuzz_one_in(&run->input, 4))
            fuzz_require_weights_return(run, product, all->modulus);
    }
    nfold_vector_free(product);
    free(expected.terms);
}

void fuzz_convolve_all(fuzz_run *run) {
    fuzz_allow_counting(run);
    fuzz_input *input = &run->input;
    operands all = {.count = fuzz_one_in(input, 32) ? 0 : 1 + fuzz_below(input, MOST_VECTORS)};
    all.times = fuzz_one_in(input, 2) ? 1 : fuzz_up_to(input, 24 / nf_max(all.count, 1));
    all.real = all.count && fuzz_one_in(input, 4);
    if (fuzz_one_in(input, 3))
        all.modulus = fuzz_one_in(input, 8) ? INT64_MAX : 1 + fuzz_up_to(input, INT64_MAX - 1);
    for (size_t i = 0; i < all.count; i++)
        decode_vector(run, &all, i, affordable_terms(&all));
    check(run, &all);
    for (size_t i = 0; i < all.count; i++) {
        nfold_vector_free(all.vectors[i]);
        free(all.references[i].terms);
    }
}
