#include "paper/algorithms.h"

nfold_status nf_tree_start(nfold_context *context, nf_tree *tree, const nf_sorted *summands,
                           size_t n) {
    nf_tree_free(tree);
    tree->x = nf_alloc(context, n, sizeof *tree->x);
    if (!tree->x)
        return NFOLD_ERROR_MEMORY;
    for (; tree->n < n; tree->n++)
        tree->x[tree->n] = nf_sorted_share(summands[tree->n]);
    return NFOLD_OK;
}

nfold_status nf_tree_add(nfold_context *context, nf_tree *tree, size_t i, size_t below,
                         uint64_t m) {
    nf_sorted *x = tree->x, sum;
    if (2 * i + 1 < below) {
        NF_TRY(nf_algorithm3(context, &sum, x[2 * i], x[2 * i + 1], m));
        nf_count_merge(context, sum);
        nf_sorted_free(&x[2 * i + 1]);
    } else {
        sum = nf_sorted_share(x[2 * i]);
    }
    nf_sorted_free(&x[2 * i]);
    nf_sorted_replace(&x[i], sum);
    return NFOLD_OK;
}

void nf_tree_free(nf_tree *tree) {
    for (size_t i = 0; i < tree->n; i++)
        nf_sorted_free(&tree->x[i]);
    nf_free(tree->x);
    *tree = (nf_tree){0};
}
