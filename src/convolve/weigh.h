/* The weights of a convolution whose support is known. */
#ifndef NFOLD_CONVOLVE_WEIGH_H
#define NFOLD_CONVOLVE_WEIGH_H

#include "convolve/fft_lemma.h"
#include "convolve/vector.h"

/* The support, and an index of it that is built on demand. Start it zeroed. */
typedef struct {
    /* Holds every sum of two indices over the integers. The result's `size` indices come first. In
     * Z_m they come again, moved up by m, as far as sums reach. */
    nf_sorted sums;
    size_t size;
    size_t *starts; /* starts[h] sums lie below sums.at[0] + (h << shift) */
    unsigned shift;
} nf_support;

void nf_support_free(nf_support *support);

/* Adds the convolution at sums.at[k] to totals[k] modulo 2^128, at least for the sums in `wanted`.
 * Every route is exact, so the choice never shows in a result. */
nfold_status nf_weigh(nfold_context *context, nf_u128 *totals, nf_support *support,
                      nf_sorted wanted, nf_weighted a, nf_weighted b);

/* The total at the result's index k, with what wraps around to it. */
static inline nf_u128 nf_total_at(const nf_support *support, const nf_u128 *totals, size_t k) {
    return totals[k] + (support->size + k < support->sums.size ? totals[support->size + k] : 0);
}

static inline unsigned nf_wide_bit_length(nf_u128 x) {
    return x >> 64 ? 64 + nf_bit_length((uint64_t)(x >> 64)) : nf_bit_length((uint64_t)x);
}

/* ---- reals.c ---- */

/* An operand, with its indices as `support` counts them. */
typedef struct {
    const nfold_vector *vector;
    nf_sorted indices;
} nf_operand;

/* Stores the result's weights in the zeroed `out`. At least one operand is real. */
nfold_status nf_weigh_reals(nfold_context *context, double *out, nf_u128 *totals,
                            nf_support *support, nf_operand a, nf_operand b);

#endif
