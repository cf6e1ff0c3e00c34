/* The set value: a shape under an offset, a stride and, in Z_m, a period. */
#ifndef NFOLD_SET_SET_H
#define NFOLD_SET_SET_H

#include "set/shape.h"

/* The base is offset + stride * shape, with the shape normalised (stride 1 below two elements).
 * Over the integers the set is its base. In Z_m the base lies in 0..period-1 and repeats. */
struct nfold_set {
    uint64_t modulus;
    uint64_t period; /* the least one; 0 over the integers */
    int64_t offset;
    uint64_t stride;
    nf_shape shape;
    /* If `inverted`, the set is what the above, which is not empty, lacks of low..high (all of
     * Z_m; over the integers `low` is the offset, and the base ends by `high`). Code that reads the
     * fields of a caller's set goes through nf_set_plain() first. */
    bool inverted;
    int64_t low, high;
};

typedef struct {
    int64_t first, last; /* first <= last */
    uint64_t step;       /* at least 1 */
} nf_range;

/* The set offset + stride * shape, for any shape and stride >= 1. In Z_m it is taken modulo
 * `period`, a divisor of m, and repeated; over the integers `period` is 0, and a set that does not
 * fit is NFOLD_ERROR_OVERFLOW. The shape is borrowed. */
nfold_status nf_set_make(nfold_context *context, nfold_set **out, const nf_shape *shape,
                         nf_i128 offset, uint64_t stride, uint64_t period, uint64_t modulus);

/* The same, but frees the shape, on failure too. */
nfold_status nf_set_take(nfold_context *context, nfold_set **out, nf_shape *shape, nf_i128 offset,
                         uint64_t stride, uint64_t period, uint64_t modulus);

/* The same for a normalised shape, with offset + stride * shape within 64 bits or 0..m-1. */
nfold_status nf_set_adopt(nfold_context *context, nfold_set **out, nf_shape *shape, int64_t offset,
                          uint64_t stride, uint64_t modulus);

/* The base's greatest element. */
static inline int64_t nf_set_top(const nfold_set *set) {
    return set->offset + (int64_t)(set->stride * set->shape.last);
}

/* The union of elements and ranges. */
nfold_status nf_set_from_parts(nfold_context *context, nfold_set **out, const int64_t *elements,
                               size_t element_count, const nf_range *ranges, size_t range_count,
                               uint64_t modulus);

/* Another reference to the set, to be freed with nfold_set_free(). */
nfold_set *nf_set_share(const nfold_set *set);

/* An equal set that is not inverted. */
nfold_status nf_set_plain(nfold_context *context, nfold_set **out, const nfold_set *set);

/* All elements as an array: the residues in Z_m, or over the integers their distances from the
 * least element. */
nfold_status nf_set_expand(nfold_context *context, nf_shape *out, const nfold_set *set);

/* Refuses null summands and those of another modulus. */
nfold_status nf_check_summands(nfold_context *context, nfold_set *const *summands, size_t count,
                               uint64_t modulus);

/* Records that a result leaves 64 bits or spans too much, and returns NFOLD_ERROR_OVERFLOW. */
nfold_status nf_overflow(nfold_context *context);

#endif
