/* Chooses among the table, the series, halving the target, and the product tree. */
#include "count/parts.h"

#include "base/count_costs.h"
#include "count/multiply.h"
#include "count/size.h"
#include "count/tree.h"

#include <math.h>

static nf_series_value evaluate(const void *series, double t) {
    const nf_parts *parts = series;
    nf_series_value all = {0, 0};
    for (size_t i = 0, copies = 0; i < parts->count; i += copies) {
        copies = nf_parts_copies(parts, i);
        double value = (double)parts->values[i], exponent = M_LN2 * t * value, x = exp(exponent);
        /* The factor is 1 + x, or 1 / (1 - x) = 1 + x / (1 - x). */
        double rest = parts->unbounded ? x / -expm1(exponent) : x;
        all.log2 += (double)copies * log1p(rest) / M_LN2;
        all.mean += (double)copies * value * (parts->unbounded ? rest : x / (1 + x));
        if (x == 0)
            break;
    }
    return all;
}

/* A factor for each value: 1 + x^a, or if `unbounded` all powers of x^a up to the cap. */
static nfold_status list_factors(nfold_context *context, nf_factor_list *factors,
                                 const nf_parts *parts, bool unbounded) {
    size_t distinct = 0;
    for (size_t i = 0; i < parts->count; i += nf_parts_copies(parts, i))
        distinct++;
    nf_ring ring = {.weight_modulus = parts->weight_modulus};
    NF_TRY(nf_factors_new(context, factors, distinct, 1, ring));
    for (size_t i = 0, k = 0; i < parts->count; i += factors->at[k++].exponent) {
        uint64_t value = parts->values[i], size = unbounded ? parts->last / value + 1 : 2;
        nf_poly *base = &factors->at[k].base;
        factors->at[k].exponent = nf_parts_copies(parts, i);
        NF_TRY(nf_poly_new(context, base, size, 1));
        base->bits = 1;
        for (size_t j = 0; j < size; j++) {
            base->at[j] = j * value;
            base->limbs[j] = 1;
        }
    }
    return NFOLD_OK;
}

static nfold_status by_tree(nfold_context *context, nf_poly *out, const nf_parts *parts,
                            bool unbounded, nf_degrees window) {
    nf_factor_list factors = {0};
    nfold_status status = list_factors(context, &factors, parts, unbounded);
    if (status == NFOLD_OK)
        status = nf_factors_product(context, out, &factors, window);
    nf_factors_free(&factors);
    return status;
}

/* One coefficient of unbounded items, after Bostan and Mori. With D the product of the 1 - x^a and
 * B that of the 1 + x^a, N(x) / D(x) = N(x) B(x) / D(x^2). The denominator is even, so only the
 * terms of N B with the target's parity count, and the target halves. N stays as short as B. */
static nfold_status by_halving(nfold_context *context, nf_poly *out, const nf_parts *parts) {
    nf_took_shortcut(context, NF_SHORTCUT_COUNT_HALVING);
    nf_ring ring = {.weight_modulus = parts->weight_modulus};
    nf_poly subsets, numerator = {0};
    NF_TRY(by_tree(context, &subsets, parts, false, (nf_degrees){0, parts->last}));
    nfold_status status = nf_poly_monomial(context, &numerator, 0, NF_ALL_DEGREES);
    for (uint64_t target = parts->last; status == NFOLD_OK && target; target /= 2) {
        context->fraction = 1 - (double)nf_bit_length(target) / nf_bit_length(parts->last);
        nf_poly product = {0}, half = {0};
        status = nf_poly_multiply(context, &product, numerator, subsets, ring,
                                  (nf_degrees){target % 2, target});
        if (status == NFOLD_OK)
            status = nf_poly_decimate(context, &half, product, target % 2, 2);
        nf_poly_free(&product);
        nf_poly_replace(&numerator, half);
    }
    nf_poly_free(&subsets);
    if (status == NFOLD_OK)
        *out = nf_poly_shifted(numerator, parts->last);
    return status;
}

/* The result has at most `terms` terms, and each level of products that are as long as it costs
 * about as much as the last one. */
static double tree_cost(const nf_parts *parts, double total, double bits) {
    double range = (double)parts->last + 1, width = parts->weight_modulus ? 1 : ceil(bits / 64);
    double products = parts->unbounded ? (double)parts->count : fmax(1, total / range);
    if (!parts->unbounded)
        range = fmin(range, total - (double)parts->first + 1);
    bool single = parts->first == parts->last;
    double terms = fmin(range, exp2(fmin(single ? bits / 2 + 4 : bits, 64)));
    double levels = log2(products) + (single ? 0.5 : 2);
    return terms * (NF_COST_TREE_LIMB * width * levels +
                    NF_COST_TREE_TERM * (products + log2((double)parts->count + 1)));
}

static double halving_cost(const nf_parts *parts, double total, double bits) {
    double width = parts->weight_modulus ? 1 : ceil(bits / 64);
    double terms = fmin(2 * total, exp2(fmin(bits / 2 + 4, 64)));
    return nf_bit_length(parts->last) * terms * (NF_COST_TREE_LIMB * width + NF_COST_TREE_TERM);
}

/* The cost by which a method competes: 0 if it is forced and its cost is bearable. */
static double bid(const nfold_context *context, nf_shortcut method, double cost) {
    if (nf_forces_shortcut(context, method) && cost < NF_COST_TASK)
        return 0;
    return nf_try_shortcut(context, method, true) ? cost : INFINITY;
}

nfold_question nf_parts_question(const nf_parts *parts) {
    return (nfold_question){.flags = NFOLD_SUBSETS | NFOLD_WITH_MAX |
                                     (parts->first ? NFOLD_WITH_MIN : 0) |
                                     (parts->unbounded ? NFOLD_SUBSETS_UNBOUNDED : 0),
                            .items = (const int64_t *)parts->values,
                            .count = parts->count,
                            .min = (int64_t)parts->first,
                            .max = (int64_t)parts->last};
}

/* The tree checks its own size, but not before it has listed each unbounded item's multiples. */
static nfold_status check_fit(nfold_context *context, const nf_parts *parts, double bits) {
    bits = parts->weight_modulus ? 0 : bits;
    if (!parts->unbounded || parts->first == parts->last ||
        nf_terms_fit(context, (double)(parts->last - parts->first) + 1, bits))
        return NFOLD_OK;
    nfold_question question = nf_parts_question(parts);
    return nf_check_question_fits(context, &question, bits);
}

nfold_status nf_parts_counts(nfold_context *context, nf_poly *out, const nf_parts *parts) {
    nf_degrees window = {parts->first, parts->last};
    if (!parts->count)
        return nf_poly_monomial(context, out, 0, window);
    double total = 0, bits = (double)parts->count + 1;
    for (size_t i = 0; i < parts->count; i++)
        total += (double)parts->values[i];
    /* With residues throughout, the bound only tells whether the result is sparse. */
    if (parts->count > 64 * 64 && nf_series_is_direct(parts))
        bits = 64 * 64;
    else if (parts->unbounded || 2 * (double)parts->last < total)
        bits = nf_bits_up_to(evaluate, parts, (double)parts->last);
    NF_TRY(check_fit(context, parts, bits));
    uint64_t whole_bits = (uint64_t)bits + 1;

    double table = bid(context, NF_SHORTCUT_COUNT_TABLE, nf_table_cost(context, parts, whole_bits));
    double series =
        bid(context, NF_SHORTCUT_COUNT_SERIES, nf_series_cost(context, parts, whole_bits));
    double halving = parts->unbounded && parts->first == parts->last
                         ? bid(context, NF_SHORTCUT_COUNT_HALVING, halving_cost(parts, total, bits))
                         : INFINITY;
    double best = fmin(fmin(table, series), fmin(halving, tree_cost(parts, total, bits)));
    if (best == halving)
        return by_halving(context, out, parts);
    if (best != table && best != series)
        return by_tree(context, out, parts, parts->unbounded, window);
    if (best > NF_COST_HOPELESS)
        return nf_count_hopeless(context, best);
    return best == series ? nf_series_counts(context, out, parts, whole_bits)
                          : nf_table_counts(context, out, parts, whole_bits);
}
