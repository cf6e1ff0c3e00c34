/* The set value: a few residue classes of one stride, which in Z_m repeat with a period.
 * docs/sets.md describes it. Any layer may read a set through the public functions that take no
 * context; they are in measure.c, iterate.c and compare.c. */
#ifndef NFOLD_SET_SET_H
#define NFOLD_SET_SET_H

#include "set/piece.h"

/* The base of a set is the union of its classes. Over the integers the set is its base; in Z_m the
 * base lies in 0..period-1 and repeats. A set is plain if it has at most one class, which is then
 * normalised, and is not inverted. */
struct nfold_set {
    uint64_t modulus;
    uint64_t period; /* the least one; 0 over the integers */

    /* Pieces of one stride, whose shapes contain 0. The first starts at the base's least element,
     * and they are in strictly increasing order of their distance from it modulo the stride. */
    nf_piece *classes;
    size_t class_count;
    union { /* the first class, or an empty one */
        nf_piece first;
        struct {
            int64_t offset;
            uint64_t stride;
            nf_shape shape;
        };
    };
    uint64_t unit;      /* the gcd of the base's differences, or 1; it divides the stride */
    uint64_t base_size; /* the number of the base's elements */
    int64_t top;        /* the greatest of them */

    /* If `inverted`, the set is what the above, which is not empty and lies within low..high, lacks
     * of that interval (all of Z_m). A strided set's complement has no other compact form. */
    bool inverted;
    int64_t low, high;

    void *block; /* the allocation that holds this record, and a small set's shape too */
};

static inline bool nf_set_is_plain(const nfold_set *set) {
    return set->class_count <= 1 && !set->inverted;
}

/* The base's greatest element. */
static inline int64_t nf_set_top(const nfold_set *set) { return set->top; }

/* Writes the record of a plain set, which lies in `block`, for a normalised piece that fits. */
static inline void nf_set_fill(nfold_set *set, void *block, nf_piece first, uint64_t period,
                               uint64_t modulus) {
    set->modulus = modulus;
    set->period = first.shape.size > 0 ? period : modulus > 0;
    set->classes = &set->first;
    set->class_count = first.shape.size > 0;
    set->first = first;
    set->unit = first.stride;
    set->base_size = first.shape.size;
    set->top = nf_piece_top(&first);
    set->inverted = false;
    set->low = set->high = 0;
    set->block = block;
}

/* ---- set.c: plain sets, and ownership ---- */

/* The plain set offset + stride * shape, for any shape and stride >= 1. In Z_m it is taken modulo
 * `period`, a divisor of m, and repeated; over the integers `period` is 0, and a set that does not
 * fit is NFOLD_ERROR_OVERFLOW. The shape is borrowed. */
nfold_status nf_set_make(nfold_context *context, nfold_set **out, const nf_shape *shape,
                         nf_i128 offset, uint64_t stride, uint64_t period, uint64_t modulus);

/* The same, but frees the shape, on failure too. */
nfold_status nf_set_take(nfold_context *context, nfold_set **out, nf_shape *shape, nf_i128 offset,
                         uint64_t stride, uint64_t period, uint64_t modulus);

/* The same for a short shape from nf_shape_view(). One allocation holds the set and a copy of the
 * shape, if that is normalised and the set needs no wrapping. */
nfold_status nf_set_from_view(nfold_context *context, nfold_set **out, const nf_shape *view,
                              nf_i128 offset, uint64_t stride, uint64_t modulus);

/* A set from classes that keep the rules above, except that `period` need not be least if there is
 * at most one. Empties the list, on failure too. */
nfold_status nf_set_adopt(nfold_context *context, nfold_set **out, nf_pieces *classes,
                          uint64_t unit, uint64_t period, uint64_t modulus);

/* A record of its own for the same set, whose last fields the caller may change. */
nfold_status nf_set_copy(nfold_context *context, nfold_set **out, const nfold_set *set);

/* Another reference to the set, to be freed with nfold_set_free(). */
nfold_set *nf_set_share(const nfold_set *set);

/* All elements as an array: the residues in Z_m, or over the integers their distances from the
 * least element. */
nfold_status nf_set_expand(nfold_context *context, nf_shape *out, const nfold_set *set);

/* Refuses null summands and those of another modulus. */
nfold_status nf_check_summands(nfold_context *context, nfold_set *const *summands, size_t count,
                               uint64_t modulus);

/* ---- unite.c ---- */

/* shift + the union of any borrowed pieces, with `period` and `modulus` as for nf_set_make(). It is
 * held as classes if that is much smaller than a plain set, and is never inverted. */
nfold_status nf_set_from_pieces(nfold_context *context, nfold_set **out, const nf_piece *pieces,
                                size_t count, nf_i128 shift, uint64_t period, uint64_t modulus);

/* The same for the part of the set's base in first..last. */
nfold_status nf_set_from_base(nfold_context *context, nfold_set **out, const nfold_set *set,
                              int64_t first, int64_t last, uint64_t period, uint64_t modulus);

/* About how many words the classes take. */
double nf_base_words(const nfold_set *set);

/* The base as one shape: set->offset + set->unit * *out. And about how many words that takes. */
nfold_status nf_base_flatten(nfold_context *context, nf_shape *out, const nfold_set *set);
double nf_base_flat_words(const nfold_set *set);

/* ---- construct.c ---- */

typedef struct {
    int64_t first, last; /* first <= last */
    uint64_t step;       /* at least 1 */
} nf_range;

/* The union of elements and ranges. It is plain unless a range has a step above 1. */
nfold_status nf_set_from_parts(nfold_context *context, nfold_set **out, const int64_t *elements,
                               size_t element_count, const nf_range *ranges, size_t range_count,
                               uint64_t modulus);

/* ---- complement.c ---- */

/* An equal set that is plain, and about how many words that takes. */
nfold_status nf_set_plain(nfold_context *context, nfold_set **out, const nfold_set *set);
double nf_set_plain_words(const nfold_set *set);

/* An equal set that is not inverted, and so is the union of its classes. */
nfold_status nf_set_classes(nfold_context *context, nfold_set **out, const nfold_set *set);

/* What a set of integers has, and what it lacks, of the interval first..last, which may be empty.
 */
nfold_status nf_set_between(nfold_context *context, nfold_set **out, const nfold_set *set,
                            int64_t first, int64_t last);
nfold_status nf_set_complement_between(nfold_context *context, nfold_set **out,
                                       const nfold_set *set, int64_t first, int64_t last);

/* As nfold_set_complement(). */
nfold_status nf_set_complement(nfold_context *context, nfold_set **out, const nfold_set *set,
                               const int64_t *max);

/* ---- image.c ---- */

/* {factor * x + shift : x in set} */
nfold_status nf_set_affine(nfold_context *context, nfold_set **out, const nfold_set *set,
                           int64_t factor, nf_i128 shift);

/* The image in Z_modulus, for the set's own modulus or a positive divisor of it. */
nfold_status nf_set_reduce(nfold_context *context, nfold_set **out, const nfold_set *set,
                           uint64_t modulus);

/* ---- compare.c ---- */

/* For a set in Z_m whose `period` may not be least: a shorter one, or 0 if there is none. */
uint64_t nf_set_shorter_period(const nfold_set *set);

#endif
