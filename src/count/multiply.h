/* The product of two polynomials, by the cheapest method. */
#ifndef NFOLD_COUNT_MULTIPLY_H
#define NFOLD_COUNT_MULTIPLY_H

#include "convolve/poly.h"

/* The terms of a * b within the window. If the ring has a modulus, the window is NF_ALL_DEGREES or
 * one residue. Exponents that span 2^63 or more are NFOLD_ERROR_OVERFLOW. */
nfold_status nf_poly_multiply(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                              nf_ring ring, nf_degrees window);

/* The same into *p. */
nfold_status nf_poly_multiply_by(nfold_context *context, nf_poly *p, nf_poly factor, nf_ring ring,
                                 nf_degrees window);

/* The same over the integers, where the result's `at` may pass 2^63. */
nfold_status nf_poly_multiply_wide(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                                   uint64_t weight_modulus, nf_degrees window);

/* x^exponent within the window. */
nfold_status nf_poly_monomial(nfold_context *context, nf_poly *out, nf_i128 exponent,
                              nf_degrees window);

/* Records that a count would not end in any reasonable time, and returns NFOLD_ERROR_LIMIT. */
nfold_status nf_count_hopeless(nfold_context *context, double nanoseconds);

#endif
