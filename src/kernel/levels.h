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

/* Once a level is cut, the sum of |X| - 1 over the frontier (this level's nodes, then the nodes
 * below that they have not used) stays at least s. That is Case B of the paper. */
/*@ logic integer frontier_excess(nf_levels *l) =
      l->done == l->nodes ? excess(l->sizes, l->nodes) :
        excess(l->sizes, l->done) + excess(l->sizes, l->below) - excess(l->sizes, 2 * l->done);

    predicate all_sizes(uint64_t *sizes, integer n) =
      \forall integer i; 0 <= i < n ==> is_size(sizes[i]);

    predicate level_shape(nf_levels *l) =
      \valid(l) && \valid(l->sizes + (0 .. l->below - 1)) &&
      \separated(l, l->sizes + (0 .. l->below - 1)) &&
      is_size(l->guess) && 0 <= l->done <= l->nodes && 1 <= l->nodes <= l->below < NF_MAX_SIZE &&
      (l->done < l->nodes ==> l->below <= 2 * l->nodes <= l->below + 1);

    predicate sound_levels(nf_levels *l) =
      level_shape(l) && all_sizes(l->sizes, l->below) &&
      l->total < l->guess + l->nodes &&
      (l->done < l->nodes ==> l->total == excess(l->sizes, l->done) + l->done) &&
      (l->truncated != 0 ==> frontier_excess(l) >= l->guess);

    logic integer right_child(nf_levels *l) =
      2 * l->done + 1 < l->below ? l->sizes[2 * l->done + 1] : 1;
*/

/* `sizes` holds the sizes of the count >= 1 summands, and is overwritten as the tree is climbed.
 * The guess and every size are in 1..NF_MAX_SIZE. */
/*@ requires buffers: \valid(levels) && \valid(sizes + (0 .. count - 1));
    requires apart: \separated(levels, sizes + (0 .. count - 1));
    requires sizes: 0 < count < NF_MAX_SIZE && all_sizes(sizes, count) && is_size(guess);
    assigns *levels;
    ensures sound: sound_levels(levels);
    ensures leaves: levels->sizes == sizes && levels->nodes == count && levels->done == count;
    ensures fresh: levels->guess == guess && levels->truncated == 0;
*/
void nf_levels_start(nf_levels *levels, uint64_t *sizes, size_t count, uint64_t guess);

/* After a complete level: starts the next, or returns false at the root. */
/*@ requires complete: sound_levels(levels) && levels->done == levels->nodes;
    assigns levels->below, levels->nodes, levels->done, levels->total;
    ensures sound: sound_levels(levels);
    ensures root: \result == 0 <==> \old(levels->nodes) == 1;
    ensures stayed: \result == 0 ==> levels->nodes == 1 && levels->done == 1;
    ensures climbed: \result != 0 ==> levels->below == \old(levels->nodes) && levels->done == 0;
    ensures halved: \result != 0 ==> levels->nodes == (\old(levels->nodes) + 1) / 2;
*/
bool nf_levels_climb(nf_levels *levels);

/* Records the size of node `done`. A cut completes the level. */
/*@ requires open: sound_levels(levels) && levels->done < levels->nodes;
    requires size: is_size(size);
    assigns levels->done, levels->total, levels->truncated,
            levels->sizes[levels->done .. levels->nodes - 1];
    ensures sound: sound_levels(levels);
    ensures kneser: \result == NF_LEVEL_PERIODIC <==>
      size < \old(levels->sizes[2 * levels->done] + right_child(levels)) - 1;
    ensures outcome:
      \result == NF_LEVEL_KEPT || \result == NF_LEVEL_CUT || \result == NF_LEVEL_PERIODIC;
    ensures nothing_recorded: \result == NF_LEVEL_PERIODIC ==>
      levels->total == \old(levels->total) && unchanged{Pre,
        Post}(levels->sizes, \old(levels->below));
    ensures later_kept: \result == NF_LEVEL_KEPT ==> \forall integer i;
      \old(levels->done) < i < levels->below ==> levels->sizes[i] == \old(levels->sizes[i]);
    ensures total: \result == NF_LEVEL_KEPT ==> levels->total == \old(levels->total) + size;
    ensures recorded: \result != NF_LEVEL_PERIODIC ==> levels->sizes[\old(levels->done)] == size;
    ensures under_bound:
      \old(excess(levels->sizes, levels->done) + levels->done) < levels->guess + levels->nodes;
    ensures cut: \result == NF_LEVEL_CUT <==>
      \result != NF_LEVEL_PERIODIC && \old(levels->total) + size >= levels->guess + levels->nodes;
    ensures progress: levels->done == (\result == NF_LEVEL_CUT ? levels->nodes :
      \result == NF_LEVEL_KEPT ? \old(levels->done) + 1 : \old(levels->done));
    ensures zeros: \result == NF_LEVEL_CUT ==>
      \forall integer i; \old(levels->done) < i < levels->nodes ==> levels->sizes[i] == 1;
    ensures remembered:
      levels->truncated != 0 <==> \old(levels->truncated) != 0 || \result == NF_LEVEL_CUT;
    ensures case_b:
      \old(levels->truncated) != 0 && levels->done == levels->nodes ==> \result == NF_LEVEL_CUT;
*/
nf_level_outcome nf_levels_record(nf_levels *levels, uint64_t size);

/* At the root: whether its size is at most the guess, in which case no level was cut. */
/*@ requires root: sound_levels(levels) && levels->nodes == 1 && levels->done == 1;
    assigns \nothing;
    ensures exact: \result != 0 <==> levels->sizes[0] <= levels->guess;
    ensures whole: \result != 0 ==> levels->truncated == 0;
*/
bool nf_levels_accept(const nf_levels *levels);

#endif
