/* The sums with a few shifts, in order, by merging the shifted copies of A a window at a time. */
#ifndef NFOLD_PAIR_COPIES_H
#define NFOLD_PAIR_COPIES_H

#include "base/costs.h"
#include "pair/window.h"

/* A shift that wraps around makes two copies, of which a window seldom meets both. */
enum { NF_MOST_COPIES = 2 * NF_MERGED_SHIFTS };

/* One worker's state. */
typedef struct {
    const nf_sweep *sweep; /* of at most NF_MOST_COPIES shifts */
    uint64_t from;         /* no sum that is still to come is smaller */
    size_t cursors[NF_MOST_COPIES];
    uint64_t *scratch; /* for as many sums as the sweep's capacity */
} nf_merger;

nf_merger nf_merger_open(uint64_t *scratch, const nf_sweep *sweep, uint64_t from);

/* Writes the next sums, all below `end` > from and repeats included, and stores how many. Returns
 * false, and does nothing, if they would be more than `room`. */
bool nf_merger_next(nf_merger *merger, uint64_t *out, size_t *count, size_t room, uint64_t end);

#endif
