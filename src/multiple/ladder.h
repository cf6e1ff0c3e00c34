/* The multiples hB of a base B (see basis.h), climbed in O(log h) sums.
 *
 * Two summands inside runs of B can be pushed apart until one reaches an end of its run, so
 * hB = B + (h - 1)C for the set C of those ends. If a sum never needs more than k different
 * elements of C, then among more than k(d - 1) of them one occurs d times. Hence
 *
 *     (h + d)B = hB + {dc : c in C}     whenever h - 1 >= (k - 1)(d - 1),
 *
 * and one sum with a small set multiplies the height h by about k / (k - 1). */
#ifndef NFOLD_MULTIPLE_LADDER_H
#define NFOLD_MULTIPLE_LADDER_H

#include "set/set.h"

typedef struct {
    const nfold_set *base;
    uint64_t limit;   /* over the integers sums above it are dropped; n - 1 in Z_n */
    uint64_t support; /* k */
    nf_shape ends;    /* C, once it is needed */
} nf_ladder;

typedef enum {
    NF_RUNG_GROWING,
    NF_RUNG_FINAL,    /* every higher multiple is the same set */
    NF_RUNG_STRETCHES /* each further B only lengthens the run, by the greatest element of B */
} nf_rung_state;

typedef struct {
    nfold_set *set; /* height * B */
    uint64_t height;
    nf_rung_state state;
    int64_t run_first, run_last; /* the run that stretches */
} nf_rung;

/* The base is borrowed. `limit` is below 2^63, and ignored in Z_n. */
nf_ladder nf_ladder_open(const nfold_set *base, uint64_t limit);
void nf_ladder_close(nf_ladder *ladder);

/* The rung of height 1. The caller frees the set of this and of every other rung. */
nf_rung nf_ladder_foot(const nf_ladder *ladder);

/* The greatest d for which the identity holds at this height, but at most goal - height. */
uint64_t nf_ladder_rise(const nf_ladder *ladder, uint64_t height, uint64_t goal);

/* The rung that is nf_ladder_rise() above `from`, which is below `goal`. */
nfold_status nf_ladder_step(nfold_context *context, nf_rung *out, nf_ladder *ladder,
                            const nf_rung *from, uint64_t goal);

/* times * B for times >= 1, by steps or by doubling, whichever is cheaper. */
nfold_status nf_ladder_climb(nfold_context *context, nfold_set **out, nf_ladder *ladder,
                             uint64_t times);

#endif
