/* From the library's shapes to the paper's lists, and back. */
#include "paper/paper.h"

#include "paper/algorithms.h"

#include <inttypes.h>

nfold_status nf_paper_check_modulus(nfold_context *context, uint64_t modulus) {
    if (context->algorithm != NFOLD_ALGORITHM_PRIME || nf_is_prime(modulus))
        return NFOLD_OK;
    if (modulus == 0)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "the prime algorithm needs a prime modulus, and none was given");
    return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                   "the prime algorithm needs a prime modulus, and %" PRIu64 " is not prime",
                   modulus);
}

/* The naive route gets log^2 m pairs, enough to finish first wherever k is tiny beside log m. */
static uint64_t naive_pairs(const nfold_context *context, const nf_sorted *summands, size_t n,
                            uint64_t m) {
    uint64_t universe = m;
    for (size_t i = 0; m == 0 && i < n; i++)
        universe += nf_sorted_last(summands[i]);
    uint64_t log = nf_bit_length(universe);
    return context->tuning.shrink ? 0 : log * log;
}

static nfold_status sum_lists(nfold_context *context, nf_sorted *out, uint64_t *period,
                              nf_sorted *summands, size_t n, uint64_t m) {
    if (n == 0)
        return nf_sorted_zero(context, out);
    if (context->algorithm == NFOLD_ALGORITHM_PRIME)
        return nf_algorithm1(context, out, period, summands, n, m);
    NF_TRY(nf_naive_fold(context, out, summands, n, m, naive_pairs(context, summands, n, m)));
    return out->size ? NFOLD_OK : nf_algorithm2(context, out, period, summands, n, m);
}

nfold_status nf_paper_sum(nfold_context *context, nf_shape *out, uint64_t *period,
                          const nf_shape *summands, size_t count, uint64_t modulus) {
    nf_sorted *lists = nf_alloc_zero(context, count, sizeof *lists), sum = {0};
    if (!lists)
        return NFOLD_ERROR_MEMORY;

    nfold_status status = NFOLD_OK;
    uint64_t found = modulus;
    for (size_t i = 0; i < count && status == NFOLD_OK; i++)
        status = nf_sorted_from_shape(context, &lists[i], &summands[i]);
    if (status == NFOLD_OK)
        status = sum_lists(context, &sum, &found, lists, count, modulus);
    if (status == NFOLD_OK)
        status = nf_sorted_to_shape(context, out, sum);
    if (status == NFOLD_OK)
        *period = found;

    for (size_t i = 0; i < count; i++)
        nf_sorted_free(&lists[i]);
    nf_free(lists);
    nf_sorted_free(&sum);
    return status;
}
