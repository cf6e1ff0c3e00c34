#include "multiple/multiple.h"

#include "fold/fold.h"
#include "multiple/copies.h"
#include "multiple/ladder.h"

#include <string.h>

nfold_status nf_multiple_enter(nfold_context *context, const void *out,
                               const nf_multiple *multiple) {
    NF_TRY(nf_enter(context, out && (multiple->summands || !multiple->count), multiple->modulus));
    if (multiple->times > INT64_MAX)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "a multiple must be at most 2^63 - 1");
    return nf_check_summands(context, multiple->summands, multiple->count, multiple->modulus);
}

static nf_i128 clamp(nf_i128 x) {
    nf_i128 bound = UINT64_MAX;
    return x > bound ? bound : x < -bound ? -bound : x;
}

bool nf_multiple_bounds(nf_i128 *least, nf_i128 *greatest, const nf_multiple *multiple) {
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

nfold_status nf_multiple_basis(nfold_context *context, nf_basis *out, const nf_multiple *multiple,
                               uint64_t room) {
    nf_multiple once = {multiple->summands, multiple->count, multiple->modulus, 1};
    nf_i128 least = 0, greatest = 0;
    if (!once.modulus)
        nf_multiple_bounds(&least, &greatest, &once);
    NF_CHECK(least >= INT64_MIN);
    int64_t max = (int64_t)(least + room);
    nfold_set *sum;
    NF_TRY(nf_fold(context, &sum, once.summands, once.count, once.modulus,
                   greatest - least > room ? &max : NULL));
    nfold_status status = nf_basis_find(context, out, sum);
    nfold_set_free(sum);
    return status;
}

static nfold_status multiply_base(nfold_context *context, nfold_set **out, nfold_set *base,
                                  uint64_t times, uint64_t limit) {
    nfold_set **copies;
    NF_TRY(nf_copies_if_cheaper(context, &copies, base, times, limit));
    nf_ladder ladder = nf_ladder_open(base, limit);
    int64_t max = (int64_t)limit;
    nfold_status status =
        copies ? nf_fold(context, out, copies, times, base->modulus, base->modulus ? NULL : &max)
               : nf_ladder_climb(context, out, &ladder, times);
    nf_ladder_close(&ladder);
    nf_free(copies);
    return status;
}

static nfold_status climb(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                          uint64_t room) {
    nf_basis basis;
    NF_TRY(nf_multiple_basis(context, &basis, multiple, room));
    nfold_set *top = NULL;
    nfold_status status =
        multiply_base(context, &top, basis.base, multiple->times, room / basis.scale);
    if (status == NFOLD_OK)
        status = nf_basis_project(context, out, &basis, top, multiple->times);
    nfold_set_free(top);
    nfold_set_free(basis.base);
    return status;
}

/* The cap is 2^63 or more above the least sum, so a kept sum may be too far from it. The least
 * such sum is one step beyond sums that fit: leave the last step, and the verdict, to the fold. */
static nfold_status climb_to_edge(nfold_context *context, nfold_set **out,
                                  const nf_multiple *multiple, const int64_t *max) {
    size_t count = multiple->count;
    nfold_set **summands = nf_alloc(context, count + 1, sizeof *summands);
    if (!summands)
        return NFOLD_ERROR_MEMORY;
    memcpy(summands, multiple->summands, count * sizeof *summands);
    nf_multiple fewer = {multiple->summands, count, 0, multiple->times - 1};
    nfold_status status = climb(context, &summands[count], &fewer, INT64_MAX);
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
    if (multiple->times <= 1 || !nf_multiple_bounds(&least, &greatest, multiple))
        return nf_fold(context, out, multiple->summands, multiple->times ? multiple->count : 0,
                       multiple->modulus, max);
    if (multiple->modulus)
        return climb(context, out, multiple, 0);
    if (max && *max < least)
        return nf_fold(context, out, NULL, 0, 0, &(int64_t){-1});
    bool capped = max && *max < greatest;
    nf_i128 top = capped ? *max : greatest;
    if (least < INT64_MIN || top > INT64_MAX)
        return nf_overflow(context);
    if (top - least <= INT64_MAX)
        return climb(context, out, multiple, (uint64_t)(top - least));
    return capped ? climb_to_edge(context, out, multiple, max) : nf_overflow(context);
}
