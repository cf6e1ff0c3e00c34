/* A shape: a finite set of numbers below 2^63, held as an array, as runs or as bits.
 *
 * Shapes are small values that share an immutable buffer. A function with an `out` shape writes it
 * only on success, and the caller frees it. A zeroed shape is the empty set. */
#ifndef NFOLD_SET_SHAPE_H
#define NFOLD_SET_SHAPE_H

#include "base/memory.h"

typedef enum {
    NF_ARRAY, /* `length` increasing elements */
    NF_RUNS,  /* `length` pairs (first, last), increasing, with a gap after each */
    NF_BITS   /* `length` = last / 64 + 1 words; x is bit x % 64 of word x / 64 */
} nf_form;

typedef struct {
    uint64_t *data;
    size_t length;
    uint64_t size; /* the number of elements */
    uint64_t runs; /* the number of maximal runs */
    uint64_t last; /* the greatest element; 0 if there is none */
    nf_form form;
} nf_shape;

/* Above every element. */
#define NF_NONE UINT64_MAX

static inline uint64_t nf_shape_mean_run(const nf_shape *shape) {
    return shape->size / nf_max(shape->runs, 1);
}

/* ---- shape.c: ownership and forms ---- */

/* Describes a buffer that stays the caller's: the result may be read, but not shared or freed. */
nf_shape nf_shape_view(uint64_t *data, size_t length, nf_form form);

/* Takes over an nf_alloc() buffer laid out as `form` says; bits may end in zero words. */
nf_shape nf_shape_adopt(uint64_t *data, size_t length, nf_form form);

/* nf_shape_adopt(), then nf_shape_compact(). The buffer is taken over even on failure. */
nfold_status nf_shape_finish(nfold_context *context, nf_shape *out, uint64_t *data, size_t length,
                             nf_form form);

/* The same for bits whose elements and runs are already counted. */
nfold_status nf_shape_finish_bits(nfold_context *context, nf_shape *out, uint64_t *words,
                                  size_t length, uint64_t size, uint64_t runs);

/* The same for an array whose runs are already counted. */
nfold_status nf_shape_finish_array(nfold_context *context, nf_shape *out, uint64_t *data,
                                   size_t length, uint64_t runs);

/* The same for a buffer of elements in any order, with repeats. */
nfold_status nf_shape_from_unsorted(nfold_context *context, nf_shape *out, uint64_t *data,
                                    size_t count);

nfold_status nf_shape_interval(nfold_context *context, nf_shape *out, uint64_t first,
                               uint64_t last);

/* The words that the shape would take in a form, and the form that takes fewest. */
uint64_t nf_shape_words(const nf_shape *shape, nf_form form);
nf_form nf_shape_best_form(const nf_shape *shape);

/* Changes to a much smaller form or buffer if there is one. Frees the shape on failure. */
nfold_status nf_shape_compact(nfold_context *context, nf_shape *shape);

/* The shape in the given form, sharing the buffer if it has that form already. */
nfold_status nf_shape_as(nfold_context *context, nf_shape *out, const nf_shape *shape,
                         nf_form form);

nf_shape nf_shape_share(const nf_shape *shape);

/* Leaves the empty shape behind. */
void nf_shape_free(nf_shape *shape);

/* Frees `count` shapes and their nf_alloc() array, which may be NULL. */
void nf_shapes_free(nf_shape *shapes, size_t count);

/* Whether the fields agree with the buffer. For checked builds and tests. */
bool nf_shape_valid(const nf_shape *shape);

/* ---- search.c: queries ---- */

bool nf_shape_contains(const nf_shape *shape, uint64_t x);

/* The least element >= from, or NF_NONE. */
uint64_t nf_shape_next(const nf_shape *shape, uint64_t from);

/* The least number >= from that is no element. */
uint64_t nf_shape_next_gap(const nf_shape *shape, uint64_t from);

/* Whether x is an element. Stores a number *until > x below which, from x on, the answer stays the
 * same: not always the greatest such number, so that the time is at most logarithmic. */
bool nf_shape_probe(const nf_shape *shape, uint64_t x, uint64_t *until);

/* The number of elements from `first` to `last`. */
uint64_t nf_shape_count(const nf_shape *shape, uint64_t first, uint64_t last);

/* Stores the least elements >= from, at most `capacity`, and returns how many. */
size_t nf_shape_elements(uint64_t *out, size_t capacity, const nf_shape *shape, uint64_t from);

/* Visits the maximal runs in order: for (nf_walk w = nf_walk_from(s, 0); nf_walk_next(&w);) */
typedef struct {
    const nf_shape *shape;
    uint64_t from;
    size_t index;
    uint64_t first, last; /* the current run */
} nf_walk;

nf_walk nf_walk_from(const nf_shape *shape, uint64_t from);
bool nf_walk_next(nf_walk *walk);

/* For a shape that is not empty: the first of its longest runs, and the greatest distance between
 * neighbours (1 if it has one element). */
nf_walk nf_shape_longest_run(const nf_shape *shape);
uint64_t nf_shape_widest_step(const nf_shape *shape);

/* ---- transform.c and wrap.c: images. Results must stay below 2^63. ---- */

/* {x - first + to : x in shape, first <= x <= last} */
nfold_status nf_shape_slice(nfold_context *context, nf_shape *out, const nf_shape *shape,
                            uint64_t first, uint64_t last, uint64_t to);

/* {(x - first) / step : x in shape, first <= x <= last, step divides x - first} */
nfold_status nf_shape_decimate(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t first, uint64_t last, uint64_t step);

enum { NF_MOST_SPREAD = 8 }; /* the greatest factor by which bits are scaled as bits */

/* {x * factor + offset}, for factor >= 1. */
nfold_status nf_shape_scale(nfold_context *context, nf_shape *out, const nf_shape *shape,
                            uint64_t factor, uint64_t offset);

/* {(x * factor + offset) mod modulus} */
nfold_status nf_shape_wrap(nfold_context *context, nf_shape *out, const nf_shape *shape,
                           uint64_t factor, uint64_t offset, uint64_t modulus);

/* Whether the shape starts at 0 and its gcd is 1, or it is {0}. */
bool nf_shape_is_normal(const nf_shape *shape);

/* The shape as *offset + *stride * out, where `out` starts at 0 and its gcd is 1. */
nfold_status nf_shape_normalise(nfold_context *context, nf_shape *out, uint64_t *offset,
                                uint64_t *stride, const nf_shape *shape);

/* ---- mirror.c ---- */

/* {shape->last - x} */
nfold_status nf_shape_reflect(nfold_context *context, nf_shape *out, const nf_shape *shape);

/* Whether `b` is the reflection of `a`, and in the same form. */
bool nf_shapes_mirror(const nf_shape *a, const nf_shape *b);

/* The size, runs, last element and form of nf_shape_unfold()'s result. */
nf_shape nf_unfolded_outline(const nf_shape *half, uint64_t span);

/* {x, span - x : x in half}, for a half that contains 0 and nothing above span / 2. */
nfold_status nf_shape_unfold(nfold_context *context, nf_shape *out, const nf_shape *half,
                             uint64_t span);

/* ---- union.c ---- */

nfold_status nf_shape_union(nfold_context *context, nf_shape *out, const nf_shape *a,
                            const nf_shape *b);

/* Replaces `whole` by its union with `more`, and frees `more`; on failure frees both. */
nfold_status nf_shape_include(nfold_context *context, nf_shape *whole, nf_shape *more);

/* Takes over a buffer of `count` runs, in any order and overlapping. */
nfold_status nf_shape_from_runs(nfold_context *context, nf_shape *out, uint64_t *runs,
                                size_t count);

/* Unites two lists of runs sorted by their firsts, and returns the number of maximal runs. */
size_t nf_runs_union(uint64_t *out, const uint64_t *a, size_t a_count, const uint64_t *b,
                     size_t b_count);

/* ---- intersect.c ---- */

nfold_status nf_shape_intersect(nfold_context *context, nf_shape *out, const nf_shape *a,
                                const nf_shape *b);

/* What the shape lacks of 0..last, for last >= shape->last. */
nfold_status nf_shape_invert(nfold_context *context, nf_shape *out, const nf_shape *shape,
                             uint64_t last);

/* ---- period.c ---- */

/* The least period of a shape within Z_modulus. */
nfold_status nf_shape_period(nfold_context *context, uint64_t *period, const nf_shape *shape,
                             uint64_t modulus);

/* Sets the bit of each element of the shape. */
void nf_bits_paint(nf_simd simd, uint64_t *words, const nf_shape *shape);

#endif
