/* All subset sums. A negative item -x is -x + {0, x}, so the sums are the total of the negative
 * items plus the subset sums of the magnitudes. */
#include "subsets/subsets.h"

#include "multiple/subgroup.h"
#include "pair/pair.h"
#include "subsets/semigroup.h"
#include "subsets/zero_sum.h"

/* Writes out every period of a set in Z_m that contains 0, as *stride * out. */
static nfold_status unroll(nfold_context *context, nf_shape *out, uint64_t *stride,
                           const nfold_set *set) {
    bool coset = set->shape.size == 1;
    *stride = coset ? set->period : nf_gcd(set->stride, set->period);
    nf_shape base = {0}, turns = {0}, starts = {0};
    nfold_status status =
        nf_shape_scale(context, &base, &set->shape, coset ? 1 : set->stride / *stride, 0);
    if (status == NFOLD_OK)
        status = nf_shape_interval(context, &turns, 0, set->modulus / set->period - 1);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, &starts, &turns, set->period / *stride, 0);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, out, &base, &starts, 0, NF_NONE);
    nf_shape_free(&base);
    nf_shape_free(&turns);
    nf_shape_free(&starts);
    return status;
}

/* For a set that contains 0. */
static nfold_status without_zero(nfold_context *context, nfold_set **out, const nfold_set *set) {
    nf_shape all = {0}, below = {0}, above = {0}, rest = {0};
    uint64_t stride = set->stride, zero = -(uint64_t)set->offset / stride;
    if (set->period == set->modulus)
        all = nf_shape_share(&set->shape);
    else
        NF_TRY(unroll(context, &all, &stride, set));
    nfold_status status = NFOLD_OK;
    if (zero > 0)
        status = nf_shape_slice(context, &below, &all, 0, zero - 1, 0);
    if (status == NFOLD_OK && zero < all.last)
        status = nf_shape_slice(context, &above, &all, zero + 1, all.last, zero + 1);
    if (status == NFOLD_OK)
        status = nf_shape_union(context, &rest, &below, &above);
    if (status == NFOLD_OK)
        status = nf_set_make(context, out, &rest, set->offset, stride, set->modulus, set->modulus);
    nf_shape_free(&all);
    nf_shape_free(&below);
    nf_shape_free(&above);
    nf_shape_free(&rest);
    return status;
}

/* The non-empty sums where the least is -2^63: they fit only if all that are kept are negative.
 * Any other is a positive item, or holds a negative piece. */
static nfold_status from_the_edge(nfold_context *context, nfold_set **out, nf_bundles pieces,
                                  size_t negative, const int64_t *max) {
    if (negative < pieces.size && (!max || pieces.at[negative].weight <= (uint64_t)*max))
        return nf_overflow(context);
    for (size_t i = 0; i < negative && negative < pieces.size; i++) {
        nf_bundle piece = pieces.at[i];
        pieces.at[i].weight = 0;
        nfold_set *sums = NULL;
        nfold_status status = nf_bundles_sum(context, &sums, pieces, INT64_MIN, max);
        nfold_set_free(sums);
        pieces.at[i] = piece;
        NF_TRY(status);
    }
    return nf_bundles_sum(context, out, pieces, INT64_MIN, &(int64_t){-1});
}

/* Stores the sums, and clears *drop_zero unless they hold a 0 that only the empty subset gives. */
static nfold_status sum_pieces(nfold_context *context, nfold_set **out, bool *drop_zero,
                               nf_bundles pieces, const nf_tally *tally, const int64_t *max) {
    nf_bundles negative = nf_bundles_negative(pieces, tally);
    nf_i128 least = -nf_bundles_total(negative);
    if (least < INT64_MIN)
        return nf_overflow(context);
    if (*drop_zero && least == INT64_MIN) {
        *drop_zero = false;
        return from_the_edge(context, out, pieces, negative.size, max);
    }
    NF_TRY(nf_bundles_sum(context, out, pieces, (int64_t)least, max));
    bool cancels = true;
    nfold_status status =
        *drop_zero ? nf_zero_sum(context, &cancels, NULL, pieces, tally) : NFOLD_OK;
    *drop_zero = !cancels;
    return status;
}

/* May store a set even if it fails. */
static nfold_status sum_tally(nfold_context *context, nfold_set **out, bool *drop_zero,
                              const nf_tally *tally, bool unbounded, const int64_t *max) {
    if (unbounded) {
        *drop_zero &= tally->size == 0 || tally->values[0] != 0;
        return nf_semigroup_sum(context, out, tally, *max);
    }
    nf_bundles pieces;
    NF_TRY(nf_bundles_make(context, &pieces, tally));
    nfold_status status = sum_pieces(context, out, drop_zero, pieces, tally, max);
    nf_free(pieces.at);
    return status;
}

static nfold_status generate_subgroup(nfold_context *context, nfold_set **out, const int64_t *items,
                                      size_t count, uint64_t modulus, bool nonempty) {
    nf_subgroup group;
    nf_subgroup_of(&group, items, count, modulus);
    nf_shape zero = {0};
    if (count > 0 || !nonempty)
        NF_TRY(nf_shape_interval(context, &zero, 0, 0));
    nfold_status status = nf_set_make(context, out, &zero, 0, 1, group.index, modulus);
    nf_shape_free(&zero);
    return status;
}

nfold_status nf_subset_sums(nfold_context *context, nfold_set **out, const int64_t *items,
                            size_t count, uint64_t modulus, unsigned flags, const int64_t *max) {
    for (size_t i = 0; !modulus && flags & NFOLD_SUBSETS_UNBOUNDED && i < count; i++)
        if (items[i] < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "item %zu is negative, so unbounded sums have no least one", i + 1);
    NF_TRY(nf_poll(context));
    bool unbounded = flags & NFOLD_SUBSETS_UNBOUNDED, nonempty = flags & NFOLD_SUBSETS_NONEMPTY;
    if (unbounded && modulus)
        return generate_subgroup(context, out, items, count, modulus, nonempty);
    if (unbounded && !max)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unbounded sums need a cap or a modulus");

    nf_tally tally;
    NF_TRY(nf_tally_make(context, &tally, items, count, modulus));
    nfold_set *sums = NULL;
    bool drop_zero = nonempty && (!max || *max >= 0);
    nfold_status status = sum_tally(context, &sums, &drop_zero, &tally, unbounded, max);
    nf_tally_free(&tally);
    if (status == NFOLD_OK && sums && drop_zero)
        status = without_zero(context, out, sums);
    else if (status == NFOLD_OK)
        *out = nf_set_share(sums);
    nfold_set_free(sums);
    return status;
}
