/* Counting, and convolution. */
#include "api/question.h"
#include "base/floating.h"
#include "count/convolution.h"
#include "count/ways.h"

static nfold_status check_counting(nfold_context *context, uint64_t weight_modulus) {
    if (weight_modulus > INT64_MAX)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the modulus of the weights must be at most 2^63 - 1");
    if (context->certify || context->algorithm == NFOLD_ALGORITHM_PROVED)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the proved code handles sets of sums only, so it cannot %s counts or "
                       "weights",
                       context->certify ? "certify" : "compute");
    return NFOLD_OK;
}

nfold_status nfold_ways(nfold_context *context, nfold_vector **out, const nfold_question *question,
                        uint64_t weight_modulus) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    NF_TRY(check_counting(context, weight_modulus));
    return nf_ways(context, out, question, weight_modulus);
}

nfold_status nfold_ways_at(nfold_context *context, nfold_vector **out,
                           const nfold_question *question, int64_t target,
                           uint64_t weight_modulus) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    NF_TRY(check_counting(context, weight_modulus));
    return nf_ways_at(context, out, question, target, weight_modulus);
}

static nfold_status convolve(nfold_context *context, nfold_vector **out, nf_convolution job) {
    NF_TRY(check_counting(context, job.ring.weight_modulus));
    for (size_t i = 0; i < job.count; i++) {
        if (!job.vectors[i])
            return nf_fail(context, NFOLD_ERROR_ARGUMENT, "a required argument is a null pointer");
        if (job.vectors[i]->modulus != job.ring.modulus)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the vectors have different moduli");
        job.ring.real |= job.vectors[i]->reals != NULL;
    }
    if (job.ring.real && job.ring.weight_modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "only whole weights can be reduced");
    if (job.times > INT64_MAX)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the number of times must be at most 2^63 - 1");
    if (job.max && job.ring.modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "a cap needs the integers, not a modulus");
    return nf_convolve_all(context, out, &job);
}

nfold_status nfold_convolve_all(nfold_context *context, nfold_vector **out,
                                nfold_vector *const *vectors, size_t count, uint64_t modulus,
                                uint64_t times, const int64_t *max, uint64_t weight_modulus) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && (vectors || !count), modulus));
    return convolve(context, out,
                    (nf_convolution){(const nfold_vector *const *)vectors, count, times,
                                     (nf_ring){modulus, weight_modulus, false}, max});
}

nfold_status nfold_convolve(nfold_context *context, nfold_vector **out, const nfold_vector *a,
                            const nfold_vector *b) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && a && b, 0));
    const nfold_vector *both[] = {a, b};
    nfold_vector *product;
    NF_TRY(
        convolve(context, &product, (nf_convolution){both, 2, 1, {.modulus = a->modulus}, NULL}));
    bool has_zero;
    if (product->width > 2 && nf_vector_bits(product, &has_zero) > 128) {
        nf_vector_free(product);
        return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                       "a weight of the convolution is above 2^128 - 1");
    }
    *out = product;
    return NFOLD_OK;
}
