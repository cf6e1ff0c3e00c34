/* Many small sets at once, on threads. */
#ifndef NFOLD_SET_SMALL_H
#define NFOLD_SET_SMALL_H

#include "set/set.h"

/* Row i is numbers[bounds[i]] up to before numbers[bounds[i + 1]], and is not empty. */
typedef struct {
    int64_t *numbers;
    const uint32_t *bounds;
    size_t count;
} nf_number_rows;

/* Stores in out[i] the set that nf_set_from_parts() would make of row i. Equal rows may share a
 * set. The caller frees the sets, after a failure too, when some are NULL. There must be a row. The
 * numbers of a row may be changed for others that give the same set. */
nfold_status nf_small_sets(nfold_context *context, nfold_set **out, nf_number_rows rows,
                           uint64_t modulus);

#endif
