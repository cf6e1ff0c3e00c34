/* What the attempts for plentiful solutions share. */
#ifndef NFOLD_TARGET_PLENTIFUL_H
#define NFOLD_TARGET_PLENTIFUL_H

#include "target/choices.h"

/* An attempt is sized to expect 2^margin solutions, and is made again with each greater margin. */
enum { NF_FIRST_MARGIN = 2, NF_MARGIN_STEP = 4, NF_LAST_MARGIN = 10 };

/* A search of 2^bits choices visits the square root of that many sums. */
enum {
    NF_CHEAP_BITS = 40, /* beyond this a sample is first tested for structure, which spoils it */
    NF_MOST_BITS = 80
};

/* The logarithm of the number of choices, with sums spread over `range` numbers, among which
 * 2^margin should meet the goal. */
static inline unsigned nf_plentiful_bits(nf_i128 range, nf_goal goal, unsigned margin) {
    nf_u128 goals = (nf_u128)(range / (goal.last - goal.first + 1));
    uint64_t high = (uint64_t)(goals >> 64);
    return margin + (high ? 64 + nf_bit_length(high) : nf_bit_length((uint64_t)goals));
}

/* The goal that is left once `fixed` has been taken. */
static inline nf_goal nf_goal_less(nf_goal goal, nf_i128 fixed, uint64_t modulus) {
    nf_i128 first = nf_reduced(goal.first - fixed, modulus);
    return (nf_goal){first, first + goal.last - goal.first, goal.want};
}

#endif
