/* There are three ways to a window: all sums up to its end, all sums from its start, or the pairs
 * of the last sum's operands that fall into it. */
#include "window/window.h"

#include "sums/normal.h"
#include "sums/sums.h"
#include "window/costs.h"
#include "window/operands.h"

#include <math.h>

static nfold_status from_below(nfold_context *context, nfold_set **out, const nfold_question *q) {
    nfold_question capped = *q;
    capped.flags &= ~NFOLD_WITH_MIN;
    capped.min = 0;
    nfold_set *sums;
    NF_TRY(nf_sums(context, &sums, &capped));
    nfold_status status = nf_set_within(context, out, sums, (nf_interval){q->min, INT64_MAX});
    nfold_set_free(sums);
    return status;
}

/* Fills the caller's zeroed array, which has a place for each item or summand. */
static nfold_status negate_operands(nfold_context *context, nfold_question *mirror, void *array) {
    int64_t *items = array;
    nfold_set **summands = array;
    for (size_t i = 0; i < mirror->count; i++) {
        if (!nf_asks(mirror, NFOLD_SUBSETS))
            NF_TRY(nf_set_affine(context, &summands[i], mirror->summands[i], -1, 0));
        else if (__builtin_sub_overflow(0, mirror->items[i], &items[i]))
            return nf_overflow(context);
    }
    if (nf_asks(mirror, NFOLD_SUBSETS))
        mirror->items = items;
    else
        mirror->summands = summands;
    return NFOLD_OK;
}

/* The sums from `min` on are the negatives of the negated question's sums up to -min. */
static nfold_status from_above(nfold_context *context, nfold_set **out, const nfold_question *q) {
    nfold_question mirror = *q;
    if (__builtin_sub_overflow(0, q->min, &mirror.max) ||
        (nf_asks(q, NFOLD_WITH_MAX) && q->max == INT64_MIN))
        return nf_overflow(context);
    mirror.flags |= NFOLD_WITH_MAX;
    mirror.min = nf_asks(q, NFOLD_WITH_MAX) ? -q->max : INT64_MIN;
    void *array = nf_alloc_zero(context, q->count, sizeof(int64_t));
    nfold_status status = array ? negate_operands(context, &mirror, array) : NFOLD_ERROR_MEMORY;
    nfold_set *negatives = NULL;
    if (status == NFOLD_OK)
        status = from_below(context, &negatives, &mirror);
    if (status == NFOLD_OK)
        status = nf_set_affine(context, out, negatives, -1, 0);
    nfold_set_free(negatives);
    for (size_t i = 0; array && !nf_asks(q, NFOLD_SUBSETS) && i < q->count; i++)
        nfold_set_free(((nfold_set **)array)[i]);
    nf_free(array);
    return status;
}

static nfold_status from_nearer_end(nfold_context *context, nfold_set **out,
                                    const nfold_question *q, bool above) {
    nfold_status status = above ? from_above(context, out, q) : NFOLD_ERROR_OVERFLOW;
    return status == NFOLD_ERROR_OVERFLOW ? from_below(context, out, q) : status;
}

static nfold_status from_operands(nfold_context *context, nfold_set **out,
                                  const nfold_question *q) {
    nf_took_shortcut(context, NF_SHORTCUT_WINDOW_OPERANDS);
    nf_operands operands;
    nfold_status status = nf_operands_of(context, &operands, q, nf_window_sums);
    if (status == NFOLD_OK)
        status = nf_operands_sums(context, out, &operands, nf_window_of(q));
    nf_operands_free(&operands);
    return status;
}

/* Where one way overflows or lacks memory on the way to the window, the other may not. */
static nfold_status find_window(nfold_context *context, nfold_set **out, const nfold_question *q) {
    if (!nf_asks(q, NFOLD_WITH_MIN))
        return nf_sums(context, out, q);
    /* The bounds of unbounded items say nothing of a question that nf_sums() refuses. */
    bool semigroup = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && !nf_asks(q, NFOLD_WITH_TERMS);
    nf_sum_bounds all = nf_question_bounds(q);
    if (semigroup && (!nf_asks(q, NFOLD_WITH_MAX) || all.least < 0))
        return from_below(context, out, q);
    nf_interval window = nf_window_of(q);
    if (nf_width(window) <= 0)
        return nf_set_from_parts(context, out, NULL, 0, NULL, 0, 0);
    nf_i128 below = window.last - all.least + 1, above = all.greatest - window.first + 1;
    bool from_top = !semigroup && above < below;
    nf_i128 reach = from_top ? above : below;
    if (!nf_has_operands(q) || !nf_try_shortcut(context, NF_SHORTCUT_WINDOW_OPERANDS, true))
        return from_nearer_end(context, out, q, from_top);

    /* Operands with more choices than places are as dense as the whole, and cost as much. */
    bool narrow = reach > 2 * nf_width(window);
    double places = (double)(semigroup ? reach : all.greatest - all.least + 1);
    bool thin = nf_log_choices(q) <= 2 * log2(places);
    if (nf_try_shortcut(context, NF_SHORTCUT_WINDOW_OPERANDS, narrow && thin)) {
        nfold_status status = from_operands(context, out, q);
        return status == NFOLD_ERROR_OVERFLOW ? from_nearer_end(context, out, q, from_top) : status;
    }
    nfold_status status = from_nearer_end(context, out, q, from_top);
    if (status == NFOLD_ERROR_OVERFLOW || (status == NFOLD_ERROR_MEMORY && narrow))
        return from_operands(context, out, q);
    return status;
}

nfold_status nf_window_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question) {
    nf_normal normal;
    nfold_set *sums = NULL;
    nfold_status status = nf_normalise(context, &normal, question);
    if (status == NFOLD_OK)
        status = find_window(context, &sums, &normal.question);
    if (status == NFOLD_OK)
        status = nf_normal_restore(context, out, &normal, sums);
    nfold_set_free(sums);
    nf_normal_free(&normal);
    return status;
}
