/* Algorithm 2's bookkeeping for one guess s: the sizes in its tree, level by level.
 *
 *     nf_levels_start(&levels, sizes, n, s);
 *     while (nf_levels_climb(&levels))
 *         while (levels.done < levels.nodes) {
 *             i = levels.done;
 *             X[i] = X[2i] + X[2i + 1], or X[2i] alone if 2i + 1 == levels.below;
 *             switch (nf_levels_record(&levels, |X[i]|)) ...
 *         }
 *     if (nf_levels_accept(&levels)) return X[0];
 */
#ifndef NFOLD_KERNEL_LEVELS_H
#define NFOLD_KERNEL_LEVELS_H

#include "kernel/kneser.h"

typedef struct {
    uint64_t *sizes; /* this level's nodes so far, overwriting those of the level below */
    uint64_t guess;  /* s */
    size_t below;    /* nodes in the level below */
    size_t nodes;    /* nodes in this level: n / 2^r, rounded up */
    size_t done;     /* of which so many are known */
    uint64_t total;  /* their sizes added up, short of the node that reached s + nodes */
    bool truncated;  /* some level has reached its bound */
} nf_levels;

typedef enum {
    NF_LEVEL_KEPT,    /* the level is still under its bound */
    NF_LEVEL_CUT,     /* this node is its last: the caller sets the later ones to {0} */
    NF_LEVEL_PERIODIC /* Kneser's test fired and nothing was recorded: go to the quotient */
} nf_level_outcome;

/* `sizes` holds the sizes of the count >= 1 summands, and is overwritten as the tree is climbed.
 * The guess and every size are in 1..NF_MAX_SIZE. */
void nf_levels_start(nf_levels *levels, uint64_t *sizes, size_t count, uint64_t guess);

/* After a complete level: starts the next, or returns false at the root. */
bool nf_levels_climb(nf_levels *levels);

/* Records the size of node `done`. A cut completes the level. */
nf_level_outcome nf_levels_record(nf_levels *levels, uint64_t size);

/* At the root: whether its size is at most the guess, in which case no level was cut. */
bool nf_levels_accept(const nf_levels *levels);

#endif
