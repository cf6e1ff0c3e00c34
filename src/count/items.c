#include "count/items.h"

#include "base/sort.h"
#include "count/multiply.h"
#include "count/parts.h"
#include "count/size.h"
#include "count/tree.h"
#include "set/set.h"

/* A factor 1 + x^a, or with signs x^-a + 1 + x^a, for each value. */
static nfold_status list_factors(nfold_context *context, nf_factor_list *factors,
                                 const nf_count_items *items) {
    size_t distinct = 0;
    for (size_t i = 0; i < items->count; i++)
        distinct += i == 0 || items->values[i] != items->values[i - 1];
    NF_TRY(nf_factors_new(context, factors, distinct, 1, items->ring));
    nf_i128 m = items->ring.modulus;
    for (size_t i = 0, k = 0; i < items->count; i++) {
        if (i > 0 && items->values[i] == items->values[i - 1]) {
            factors->at[k - 1].exponent++;
            continue;
        }
        nf_i128 value = items->values[i], exponents[] = {0, value, value ? m - value : 0};
        NF_TRY(nf_poly_of_exponents(context, &factors->at[k++].base, exponents, 2 + items->signs,
                                    items->ring));
    }
    return NFOLD_OK;
}

static nfold_status by_tree(nfold_context *context, nf_poly *out, const nf_count_items *items,
                            nf_degrees window) {
    nf_factor_list factors = {0};
    nfold_status status = list_factors(context, &factors, items);
    if (status == NFOLD_OK)
        status = nf_factors_product(context, out, &factors, window);
    nf_factors_free(&factors);
    return status;
}

static uint64_t magnitude(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

/* The counts of the items that are not 0, as sums of their sizes from `least` on: 1 + x^-a is
 * x^-a (1 + x^a). The window lies within least..least + 2^63 - 1. */
static nfold_status count_sizes(nfold_context *context, nf_poly *out, const nf_count_items *items,
                                uint64_t *sizes, nf_i128 least, nf_degrees window) {
    uint64_t first = (uint64_t)(window.first - least), last = (uint64_t)(window.last - least);
    uint64_t stride = 0;
    size_t count = 0;
    for (size_t i = 0; i < items->count; i++) {
        uint64_t size = magnitude(items->values[i]);
        if (!size || size > last)
            continue;
        sizes[count++] = size;
        stride = stride == 1 ? 1 : nf_gcd(size, stride);
    }
    stride = nf_max(stride, 1);
    for (size_t i = 0; stride > 1 && i < count; i++)
        sizes[i] /= stride;
    if (least < 0)
        NF_TRY(nf_sort(context, sizes, count));
    nf_parts parts = {sizes,
                      count,
                      items->unbounded,
                      items->ring.weight_modulus,
                      nf_ceil_div(first, stride),
                      last / stride};
    nf_poly counts = {0};
    if (parts.first <= parts.last)
        NF_TRY(nf_parts_counts(context, &counts, &parts));
    nf_poly_dilate(&counts, least, stride);
    *out = nf_poly_share(nf_poly_between(counts, window));
    nf_poly_free(&counts);
    return NFOLD_OK;
}

/* Each bounded 0 doubles every count. */
static nfold_status include_zeros(nfold_context *context, nf_poly *counts,
                                  const nf_count_items *items) {
    nf_count_items zeros = {.ring = items->ring};
    for (size_t i = items->count; i-- > 0;)
        if (items->values[i] == 0) {
            zeros.values = items->values + i;
            zeros.count++;
        }
    if (!zeros.count)
        return NFOLD_OK;
    nf_poly factor;
    NF_TRY(by_tree(context, &factor, &zeros, NF_ALL_DEGREES));
    nfold_status status = nf_poly_multiply_by(context, counts, factor, items->ring, NF_ALL_DEGREES);
    nf_poly_free(&factor);
    return status;
}

nfold_status nf_item_counts(nfold_context *context, nf_poly *out, const nf_count_items *items,
                            nf_degrees window) {
    if (items->signs || items->ring.modulus || !items->count)
        return by_tree(context, out, items, window);
    nf_degrees all = {0, items->unbounded ? NF_FAR : 0};
    for (size_t i = 0; !items->unbounded && i < items->count; i++)
        *(items->values[i] < 0 ? &all.first : &all.last) += items->values[i];
    window = nf_degrees_meet(window, all);
    if (window.first > window.last) {
        *out = (nf_poly){0};
        return NFOLD_OK;
    }
    if (window.last - all.first > INT64_MAX)
        return items->unbounded ? nf_overflow(context) : by_tree(context, out, items, window);

    uint64_t *sizes = nf_alloc(context, items->count, sizeof *sizes);
    nf_poly counts = {0};
    nfold_status status =
        sizes ? count_sizes(context, &counts, items, sizes, all.first, window) : NFOLD_ERROR_MEMORY;
    nf_free(sizes);
    if (status == NFOLD_OK)
        status = include_zeros(context, &counts, items);
    if (status == NFOLD_OK && window.first == all.first && window.last == all.last)
        status = nf_check_total(context, &counts, items->ring,
                                nf_power_of(2, items->count, nf_total_modulus(items->ring)));
    if (status == NFOLD_OK)
        *out = counts;
    else
        nf_poly_free(&counts);
    return status;
}
