/* The sparse non-negative vector value. */
#ifndef NFOLD_CONVOLVE_VECTOR_H
#define NFOLD_CONVOLVE_VECTOR_H

#include "convolve/poly.h"

struct nfold_vector {
    uint64_t modulus;
    size_t size;
    int64_t *indices; /* increasing; in Z_m, residues */
    /* A whole weight is `width` of the limbs. It is 0 only as a residue, or as the count of a
     * number that is no sum. */
    size_t width;
    uint64_t *limbs; /* NULL for a real vector */
    double *reals;   /* positive and finite; NULL for a whole vector */
};

/* Terms as a caller gives them. At most one of the weight arrays is in use. */
typedef struct {
    const int64_t *indices; /* or NULL for 0, 1, 2, ... */
    size_t count;
    uint64_t modulus;
    bool real;
    const int64_t *integers;
    const double *reals;
    const uint64_t *limbs;
    const size_t *lengths; /* of each weight among the limbs */
} nf_vector_terms;

/* See nfold_vector_from_integers(). */
nfold_status nf_vector_from_terms(nfold_context *context, nfold_vector **out,
                                  const nf_vector_terms *terms);

/* `size` terms for the caller to fill, or NULL. The weights start at 0, and are real if `width` is
 * 0. */
nfold_vector *nf_vector_new(nfold_context *context, size_t size, size_t width, uint64_t modulus);

void nf_vector_free(nfold_vector *vector);

/* The nearest double to a weight, which may be infinite. */
static inline double nf_vector_weight(const nfold_vector *vector, size_t term) {
    return vector->reals ? vector->reals[term]
                         : nf_limbs_real(vector->limbs + term * vector->width, vector->width, 0);
}

/* ---- vector_poly.c ---- */

/* A real vector is whole numbers below 2^bits times 2^scale, for no greater scale. */
typedef struct {
    int scale;
    uint64_t bits;
} nf_fixed_point;

nf_fixed_point nf_vector_fixed_point(const nfold_vector *vector);

/* The terms that are not 0, exactly. */
nfold_status nf_poly_of_vector(nfold_context *context, nf_poly *out, const nfold_vector *vector,
                               uint64_t weight_modulus);

/* Takes over the polynomial, even on failure. Real weights are rounded to the nearest double. What
 * does not fit is NFOLD_ERROR_OVERFLOW. */
nfold_status nf_vector_of_poly(nfold_context *context, nfold_vector **out, nf_poly *p,
                               nf_ring ring);

/* Records that a real weight is outside the normal doubles, and returns NFOLD_ERROR_OVERFLOW. */
nfold_status nf_weight_out_of_range(nfold_context *context, bool large);

#endif
