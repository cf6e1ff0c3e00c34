/* The FFT Lemma for a superset T that the caller only claims to be one.
 *
 * The counts r(t) found on T must add up to |A| |B|, but they do so too if a missing sum x was
 * credited to a t in its bucket. So t's bucket must also have a second moment, the sum of
 * r(x) (x - t)^2, of 0. By induction on the rounds that is a sum of non-negative terms, and so
 * the bucket held t alone. The moment is known modulo 2^128 only, which is enough: it is q^2 times
 * a number below 2^128, for an odd modulus q >= |A|, |B|. */
#include "base/floating.h"
#include "base/paper_costs.h"
#include "convolve/fft_lemma.h"
#include "paper/algorithms.h"
#include "set/set.h"

/* The sum lies in first..last. Over the integers the lists start at 0, and so does their sum. */
typedef struct {
    nf_sorted a, b;
    const nfold_set *superset;
    uint64_t m;
    int64_t first, last;
} claimed_sum;

/* (a + b - t)^2, apart from the counts' term t^2: the coefficients of a^i b^j t^(2 - i - j). */
static const struct {
    unsigned i, j;
    int coefficient;
} square[] = {{1, 0, -2}, {0, 1, -2}, {2, 0, 1}, {1, 1, 2}, {0, 2, 1}};

static nfold_status refuse(nfold_context *context) {
    return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                   "the superset is not one: it lacks a sum of the two sets");
}

static nf_u128 power(uint64_t x, unsigned exponent) {
    return exponent == 0 ? 1 : exponent == 1 ? x : (nf_u128)x * x;
}

static nf_weighted powers(nf_u128 *weights, nf_sorted list, unsigned exponent) {
    for (size_t k = 0; k < list.size; k++)
        weights[k] = power(list.at[k], exponent);
    return (nf_weighted){list, weights};
}

/* `scratch` has 2 |T| + |A| + |B| entries. */
static nfold_status count_and_check(nfold_context *context, nf_u128 *counts, nf_u128 *scratch,
                                    const nf_lemma *lemma, nf_sorted a, nf_sorted b) {
    nf_sorted t = lemma->superset;
    nf_u128 *moments = scratch, *values = moments + t.size, *weights = values + t.size, total = 0;
    NF_TRY(
        nf_lemma_convolve(context, counts, lemma, (nf_weighted){a, NULL}, (nf_weighted){b, NULL}));
    for (size_t k = 0; k < t.size; k++) {
        total += counts[k];
        moments[k] = counts[k] * power(t.at[k], 2);
    }
    if (total != (nf_u128)a.size * b.size)
        return refuse(context);

    for (size_t term = 0; term < sizeof square / sizeof *square; term++) {
        unsigned i = square[term].i, j = square[term].j;
        NF_TRY(nf_lemma_convolve(context, values, lemma, powers(weights, a, i),
                                 powers(weights + a.size, b, j)));
        for (size_t k = 0; k < t.size; k++)
            moments[k] += (nf_u128)square[term].coefficient * power(t.at[k], 2 - i - j) * values[k];
    }
    for (size_t k = 0; k < t.size; k++)
        if (moments[k])
            return refuse(context);
    return NFOLD_OK;
}

static nfold_status checked_lemma(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                                  nf_sorted t) {
    nf_lemma lemma;
    NF_TRY(nf_lemma_plan(context, &lemma, t, nf_max(a.size, b.size)));
    nf_u128 *counts = nf_alloc(context, 3 * t.size + a.size + b.size, sizeof *counts);
    nfold_status status = counts ? count_and_check(context, counts, counts + t.size, &lemma, a, b)
                                 : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = nf_lemma_support(context, out, t, counts);
    nf_free(counts);
    nf_lemma_free(&lemma);
    return status;
}

/* The lemma works over the integers, where a residue t stands for t and t + m. */
static nfold_status by_lemma(nfold_context *context, nf_sorted *out, const claimed_sum *p,
                             size_t size) {
    uint64_t *t = nf_alloc(context, size, (p->m ? 2 : 1) * sizeof *t);
    if (!t)
        return NFOLD_ERROR_MEMORY;
    nfold_set_elements((int64_t *)t, size, p->superset, p->first);
    for (size_t k = 0; k < size; k++) {
        t[k] -= (uint64_t)p->first;
        if (p->m)
            t[size + k] = t[k] + p->m;
    }
    nfold_status status =
        checked_lemma(context, out, p->a, p->b, (nf_sorted){t, p->m ? 2 * size : size});
    nf_free(t);
    return status == NFOLD_OK ? nf_sorted_reduce(context, out, p->m) : status;
}

static nfold_status by_algorithm3(nfold_context *context, nf_sorted *out, const claimed_sum *p) {
    NF_TRY(nf_algorithm3(context, out, p->a, p->b, p->m));
    for (size_t k = 0; k < out->size; k++) {
        NF_TRY(nf_tick(context, k));
        if (!nfold_set_contains(p->superset, p->first + (int64_t)out->at[k]))
            return refuse(context);
    }
    return NFOLD_OK;
}

/* A superset of `size` elements is no help if the naive sum or one transform costs no more than
 * it, or if it cannot even be listed. */
static bool superset_helps(nfold_context *context, const claimed_sum *p, uint64_t size) {
    if (size > nf_memory_left(context) / NF_BYTES_PER_POINT)
        return false;
    uint64_t pairs = nf_saturating_mul(p->a.size, p->b.size);
    if (context->tuning.shrink)
        return size / NF_STEP_PAIRS <= pairs;
    return pairs / NF_STEP_PAIRS > size && nf_sum_range(p->a, p->b) / NF_STEP_POINTS > size;
}

static nfold_status expand(nfold_context *context, nf_sorted *out, const nfold_set *set) {
    nf_shape array;
    NF_TRY(nf_set_expand(context, &array, set));
    *out = (nf_sorted){array.data, array.length};
    return NFOLD_OK;
}

/* Leaves *out, which is relative to p->first, for the caller to free even on failure. */
static nfold_status solve(nfold_context *context, nf_sorted *out, claimed_sum *p,
                          const nfold_set *a, const nfold_set *b) {
    int64_t a_first, a_last, b_first, b_last;
    if (!nfold_set_bounds(&a_first, &a_last, a) || !nfold_set_bounds(&b_first, &b_last, b))
        return NFOLD_OK;
    if (p->m == 0 &&
        (__builtin_add_overflow(a_first, b_first, &p->first) ||
         __builtin_add_overflow(a_last, b_last, &p->last) ||
         !nfold_set_contains(p->superset, p->first) || !nfold_set_contains(p->superset, p->last)))
        return refuse(context);
    uint64_t size = nfold_set_count_between(p->superset, p->first, p->last);
    if (size < nf_max(nfold_set_size(a), nfold_set_size(b)))
        return refuse(context);

    NF_TRY(expand(context, &p->a, a));
    NF_TRY(expand(context, &p->b, b));
    return superset_helps(context, p, size) ? by_lemma(context, out, p, size)
                                            : by_algorithm3(context, out, p);
}

nfold_status nfold_sum_within(nfold_context *context, nfold_set **out, const nfold_set *a,
                              const nfold_set *b, const nfold_set *superset) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, out && a && b && superset, 0));
    uint64_t m = superset->modulus;
    if (a->modulus != m || b->modulus != m)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the sets have different moduli");

    claimed_sum p = {.superset = superset, .m = m, .first = 0, .last = (int64_t)m - 1};
    nf_sorted sum = {0};
    nf_shape shape = {0};
    nfold_status status = solve(context, &sum, &p, a, b);
    if (status == NFOLD_OK && sum.size)
        status = nf_sorted_to_shape(context, &shape, sum);
    if (status == NFOLD_OK)
        status = nf_set_make(context, out, &shape, p.first, 1, m, m);
    nf_shape_free(&shape);
    nf_sorted_free(&sum);
    nf_sorted_free(&p.a);
    nf_sorted_free(&p.b);
    return status;
}
