#include "fft/convolve.h"

#include "base/fft_costs.h"
#include "base/memory.h"
#include "fft/product.h"

#include <math.h>
#include <string.h>

/* Entries a column apart share cache lines in a plane, and adjacent ones in the caller's array, so
 * tasks store a band of columns, a block of rows at a time. */
enum { BAND = 4, BLOCK = 64, DIRECT_FORCED = 3, POLLED_FROM = 1 << 14 };

typedef struct {
    const nf_u128 *entries;
    size_t length;  /* without trailing zeros */
    size_t support; /* the entries that are not zero */
    unsigned bits;  /* of the greatest */
} vector;

typedef struct {
    nf_u128 *out;
    size_t length;
    vector factors[2];
    bool square;
    nf_product product;
} convolution_job;

static vector measure(const nf_u128 *entries, size_t length) {
    vector self = {entries, length, 0, 0};
    while (self.length && !entries[self.length - 1])
        self.length--;
    nf_u128 any = 0;
    for (size_t i = 0; i < self.length; i++) {
        any |= entries[i];
        self.support += entries[i] != 0;
    }
    self.bits =
        any >> 64 ? 64 + nf_bit_length((uint64_t)(any >> 64)) : nf_bit_length((uint64_t)any);
    return self;
}

static void add_multiple(nf_u128 *sums, nf_u128 weight, const nf_u128 *entries, size_t count) {
    for (size_t i = 0; i < count; i++)
        sums[i] += weight * entries[i];
}

/* Makes one pass over `dense` for each entry of `sparse` that is not zero. */
static nfold_status convolve_directly(nfold_context *context, nf_u128 *out, vector sparse,
                                      vector dense, size_t length) {
    nf_u128 *sums = nf_alloc_zero(context, length, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; i < sparse.length && status == NFOLD_OK; i++) {
        if (!sparse.entries[i])
            continue;
        size_t straight = nf_min(dense.length, length - i);
        add_multiple(sums + i, sparse.entries[i], dense.entries, straight);
        add_multiple(sums, sparse.entries[i], dense.entries + straight, dense.length - straight);
        nf_count(context, NF_COUNT_WORK, dense.length);
        if (dense.length >= POLLED_FROM)
            status = nf_poll(context);
    }
    if (status == NFOLD_OK)
        memcpy(out, sums, length * sizeof *out);
    nf_free(sums);
    return status;
}

static void load_band(const void *user, nf_band *band, size_t first, size_t columns) {
    const convolution_job *self = user;
    for (unsigned f = 0; f < (self->square ? 1U : 2U); f++) {
        vector factor = self->factors[f];
        for (size_t row = first; row < factor.length; row += self->product.layout.columns)
            for (size_t i = row; i < nf_min(row + columns, factor.length); i++)
                nf_band_add(band, f, 0, i, factor.entries[i]);
    }
}

static void store_band(void *argument, size_t task, unsigned worker) {
    const convolution_job *self = argument;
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

nfold_status nf_cyclic_convolve(nfold_context *context, nf_u128 *out, const nf_u128 *a,
                                const nf_u128 *b, size_t length) {
    vector x = measure(a, length), y = measure(b, length);
    bool swap = (nf_u128)x.support * y.length > (nf_u128)y.support * x.length;
    vector sparse = swap ? y : x, dense = swap ? x : y;
    double terms = (double)sparse.support * (double)dense.length;
    bool shrink = context->tuning.shrink;
    bool forced = shrink || context->tuning.method == NF_METHOD_FFT;
    if (forced ? terms <= DIRECT_FORCED : terms * NF_COST_DIRECT_TERM <= NF_COST_FFT_SETUP)
        return convolve_directly(context, out, sparse, dense, length);

    nf_factors factors = {.length = x.length + y.length,
                          .terms = 1,
                          .bits = {{x.bits}, {y.bits}},
                          .norms = sqrt((double)x.support * (double)y.support),
                          .square = a == b || memcmp(a, b, length * sizeof *a) == 0};
    nf_split split;
    if (!nf_split_for(&split, &factors, shrink) ||
        (!forced && terms * NF_COST_DIRECT_TERM <= nf_product_cost(&split, factors.length)))
        return convolve_directly(context, out, sparse, dense, length);

    convolution_job self = {
        .out = out, .length = length, .factors = {x, y}, .square = factors.square};
    nf_product *product = &self.product;
    nfold_status status =
        nf_product_run(context, product, &split, factors.length, load_band, &self);
    if (status == NFOLD_OK)
        status = nf_parallel(context, store_band, &self, product->layout.columns / BAND,
                             product->workers);
    nf_product_free(product);
    return status;
}
