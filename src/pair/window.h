/* The sums in one cache-sized window of values after another, in order. */
#ifndef NFOLD_PAIR_WINDOW_H
#define NFOLD_PAIR_WINDOW_H

#include "pair/shifts.h"

/* How many pairs give a sum that an earlier pair gave. Unless they are few, a hash table drops most
 * of those before the sort. */
typedef enum { NF_FEW_REPEAT, NF_MANY_REPEAT, NF_NEARLY_ALL_REPEAT } nf_repeats;

/* What all workers share. */
typedef struct {
    nf_shape a; /* an array */
    nf_shifts shifts;
    size_t capacity; /* of a window: a power of two, and if few repeat at least shifts.count */
    nf_repeats repeats;
} nf_sweep;

/* One worker's state. */
typedef struct {
    const nf_sweep *sweep;
    uint64_t from;  /* no sum that is still to come is below this */
    uint64_t width; /* adapts, so that windows come out about half full */
    size_t *cursors, *advanced;
    uint64_t *sums, *scratch;
    uint64_t *table; /* for hashing */
    unsigned drop;   /* the bits of a hash that do not number a slot */
} nf_window;

/* The words of memory that a window needs, and a window in them that starts at `from`. */
size_t nf_window_words(const nf_sweep *sweep);
nf_window nf_window_open(uint64_t *memory, const nf_sweep *sweep, uint64_t from, uint64_t width);

/* Puts the next sums, all below `end` > from, into window->sums, and returns how many. Some
 * may repeat. */
size_t nf_window_next(nf_window *window, uint64_t end);

#endif
