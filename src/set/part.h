/* A summand or partial sum as the default driver holds it. */
#ifndef NFOLD_SET_PART_H
#define NFOLD_SET_PART_H

#include "set/shape.h"

/* Where sums are taken: Z_modulus, or with modulus 0 the integers up to `limit` (NF_NONE for all).
 * A limit of 2^63 or more makes a sum from 2^63 to it NFOLD_ERROR_OVERFLOW. */
typedef struct {
    uint64_t modulus, limit;
} nf_domain;

/* The set stride * shape. It contains 0, and in Z_m all of it lies below m. */
typedef struct {
    nf_shape shape;
    uint64_t stride;
} nf_part;

static inline uint64_t nf_part_span(const nf_part *part) { return part->stride * part->shape.last; }

static inline nf_part nf_part_share(const nf_part *part) {
    return (nf_part){nf_shape_share(&part->shape), part->stride};
}

/* stride * shape under the largest stride, for a shape that contains 0. Frees the shape. */
nfold_status nf_part_take(nfold_context *context, nf_part *out, nf_shape *shape, uint64_t stride);

/* Frees `count` parts and their nf_alloc() array. */
void nf_parts_free(nf_part *parts, size_t count);

/* The part's image in Z_modulus; with modulus 0, its elements up to `limit`. */
nfold_status nf_part_confine(nfold_context *context, nf_part *out, const nf_part *part,
                             uint64_t modulus, uint64_t limit);

/* The least element x from `low` to `high` with x = residue (mod step), or NF_NONE. */
uint64_t nf_part_find(const nf_part *part, uint64_t low, uint64_t high, uint64_t residue,
                      uint64_t step);

#endif
