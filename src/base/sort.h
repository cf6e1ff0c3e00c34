/* Sorting and searching arrays of words. */
#ifndef NFOLD_BASE_SORT_H
#define NFOLD_BASE_SORT_H

#include "base/context.h"

/* Sorts in linear time, with `count` words of scratch. Safe in a task. */
void nf_sort_with(uint64_t *values, uint64_t *scratch, size_t count);

typedef struct {
    uint64_t least, greatest;
} nf_bounds;

/* The same for values that lie within the bounds, which spares a pass. */
void nf_sort_within(uint64_t *values, uint64_t *scratch, size_t count, nf_bounds bounds);

/* The same with its own scratch, threads and progress points. */
nfold_status nf_sort(nfold_context *context, uint64_t *values, size_t count);

/* Drops repeats from a sorted array and returns the new length. */
size_t nf_unique(uint64_t *values, size_t count);

/* The number of entries below `bound` in a sorted array. */
static inline size_t nf_lower_bound(const uint64_t *values, size_t count, uint64_t bound) {
    size_t base = 0;
    for (; count > 1; count -= count / 2)
        base += values[base + count / 2 - 1] < bound ? count / 2 : 0;
    return base + (count == 1 && values[base] < bound);
}

#endif
