/* Algorithm 2, nFoldSumset: a tree of sums under a guess s of the output size. A round that grows
 * past the guess is cut short, and a sum that fails Kneser's test sends the whole problem to Z_d.
 * Both tests, and the one at the root, are made by the proved kernel/levels.c. */
#include "kernel/levels.h"
#include "paper/algorithms.h"

typedef struct {
    const nf_sorted *summands;
    size_t n;
    uint64_t m;
    nf_tree tree;
    nf_levels levels;
    uint64_t *sizes;
    nf_sorted zero;
} guess_state;

/* d = m / |Sym(X)|, by Knuth-Morris-Pratt (Theorem 2.3). */
static nfold_status least_period(nfold_context *context, uint64_t *d, nf_sorted x, uint64_t m) {
    nf_shape shape = nf_shape_adopt(nf_sorted_share(x).at, x.size, NF_ARRAY);
    nfold_status status = nf_shape_period(context, d, &shape, m);
    nf_shape_free(&shape);
    if (status == NFOLD_OK && *d == m)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "a sum contradicts Kneser's theorem");
    return status;
}

/* Climbs the tree under the guess s: to its root, or to a sum with a period *d < m. */
static nfold_status climb(nfold_context *context, uint64_t *d, guess_state *run, uint64_t s) {
    nf_levels *levels = &run->levels;
    NF_TRY(nf_tree_start(context, &run->tree, run->summands, run->n));
    nf_sorted *x = run->tree.x;
    for (size_t i = 0; i < run->n; i++)
        run->sizes[i] = x[i].size;
    nf_levels_start(levels, run->sizes, run->n, s);

    while (nf_levels_climb(levels))
        while (levels->done < levels->nodes) {
            size_t i = levels->done;
            NF_TRY(nf_tree_add(context, &run->tree, i, levels->below, run->m));
            nf_level_outcome outcome = nf_levels_record(levels, x[i].size);
            if (outcome == NF_LEVEL_PERIODIC)
                return least_period(context, d, x[i], run->m);
            if (outcome == NF_LEVEL_CUT)
                for (size_t j = i + 1; j < levels->below; j++)
                    nf_sorted_replace(&x[j], nf_sorted_share(run->zero));
        }
    return NFOLD_OK;
}

/* Doubles the guess until the root is the answer, or a period *d < m turns up. */
static nfold_status guess(nfold_context *context, uint64_t *d, guess_state *run) {
    for (uint64_t s = 1;;) {
        nf_count(context, NF_COUNT_GUESSES, 1);
        NF_TRY(climb(context, d, run, s));
        if (*d != run->m || nf_levels_accept(&run->levels))
            return NFOLD_OK;
        /* The answer is no smaller than the root (inequality 2), so a guess below that fails. */
        while (s < run->tree.x[0].size)
            s *= 2;
    }
}

nfold_status nf_algorithm2(nfold_context *context, nf_sorted *out, uint64_t *period,
                           nf_sorted *summands, size_t n, uint64_t m) {
    *period = m;
    if (m == 1)
        return nf_sorted_zero(context, out);

    uint64_t d = m;
    guess_state run = {.summands = summands, .n = n, .m = m};
    run.sizes = nf_alloc(context, n, sizeof *run.sizes);
    nfold_status status = run.sizes ? nf_sorted_zero(context, &run.zero) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = guess(context, &d, &run);
    if (status == NFOLD_OK && d == m)
        *out = nf_sorted_share(run.tree.x[0]);
    nf_tree_free(&run.tree);
    nf_sorted_free(&run.zero);
    nf_free(run.sizes);
    if (status != NFOLD_OK || d == m)
        return status;

    nf_count(context, NF_COUNT_REDUCTIONS, 1);
    for (size_t i = 0; i < n; i++)
        NF_TRY(nf_sorted_reduce(context, &summands[i], d));
    return nf_algorithm2(context, out, period, summands, n, d);
}
