/* Two pointers, one rising through the left set and one falling through the right. Each leaps to
 * the next element that the other allows, so a run, however long, is passed in one step. */
#include "target/meet.h"

#include "set/algebra.h"

enum {
    /* A leap costs many times what a number in a list does, so lists take over after a few. */
    NUMBERS_A_LEAP = 64,
    FIRST_LEAPS = 256,
    MOST_LEAPS = 1 << 16, /* then the sets may be long progressions that pass through each other */
    LEAPS_A_POLL = 1 << 14
};

typedef struct {
    const nfold_set *left, *right;
    nf_goal goal;   /* what would improve on `best` */
    uint64_t leaps; /* that are left */
    nf_meeting best;
} walk;

/* Improves on w->best with pairs whose sum, less `shift`, meets the goal. */
static nfold_status leap(nfold_context *context, walk *w, nf_i128 shift) {
    nf_i128 x = INT64_MIN, y;
    for (; w->goal.first <= w->goal.last && w->leaps > 0; w->leaps--) {
        nf_i128 first = w->goal.first + shift, last = w->goal.last + shift;
        if (w->leaps % LEAPS_A_POLL == 0)
            NF_TRY(nf_poll(context));
        /* No left element from x on has a partner above y, so none below first - y has any. */
        if (!nf_element_up_to(&y, w->right, last - x) ||
            !nf_element_from(&x, w->left, x > first - y ? x : first - y))
            break;
        if (x + y > last)
            continue;
        nf_i128 taken = x;
        if (w->goal.want == NF_WANT_GREATEST)
            nf_element_up_to(&taken, w->left, last - y);
        else
            nf_element_from(&y, w->right, first - x);
        w->best = (nf_meeting){true, taken + y - shift, taken, y};
        nf_goal_improve(&w->goal, w->best.sum);
    }
    return NFOLD_OK;
}

/* Sets out->found, and parts out->sum, by the least element of left that is in sum - right. */
static nfold_status by_intersection(nfold_context *context, nf_meeting *out,
                                    nfold_set *const pair[2]) {
    uint64_t m = nfold_set_modulus(pair[0]);
    nf_choices left = nf_choices_of_set(&pair[0]), right = nf_choices_of_set(&pair[1]);
    nf_span window = nf_choices_window(&right, &left, out->sum, out->sum);
    nfold_set *partners = NULL, *wanted = NULL, *common = NULL;
    out->found = window.first <= window.last;
    if (!out->found)
        return NFOLD_OK;
    nfold_status status = nf_elements_between(context, &partners, pair[1], (int64_t)window.first,
                                              (int64_t)window.last);
    if (status == NFOLD_OK)
        status = nf_set_affine(context, &wanted, partners, -1, nf_reduced(out->sum, m));
    if (status == NFOLD_OK)
        status = nf_set_intersection(context, &common, pair[0], wanted);
    out->found = status == NFOLD_OK && nf_element_from(&out->left, common, INT64_MIN);
    out->right = nf_reduced(out->sum - out->left, m);
    nfold_set_free(partners);
    nfold_set_free(wanted);
    nfold_set_free(common);
    return status;
}

/* Leaves the pair to the algebra of sets, which knows how progressions meet. */
static nfold_status by_algebra(nfold_context *context, nf_meeting *out, nfold_set *const pair[2],
                               nf_goal goal) {
    *out = (nf_meeting){.found = true, .sum = goal.first};
    if (goal.first < goal.last) {
        nf_choices both = nf_choices_of_set(pair);
        both.count = 2;
        nfold_set *sums;
        NF_TRY(nf_choices_sums(context, &sums, &both, (nf_span){goal.first, goal.last}));
        out->found = nf_goal_in_set(&out->sum, goal, sums);
        nfold_set_free(sums);
    }
    return out->found ? by_intersection(context, out, pair) : NFOLD_OK;
}

nfold_status nf_meet_sets(nfold_context *context, nf_meeting *out, nfold_set *left,
                          nfold_set *right, nf_goal goal) {
    uint64_t m = nfold_set_modulus(left);
    uint64_t longer = nf_max(nfold_set_size(left), nfold_set_size(right));
    bool listable = nf_is_listable(context, left) && nf_is_listable(context, right);
    walk w = {left, right, goal, MOST_LEAPS, {0}};
    if (listable)
        w.leaps = context->tuning.shrink ? 2 : FIRST_LEAPS + longer / NUMBERS_A_LEAP;
    /* Two residues add up to less than 2m, and the goal ends below 2m. */
    NF_TRY(leap(context, &w, 0));
    if (m) {
        NF_TRY(leap(context, &w, m));
        NF_TRY(leap(context, &w, -(nf_i128)m));
    }
    *out = w.best;
    if (w.leaps > 0 || w.goal.first > w.goal.last)
        return NFOLD_OK;
    nfold_set *pair[2] = {left, right};
    if (!listable)
        return by_algebra(context, out, pair, goal);
    nf_choices sides[2] = {nf_choices_of_set(&pair[0]), nf_choices_of_set(&pair[1])};
    return nf_meet_lists(context, out, sides, goal);
}
