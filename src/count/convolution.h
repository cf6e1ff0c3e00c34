/* Non-negative sparse convolution of any number of vectors. */
#ifndef NFOLD_COUNT_CONVOLUTION_H
#define NFOLD_COUNT_CONVOLUTION_H

#include "convolve/vector.h"

/* The vectors have the ring's modulus, and the ring is real if any of them is. */
typedef struct {
    const nfold_vector *const *vectors;
    size_t count;
    uint64_t times;
    nf_ring ring;
    const int64_t *max; /* or NULL */
} nf_convolution;

/* See nfold_convolve_all(). */
nfold_status nf_convolve_all(nfold_context *context, nfold_vector **out, const nf_convolution *job);

/* The bits of a whole vector's greatest weight, and whether any weight is 0. */
uint64_t nf_vector_bits(const nfold_vector *vector, bool *has_zero);

#endif
