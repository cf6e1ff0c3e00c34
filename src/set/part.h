/* A summand or partial sum as the default driver holds it. */
#ifndef NFOLD_SET_PART_H
#define NFOLD_SET_PART_H

#include "set/shape.h"

/* The set stride * shape. It contains 0, and in Z_m all of it lies below m. */
typedef struct {
    nf_shape shape;
    uint64_t stride;
} nf_part;

static inline uint64_t nf_part_span(const nf_part *part) { return part->stride * part->shape.last; }

#endif
