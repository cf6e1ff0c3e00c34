/* The witness object, and a list in which its terms are gathered. */
#ifndef NFOLD_MULTIPLE_WITNESS_H
#define NFOLD_MULTIPLE_WITNESS_H

#include "base/memory.h"

typedef struct {
    size_t position;
    int64_t element;
    uint64_t count;
} nf_term;

/* Starts zeroed; the owner frees `terms`. */
typedef struct {
    nf_term *terms;
    size_t size;
} nf_terms;

/* Appends a term, unless its count is 0. */
nfold_status nf_terms_add(nfold_context *context, nf_terms *list, size_t position, int64_t element,
                          uint64_t count);

/* Orders the terms, and joins those with the same position and element. */
void nf_terms_tidy(nf_terms *list);

/* x in 0..modulus-1, for a positive modulus. */
static inline uint64_t nf_wide_residue(nf_i128 x, uint64_t modulus) {
    if (x >= 0 && x < modulus)
        return (uint64_t)x;
    nf_i128 rest = x % modulus;
    return (uint64_t)(rest < 0 ? rest + modulus : rest);
}

#endif
