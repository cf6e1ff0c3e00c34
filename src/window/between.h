/* The sums of two sets of integers that lie in a window. */
#ifndef NFOLD_WINDOW_BETWEEN_H
#define NFOLD_WINDOW_BETWEEN_H

#include "terms/unite.h"

/* The integers first..last. It may reach beyond 64 bits, where a sum is an overflow. */
typedef struct {
    nf_i128 first, last;
} nf_interval;

static inline nf_interval nf_overlap(nf_interval a, nf_interval b) {
    return (nf_interval){a.first > b.first ? a.first : b.first, a.last < b.last ? a.last : b.last};
}

static inline nf_i128 nf_width(nf_interval interval) { return interval.last - interval.first + 1; }

/* From the least to the greatest element; of the empty set, an empty interval. */
nf_interval nf_hull(const nfold_set *set);

/* The set's elements in the window. */
nfold_status nf_set_within(nfold_context *context, nfold_set **out, const nfold_set *set,
                           nf_interval window);

/* Gives the uniter the sums in the window. It must hold none outside. */
nfold_status nf_add_between(nfold_context *context, nf_uniter *uniter, const nfold_set *a,
                            const nfold_set *b, nf_interval window);

/* About how many pairs of elements, or of runs if the sets are compact, have sums in the window. */
nfold_status nf_pairs_between(nfold_context *context, double *out, const nfold_set *a,
                              const nfold_set *b, nf_interval window);

#endif
