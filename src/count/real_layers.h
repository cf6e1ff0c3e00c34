/* The convolution of two vectors whose real weights spread over any range. */
#ifndef NFOLD_COUNT_REAL_LAYERS_H
#define NFOLD_COUNT_REAL_LAYERS_H

#include "convolve/vector.h"

/* A weight of fewer bits, in units of the lowest bits of both operands, is rounded correctly. */
enum { NF_REAL_EXACT_BITS = 190 };

/* Both have terms, at least one is real, and whole weights are from 1 to 2^128 - 1. The result's
 * indices fit. */
nfold_status nf_convolve_layers(nfold_context *context, nfold_vector **out, const nfold_vector *a,
                                const nfold_vector *b);

#endif
