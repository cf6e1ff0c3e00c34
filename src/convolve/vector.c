#include "convolve/vector.h"

#include "base/costs.h"
#include "base/floating.h"
#include "base/sort.h"
#include "kernel/modular.h"

#include <inttypes.h>
#include <math.h>

static const uint64_t sign_bit = UINT64_C(1) << 63;

nfold_vector *nf_vector_new(nfold_context *context, size_t size, size_t width, uint64_t modulus) {
    nfold_vector *vector = nf_alloc(context, 1, sizeof *vector);
    if (!vector)
        return NULL;
    *vector = (nfold_vector){.modulus = modulus, .size = size, .width = width};
    vector->indices = nf_alloc(context, size, sizeof *vector->indices);
    if (vector->indices && !width)
        vector->reals = nf_alloc_zero(context, size, sizeof *vector->reals);
    else if (vector->indices)
        vector->limbs =
            nf_alloc_zero(context, nf_saturating_mul(size, width), sizeof *vector->limbs);
    if (vector->reals || vector->limbs)
        return vector;
    nf_vector_free(vector);
    return NULL;
}

void nf_vector_free(nfold_vector *vector) {
    if (!vector)
        return;
    nf_free(vector->indices);
    nf_free(vector->limbs);
    nf_free(vector->reals);
    nf_free(vector);
}

static int64_t index_of(const nf_vector_terms *in, size_t i) {
    return in->indices ? in->indices[i] : (int64_t)i;
}

typedef struct {
    double value; /* for limbs only 0 or 1 */
    const uint64_t *limbs;
    size_t length;
} weight;

/* Call it for each term in order, with *next at 0 at first. */
static inline weight next_weight(const nf_vector_terms *in, size_t i, size_t *next) {
    static const uint64_t zero = 0;
    if (in->real)
        return (weight){in->reals[i], &zero, 0};
    if (in->integers)
        return (weight){(double)in->integers[i], (const uint64_t *)in->integers + i, 1};
    const uint64_t *limbs = in->lengths[i] ? in->limbs + *next : &zero;
    size_t length = nf_limbs_used(limbs, in->lengths[i]);
    *next += in->lengths[i];
    return (weight){length > 0, limbs, length};
}

/* A word that sorts as the term's reduced index does. */
static uint64_t key_of(const nf_vector_terms *in, size_t i) {
    int64_t index = index_of(in, i);
    return (in->modulus ? nf_residue(index, in->modulus) : (uint64_t)index) ^ sign_bit;
}

/* Stores the distinct keys of the terms that are not 0, in order, and the width of their sums. */
static nfold_status collect_keys(nfold_context *context, uint64_t *keys, size_t *size,
                                 size_t *width, const nf_vector_terms *in) {
    size_t count = 0;
    uint64_t bits = 0;
    bool increasing = true;
    for (size_t i = 0, next = 0; i < in->count; i++) {
        weight w = next_weight(in, i, &next);
        if (!isfinite(w.value) || w.value < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the weight at index %" PRId64 " is %s",
                           index_of(in, i),
                           isnan(w.value) ? "not a number"
                           : w.value < 0  ? "negative"
                                          : "infinite");
        if (w.value == 0)
            continue;
        keys[count] = key_of(in, i);
        increasing &= count == 0 || keys[count - 1] < keys[count];
        count++;
        bits = nf_max(bits, nf_limbs_bits(w.limbs, w.length));
    }
    if (!increasing)
        NF_TRY(nf_sort(context, keys, count));
    *size = increasing ? count : nf_unique(keys, count);
    *width = in->real ? 0 : nf_limbs_for(bits + nf_bit_length(count - *size));
    if (*size && keys[*size - 1] - keys[0] > INT64_MAX)
        return nf_fail(context, NFOLD_ERROR_OVERFLOW, "the indices span 2^63 or more");
    return NFOLD_OK;
}

/* Neumaier's summation: `lost` collects what each addition rounds away. */
static void add_real(double *sum, double *lost, double term) {
    double total = *sum + term;
    *lost += *sum >= term ? (*sum - total) + term : (term - total) + *sum;
    *sum = total;
}

static nfold_status add_up(nfold_context *context, nfold_vector *vector, double *lost,
                           const uint64_t *keys, const nf_vector_terms *in) {
    for (size_t i = 0, term = 0, next = 0; i < in->count; i++) {
        if ((i + 1) % NF_POLL_EVERY == 0)
            NF_TRY(nf_poll(context));
        weight w = next_weight(in, i, &next);
        if (w.value == 0)
            continue;
        uint64_t key = key_of(in, i);
        if (term == vector->size || keys[term] != key)
            term = nf_lower_bound(keys, vector->size, key);
        if (in->real)
            add_real(&vector->reals[term], &lost[term], w.value);
        else
            nf_limbs_add(vector->limbs + term * vector->width, vector->width, w.limbs, w.length);
        term++;
    }
    for (size_t i = 0; i < vector->size; i++) {
        vector->indices[i] = (int64_t)(keys[i] ^ sign_bit);
        if (in->real && !isfinite(vector->reals[i] += lost[i]))
            return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                           "the weights at index %" PRId64 " add up to more than a double holds",
                           vector->indices[i]);
    }
    return NFOLD_OK;
}

static nfold_status from_keys(nfold_context *context, nfold_vector **out, const uint64_t *keys,
                              size_t size, size_t width, const nf_vector_terms *in) {
    nfold_vector *vector = nf_vector_new(context, size, width, in->modulus);
    double *lost = vector ? nf_alloc_zero(context, in->real ? size : 0, sizeof *lost) : NULL;
    nfold_status status = lost ? add_up(context, vector, lost, keys, in) : NFOLD_ERROR_MEMORY;
    nf_free(lost);
    if (status == NFOLD_OK)
        *out = vector;
    else
        nf_vector_free(vector);
    return status;
}

nfold_status nf_vector_from_terms(nfold_context *context, nfold_vector **out,
                                  const nf_vector_terms *terms) {
    uint64_t *keys = nf_alloc(context, terms->count, sizeof *keys);
    if (!keys)
        return NFOLD_ERROR_MEMORY;
    size_t size = 0, width = 0;
    nfold_status status = collect_keys(context, keys, &size, &width, terms);
    if (status == NFOLD_OK)
        status = from_keys(context, out, keys, size, width, terms);
    nf_free(keys);
    return status;
}
