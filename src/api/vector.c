/* Making vectors, looking at them, reading and writing them. */
#include "convolve/vector.h"

#include "base/floating.h"
#include "text/vector_text.h"

nfold_status nfold_vector_from_integers(nfold_context *context, nfold_vector **out,
                                        const int64_t *indices, const int64_t *weights,
                                        size_t count, uint64_t modulus) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && (weights || !count), modulus));
    return nf_vector_from_terms(context, out,
                                &(nf_vector_terms){indices, count, modulus, .integers = weights});
}

nfold_status nfold_vector_from_reals(nfold_context *context, nfold_vector **out,
                                     const int64_t *indices, const double *weights, size_t count,
                                     uint64_t modulus) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && (weights || !count), modulus));
    return nf_vector_from_terms(
        context, out, &(nf_vector_terms){indices, count, modulus, .real = true, .reals = weights});
}

nfold_status nfold_vector_from_limbs(nfold_context *context, nfold_vector **out,
                                     const int64_t *indices, const uint64_t *limbs,
                                     const size_t *lengths, size_t count, uint64_t modulus) {
    bool valid = out && (lengths || !count);
    for (size_t i = 0; valid && !limbs && i < count; i++)
        valid = lengths[i] == 0;
    NF_TRY(nf_enter(context, valid, modulus));
    return nf_vector_from_terms(
        context, out,
        &(nf_vector_terms){indices, count, modulus, .limbs = limbs, .lengths = lengths});
}

void nfold_vector_free(nfold_vector *vector) { nf_vector_free(vector); }

size_t nfold_vector_size(const nfold_vector *vector) { return vector->size; }

bool nfold_vector_is_real(const nfold_vector *vector) { return vector->reals != NULL; }

bool nfold_vector_limbs_term(int64_t *index, const uint64_t **limbs, size_t *length,
                             const nfold_vector *vector, size_t term) {
    if (term >= vector->size || vector->reals)
        return false;
    *index = vector->indices[term];
    *limbs = vector->limbs + term * vector->width;
    *length = nf_max(1, nf_limbs_used(*limbs, vector->width));
    return true;
}

bool nfold_vector_integer_term(int64_t *index, uint64_t *high, uint64_t *low,
                               const nfold_vector *vector, size_t term) {
    int64_t found = 0;
    const uint64_t *limbs = NULL;
    size_t length = 0;
    if (!nfold_vector_limbs_term(&found, &limbs, &length, vector, term) || length > 2)
        return false;
    *index = found;
    *high = length > 1 ? limbs[1] : 0;
    *low = limbs[0];
    return true;
}

bool nfold_vector_real_term(int64_t *index, double *weight, const nfold_vector *vector,
                            size_t term) {
    if (term >= vector->size)
        return false;
    *index = vector->indices[term];
    if (vector->reals) {
        *weight = vector->reals[term];
        return true;
    }
    NF_DEFAULT_FLOAT_MODE;
    *weight = nf_vector_weight(vector, term);
    return true;
}

nfold_status nfold_read_vector(nfold_context *context, nfold_vector **out, const char *text,
                               size_t length, uint64_t modulus, bool dense) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && (text || !length), modulus));
    return nf_read_vector(context, out, text, length, modulus, dense, false);
}

nfold_status nfold_read_big_vector(nfold_context *context, nfold_vector **out, const char *text,
                                   size_t length, uint64_t modulus, bool dense) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && (text || !length), modulus));
    return nf_read_vector(context, out, text, length, modulus, dense, true);
}

nfold_status nfold_write_vector(nfold_context *context, nfold_sink_fn sink, void *user,
                                const nfold_vector *vector) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sink && vector, 0));
    return nf_write_vector(context, sink, user, vector);
}
