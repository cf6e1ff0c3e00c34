/* Sparse vectors, spread out for the exact transform. */
#include "convolve/fft_lemma.h"
#include "fft/convolve.h"

static nfold_status spread(nfold_context *context, nf_u128 *buckets, nf_weighted terms,
                           uint64_t origin, uint64_t q) {
    for (size_t i = 0; i < terms.indices.size; i++) {
        NF_TRY(nf_tick(context, i));
        buckets[(terms.indices.at[i] - origin) % q] += terms.weights ? terms.weights[i] : 1;
    }
    return NFOLD_OK;
}

static nfold_status convolve(nfold_context *context, nf_u128 **out, nf_weighted a,
                             uint64_t a_origin, nf_weighted b, uint64_t b_origin, uint64_t q) {
    nf_u128 *left = nf_alloc_zero(context, q, sizeof *left);
    nf_u128 *right = left ? nf_alloc_zero(context, q, sizeof *right) : NULL;
    nfold_status status = right ? spread(context, left, a, a_origin, q) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = spread(context, right, b, b_origin, q);
    if (status == NFOLD_OK)
        status = nf_cyclic_convolve(context, left, left, right, q);
    nf_count(context, NF_COUNT_WORK, a.indices.size + b.indices.size);
    nf_free(right);
    if (status == NFOLD_OK)
        *out = left;
    else
        nf_free(left);
    return status;
}

nfold_status nf_bucket_convolve(nfold_context *context, nf_u128 **out, nf_weighted a, nf_weighted b,
                                uint64_t q) {
    return convolve(context, out, a, 0, b, 0, q);
}

nfold_status nf_dense_convolve(nfold_context *context, nf_u128 **out, nf_weighted a,
                               nf_weighted b) {
    return convolve(context, out, a, a.indices.at[0], b, b.indices.at[0],
                    nf_sum_range(a.indices, b.indices));
}

nfold_status nf_dense_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b) {
    uint64_t range = nf_sum_range(a, b), least = a.at[0] + b.at[0];
    nf_u128 *counts;
    NF_TRY(nf_dense_convolve(context, &counts, (nf_weighted){a, NULL}, (nf_weighted){b, NULL}));
    uint64_t *sums = nf_alloc(context, range, sizeof *sums);
    size_t size = 0;
    for (uint64_t x = 0; sums && x < range; x++) {
        sums[size] = least + x;
        size += counts[x] != 0;
    }
    nf_free(counts);
    return sums ? nf_sorted_finish(context, out, sums, size) : NFOLD_ERROR_MEMORY;
}
