/* The explicit sets on which the paper's algorithms run. Unlike a shape, a list may hold the sum of
 * two residues, which can pass 2^63. A function with an `out` list writes it only on success. */
#ifndef NFOLD_CONVOLVE_SORTED_H
#define NFOLD_CONVOLVE_SORTED_H

#include "base/costs.h"
#include "set/shape.h"

/* Increasing numbers in a shared nf_alloc() buffer. A zeroed list is the empty set. */
typedef struct {
    uint64_t *at;
    size_t size;
} nf_sorted;

static inline uint64_t nf_sorted_last(nf_sorted list) { return list.at[list.size - 1]; }

/* How many numbers lie from the least element of A + B to its greatest. */
static inline uint64_t nf_sum_range(nf_sorted a, nf_sorted b) {
    return nf_sorted_last(a) - a.at[0] + nf_sorted_last(b) - b.at[0] + 1;
}

/* A progress point for step i of a loop over a list. */
static inline nfold_status nf_tick(nfold_context *context, size_t i) {
    return (i + 1) % NF_POLL_EVERY ? NFOLD_OK : nf_poll(context);
}

nf_sorted nf_sorted_share(nf_sorted list);

/* Leaves the empty list behind. */
void nf_sorted_free(nf_sorted *list);

/* Frees *list and puts `next` in its place. */
void nf_sorted_replace(nf_sorted *list, nf_sorted next);

/* Takes over a buffer of increasing numbers, even on failure, and gives back its unused room. */
nfold_status nf_sorted_finish(nfold_context *context, nf_sorted *out, uint64_t *data, size_t size);

/* The same for numbers in any order, with repeats. */
nfold_status nf_sorted_from_unsorted(nfold_context *context, nf_sorted *out, uint64_t *data,
                                     size_t count);

nfold_status nf_sorted_from_shape(nfold_context *context, nf_sorted *out, const nf_shape *shape);
nfold_status nf_sorted_to_shape(nfold_context *context, nf_shape *out, nf_sorted list);

/* {0} */
nfold_status nf_sorted_zero(nfold_context *context, nf_sorted *out);

/* A mod m, which is A itself for m = 0. */
nfold_status nf_sorted_mod(nfold_context *context, nf_sorted *out, nf_sorted a, uint64_t m);

/* The same in place. On failure the list is unchanged. */
nfold_status nf_sorted_reduce(nfold_context *context, nf_sorted *list, uint64_t m);

/* The elements from `first` to `last`, as a view that is not to be shared or freed. */
nf_sorted nf_sorted_between(nf_sorted list, uint64_t first, uint64_t last);

#endif
