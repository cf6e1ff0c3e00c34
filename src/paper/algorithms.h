/* The paper's algorithms, one a file. Sets are non-empty and lie in Z_m, or m is 0 for the
 * integers. An n-fold sum has n >= 1 summands. */
#ifndef NFOLD_PAPER_ALGORITHMS_H
#define NFOLD_PAPER_ALGORITHMS_H

#include "convolve/sorted.h"

/* A1 + ... + An = `out` + *period * Z, for a prime p. */
nfold_status nf_algorithm1(nfold_context *context, nf_sorted *out, uint64_t *period,
                           const nf_sorted *summands, size_t n, uint64_t p);

/* The same for any m. Replaces the summands by their images in each quotient that it enters. */
nfold_status nf_algorithm2(nfold_context *context, nf_sorted *out, uint64_t *period,
                           nf_sorted *summands, size_t n, uint64_t m);

/* A + B, in time near its size. */
nfold_status nf_algorithm3(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                           uint64_t m);

/* ---- naive.c ---- */

/* A + B over the integers, pair by pair. Either may be a view. */
nfold_status nf_naive_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b);

/* ((A1 + A2) + A3) + ..., or the empty list if that takes more than `pairs` pairs. */
nfold_status nf_naive_fold(nfold_context *context, nf_sorted *out, const nf_sorted *summands,
                           size_t n, uint64_t m, uint64_t pairs);

/* ---- tree.c: the sets X[r][i] of Algorithms 1 and 2, each round overwriting the last ---- */

typedef struct {
    nf_sorted *x;
    size_t n;
} nf_tree;

/* X[0][i] = A[i]. The tree is zeroed or was started before, and is freed even after a failure. */
nfold_status nf_tree_start(nfold_context *context, nf_tree *tree, const nf_sorted *summands,
                           size_t n);

/* X[r][i] = X[r-1][2i] + X[r-1][2i+1], where round r - 1 has `below` sets. A set without a partner
 * moves up as it is, which stands for the paper's padding with {0}. */
nfold_status nf_tree_add(nfold_context *context, nf_tree *tree, size_t i, size_t below, uint64_t m);

void nf_tree_free(nf_tree *tree);

/* Counts a sum of two sets that an n-fold algorithm asked for. */
static inline void nf_count_merge(nfold_context *context, nf_sorted sum) {
    nf_count(context, NF_COUNT_MERGES, 1);
    nf_count(context, NF_COUNT_ELEMENTS, sum.size);
}

/* ---- budget.c ---- */

/* Refuses A + B if a sample of its pairs shows that its list cannot fit the budget. */
nfold_status nf_check_sum_fits(nfold_context *context, nf_sorted a, nf_sorted b);

#endif
