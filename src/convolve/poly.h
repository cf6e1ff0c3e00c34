/* Sparse polynomials with natural coefficients of any size, in which all counting is done. An `out`
 * is written only on success, and is released with nf_poly_free(). */
#ifndef NFOLD_CONVOLVE_POLY_H
#define NFOLD_CONVOLVE_POLY_H

#include "base/memory.h"
#include "convolve/limbs.h"

/* Where exponents and coefficients live. With a weight modulus P a coefficient is kept in 1..P, not
 * 0..P-1. It is then never 0, so products keep their exact support whatever P divides. */
typedef struct {
    uint64_t modulus;        /* of the exponents, which lie in 0..modulus-1; or 0 */
    uint64_t weight_modulus; /* or 0 */
    bool real;               /* coefficients have a scale, and products keep 128 bits of each */
} nf_ring;

/* The exponents first..last, of which there may be none. */
typedef struct {
    nf_i128 first, last;
} nf_degrees;

/* Further from 0 than any exponent, yet safe to add to one. */
#define NF_FAR ((nf_i128)1 << 125)
#define NF_ALL_DEGREES ((nf_degrees){-NF_FAR, NF_FAR})

/* Term i has the exponent offset + at[i], and a positive coefficient at limbs + i * width. A zeroed
 * polynomial is 0. A copy of the structure is a view, valid while the original lives. */
typedef struct {
    nf_i128 offset;
    nf_i128 scale; /* for real weights: each is its coefficient times 2^scale */
    size_t size, width;
    uint64_t bits; /* every coefficient is below 2^bits */
    uint64_t *at;  /* increasing, and below 2^63 */
    uint64_t *limbs;
    void *blocks[2]; /* those that hold `at` and `limbs` */
} nf_poly;

static inline nf_i128 nf_poly_least(const nf_poly *p) { return p->offset + p->at[0]; }
static inline nf_i128 nf_poly_greatest(const nf_poly *p) { return p->offset + p->at[p->size - 1]; }
static inline uint64_t nf_poly_span(const nf_poly *p) { return p->at[p->size - 1] - p->at[0]; }
static inline uint64_t *nf_poly_term(const nf_poly *p, size_t i) { return p->limbs + i * p->width; }

static inline nf_degrees nf_degrees_meet(nf_degrees a, nf_degrees b) {
    return (nf_degrees){a.first > b.first ? a.first : b.first, a.last < b.last ? a.last : b.last};
}

/* `size` terms for the caller to fill, with coefficients of 0 and `width` limbs. */
nfold_status nf_poly_new(nfold_context *context, nf_poly *out, uint64_t size, uint64_t width);

/* The same for the `size` exponents from `offset` on. */
nfold_status nf_poly_new_dense(nfold_context *context, nf_poly *out, nf_i128 offset, uint64_t size,
                               uint64_t width);

/* The bits of the greatest coefficient, and whether any is 0. */
uint64_t nf_poly_measure(const nf_poly *p, bool *has_zero);

/* Ends the filling: drops terms that are 0, reduces the others by `weight_modulus` unless that is
 * 0, and gives back the memory that they do not need. It cannot leave `p` unfit for freeing. */
nfold_status nf_poly_finish(nfold_context *context, nf_poly *p, uint64_t weight_modulus);

/* The sum of x^e over `count` exponents in any order, which lie in the ring. */
nfold_status nf_poly_of_exponents(nfold_context *context, nf_poly *out, const nf_i128 *exponents,
                                  size_t count, nf_ring ring);

/* Another owner of the same terms. */
nf_poly nf_poly_share(nf_poly p);

/* Both leave a valid polynomial in *p. */
void nf_poly_free(nf_poly *p);
void nf_poly_replace(nf_poly *p, nf_poly next);

/* A view of the terms within the degrees. */
nf_poly nf_poly_between(nf_poly p, nf_degrees degrees);

/* A view of p * x^shift. */
static inline nf_poly nf_poly_shifted(nf_poly p, nf_i128 shift) {
    p.offset += shift;
    return p;
}

/* a + b. Exponents that span 2^63 or more are NFOLD_ERROR_OVERFLOW. */
nfold_status nf_poly_add(nfold_context *context, nf_poly *out, nf_poly a, nf_poly b,
                         uint64_t weight_modulus);

/* Reduces exponents in 0..2m-1 modulo the ring's m, if it has one. Here `at` may pass 2^63. */
nfold_status nf_poly_wrap(nfold_context *context, nf_poly *out, nf_poly p, nf_ring ring);

/* The terms whose exponents are `first` + k * `step` for a natural k, each moved to k. No exponent
 * is below `first`, or 2^63 above it. */
nfold_status nf_poly_decimate(nfold_context *context, nf_poly *out, nf_poly p, nf_i128 first,
                              uint64_t step);

/* Moves each exponent k of an unshared polynomial to first + k * step, where they span less than
 * 2^64. */
void nf_poly_dilate(nf_poly *p, nf_i128 first, uint64_t step);

/* The gcd of `stride` and the distances between exponents. */
uint64_t nf_poly_stride(const nf_poly *p, uint64_t stride);

/* The sum of the coefficients, modulo a positive number below 2^63. */
uint64_t nf_poly_total(const nf_poly *p, uint64_t modulus);

#endif
