/* The nearest pair from two lists of numbers that are too long to store, after Schroeppel and
 * Shamir. Each list is given as rows, which are sorted arrays under an offset. */
#ifndef NFOLD_TARGET_ROUNDS_H
#define NFOLD_TARGET_ROUNDS_H

#include "base/memory.h"

/* The numbers offset + *p for begin <= p < end, which increase. The addition may wrap around. */
typedef struct {
    uint64_t offset;
    const uint64_t *begin, *end;
} nf_row;

typedef struct {
    nf_row *rows;
    size_t count;
} nf_rows;

typedef struct {
    bool found;
    uint64_t upper, lower;
} nf_nearest_pair;

/* Finds numbers of the two lists with 0 <= upper - lower <= width: those with the least difference
 * unless `any` will do. If `width` is 0, they are the least such. The time is near the lists'
 * lengths, and the memory near the number of rows. */
nfold_status nf_find_nearest_pair(nfold_context *context, nf_nearest_pair *out, nf_rows upper,
                                  nf_rows lower, uint64_t width, bool any);

/* The first place in the row with a number >= x. */
const uint64_t *nf_row_seek(const nf_row *row, uint64_t x);

#endif
