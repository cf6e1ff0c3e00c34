/* As {-a, 0, a} = {0, -a} + {0, a}, the signed sums are the subset sums of the items and their
 * negatives. */
#include "terms/signs.h"

#include "set/algebra.h"
#include "subsets/subsets.h"

/* Fills `both` with the items' negatives, and then their magnitudes; in Z_m with any signs. Returns
 * how many. The magnitude 2^63 does not fit, and is left out. */
static size_t list_both_signs(int64_t *both, const nfold_question *question) {
    size_t count = question->count;
    for (size_t i = 0; i < question->count; i++) {
        int64_t item = question->items[i];
        if (question->modulus)
            item %= (int64_t)question->modulus;
        both[i] = item > 0 ? -item : item;
        if (both[i] != INT64_MIN)
            both[count++] = -both[i];
    }
    return count;
}

/* A signed choice that is not empty has the sum 0 exactly if two subsets have the same sum. */
static nfold_status can_cancel(nfold_context *context, bool *out, const int64_t *items,
                               size_t count, uint64_t modulus) {
    *out = count >= 64 || (modulus && UINT64_C(1) << count > modulus);
    if (*out)
        return NFOLD_OK;
    nfold_set *sums;
    NF_TRY(nf_subset_sums(context, &sums, items, count, modulus, 0, NULL));
    *out = nfold_set_size(sums) < UINT64_C(1) << count;
    nfold_set_free(sums);
    return NFOLD_OK;
}

static nfold_status sum_both_signs(nfold_context *context, nfold_set **out, int64_t *both,
                                   const nfold_question *question) {
    uint64_t modulus = question->modulus;
    size_t count = list_both_signs(both, question);
    /* With -2^63, a sum that is not negative is too far from the least. */
    if (count < 2 * question->count && !(nf_asks(question, NFOLD_WITH_MAX) && question->max < 0))
        return nf_overflow(context);
    nfold_set *sums, *zero = NULL;
    NF_TRY(nf_subset_sums(context, &sums, both, count, modulus, 0, nf_question_max(question)));
    bool keep_zero = !nf_asks(question, NFOLD_SUBSETS_NONEMPTY) || !nfold_set_contains(sums, 0);
    nfold_status status =
        keep_zero ? NFOLD_OK : can_cancel(context, &keep_zero, both, question->count, modulus);
    if (status == NFOLD_OK && keep_zero) {
        *out = sums;
        return NFOLD_OK;
    }
    if (status == NFOLD_OK)
        status = nf_set_from_parts(context, &zero, &(int64_t){0}, 1, NULL, 0, modulus);
    if (status == NFOLD_OK)
        status = nf_set_difference(context, out, sums, zero);
    nfold_set_free(zero);
    nfold_set_free(sums);
    return status;
}

nfold_status nf_signed_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question) {
    if (nf_asks(question, NFOLD_SUBSETS_UNBOUNDED) && !question->modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "signed, unbounded sums need a number of terms or a modulus");
    /* In Z_m, -a is a multiple of a, and m copies of it are a choice with the sum 0. */
    if (nf_asks(question, NFOLD_SUBSETS_UNBOUNDED))
        return nf_subset_sums(context, out, question->items, question->count, question->modulus,
                              question->flags & (NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED),
                              NULL);
    int64_t *both = nf_alloc(context, question->count, 2 * sizeof *both);
    if (!both)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = sum_both_signs(context, out, both, question);
    nf_free(both);
    return status;
}
