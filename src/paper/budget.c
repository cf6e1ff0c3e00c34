/* The paper's sets are explicit. One that cannot fit is refused here, before the work on it. */
#include "base/paper_costs.h"
#include "base/sort.h"
#include "paper/algorithms.h"
#include "paper/paper.h"

enum { SAMPLES = 31 };

static bool fits(nfold_context *context, double elements) {
    return elements * NF_BYTES_PER_SUM <= (double)nf_memory_left(context);
}

nfold_status nf_paper_check_budget(nfold_context *context, double elements) {
    if (fits(context, elements))
        return NFOLD_OK;
    return nf_fail(context, NFOLD_ERROR_MEMORY,
                   "out of memory: the paper's algorithms list every element, and about %.3g do "
                   "not fit the budget of %.1f MiB",
                   elements, (double)context->budget / (1 << 20));
}

/* The number of pairs that add up to `sum`. */
static uint64_t representations(nf_sorted a, nf_sorted b, uint64_t sum) {
    uint64_t count = 0;
    for (size_t i = 0, j = b.size; i < a.size && j > 0;) {
        uint64_t here = a.at[i] + b.at[j - 1];
        count += here == sum;
        i += here <= sum;
        j -= here >= sum;
    }
    return count;
}

/* The element at the fractional part of k * turn / 2^64 along the list. */
static uint64_t spread(nf_sorted list, uint64_t k, uint64_t turn) {
    return list.at[(nf_u128)(k * turn) * list.size >> 64];
}

/* If half of all pairs have sums with at most r representations, there are |A| |B| / 2r sums or
 * more. The pairs are taken at fixed places, spread by the fractional parts of sqrt 2 and sqrt 3.
 */
nfold_status nf_check_sum_fits(nfold_context *context, nf_sorted a, nf_sorted b) {
    double pairs = (double)a.size * (double)b.size;
    if (fits(context, pairs))
        return NFOLD_OK;
    uint64_t counts[SAMPLES], scratch[SAMPLES];
    for (uint64_t k = 0; k < SAMPLES; k++) {
        NF_TRY(nf_poll(context));
        uint64_t sum = spread(a, k + 1, UINT64_C(0x6a09e667f3bcc908)) +
                       spread(b, k + 1, UINT64_C(0xbb67ae8584caa73b));
        counts[k] = representations(a, b, sum);
    }
    nf_sort_with(counts, scratch, SAMPLES);
    uint64_t median = counts[SAMPLES / 2];
    return nf_paper_check_budget(context, pairs / (2 * (double)median));
}
