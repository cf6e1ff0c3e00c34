/* Non-negative sparse convolution (Theorem 1.1, Lemma 6.3). Nothing cancels, so the support is the
 * sumset of the supports. With that as its superset, the FFT Lemma gives the weights. */
#include "convolve/weigh.h"
#include "pair/pair.h"
#include "paper/algorithms.h"
#include "set/set.h"

typedef struct {
    nf_operand a, b;
    uint64_t m;
    /* The sum x of the operands' lists stands for the index offset + stride * x. */
    int64_t offset;
    uint64_t stride;
    nf_support support;
    nf_u128 *totals;
    nfold_vector *result;
} problem;

static uint64_t distance(const nfold_vector *vector, size_t i) {
    return (uint64_t)vector->indices[i] - (uint64_t)vector->indices[0];
}

static uint64_t common_stride(const nfold_vector *vector, uint64_t stride) {
    for (size_t i = 1; i < vector->size && stride != 1; i++)
        stride = nf_gcd(distance(vector, i), stride);
    return stride;
}

/* Over the integers, moves both operands to start at 0 and divides by their common stride. */
static nfold_status choose_coordinates(nfold_context *context, problem *p) {
    const nfold_vector *a = p->a.vector, *b = p->b.vector;
    int64_t last;
    if (__builtin_add_overflow(a->indices[0], b->indices[0], &p->offset) ||
        __builtin_add_overflow(a->indices[a->size - 1], b->indices[b->size - 1], &last) ||
        distance(a, a->size - 1) + distance(b, b->size - 1) > INT64_MAX)
        return nf_overflow(context);
    p->stride = nf_max(1, common_stride(b, common_stride(a, 0)));
    return NFOLD_OK;
}

static nfold_status list_indices(nfold_context *context, nf_operand *operand, uint64_t stride) {
    const nfold_vector *vector = operand->vector;
    uint64_t *indices = nf_alloc(context, vector->size, sizeof *indices);
    if (!indices)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < vector->size; i++)
        indices[i] = vector->modulus ? (uint64_t)vector->indices[i] : distance(vector, i) / stride;
    operand->indices = (nf_sorted){indices, vector->size};
    return NFOLD_OK;
}

static nfold_status tuned_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                              uint64_t m) {
    nf_shape left = {0}, right = {0}, sum = {0};
    nfold_status status = nf_sorted_to_shape(context, &left, a);
    if (status == NFOLD_OK)
        status = nf_sorted_to_shape(context, &right, b);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, &sum, &left, &right, m, NF_NONE);
    if (status == NFOLD_OK)
        status = nf_sorted_from_shape(context, out, &sum);
    nf_shape_free(&left);
    nf_shape_free(&right);
    nf_shape_free(&sum);
    return status;
}

static nfold_status find_support(nfold_context *context, problem *p) {
    nf_sorted a = p->a.indices, b = p->b.indices, *sums = &p->support.sums;
    NF_TRY(context->algorithm == NFOLD_ALGORITHM_AUTO ? tuned_sum(context, sums, a, b, p->m)
                                                      : nf_algorithm3(context, sums, a, b, p->m));
    size_t size = p->support.size = sums->size;
    uint64_t last = nf_sorted_last(a) + nf_sorted_last(b);
    if (p->m == 0 || last < p->m)
        return NFOLD_OK;

    size_t wrapped = nf_sorted_between(*sums, 0, last - p->m).size;
    uint64_t *both = nf_alloc(context, size + wrapped, sizeof *both);
    if (!both)
        return NFOLD_ERROR_MEMORY;
    for (size_t k = 0; k < size + wrapped; k++)
        both[k] = k < size ? sums->at[k] : sums->at[k - size] + p->m;
    nf_sorted_replace(sums, (nf_sorted){both, size + wrapped});
    return NFOLD_OK;
}

/* The sum of the weights, with a relative error below 2^-51. */
static double mass(const nfold_vector *vector) {
    nf_u128 high = 0, low = 0;
    for (size_t i = 0; i < vector->size; i++) {
        high += vector->integers[i] >> 64;
        low += (uint64_t)vector->integers[i];
    }
    return (double)high * 0x1p64 + (double)low;
}

/* The weights come modulo 2^128. The true ones add up to the product of the masses, so that exceeds
 * the result's mass by 0 if all fit, and else by 2^128 or more. Doubles tell these apart for any
 * result of fewer than 2^47 terms. */
static nfold_status weigh_integers(nfold_context *context, problem *p) {
    nf_weighted a = {p->a.indices, p->a.vector->integers},
                b = {p->b.indices, p->b.vector->integers};
    NF_TRY(nf_weigh(context, p->totals, &p->support, p->support.sums, a, b));
    for (size_t k = 0; k < p->result->size; k++)
        p->result->integers[k] = nf_total_at(&p->support, p->totals, k);
    if (mass(p->a.vector) * mass(p->b.vector) - mass(p->result) > 0x1p127)
        return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                       "a weight of the convolution is above 2^128 - 1");
    return NFOLD_OK;
}

static nfold_status solve(nfold_context *context, problem *p) {
    bool real = p->a.vector->reals || p->b.vector->reals;
    if (p->a.vector->size && p->b.vector->size) {
        if (p->m == 0)
            NF_TRY(choose_coordinates(context, p));
        NF_TRY(list_indices(context, &p->a, p->stride));
        NF_TRY(list_indices(context, &p->b, p->stride));
        NF_TRY(find_support(context, p));
    }
    p->result = nf_vector_new(context, p->support.size, real, p->m);
    if (!p->result)
        return NFOLD_ERROR_MEMORY;
    if (p->support.size == 0)
        return NFOLD_OK;
    for (size_t k = 0; k < p->support.size; k++)
        p->result->indices[k] = p->offset + (int64_t)(p->stride * p->support.sums.at[k]);

    p->totals = nf_alloc_zero(context, p->support.sums.size, sizeof *p->totals);
    if (!p->totals)
        return NFOLD_ERROR_MEMORY;
    return real ? nf_weigh_reals(context, p->result->reals, p->totals, &p->support, p->a, p->b)
                : weigh_integers(context, p);
}

nfold_status nfold_convolve(nfold_context *context, nfold_vector **out, const nfold_vector *a,
                            const nfold_vector *b) {
    NF_TRY(nf_enter(context, out && a && b, 0));
    if (a->modulus != b->modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the vectors have different moduli");
    problem p = {.a.vector = a, .b.vector = b, .m = a->modulus, .stride = 1};
    nfold_status status = solve(context, &p);
    if (status == NFOLD_OK)
        *out = p.result;
    else
        nfold_vector_free(p.result);
    nf_sorted_free(&p.a.indices);
    nf_sorted_free(&p.b.indices);
    nf_support_free(&p.support);
    nf_free(p.totals);
    return status;
}
