/* Algorithm 1, nFoldSumsetInPrimeUniverse: a tree of sums that stops once a round is so large that
 * the Cauchy-Davenport theorem gives all of Z_p (Lemma 4.1). */
#include "paper/algorithms.h"

static nfold_status climb(nfold_context *context, bool *whole, nf_tree *tree, uint64_t p) {
    for (size_t below = tree->n; below > 1; below -= below / 2) {
        uint64_t total = 0;
        for (size_t i = 0; 2 * i < below; i++) {
            NF_TRY(nf_tree_add(context, tree, i, below, p));
            total += tree->x[i].size;
            *whole = total > p + i; /* the paper's p + i - 1, as it counts from 1 */
            if (*whole)
                return NFOLD_OK;
        }
    }
    return NFOLD_OK;
}

nfold_status nf_algorithm1(nfold_context *context, nf_sorted *out, uint64_t *period,
                           const nf_sorted *summands, size_t n, uint64_t p) {
    nf_tree tree = {0};
    bool whole = false;
    nfold_status status = nf_tree_start(context, &tree, summands, n);
    if (status == NFOLD_OK)
        status = climb(context, &whole, &tree, p);
    if (status == NFOLD_OK && whole)
        status = nf_sorted_zero(context, out);
    else if (status == NFOLD_OK)
        *out = nf_sorted_share(tree.x[0]);
    *period = whole ? 1 : p;
    nf_tree_free(&tree);
    return status;
}
