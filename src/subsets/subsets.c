/* All subset sums. A negative item -x is -x + {0, x}, so the sums are the total of the negative
 * items plus the subset sums of the magnitudes. */
#include "subsets/subsets.h"

#include "certify/subgroup.h"
#include "set/algebra.h"
#include "subsets/semigroup.h"
#include "subsets/zero_sum.h"

static nfold_status without_zero(nfold_context *context, nfold_set **out, const nfold_set *set) {
    nfold_set *zero;
    NF_TRY(nf_set_from_parts(context, &zero, &(int64_t){0}, 1, NULL, 0, set->modulus));
    nfold_status status = nf_set_difference(context, out, set, zero);
    nfold_set_free(zero);
    return status;
}

/* The non-empty sums where the least is -2^63. With 0 they would span too much, so they cannot be
 * had by leaving it out; and they fit only if all that the cap keeps are negative.
 *
 * A non-empty subset with a sum from 0 to the cap either has no negative item, and then the least
 * other item is within the cap too; or it holds some negative weight. Holding it means leaving its
 * magnitude out, and the sum of the other weights then fails with the overflow. */
static nfold_status sum_from_the_edge(nfold_context *context, nfold_set **out, nf_weights weights,
                                      const int64_t *max) {
    bool others = weights.negative < weights.count;
    if (others && (!max || weights.at[weights.negative] <= (uint64_t)*max))
        return nf_overflow(context);
    for (size_t i = 0; others && i < weights.negative; i++) {
        uint64_t weight = weights.at[i];
        weights.at[i] = 0;
        nfold_set *sums = NULL;
        nfold_status status = nf_weights_sum(context, &sums, weights, INT64_MIN, max);
        nfold_set_free(sums);
        weights.at[i] = weight;
        NF_TRY(status);
    }
    return nf_weights_sum(context, out, weights, INT64_MIN, &(int64_t){-1});
}

/* Stores the sums, even if it fails later, and clears *drop_zero unless they hold a 0 that only the
 * empty subset gives. */
static nfold_status sum_weights(nfold_context *context, nfold_set **out, bool *drop_zero,
                                nf_weights weights, const int64_t *max) {
    nf_i128 least = -nf_weights_total(nf_weights_between(weights, 0, weights.negative));
    if (least < INT64_MIN)
        return nf_overflow(context);
    if (*drop_zero && least == INT64_MIN) {
        *drop_zero = false;
        return sum_from_the_edge(context, out, weights, max);
    }
    NF_TRY(nf_weights_sum(context, out, weights, (int64_t)least, max));
    bool cancels = true;
    nfold_status status = *drop_zero ? nf_zero_sum(context, &cancels, weights) : NFOLD_OK;
    *drop_zero = !cancels;
    return status;
}

static nfold_status sum_bounded(nfold_context *context, nfold_set **out, bool *drop_zero,
                                const int64_t *items, size_t count, uint64_t modulus,
                                const int64_t *max) {
    nf_weights weights;
    NF_TRY(nf_weights_make(context, &weights, items, count, modulus));
    nfold_status status = sum_weights(context, out, drop_zero, weights, max);
    nf_free(weights.at);
    return status;
}

/* In Z_m the sums are the subgroup that the items generate, and m times any item gives 0. */
static nfold_status sum_unbounded(nfold_context *context, nfold_set **out, bool *drop_zero,
                                  const int64_t *items, size_t count, uint64_t modulus,
                                  const int64_t *max) {
    for (size_t i = 0; i < count; i++) {
        if (!modulus && items[i] < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "item %zu is negative, so unbounded sums have no least one", i + 1);
        *drop_zero &= !modulus && items[i] != 0;
    }
    if (!modulus && !max)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unbounded sums need a cap or a modulus");
    if (!modulus)
        return nf_semigroup_sum(context, out, items, count, *max);
    uint64_t index;
    NF_TRY(nf_subgroup_index(context, &index, items, count, modulus));
    nf_shape zero;
    NF_TRY(nf_shape_interval(context, &zero, 0, 0));
    return nf_set_take(context, out, &zero, 0, 1, index, modulus);
}

nfold_status nf_subset_sums(nfold_context *context, nfold_set **out, const int64_t *items,
                            size_t count, uint64_t modulus, unsigned flags, const int64_t *max) {
    NF_TRY(nf_poll(context));
    nfold_set *sums = NULL;
    bool drop_zero = flags & NFOLD_SUBSETS_NONEMPTY && (!max || *max >= 0);
    nfold_status status = (flags & NFOLD_SUBSETS_UNBOUNDED ? sum_unbounded : sum_bounded)(
        context, &sums, &drop_zero, items, count, modulus, max);
    if (status == NFOLD_OK && sums && drop_zero)
        status = without_zero(context, out, sums);
    else if (status == NFOLD_OK)
        *out = nf_set_share(sums);
    nfold_set_free(sums);
    return status;
}
