#include "multiple/multiple.h"

#include "fold/fold.h"
#include "lift/lift.h"
#include "multiple/basis.h"
#include "multiple/doubling.h"

#include <string.h>

static nf_i128 clamp(nf_i128 x) {
    nf_i128 bound = UINT64_MAX;
    return x > bound ? bound : x < -bound ? -bound : x;
}

/* The least and greatest sum over the integers; one beyond 64 bits may be replaced by another such.
 * Returns false if a summand is empty. */
static bool find_bounds(nf_i128 *least, nf_i128 *greatest, const nf_multiple *multiple) {
    nf_i128 low = 0, high = 0;
    for (size_t i = 0; i < multiple->count; i++) {
        int64_t first, last;
        if (!nfold_set_bounds(&first, &last, multiple->summands[i]))
            return false;
        low += first;
        high += last;
    }
    *least = clamp(low) * multiple->times;
    *greatest = clamp(high) * multiple->times;
    return true;
}

/* Multiplies a base in the coordinates of a lift, if it has one. Otherwise leaves *out alone. */
static nfold_status multiply_lifted(nfold_context *context, nfold_set **out, const nfold_set *base,
                                    uint64_t times, uint64_t limit) {
    uint64_t n = base->modulus;
    nf_domain domain = {n,
                        n || nf_saturating_mul(base->shape.last, times) <= limit ? NF_NONE : limit};
    nf_lift *lift;
    nf_shape image = {0}, sums = {0};
    NF_TRY(nf_lift_find(context, &lift, &image, &(nf_part){base->shape, 1}, 1, times, domain));
    if (!lift)
        return NFOLD_OK;
    nfold_set *lifted = NULL, *multiple = NULL;
    nf_part part;
    nfold_status status = nf_part_take(context, &part, &image, 1);
    if (status == NFOLD_OK)
        status = nf_set_take(context, &lifted, &part.shape, 0, 1, 0, 0);
    if (status == NFOLD_OK)
        status = nf_multiply_base(context, &multiple, lifted, times, INT64_MAX);
    if (status == NFOLD_OK)
        status = nf_lift_project(context, &sums, lift,
                                 &(nf_part){multiple->shape, part.stride * multiple->stride},
                                 domain.limit);
    nfold_set_free(lifted);
    nfold_set_free(multiple);
    nf_lift_free(lift);
    return status == NFOLD_OK ? nf_set_take(context, out, &sums, 0, 1, n, n) : status;
}

static nfold_status multiply_basis(nfold_context *context, nfold_set **out, nf_basis *basis,
                                   uint64_t times, uint64_t limit) {
    uint64_t n = basis->base->modulus;
    if (nf_must_fill_group(basis->base, times) &&
        (n == 1 || nf_try_shortcut(context, NF_SHORTCUT_KNESER, true))) {
        nf_took_shortcut(context, NF_SHORTCUT_KNESER);
        nf_count(context, NF_COUNT_SATURATIONS, 1);
        return nf_set_from_parts(context, out, NULL, 0, &(nf_range){0, (int64_t)n - 1, 1}, 1, n);
    }
    if (context->algorithm == NFOLD_ALGORITHM_AUTO) /* the paper's algorithms keep their group */
        NF_TRY(multiply_lifted(context, out, basis->base, times, limit));
    if (*out)
        return NFOLD_OK;
    NF_TRY(nf_basis_seek_runs(context, basis, times));
    return nf_multiply_base(context, out, basis->base, times, limit);
}

static nfold_status multiply_plain(nfold_context *context, nfold_set **out, const nfold_set *set,
                                   uint64_t times, uint64_t span) {
    nf_basis basis;
    nfold_set *multiple = NULL;
    NF_TRY(nf_basis_find(context, &basis, set));
    nfold_status status = multiply_basis(context, &multiple, &basis, times, span / basis.scale);
    if (status == NFOLD_OK)
        status = nf_basis_project(context, out, &basis, multiple, times);
    nfold_set_free(multiple);
    nfold_set_free(basis.base);
    return status;
}

static nfold_status multiply(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                             uint64_t span);

/* A set of several classes is doubled as it is, until it becomes plain: hA = (h / 2)(2A), plus A if
 * h is odd. */
static nfold_status multiply_classes(nfold_context *context, nfold_set **out, nfold_set *set,
                                     uint64_t times, uint64_t span) {
    uint64_t m = set->modulus;
    nfold_set *twice[] = {set, set}, *last[] = {NULL, set};
    NF_TRY(multiply(context, &last[0], &(nf_multiple){twice, 2, m, times / 2}, span));
    int64_t max = m ? 0 : (int64_t)((nf_i128)set->offset * times + span);
    nfold_status status = nf_fold(context, out, last, 1 + times % 2, m, m ? NULL : &max);
    nfold_set_free(last[0]);
    return status;
}

/* The multiple of summands that are not empty. Over the integers, only the sums within `span` of
 * the least, which all fit. */
static nfold_status multiply(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                             uint64_t span) {
    nf_multiple once = {multiple->summands, multiple->count, multiple->modulus, 1};
    nf_i128 least = 0, greatest = 0;
    if (!once.modulus)
        find_bounds(&least, &greatest, &once);
    NF_CHECK(least >= INT64_MIN);
    int64_t max = (int64_t)(least + span);
    nfold_set *sum, *set;
    NF_TRY(nf_fold(context, &sum, once.summands, once.count, once.modulus,
                   greatest - least > span ? &max : NULL));
    nfold_status status = nf_set_classes(context, &set, sum);
    nfold_set_free(sum);
    NF_TRY(status);
    if (multiple->times == 1)
        *out = nf_set_share(set);
    else if (nf_set_is_plain(set))
        status = multiply_plain(context, out, set, multiple->times, span);
    else
        status = multiply_classes(context, out, set, multiple->times, span);
    nfold_set_free(set);
    return status;
}

/* The cap is 2^63 or more above the least sum, so a kept sum may be too far from it. The least
 * such sum is one step beyond sums that fit: leave the last step, and the verdict, to the fold. */
static nfold_status multiply_to_edge(nfold_context *context, nfold_set **out,
                                     const nf_multiple *multiple, const int64_t *max) {
    size_t count = multiple->count;
    nfold_set **summands = nf_alloc(context, count + 1, sizeof *summands);
    if (!summands)
        return NFOLD_ERROR_MEMORY;
    memcpy(summands, multiple->summands, count * sizeof *summands);
    nf_multiple fewer = {multiple->summands, count, 0, multiple->times - 1};
    nfold_status status = multiply(context, &summands[count], &fewer, INT64_MAX);
    if (status == NFOLD_OK) {
        status = nf_fold(context, out, summands, count + 1, 0, max);
        nfold_set_free(summands[count]);
    }
    nf_free(summands);
    return status;
}

nfold_status nf_multiple_sum(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                             const int64_t *max) {
    nf_i128 least, greatest;
    if (multiple->times <= 1 || !find_bounds(&least, &greatest, multiple))
        return nf_fold(context, out, multiple->summands, multiple->times ? multiple->count : 0,
                       multiple->modulus, max);
    if (multiple->modulus)
        return multiply(context, out, multiple, 0);
    if (max && *max < least)
        return nf_fold(context, out, NULL, 0, 0, &(int64_t){-1});
    bool capped = max && *max < greatest;
    nf_i128 top = capped ? *max : greatest;
    if (least < INT64_MIN || top > INT64_MAX)
        return nf_overflow(context);
    if (top - least <= INT64_MAX)
        return multiply(context, out, multiple, (uint64_t)(top - least));
    return capped ? multiply_to_edge(context, out, multiple, max) : nf_overflow(context);
}
