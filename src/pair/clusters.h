/* Elements that lie within one word of each other, as the word's first byte and a mask. */
#ifndef NFOLD_PAIR_CLUSTERS_H
#define NFOLD_PAIR_CLUSTERS_H

#include "pair/shifts.h"

/* Two words that may start at any byte. */
typedef uint64_t nf_two_words __attribute__((vector_size(16), aligned(1), may_alias));

/* The clusters of A. If both sides have few distinct masks, as sets that are defined by their
 * digits do, the shifts form clusters too, and the sums of any two masks are looked up: for cluster
 * i of A and k of the shifts, they are sums[rows[k] + masks[i]]. */
typedef struct {
    uint64_t *bytes; /* increasing */
    uint64_t *masks; /* or with `sums`, their numbers */
    size_t count;
    nf_two_words *sums; /* may be NULL */
    uint64_t *rows;
} nf_clusters;

size_t nf_count_clusters(const nf_shape *a);

/* For a shape of `count` clusters. With `sums`, only the least shift of each cluster is kept. Free
 * the clusters after a failure too. */
nfold_status nf_clusters_make(nfold_context *context, nf_clusters *out, nf_shifts *shifts,
                              const nf_shape *a, size_t count);
void nf_clusters_free(nf_clusters *clusters);

#endif
