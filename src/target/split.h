/* Choices as pairs of a left and a right choice.
 *
 *     for (nf_sides split = nf_split_of(...); nf_split_next(&split);)
 *
 * Every choice is a pair from exactly one step (up to the order of rounds), and there is just one
 * step unless terms must be shared out between the sides. */
#ifndef NFOLD_TARGET_SPLIT_H
#define NFOLD_TARGET_SPLIT_H

#include "target/choices.h"

typedef struct {
    nf_choices left, right;
    nf_span left_window, right_window; /* neither is empty */

    nf_choices whole;
    nf_span window;
    size_t cut;
    uint64_t fewest, most, likeliest; /* terms on the left */
    uint64_t below, above;            /* how many steps have been taken to either side of that */
} nf_sides;

/* Whether there are two summands, rounds or items to part. */
bool nf_can_split(const nf_choices *choices);

/* For sums in `window`. The right side gets about `ratio` times as many sums as the left. */
nf_sides nf_split_of(const nf_choices *choices, nf_span window, uint64_t ratio);

/* Moves to the next pair of sides that can reach the window, the likeliest first. */
bool nf_split_next(nf_sides *split);

#endif
