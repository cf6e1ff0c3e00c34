#include "convolve/vector.h"

#include "base/costs.h"
#include "base/sort.h"
#include "kernel/modular.h"

#include <inttypes.h>
#include <math.h>

/* The caller's terms. Exactly one of the weight arrays is in use. */
typedef struct {
    const int64_t *indices;
    const int64_t *integers;
    const double *reals;
    size_t count;
    uint64_t modulus;
    bool real;
} terms;

static const uint64_t sign_bit = UINT64_C(1) << 63;

nfold_vector *nf_vector_new(nfold_context *context, size_t size, bool real, uint64_t modulus) {
    nfold_vector *vector = nf_alloc(context, 1, sizeof *vector);
    if (!vector)
        return NULL;
    *vector = (nfold_vector){.modulus = modulus, .size = size};
    vector->indices = nf_alloc(context, size, sizeof *vector->indices);
    if (vector->indices && real)
        vector->reals = nf_alloc_zero(context, size, sizeof *vector->reals);
    else if (vector->indices)
        vector->integers = nf_alloc_zero(context, size, sizeof *vector->integers);
    if (vector->reals || vector->integers)
        return vector;
    nfold_vector_free(vector);
    return NULL;
}

void nfold_vector_free(nfold_vector *vector) {
    if (!vector)
        return;
    nf_free(vector->indices);
    nf_free(vector->integers);
    nf_free(vector->reals);
    nf_free(vector);
}

static int64_t index_of(const terms *in, size_t i) {
    return in->indices ? in->indices[i] : (int64_t)i;
}

static double weight_of(const terms *in, size_t i) {
    return in->real ? in->reals[i] : (double)in->integers[i];
}

/* A word that sorts as the term's reduced index does. */
static uint64_t key_of(const terms *in, size_t i) {
    int64_t index = index_of(in, i);
    return (in->modulus ? nf_residue(index, in->modulus) : (uint64_t)index) ^ sign_bit;
}

/* Stores the distinct keys of the terms that are not 0, in order. */
static nfold_status collect_keys(nfold_context *context, uint64_t *keys, size_t *size,
                                 const terms *in) {
    size_t count = 0;
    for (size_t i = 0; i < in->count; i++) {
        double weight = weight_of(in, i);
        if (!isfinite(weight) || weight < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the weight at index %" PRId64 " is %s",
                           index_of(in, i),
                           isnan(weight) ? "not a number"
                           : weight < 0  ? "negative"
                                         : "infinite");
        if (weight > 0)
            keys[count++] = key_of(in, i);
    }
    NF_TRY(nf_sort(context, keys, count));
    *size = nf_unique(keys, count);
    return NFOLD_OK;
}

/* Neumaier's summation: `lost` collects what each addition rounds away. */
static void add_real(double *sum, double *lost, double weight) {
    double total = *sum + weight;
    *lost += *sum >= weight ? (*sum - total) + weight : (weight - total) + *sum;
    *sum = total;
}

static nfold_status add_up(nfold_context *context, nfold_vector *vector, double *lost,
                           const uint64_t *keys, const terms *in) {
    for (size_t i = 0, next = 0; i < in->count; i++) {
        if ((i + 1) % NF_POLL_EVERY == 0)
            NF_TRY(nf_poll(context));
        if (weight_of(in, i) == 0)
            continue;
        uint64_t key = key_of(in, i);
        if (next == vector->size || keys[next] != key)
            next = nf_lower_bound(keys, vector->size, key);
        if (in->real)
            add_real(&vector->reals[next], &lost[next], in->reals[i]);
        else
            vector->integers[next] += (uint64_t)in->integers[i];
        next++;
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
                              size_t size, const terms *in) {
    nfold_vector *vector = nf_vector_new(context, size, in->real, in->modulus);
    double *lost = vector ? nf_alloc_zero(context, in->real ? size : 0, sizeof *lost) : NULL;
    nfold_status status = lost ? add_up(context, vector, lost, keys, in) : NFOLD_ERROR_MEMORY;
    nf_free(lost);
    if (status == NFOLD_OK)
        *out = vector;
    else
        nfold_vector_free(vector);
    return status;
}

static nfold_status from_terms(nfold_context *context, nfold_vector **out, const terms *in) {
    NF_TRY(nf_enter(context, out && (in->integers || in->reals || !in->count), in->modulus));
    uint64_t *keys = nf_alloc(context, in->count, sizeof *keys);
    if (!keys)
        return NFOLD_ERROR_MEMORY;
    size_t size = 0;
    nfold_status status = collect_keys(context, keys, &size, in);
    if (status == NFOLD_OK && size && keys[size - 1] - keys[0] > INT64_MAX)
        status = nf_fail(context, NFOLD_ERROR_OVERFLOW, "the indices span 2^63 or more");
    if (status == NFOLD_OK)
        status = from_keys(context, out, keys, size, in);
    nf_free(keys);
    return status;
}

nfold_status nfold_vector_from_integers(nfold_context *context, nfold_vector **out,
                                        const int64_t *indices, const int64_t *weights,
                                        size_t count, uint64_t modulus) {
    return from_terms(context, out, &(terms){indices, weights, NULL, count, modulus, false});
}

nfold_status nfold_vector_from_reals(nfold_context *context, nfold_vector **out,
                                     const int64_t *indices, const double *weights, size_t count,
                                     uint64_t modulus) {
    return from_terms(context, out, &(terms){indices, NULL, weights, count, modulus, true});
}

size_t nfold_vector_size(const nfold_vector *vector) { return vector->size; }

bool nfold_vector_is_real(const nfold_vector *vector) { return vector->reals != NULL; }

bool nfold_vector_integer_term(int64_t *index, uint64_t *high, uint64_t *low,
                               const nfold_vector *vector, size_t term) {
    if (term >= vector->size || vector->reals)
        return false;
    *index = vector->indices[term];
    *high = (uint64_t)(vector->integers[term] >> 64);
    *low = (uint64_t)vector->integers[term];
    return true;
}

bool nfold_vector_real_term(int64_t *index, double *weight, const nfold_vector *vector,
                            size_t term) {
    if (term >= vector->size)
        return false;
    *index = vector->indices[term];
    *weight = vector->reals ? vector->reals[term] : (double)vector->integers[term];
    return true;
}
