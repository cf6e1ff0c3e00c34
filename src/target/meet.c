#include "target/meet.h"

#include "target/estimate.h"
#include "target/split.h"

enum {
    FEW_SUMS = 1 << 15, /* are computed as a set without further thought */
    FEW_ROUNDS = 4      /* with more, pairs from two half multiples repeat each sum many times */
};

nfold_status nf_sums_are_compact(nfold_context *context, bool *compact, const nf_choices *choices,
                                 nf_span window) {
    nf_estimate estimate = nf_estimate_choices(choices, window);
    *compact = nf_estimate_is_dense(estimate) || nf_has_many_rounds(choices);
    for (size_t i = 0; !choices->of_items && i < choices->count && !*compact; i++)
        *compact = nf_is_compact_summand(choices->summands[i]);
    if (*compact || estimate.size <= FEW_SUMS || !nf_can_split(choices))
        return NFOLD_OK;
    return nf_looks_structured(context, compact, choices, estimate.size);
}

static bool is_same(const nf_choices *a, const nf_choices *b) {
    return !a->of_items && a->summands == b->summands && a->count == b->count &&
           a->times == b->times;
}

/* Computes the sides that are `whole`, and lets the sets stand for them. */
static nfold_status compute_sides(nfold_context *context, nfold_set *sets[2], nf_choices sides[2],
                                  const bool whole[2], const nf_span windows[2]) {
    if (whole[0])
        NF_TRY(nf_choices_sums(context, &sets[0], &sides[0], windows[0]));
    if (whole[0] && is_same(&sides[0], &sides[1]))
        sets[1] = nf_set_share(sets[0]);
    else if (whole[1])
        NF_TRY(nf_choices_sums(context, &sets[1], &sides[1], windows[1]));
    for (int side = 0; side < 2; side++)
        if (sets[side])
            sides[side] = nf_choices_of_set(&sets[side]);
    return NFOLD_OK;
}

static bool is_empty(const nfold_set *set) { return set && nfold_set_size(set) == 0; }

nfold_status nf_meet(nfold_context *context, nf_meeting *out, const nf_choices *left,
                     const nf_choices *right, nf_goal goal) {
    nf_choices sides[2] = {*left, *right};
    nf_span windows[2];
    bool whole[2];
    *out = (nf_meeting){0};
    for (int side = 0; side < 2; side++) {
        windows[side] = nf_choices_window(&sides[side], &sides[!side], goal.first, goal.last);
        if (windows[side].first > windows[side].last)
            return NFOLD_OK;
    }
    for (int side = 0; side < 2; side++) {
        uint64_t size = nf_estimate_choices(&sides[side], windows[side]).size;
        bool compact;
        NF_TRY(nf_sums_are_compact(context, &compact, &sides[side], windows[side]));
        bool pays = size > (sides[side].times > FEW_ROUNDS ? NF_LONGEST_LIST : FEW_SUMS);
        whole[side] = compact || !nf_can_split(&sides[side]) ||
                      !nf_try_shortcut(context, NF_SHORTCUT_FOUR_LISTS, pays);
    }
    nfold_set *sets[2] = {NULL, NULL};
    nfold_status status = compute_sides(context, sets, sides, whole, windows);
    bool possible = status == NFOLD_OK && !is_empty(sets[0]) && !is_empty(sets[1]);
    /* A set that is too long for a list can only meet another set, if that one fits 64 bits. */
    for (int side = 0; side < 2 && possible && status == NFOLD_OK; side++)
        if (!sets[side] && sets[!side] && !nf_is_listable(context, sets[!side])) {
            status = nf_choices_sums(context, &sets[side], &sides[side], windows[side]);
            status = status == NFOLD_ERROR_OVERFLOW ? NFOLD_OK : status;
        }
    if (possible && status == NFOLD_OK && sets[0] && sets[1]) {
        status = nf_meet_sets(context, out, sets[0], sets[1], goal);
    } else if (possible && status == NFOLD_OK) {
        nf_took_shortcut(context, NF_SHORTCUT_FOUR_LISTS);
        status = nf_meet_lists(context, out, sides, goal);
    }
    nfold_set_free(sets[0]);
    nfold_set_free(sets[1]);
    return status;
}
