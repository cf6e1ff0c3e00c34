#include "certify/certify.h"

#include "certify/confirm.h"
#include "set/set.h"

#include <string.h>

enum {
    PROVED_FLAGS = NFOLD_SUBSETS | NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED |
                   NFOLD_SUBSETS_SIGNED | NFOLD_WITH_TIMES | NFOLD_WITH_MIN | NFOLD_WITH_MAX
};

static nfold_status check_provable(nfold_context *context, const nfold_question *question) {
    if (question->flags & ~(unsigned)PROVED_FLAGS)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "proved code cannot find sums %s",
                       nf_asks(question, NFOLD_WITH_TERMS) ? "by their number of terms"
                                                           : "with these options");
    if (!nf_asks(question, NFOLD_SUBSETS_UNBOUNDED) || question->modulus)
        return NFOLD_OK;
    bool endless = !nf_asks(question, NFOLD_WITH_MAX) || nf_asks(question, NFOLD_SUBSETS_SIGNED);
    for (size_t i = 0; i < question->count; i++)
        endless = endless || question->items[i] < 0;
    if (endless)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "unbounded items need a modulus; or else a cap, no negative item and no "
                       "signs");
    return NFOLD_OK;
}

/* The sums from `low` on that a list over the integers holds, as distances from the least. */
static nfold_status shape_of_list(nfold_context *context, nf_shape *out, nf_i128 *offset,
                                  const nf_proved_result *result, uint64_t low) {
    size_t skipped = nf_list_rank(result->words, result->sum.length, low), count = 0;
    uint64_t *data = nf_alloc(context, result->sum.length - skipped, sizeof *data), least = 0;
    if (!data)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = skipped; i < result->sum.length; i++) {
        if (result->lacks_zero && *offset + result->words[i] == 0)
            continue;
        least = count ? least : result->words[i];
        data[count++] = result->words[i] - least;
    }
    *offset += least;
    if (count == 0 || data[count - 1] <= INT64_MAX)
        return nf_shape_finish(context, out, data, count, NF_ARRAY);
    nf_free(data);
    return nf_overflow(context);
}

/* The driver's words, without the bits below `low` or beyond the width. */
static nfold_status shape_of_words(nfold_context *context, nf_shape *out,
                                   const nf_proved_result *result, uint64_t low) {
    nf_partial sum = result->sum;
    uint64_t *data = nf_alloc(context, sum.length, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    memcpy(data, result->words, sum.length * sizeof *data);
    if (sum.dense) {
        memset(data, 0, low / 64 * sizeof *data);
        data[low / 64] &= UINT64_MAX << low % 64;
        data[sum.length - 1] &= UINT64_MAX >> (64 * sum.length - sum.width);
        nf_i128 zero = -result->job.offset;
        if (result->lacks_zero && !result->job.arrays.modulus && zero < sum.width)
            data[zero / 64] &= ~(UINT64_C(1) << zero % 64);
    }
    return nf_shape_finish(context, out, data, sum.length, sum.dense ? NF_BITS : NF_ARRAY);
}

/* Replaces a subset of Z_m by the same without 0. */
static nfold_status remove_zero(nfold_context *context, nfold_set **set, uint64_t m) {
    nf_shape all = {0}, rest = {0};
    nfold_status status = nf_set_expand(context, &all, *set);
    nfold_set_free(*set);
    *set = NULL;
    if (status == NFOLD_OK && all.last > 0)
        status = nf_shape_slice(context, &rest, &all, 1, all.last, 1);
    nf_shape_free(&all);
    return status == NFOLD_OK ? nf_set_take(context, set, &rest, 0, 1, m, m) : status;
}

/* Nothing here is trusted: the set is then confirmed like any other. */
static nfold_status make_set(nfold_context *context, nfold_set **out,
                             const nfold_question *question, const nf_proved_result *result) {
    uint64_t m = question->modulus;
    nf_i128 offset = result->job.offset;
    nf_shape shape = {0};
    if (result->job.empty)
        return nf_set_take(context, out, &shape, 0, 1, m, m);
    bool floored = nf_asks(question, NFOLD_WITH_MIN) && question->min > offset;
    uint64_t low = floored ? (uint64_t)(question->min - offset) : 0;
    NF_TRY(m || result->sum.dense ? shape_of_words(context, &shape, result, low)
                                  : shape_of_list(context, &shape, &offset, result, low));
    NF_TRY(nf_set_take(context, out, &shape, offset, 1, m ? result->sum.width : 0, m));
    return m && result->lacks_zero ? remove_zero(context, out, m) : NFOLD_OK;
}

/* The driver goes first, so that the engine spends nothing on a job that is then refused. */
nfold_status nf_proved_sums(nfold_context *context, nfold_set **out, const nfold_question *question,
                            nf_engine *engine) {
    NF_TRY(check_provable(context, question));
    nf_proved_result result = {0};
    nfold_set *sums = NULL;
    nfold_status status = nf_prove(context, &result, question);
    if (status == NFOLD_OK)
        status =
            engine ? engine(context, &sums, question) : make_set(context, &sums, question, &result);
    if (status == NFOLD_OK)
        status = nf_confirm(context, question, &result, sums);
    nf_proved_result_free(&result);
    if (status == NFOLD_OK)
        *out = sums;
    else
        nfold_set_free(sums);
    return status;
}
