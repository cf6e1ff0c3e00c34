/* Meeting in the middle: a left and a right sum that together meet a goal. The last sum is never
 * built. For a single target, the left sum is the least that serves. */
#ifndef NFOLD_TARGET_MEET_H
#define NFOLD_TARGET_MEET_H

#include "target/estimate.h"

typedef struct {
    bool found;
    nf_i128 sum;         /* within the goal */
    nf_i128 left, right; /* residues in Z_m */
} nf_meeting;

/* meet.c: for two sets of choices that exist, by the cheaper of the two methods below. */
nfold_status nf_meet(nfold_context *context, nf_meeting *out, const nf_choices *left,
                     const nf_choices *right, nf_goal goal);

/* meet.c: whether the sums in the window are expected to be dense or structured, so that computing
 * them as a set beats visiting their choices. */
nfold_status nf_sums_are_compact(nfold_context *context, bool *compact, const nf_choices *choices,
                                 nf_span window);

/* meet_sets.c: for two sets, on their compact form. */
nfold_status nf_meet_sets(nfold_context *context, nf_meeting *out, nfold_set *left,
                          nfold_set *right, nf_goal goal);

/* meet_lists.c: visits the sums of each side, as pairs from two shorter lists, without storing
 * them. A search that would take too long is NFOLD_ERROR_LIMIT. */
nfold_status nf_meet_lists(nfold_context *context, nf_meeting *out, const nf_choices sides[2],
                           nf_goal goal);

/* Whether the set's elements may be written out for nf_meet_lists(). The budget has a say, since
 * every way of meeting gives the same result. */
static inline bool nf_is_listable(nfold_context *context, const nfold_set *set) {
    return nfold_set_size(set) <= nf_min(NF_LONGEST_LIST, nf_memory_left(context) / 32 + 1024);
}

/* A set as the choices of one summand, which borrow the pointer. */
static inline nf_choices nf_choices_of_set(nfold_set *const *set) {
    return (nf_choices){
        .modulus = nfold_set_modulus(*set), .count = 1, .summands = set, .times = 1};
}

#endif
