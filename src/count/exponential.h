/* The exponential of a power series modulo a word. */
#ifndef NFOLD_COUNT_EXPONENTIAL_H
#define NFOLD_COUNT_EXPONENTIAL_H

#include "base/context.h"

/* Stores the first `length` coefficients of the series f with f(0) = 1 and x f' = sigma f, as
 * residues. sigma[0] is 0. The modulus is below 2^63 and prime to 1..length-1. */
nfold_status nf_series_exponential(nfold_context *context, uint64_t *f, const int64_t *sigma,
                                   size_t length, uint64_t modulus);

#endif
