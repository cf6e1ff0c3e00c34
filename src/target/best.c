/* The least, the greatest or any sum in a range. */
#include "target/solve.h"

#include "target/estimate.h"
#include "target/meet.h"
#include "target/semigroup.h"
#include "target/split.h"

/* A range is searched from its near end in pieces, each this fraction of the distance from the
 * least sum, so that the sums are capped not far above the answer. */
enum { PIECE_SHARE = 4 };

nfold_status nf_prefers_whole(nfold_context *context, bool *whole, const nf_choices *choices,
                              nf_span window) {
    *whole = !nf_can_split(choices) || nf_has_many_rounds(choices);
    if (*whole || (!choices->of_items && choices->count <= 2))
        return NFOLD_OK;
    nf_sides split = nf_split_of(choices, window, 1);
    if (nf_split_next(&split))
        NF_TRY(nf_sums_are_compact(context, whole, &split.left, split.left_window));
    if (*whole)
        NF_TRY(nf_sums_are_compact(context, whole, &split.right, split.right_window));
    /* Two structured halves may still be unrelated, as in a lattice of higher rank. */
    if (*whole)
        NF_TRY(nf_sums_are_compact(context, whole, choices,
                                   choices->modulus ? nf_choices_bounds(choices) : window));
    return NFOLD_OK;
}

nfold_status nf_find_in_whole(nfold_context *context, bool *found, nf_i128 *sum,
                              const nf_choices *choices, nf_goal goal) {
    nfold_set *sums;
    NF_TRY(nf_choices_sums(context, &sums, choices, (nf_span){goal.first, goal.last}));
    *found = nf_goal_in_set(sum, goal, sums);
    nfold_set_free(sums);
    return NFOLD_OK;
}

static nfold_status by_halves(nfold_context *context, bool *found, nf_i128 *sum,
                              const nf_choices *choices, nf_goal goal);

static nfold_status exhaustively(nfold_context *context, bool *found, nf_i128 *sum,
                                 const nf_choices *choices, nf_goal goal) {
    nf_choices c = *choices;
    nf_choices_drop_heavy(&c, goal.last);
    *found = false;
    if (!nf_choices_exist(&c))
        return NFOLD_OK;
    bool whole;
    NF_TRY(nf_prefers_whole(context, &whole, &c, (nf_span){goal.first, goal.last}));
    nfold_status status = whole ? NFOLD_OK : by_halves(context, found, sum, &c, goal);
    /* Half of the summands may overflow where all of them do not. */
    if (whole || (status == NFOLD_ERROR_OVERFLOW && !c.of_items))
        return nf_find_in_whole(context, found, sum, &c, goal);
    return status;
}

static nfold_status by_halves(nfold_context *context, bool *found, nf_i128 *sum,
                              const nf_choices *choices, nf_goal goal) {
    nf_sides split = nf_split_of(choices, (nf_span){goal.first, goal.last}, 1);
    for (bool more = true; more && nf_split_next(&split);) {
        nf_meeting meeting = {0};
        if (nf_choices_are_void(&split.left) || nf_choices_are_void(&split.right)) {
            const nf_choices *side = nf_choices_are_void(&split.left) ? &split.right : &split.left;
            NF_TRY(exhaustively(context, &meeting.found, &meeting.sum, side, goal));
        } else {
            NF_TRY(nf_meet(context, &meeting, &split.left, &split.right, goal));
        }
        if (meeting.found) {
            *found = true;
            *sum = meeting.sum;
            more = nf_goal_improve(&goal, *sum);
            split.window = (nf_span){goal.first, goal.last};
        }
    }
    return NFOLD_OK;
}

/* The sum of a choice's terms, named as the goal would. */
static nf_i128 sum_of(const nf_term_list *list, uint64_t modulus, nf_goal goal) {
    nf_u128 sum = 0; /* wraps around on the way, if at all */
    for (size_t i = 0; i < list->size; i++)
        sum += (nf_u128)nf_reduced((nf_i128)list->terms[i].element * list->terms[i].count, modulus);
    return goal.first + nf_reduced((nf_i128)sum - goal.first, modulus);
}

/* A single target gets the whole search for a witness. A range gets the attempts at its best end.
 */
static nfold_status by_witness(nfold_context *context, bool *found, nf_i128 *sum,
                               const nf_choices *choices, nf_goal goal) {
    nf_term_list list = {0};
    nf_i128 end = goal.want == NF_WANT_GREATEST ? goal.last : goal.first;
    nf_choices c = *choices;
    nf_choices_drop_heavy(&c, goal.last);
    nfold_status status = NFOLD_OK;
    if (goal.first == goal.last)
        status = nf_find_choice(context, found, &list, choices, end);
    else if (nf_choices_exist(&c))
        status = nf_attempt(context, found, &list, &c,
                            goal.want == NF_WANT_ANY ? goal : nf_goal_at(end, c.modulus));
    if (status == NFOLD_OK && *found)
        *sum = sum_of(&list, c.modulus, goal);
    nf_free(list.terms);
    return status;
}

nfold_status nf_find_sum(nfold_context *context, bool *found, nf_i128 *sum,
                         const nf_choices *choices, nf_goal goal) {
    *found = false;
    if (!nf_choices_exist(choices))
        return NFOLD_OK;
    nf_span bounds = nf_choices_bounds(choices);
    if (!choices->modulus) {
        goal.first = goal.first > bounds.first ? goal.first : bounds.first;
        goal.last = goal.last < bounds.last ? goal.last : bounds.last;
    }
    if (goal.first > goal.last)
        return NFOLD_OK;
    if (goal.first < goal.last && choices->unbounded && choices->most_terms == NF_ANY_TERMS)
        return nf_semigroup_find_sum(context, found, sum, choices, goal);
    NF_TRY(by_witness(context, found, sum, choices, goal));
    if (*found || goal.first == goal.last)
        return NFOLD_OK;
    if (choices->modulus || goal.want == NF_WANT_GREATEST)
        return exhaustively(context, found, sum, choices, goal);
    for (nf_goal piece = goal; !*found && piece.first <= goal.last; piece.first = piece.last + 1) {
        nf_i128 length = piece.first - bounds.first;
        if (piece.first == goal.first)
            length /= PIECE_SHARE;
        else
            length *= PIECE_SHARE;
        /* A cap must fit 64 bits, so a piece ends there before any goes beyond. */
        nf_i128 edge = piece.first <= INT64_MAX && goal.last > INT64_MAX ? INT64_MAX : goal.last;
        piece.last = nf_clamp(piece.first + length, piece.first, edge);
        NF_TRY(exhaustively(context, found, sum, choices, piece));
    }
    return NFOLD_OK;
}
