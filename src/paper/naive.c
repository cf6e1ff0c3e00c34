/* The naive routes, which the paper runs beside its algorithms to be fast on tiny sets too. */
#include "base/paper_costs.h"
#include "kernel/union.h"
#include "paper/algorithms.h"

static nfold_status unite(nfold_context *context, nf_sorted *sum, nf_sorted more) {
    nf_sorted united;
    if (sum->size == 0) {
        united = nf_sorted_share(more);
    } else {
        uint64_t *data = nf_alloc(context, sum->size + more.size, sizeof *data);
        if (!data)
            return NFOLD_ERROR_MEMORY;
        size_t size = nf_union(data, sum->at, sum->size, more.at, more.size);
        NF_TRY(nf_sorted_finish(context, &united, data, size));
    }
    nf_sorted_replace(sum, united);
    return NFOLD_OK;
}

/* Adds every pair of the two lists to *sum. */
static nfold_status add_pairs(nfold_context *context, nf_sorted *sum, nf_sorted rows, nf_sorted b) {
    size_t count = rows.size * b.size;
    uint64_t *sums = nf_alloc(context, count, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < rows.size; i++)
        for (size_t j = 0; j < b.size; j++)
            sums[i * b.size + j] = rows.at[i] + b.at[j];
    nf_count(context, NF_COUNT_WORK, count);

    nf_sorted more;
    NF_TRY(nf_sorted_from_unsorted(context, &more, sums, count));
    nfold_status status = unite(context, sum, more);
    nf_sorted_free(&more);
    return status == NFOLD_OK ? nf_poll(context) : status;
}

/* A batch is as large as the sum so far, so the memory stays within a constant of the output. */
nfold_status nf_naive_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b) {
    if (a.size > b.size)
        return nf_naive_sum(context, out, b, a);
    size_t batch = context->tuning.shrink
                       ? 1
                       : nf_min(NF_NAIVE_BATCH, nf_memory_left(context) / NF_BYTES_PER_SUM / 4 + 1);
    nf_sorted sum = {0};
    for (size_t row = 0, rows; row < a.size; row += rows) {
        rows = nf_min(a.size - row, nf_ceil_div(nf_max(batch, sum.size), nf_max(b.size, 1)));
        nfold_status status = add_pairs(context, &sum, (nf_sorted){a.at + row, rows}, b);
        if (status != NFOLD_OK) {
            nf_sorted_free(&sum);
            return status;
        }
    }
    *out = sum;
    return NFOLD_OK;
}

static nfold_status fold(nfold_context *context, nf_sorted *sum, const nf_sorted *summands,
                         size_t n, uint64_t m, uint64_t pairs) {
    for (size_t i = 1; i < n; i++) {
        uint64_t needed = nf_saturating_mul(sum->size, summands[i].size);
        if (needed > pairs) {
            nf_sorted_free(sum);
            break;
        }
        pairs -= needed;
        nf_sorted next;
        NF_TRY(nf_naive_sum(context, &next, *sum, summands[i]));
        nf_sorted_replace(sum, next);
        NF_TRY(nf_sorted_reduce(context, sum, m));
        nf_count_merge(context, *sum);
    }
    return NFOLD_OK;
}

nfold_status nf_naive_fold(nfold_context *context, nf_sorted *out, const nf_sorted *summands,
                           size_t n, uint64_t m, uint64_t pairs) {
    nf_sorted sum = nf_sorted_share(summands[0]);
    nfold_status status = fold(context, &sum, summands, n, m, pairs);
    if (status == NFOLD_OK)
        *out = sum;
    else
        nf_sorted_free(&sum);
    return status;
}
