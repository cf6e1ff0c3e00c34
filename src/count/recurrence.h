/* A high power of a polynomial with few terms. The base starts at x^0, and the window lies within
 * the power's exponents. */
#ifndef NFOLD_COUNT_RECURRENCE_H
#define NFOLD_COUNT_RECURRENCE_H

#include "convolve/poly.h"

/* Whether it applies, and is chosen. */
bool nf_wants_recurrence(const nfold_context *context, const nf_poly *base, uint64_t n,
                         nf_ring ring, nf_degrees window);

/* The terms of base^n within the window. `first` is its constant term. */
nfold_status nf_power_recurrence(nfold_context *context, nf_poly *out, const nf_poly *base,
                                 uint64_t n, const nf_poly *first, nf_degrees window);

#endif
