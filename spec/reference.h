/* What is right: the definitions, written naively and sharing nothing with the library.
 *
 * A modulus m is at most 2^63 - 1, and 0 means the integers. A sum costs |A| |B| binary searches
 * and up to |A + B|^2 moves. Running out of memory aborts. */
#ifndef NFOLD_SPEC_REFERENCE_H
#define NFOLD_SPEC_REFERENCE_H

#include "iterated.h"

__extension__ typedef unsigned __int128 ref_u128;

/* Increasing elements; residues if there is a modulus. Release it with ref_free(). */
typedef struct {
    int64_t *elements;
    size_t size;
} ref_set;

/* The set of any values, in any order, reduced mod m. */
ref_set ref_set_of(const int64_t *values, size_t count, uint64_t m);
void ref_free(ref_set *set);
bool ref_contains(ref_set set, int64_t x);

/* A + B. Returns false, with *out empty, if a sum does not fit in 64 bits. */
bool ref_sumset(ref_set *out, ref_set a, ref_set b, uint64_t m);

/* A1 + ... + An, which is {0} for n = 0 and empty if a summand is. Returns false, with *out
 * empty, if otherwise some A1 + ... + Ak does not fit in 64 bits. */
bool ref_fold(ref_set *out, const ref_set *summands, size_t n, uint64_t m);

/* ref_multiple_arrays() for sets. Its result is returned; *out is empty unless that is a size. */
size_t ref_try_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                        size_t capacity);

/* The least d > 0 with A + d = A in Z_m, for m > 0. The symmetry group is the multiples of d. */
uint64_t ref_period(ref_set a, uint64_t m);

/* The convolution of two vectors, each a support and one weight per element. `sum` is a + b, and
 * `out` gets one weight per element of it. Returns false if a weight exceeds 2^128 - 1. */
bool ref_convolve(ref_u128 *out, ref_set sum, ref_set a, const uint64_t *a_weights, ref_set b,
                  const uint64_t *b_weights, uint64_t m);
void ref_convolve_real(long double *out, ref_set sum, ref_set a, const double *a_weights, ref_set b,
                       const double *b_weights, uint64_t m);

#endif
