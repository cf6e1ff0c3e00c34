/* Four exact routes to the weights of a convolution: pair by pair, index by index, one dense
 * transform, or the FFT Lemma. The cheapest is taken, so the lemma bounds the time. */
#include "convolve/weigh.h"

#include "base/paper_costs.h"
#include "base/sort.h"

typedef struct {
    nf_u128 *totals;
    nf_support *support;
    nf_weighted a, b; /* a has no more terms than b */
    nf_sorted reach;  /* the support from their least sum to their greatest */
} job;

void nf_support_free(nf_support *support) {
    nf_sorted_free(&support->sums);
    nf_free(support->starts);
}

static nfold_status index_sums(nfold_context *context, nf_support *support) {
    nf_sorted sums = support->sums;
    uint64_t span = nf_sorted_last(sums) - sums.at[0];
    support->shift = nf_bit_length(span / (2 * sums.size));
    size_t buckets = (span >> support->shift) + 1;
    support->starts = nf_alloc(context, buckets + 1, sizeof *support->starts);
    if (!support->starts)
        return NFOLD_ERROR_MEMORY;
    size_t h = 0;
    for (size_t k = 0; k < sums.size; k++)
        for (; h <= (sums.at[k] - sums.at[0]) >> support->shift; h++)
            support->starts[h] = k;
    support->starts[buckets] = sums.size;
    return NFOLD_OK;
}

/* Adds the products of term i of a whose sums lie in first..last, and returns how many. */
static size_t add_row(const job *work, size_t i, uint64_t first, uint64_t last) {
    uint64_t x = work->a.indices.at[i];
    if (x > last)
        return 0;
    const uint64_t *sums = work->support->sums.at, least = sums[0];
    const size_t *starts = work->support->starts;
    unsigned shift = work->support->shift;
    nf_sorted row = nf_sorted_between(work->b.indices, first - nf_min(first, x), last - x);
    const nf_u128 weight = work->a.weights[i];
    const nf_u128 *weights = work->b.weights + (row.at - work->b.indices.at);
    nf_u128 *totals = work->totals;
    for (size_t j = 0; j < row.size; j++) {
        uint64_t sum = x + row.at[j];
        const size_t *bucket = starts + ((sum - least) >> shift);
        size_t k = bucket[0];
        if (bucket[1] - k > 1)
            k += nf_lower_bound(sums + k, bucket[1] - k, sum);
        totals[k] += weight * weights[j];
    }
    return row.size;
}

/* A window of the sums at a time, so that their totals stay in the cache. */
static nfold_status by_pairs(nfold_context *context, const job *work) {
    if (!work->support->starts)
        NF_TRY(index_sums(context, work->support));
    nf_sorted sums = work->reach;
    size_t windows = work->b.indices.size / NF_WEIGH_ROW + 1, since_poll = 0;
    size_t width =
        context->tuning.shrink ? 4 : nf_max(NF_WEIGH_WINDOW, nf_ceil_div(sums.size, windows));
    for (size_t k = 0; k < sums.size; k += width)
        for (size_t i = 0; i < work->a.indices.size; i++) {
            since_poll +=
                1 + add_row(work, i, sums.at[k], sums.at[nf_min(k + width, sums.size) - 1]);
            if (since_poll >= NF_POLL_EVERY) {
                since_poll = 0;
                NF_TRY(nf_poll(context));
            }
        }
    nf_count(context, NF_COUNT_WORK, work->a.indices.size * work->b.indices.size);
    return NFOLD_OK;
}

static nfold_status by_index(nfold_context *context, const job *work, nf_sorted wanted) {
    nf_sorted a = work->a.indices, b = work->b.indices, sums = work->support->sums;
    for (size_t k = 0; k < wanted.size; k++) {
        NF_TRY(nf_poll(context));
        uint64_t sum = wanted.at[k];
        nf_u128 total = 0;
        for (size_t i = 0, j = b.size; i < a.size && j > 0;) {
            uint64_t here = a.at[i] + b.at[j - 1];
            if (here == sum)
                total += work->a.weights[i] * work->b.weights[j - 1];
            i += here <= sum;
            j -= here >= sum;
        }
        work->totals[nf_lower_bound(sums.at, sums.size, sum)] += total;
        nf_count(context, NF_COUNT_WORK, a.size + b.size);
    }
    return NFOLD_OK;
}

static nf_u128 *totals_in_reach(const job *work) {
    return work->totals + (work->reach.at - work->support->sums.at);
}

static nfold_status by_transform(nfold_context *context, const job *work) {
    nf_u128 *values, *totals = totals_in_reach(work);
    NF_TRY(nf_dense_convolve(context, &values, work->a, work->b));
    for (size_t k = 0; k < work->reach.size; k++)
        totals[k] += values[work->reach.at[k] - work->reach.at[0]];
    nf_free(values);
    return NFOLD_OK;
}

static nfold_status by_lemma(nfold_context *context, const job *work) {
    nf_u128 *values, *totals = totals_in_reach(work);
    NF_TRY(nf_lemma_values(context, &values, work->a, work->b, work->reach));
    for (size_t k = 0; k < work->reach.size; k++)
        totals[k] += values[k];
    nf_free(values);
    return NFOLD_OK;
}

static unsigned weight_bits(nf_weighted terms) {
    nf_u128 all = 0;
    for (size_t i = 0; i < terms.indices.size; i++)
        all |= terms.weights[i];
    return nf_wide_bit_length(all);
}

/* Nanoseconds for a point of a transform, which takes more limbs for larger weights. */
static double point_cost(const nfold_context *context, nf_weighted a, nf_weighted b) {
    if (context->tuning.shrink)
        return NF_COST_WEIGH_PAIR;
    return NF_COST_WEIGH_POINT * (weight_bits(a) + weight_bits(b) + nf_bit_length(a.indices.size));
}

nfold_status nf_weigh(nfold_context *context, nf_u128 *totals, nf_support *support,
                      nf_sorted wanted, nf_weighted a, nf_weighted b) {
    if (a.indices.size > b.indices.size)
        return nf_weigh(context, totals, support, wanted, b, a);
    uint64_t first = a.indices.at[0] + b.indices.at[0];
    uint64_t last = nf_sorted_last(a.indices) + nf_sorted_last(b.indices);
    wanted = nf_sorted_between(wanted, first, last);
    if (wanted.size == 0)
        return NFOLD_OK;

    job work = {totals, support, a, b, nf_sorted_between(support->sums, first, last)};
    if (context->tuning.shrink && context->algorithm != NFOLD_ALGORITHM_AUTO)
        return by_lemma(context, &work);
    double a_size = (double)a.indices.size, b_size = (double)b.indices.size;
    double pairs = NF_COST_WEIGH_PAIR * a_size * b_size;
    double scans = NF_COST_WEIGH_SCAN * (a_size + b_size) * (double)wanted.size;
    double point = point_cost(context, a, b);
    double dense = point * (double)(last - first + 1);
    double lemma = point * NF_LEMMA_POINTS * (double)work.reach.size;
    if (pairs <= scans && pairs <= dense && pairs <= lemma)
        return by_pairs(context, &work);
    if (scans <= dense && scans <= lemma)
        return by_index(context, &work, wanted);
    return dense <= lemma ? by_transform(context, &work) : by_lemma(context, &work);
}
