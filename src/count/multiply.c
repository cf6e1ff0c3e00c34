/* Nothing cancels, so a product's support is the sumset of the supports. Where that is sparse it is
 * found first, and the time then follows its size, not its range. */
#include "count/multiply.h"

#include "base/count_costs.h"
#include "convolve/product.h"
#include "count/support.h"

#include <math.h>

enum {
    KEPT_LIMBS = 3,     /* of a real weight: with a top limb of 1 that is 129 bits */
    WIDEST_REAL = 128,  /* limbs; four times the range of doubles */
    STRIDE_PAIRS = 4096 /* fewer do not pay for the copies that take out a stride */
};

nfold_status nf_count_hopeless(nfold_context *context, double nanoseconds) {
    const double day = 24 * 3600 * 1e9;
    return nf_fail(context, NFOLD_ERROR_LIMIT, "counting this would take about %.2g days",
                   nanoseconds / day);
}

nfold_status nf_poly_monomial(nfold_context *context, nf_poly *out, nf_i128 exponent,
                              nf_degrees window) {
    bool kept = window.first <= exponent && exponent <= window.last;
    return nf_poly_of_exponents(context, out, &exponent, kept, (nf_ring){0});
}

/* A place for every position: the transform, or else the pairs. */
typedef struct {
    bool transform;
    double cost;
} dense_plan;

static dense_plan plan_dense(nfold_context *context, const nf_poly_pair *pair) {
    double pairs = nf_product_pairs_cost(context, pair, 0);
    double transform = nf_product_transform_cost(context, pair);
    double positions = (double)(pair->last - pair->first) + 1;
    /* Rather than take a hundred times as long, fail and say how much memory it needs. */
    double unlimited = nf_product_points_cost(pair, positions + (double)nf_poly_span(&pair->b));
    if (isinf(transform) && pairs > NF_COST_PATIENCE && pairs > 100 * unlimited)
        transform = 100 * unlimited;
    bool forced =
        nf_forces_shortcut(context, NF_SHORTCUT_COUNT_TRANSFORM) && transform < NF_COST_TASK;
    if (forced)
        return (dense_plan){true, 0};
    if (transform < pairs && nf_try_shortcut(context, NF_SHORTCUT_COUNT_TRANSFORM, true))
        return (dense_plan){true, transform};
    return (dense_plan){false, pairs};
}

static nfold_status by_pairs(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                             nf_sorted support) {
    double cost = nf_product_pairs_cost(context, pair, support.size);
    if (isfinite(cost) && cost > NF_COST_HOPELESS)
        return nf_count_hopeless(context, cost);
    return nf_product_pairs(context, out, pair, support);
}

static nfold_status run_dense(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                              dense_plan plan) {
    if (!plan.transform)
        return by_pairs(context, out, pair, (nf_sorted){0});
    nf_took_shortcut(context, NF_SHORTCUT_COUNT_TRANSFORM);
    return nf_product_transform(context, out, pair);
}

/* `support` has the positions of all pairs, so the result may pass the window. */
static nfold_status on_whole_support(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                                     nf_sorted support, dense_plan dense) {
    nf_sorted wanted = nf_sorted_between(support, pair->first, pair->last);
    double pairs = nf_product_pairs_cost(context, pair, wanted.size);
    bool pays = nf_product_lemma_cost(pair, support.size) < fmin(pairs, dense.cost);
    if (nf_try_shortcut(context, NF_SHORTCUT_COUNT_LEMMA, pays)) {
        nf_took_shortcut(context, NF_SHORTCUT_COUNT_LEMMA);
        return nf_product_lemma(context, out, pair, support);
    }
    return dense.cost < pairs ? run_dense(context, out, pair, dense)
                              : by_pairs(context, out, pair, wanted);
}

static nfold_status choose_method(nfold_context *context, nf_poly *out, const nf_poly_pair *pair) {
    dense_plan dense = plan_dense(context, pair);
    if (pair->first == pair->last)
        return run_dense(context, out, pair, dense);
    bool forced = nf_forces_shortcut(context, NF_SHORTCUT_COUNT_LEMMA);
    bool mostly_kept = NF_LEMMA_SHARE * pair->pairs >= (double)pair->a.size * (double)pair->b.size;
    bool whole = (forced || (mostly_kept && pair->pairs > NF_FEW_PAIRS)) &&
                 pair->a.at[pair->a.size - 1] + pair->b.at[pair->b.size - 1] <= INT64_MAX;
    /* The least that the other methods can cost: a sumset has at least |A| + |B| - 1 elements. */
    double sparse = nf_product_pairs_cost(context, pair, 1) + NF_COST_SUPPORT_PAIR * pair->pairs;
    if (whole)
        sparse =
            forced ? 0 : fmin(sparse, nf_product_lemma_cost(pair, pair->a.size + pair->b.size));
    if (isfinite(dense.cost) && dense.cost <= sparse && sparse > 0)
        return run_dense(context, out, pair, dense);

    nf_sorted support;
    NF_TRY(whole ? nf_pair_support(context, &support, (nf_sorted){pair->a.at, pair->a.size},
                                   (nf_sorted){pair->b.at, pair->b.size}, 0)
                 : nf_product_support(context, &support, pair));
    nfold_status status = whole ? on_whole_support(context, out, pair, support, dense)
                                : by_pairs(context, out, pair, support);
    nf_sorted_free(&support);
    return status;
}

static nfold_status multiply_exactly(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                                     nf_degrees window);

/* The product of p(x^stride) and q(x^stride) is pq(x^stride). */
static nfold_status without_stride(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                                   uint64_t stride) {
    uint64_t least = pair->a.at[0] + pair->b.at[0];
    nf_degrees window = {nf_ceil_div(pair->first - least, stride), (pair->last - least) / stride};
    nf_poly a = {0}, b = {0};
    nfold_status status = nf_poly_decimate(context, &a, pair->a, nf_poly_least(&pair->a), stride);
    if (status == NFOLD_OK && nf_poly_pair_is_square(pair))
        b = nf_poly_share(a);
    else if (status == NFOLD_OK)
        status = nf_poly_decimate(context, &b, pair->b, nf_poly_least(&pair->b), stride);
    if (status == NFOLD_OK)
        status = multiply_exactly(context, out, a, b, window);
    if (status == NFOLD_OK)
        nf_poly_dilate(out, nf_poly_least(&pair->a) + nf_poly_least(&pair->b), stride);
    nf_poly_free(&a);
    nf_poly_free(&b);
    return status;
}

/* An unfinished product that holds the window's terms. */
static nfold_status multiply_exactly(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                                     nf_degrees window) {
    nf_poly_pair pair;
    if (!nf_poly_pair_of(&pair, a, b, window)) {
        *out = (nf_poly){0};
        return NFOLD_OK;
    }
    bool large = pair.first < pair.last && (pair.pairs > STRIDE_PAIRS || context->tuning.shrink);
    uint64_t stride = large ? nf_poly_stride(&pair.b, nf_poly_stride(&pair.a, 0)) : 1;
    return stride > 1 ? without_stride(context, out, &pair, stride)
                      : choose_method(context, out, &pair);
}

nfold_status nf_poly_multiply_wide(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                                   uint64_t weight_modulus, nf_degrees window) {
    nf_poly product;
    NF_TRY(multiply_exactly(context, &product, a, b, window));
    nfold_status status = nf_poly_finish(context, &product, weight_modulus);
    if (status == NFOLD_OK)
        *out = nf_poly_share(nf_poly_between(product, window));
    nf_poly_free(&product);
    return status;
}

/* Drops the low limbs of real weights, which loses less than 2^-128 of any. */
static nfold_status drop_low_limbs(nfold_context *context, nf_poly *p) {
    size_t shortest = p->width;
    for (size_t i = 0; i < p->size; i++)
        shortest = nf_min(shortest, nf_limbs_used(nf_poly_term(p, i), p->width));
    size_t dropped = shortest - nf_min(shortest, KEPT_LIMBS);
    for (size_t i = 0; dropped && i < p->size; i++)
        for (size_t k = 0; k < p->width; k++)
            nf_poly_term(p, i)[k] = k + dropped < p->width ? nf_poly_term(p, i)[k + dropped] : 0;
    p->scale += 64 * (nf_i128)dropped;
    p->bits -= 64 * dropped;
    if (p->size && nf_limbs_for(p->bits) > WIDEST_REAL)
        return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                       "a weight of the convolution is too small for a double beside the largest");
    return NFOLD_OK;
}

nfold_status nf_poly_multiply(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                              nf_ring ring, nf_degrees window) {
    nf_poly low, high = {0}, product = {0};
    NF_TRY(nf_poly_multiply_wide(context, &low, a, b, ring.weight_modulus, window));
    nfold_status status = NFOLD_OK;
    if (ring.modulus && window.first == window.last) {
        nf_i128 m = ring.modulus;
        status = nf_poly_multiply_wide(context, &high, a, b, ring.weight_modulus,
                                       (nf_degrees){window.first + m, window.last + m});
        if (status == NFOLD_OK)
            status =
                nf_poly_add(context, &product, low, nf_poly_shifted(high, -m), ring.weight_modulus);
    } else {
        status = nf_poly_wrap(context, &product, low, ring);
    }
    nf_poly_free(&low);
    nf_poly_free(&high);
    product.scale = a.scale + b.scale;
    if (status == NFOLD_OK && ring.real)
        status = drop_low_limbs(context, &product);
    if (status == NFOLD_OK)
        *out = product;
    else
        nf_poly_free(&product);
    return status;
}

nfold_status nf_poly_multiply_by(nfold_context *context, nf_poly *p, nf_poly factor, nf_ring ring,
                                 nf_degrees window) {
    nf_poly product;
    NF_TRY(nf_poly_multiply(context, &product, *p, factor, ring, window));
    nf_poly_replace(p, product);
    return NFOLD_OK;
}
