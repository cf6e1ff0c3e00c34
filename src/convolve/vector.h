/* The sparse non-negative vector value. */
#ifndef NFOLD_CONVOLVE_VECTOR_H
#define NFOLD_CONVOLVE_VECTOR_H

#include "base/memory.h"

struct nfold_vector {
    uint64_t modulus;
    size_t size;
    int64_t *indices;  /* increasing; in Z_m, residues */
    nf_u128 *integers; /* the weights, all positive; NULL for a real vector */
    double *reals;     /* the same, all finite; NULL for an integer vector */
};

/* A vector with room for `size` terms, for the caller to fill, or NULL. The weights start at 0. */
nfold_vector *nf_vector_new(nfold_context *context, size_t size, bool real, uint64_t modulus);

#endif
