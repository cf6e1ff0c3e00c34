/* The items of a subset sum, with equal ones gathered. */
#ifndef NFOLD_SUBSETS_ITEMS_H
#define NFOLD_SUBSETS_ITEMS_H

#include "set/set.h"

/* The different items, reduced in Z_m, in increasing order, and how often each occurs. */
typedef struct {
    int64_t *values;
    uint64_t *counts;
    size_t size;
    uint64_t modulus;
} nf_tally;

nfold_status nf_tally_make(nfold_context *context, nf_tally *out, const int64_t *items,
                           size_t count, uint64_t modulus);
void nf_tally_free(nf_tally *tally);

#endif
