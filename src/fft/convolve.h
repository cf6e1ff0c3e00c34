/* Exact cyclic convolution of non-negative integers. */
#ifndef NFOLD_FFT_CONVOLVE_H
#define NFOLD_FFT_CONVOLVE_H

#include "base/context.h"

/* out[k] = the sum of a[i] * b[j] over i + j = k (mod length), modulo 2^128, for any length >= 1.
 * Larger entries take more limbs. `out` may be `a` or `b`. Draws no random number. A
 * cancelled call may have written part of `out`. */
nfold_status nf_cyclic_convolve(nfold_context *context, nf_u128 *out, const nf_u128 *a,
                                const nf_u128 *b, size_t length);

#endif
