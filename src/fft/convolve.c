#include "fft/convolve.h"

#include "base/fft_costs.h"
#include "base/memory.h"
#include "fft/product.h"

#include <math.h>
#include <string.h>

/* Entries a column apart share cache lines in a plane, and adjacent ones in the caller's arrays,
 * so tasks take bands of columns, a block of rows at a time. */
enum { BAND = 4, BLOCK = 64, DIRECT_SHRUNK = 3 };

typedef struct {
    nf_u128 *out;
    const nf_u128 *factors[2];
    size_t length;
    bool square;
    nf_product product;
} job;

/* Returns the number of entries that are not zero. */
static size_t measure(unsigned *bits, const nf_u128 *vector, size_t length) {
    nf_u128 any = 0;
    size_t support = 0;
    for (size_t i = 0; i < length; i++) {
        any |= vector[i];
        support += vector[i] != 0;
    }
    *bits = any >> 64 ? 64 + nf_bit_length((uint64_t)(any >> 64)) : nf_bit_length((uint64_t)any);
    return support;
}

/* Makes one pass over `dense` for each entry of `sparse` that is not zero. */
static nfold_status convolve_directly(nfold_context *context, nf_u128 *out, const nf_u128 *sparse,
                                      const nf_u128 *dense, size_t length) {
    nf_u128 *sums = nf_alloc_zero(context, length, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < length && status == NFOLD_OK; i++) {
        nf_u128 weight = sparse[i];
        if (!weight)
            continue;
        for (size_t j = 0; j < length - i; j++)
            sums[i + j] += weight * dense[j];
        for (size_t j = length - i; j < length; j++)
            sums[i + j - length] += weight * dense[j];
        nf_count(context, NF_COUNT_WORK, length);
        if (length >= NF_FFT_TASK_POINTS)
            status = nf_poll(context);
    }
    if (status == NFOLD_OK)
        memcpy(out, sums, length * sizeof *out);
    nf_free(sums);
    return status;
}

static void load_band(void *argument, size_t task, unsigned worker) {
    const job *self = argument;
    size_t columns = self->product.layout.columns;
    for (unsigned f = 0; f < (self->square ? 1U : 2U); f++)
        for (size_t first = task * BAND; first < self->length; first += columns)
            for (size_t i = first; i < nf_min(first + BAND, self->length); i++)
                nf_product_add(&self->product, f, 0, i, self->factors[f][i]);
    (void)worker;
}

static void store_band(void *argument, size_t task, unsigned worker) {
    const job *self = argument;
    size_t columns = self->product.layout.columns, length = self->length;
    nf_u128 low[BLOCK], high[BLOCK];
    for (size_t corner = task * BAND; corner < length; corner += BLOCK * columns)
        for (size_t first = corner; first < nf_min(corner + BAND, length); first++) {
            size_t count = nf_min(BLOCK, nf_ceil_div(length - first, columns));
            nf_product_get(&self->product, low, 0, first, count);
            nf_product_get(&self->product, high, 0, first + length, count);
            for (size_t i = 0; i < count; i++)
                self->out[first + i * columns] = low[i] + high[i];
        }
    (void)worker;
}

static nfold_status convolve_by_fft(nfold_context *context, job *self, const nf_split *split) {
    nf_product *product = &self->product;
    NF_TRY(nf_product_start(context, product, split, self->length));
    size_t bands = product->layout.columns / BAND;
    NF_TRY(nf_parallel(context, load_band, self, bands, product->workers));
    NF_TRY(nf_product_run(context, product));
    return nf_parallel(context, store_band, self, bands, product->workers);
}

nfold_status nf_cyclic_convolve(nfold_context *context, nf_u128 *out, const nf_u128 *a,
                                const nf_u128 *b, size_t length) {
    nf_factors factors = {.length = length, .terms = 1};
    size_t support_a = measure(&factors.bits[0][0], a, length);
    size_t support_b = measure(&factors.bits[1][0], b, length);
    const nf_u128 *sparse = support_a < support_b ? a : b, *dense = support_a < support_b ? b : a;
    double terms = (double)nf_min(support_a, support_b) * (double)length;
    bool shrink = context->tuning.shrink;
    if (shrink ? terms <= DIRECT_SHRUNK : terms * NF_COST_DIRECT_TERM <= NF_COST_FFT_SETUP)
        return convolve_directly(context, out, sparse, dense, length);

    factors.norms = sqrt((double)support_a * (double)support_b);
    factors.square = a == b || memcmp(a, b, length * sizeof *a) == 0;
    nf_split split;
    if (!nf_split_for(&split, &factors, shrink) ||
        (!shrink && terms * NF_COST_DIRECT_TERM <= nf_product_cost(&split, length)))
        return convolve_directly(context, out, sparse, dense, length);

    job self = {.out = out, .factors = {a, b}, .length = length, .square = factors.square};
    nfold_status status = convolve_by_fft(context, &self, &split);
    nf_product_free(&self.product);
    return status;
}
