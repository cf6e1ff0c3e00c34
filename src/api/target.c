/* Whether a target is a sum, the sums nearest to it, and the gaps of a semigroup. */
#include "api/target.h"

#include "api/question.h"
#include "base/floating.h"
#include "target/frobenius.h"
#include "target/prepare.h"
#include "target/target.h"

nfold_status nf_refuse_proof(nfold_context *context, const char *what) {
    if (!nf_wants_proof(context))
        return NFOLD_OK;
    return nf_fail(context, NFOLD_ERROR_ARGUMENT, "proved code cannot confirm %s", what);
}

/* Caps the sums of a semigroup where they stop mattering. The multiples of any positive item leave
 * no gap as long as it. */
static nfold_status cap_semigroup(nfold_context *context, nfold_question *q, nf_goal goal) {
    nf_i128 step = NF_FAR, last = goal.last;
    for (size_t i = 0; i < q->count; i++)
        step = q->items[i] > 0 && q->items[i] < step ? q->items[i] : step;
    if (nf_asks(q, NFOLD_WITH_MIN) && q->min > goal.first)
        goal.first = q->min;
    if (goal.want != NF_WANT_GREATEST)
        last = nf_clamp(last, -NF_FAR, nf_clamp(goal.first, 0, NF_FAR) + step);
    if (nf_asks(q, NFOLD_WITH_MAX) && q->max < last)
        last = q->max;
    if (last > INT64_MAX && step < NF_FAR)
        return nf_overflow(context);
    q->flags |= NFOLD_WITH_MAX;
    q->max = (int64_t)nf_clamp(last, INT64_MIN, INT64_MAX);
    return NFOLD_OK;
}

nfold_status nf_answer_goal(nfold_context *context, bool *found, nf_i128 *sum,
                            const nfold_question *question, nf_goal goal) {
    nfold_question q = *question;
    if (!q.modulus && nf_asks(&q, NFOLD_SUBSETS_UNBOUNDED) && !nf_asks(&q, NFOLD_WITH_TERMS))
        NF_TRY(cap_semigroup(context, &q, goal));
    nfold_set *sums;
    NF_TRY(nf_answer(context, &sums, &q));
    *found = nf_goal_in_set(sum, goal, sums);
    nfold_set_free(sums);
    return NFOLD_OK;
}

static nfold_status find(nfold_context *context, bool *found, nf_i128 *sum,
                         const nfold_question *question, nf_goal goal) {
    if (context->certify || context->algorithm != NFOLD_ALGORITHM_AUTO)
        return nf_answer_goal(context, found, sum, question, goal);
    return nf_target_sum(context, found, sum, question, goal);
}

/* Checks the arguments and looks in first..last. The sum is one of those numbers. */
static nfold_status find_between(nfold_context *context, bool *found, int64_t *sum,
                                 const nfold_question *question, int64_t first, int64_t last,
                                 nf_want want) {
    NF_TRY(nf_check_finite(context, question));
    if (first > last)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the range ends before it starts");
    uint64_t m = question->modulus;
    nf_i128 start = nf_reduced(first, m), width = (nf_i128)last - first, best = 0;
    bool is_sum;
    NF_TRY(find(context, &is_sum, &best, question,
                (nf_goal){start, start + (m && width >= m ? m - 1 : width), want}));
    *found = is_sum;
    if (is_sum)
        *sum = (int64_t)(first + (best - start));
    return NFOLD_OK;
}

nfold_status nfold_contains(nfold_context *context, bool *out, const nfold_question *question,
                            int64_t first, int64_t last) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, out != NULL, question));
    return find_between(context, out, &(int64_t){0}, question, first, last, NF_WANT_ANY);
}

nfold_status nfold_least_sum(nfold_context *context, bool *found, int64_t *sum,
                             const nfold_question *question, int64_t first, int64_t last) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, found && sum, question));
    return find_between(context, found, sum, question, first, last, NF_WANT_LEAST);
}

nfold_status nfold_closest_sum(nfold_context *context, bool *found, int64_t *sum,
                               const nfold_question *question, int64_t target, nfold_side side) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter_question(context, found && sum, question));
    NF_TRY(nf_check_finite(context, question));
    if (side != NFOLD_BELOW && side != NFOLD_ABOVE && side != NFOLD_EITHER)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown side");
    if (question->modulus)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the closest sum needs the integers, not a modulus");
    bool below = false, above = false;
    nf_i128 lower = 0, upper = 0;
    if (side != NFOLD_ABOVE)
        NF_TRY(
            find(context, &below, &lower, question, (nf_goal){-NF_FAR, target, NF_WANT_GREATEST}));
    /* Only a nearer sum beats the lower one. */
    nf_goal nearer = {target, below ? target + (target - lower) - 1 : NF_FAR, NF_WANT_LEAST};
    if (side != NFOLD_BELOW && nearer.first <= nearer.last)
        NF_TRY(find(context, &above, &upper, question, nearer));
    nf_i128 best = above ? upper : below ? lower : 0;
    if (best < INT64_MIN || best > INT64_MAX)
        return nf_overflow(context);
    *found = above || below;
    if (*found)
        *sum = (int64_t)best;
    return NFOLD_OK;
}

nfold_status nfold_witness_target(nfold_context *context, bool *found, int64_t *target,
                                  const nfold_question *question, int64_t first, int64_t last,
                                  const nfold_side *closest) {
    NF_TRY(nf_enter(context, found && target && question, 0));
    if (closest && first != last)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the closest sum needs one target, not a range");
    if (closest)
        return nfold_closest_sum(context, found, target, question, first, *closest);
    if (first != last)
        return nfold_least_sum(context, found, target, question, first, last);
    *found = true;
    *target = first;
    return NFOLD_OK;
}

nfold_status nfold_frobenius(nfold_context *context, int64_t *frobenius, uint64_t *genus,
                             const int64_t *generators, size_t count) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, frobenius && genus && (generators || !count), 0));
    NF_TRY(nf_refuse_proof(context, "a Frobenius number"));
    return nf_frobenius(context, frobenius, genus, generators, count);
}

nfold_status nfold_apery_set(nfold_context *context, int64_t **sums, size_t *length,
                             const int64_t *generators, size_t count) {
    NF_DEFAULT_FLOAT_MODE;
    NF_TRY(nf_enter(context, sums && length && (generators || !count), 0));
    NF_TRY(nf_refuse_proof(context, "an Apery set"));
    return nf_apery_set(context, sums, length, generators, count);
}
