/* Exact linear convolution of vectors of wide integers, by limbs.
 *
 * An entry is a short power series: term d of the product is the sum of a's term i convolved with
 * b's term d - i, modulo 2^128. Plain convolution has one term. */
#ifndef NFOLD_FFT_PRODUCT_H
#define NFOLD_FFT_PRODUCT_H

#include "fft/grid.h"

enum { NF_MAX_TERMS = 3 };

typedef struct {
    size_t length; /* of the product, at least */
    unsigned terms;
    unsigned bits[2][NF_MAX_TERMS]; /* each value added to [factor][term] is below 2^bits */
    double norms; /* at least the product of the Euclidean norms of the additions at each index */
    bool square;  /* the factors are equal, and only the first is added */
} nf_factors;

/* Limb i of a term is in plane first + i, and is worth 2^(i * step * width). */
typedef struct {
    unsigned first, count, step;
} nf_limbs;

typedef struct {
    unsigned terms, width, inputs, outputs;
    nf_limbs factors[2][NF_MAX_TERMS], result[NF_MAX_TERMS];
} nf_split;

/* The widest limbs that the error bound allows; false if there are none. */
bool nf_split_for(nf_split *split, const nf_factors *factors, bool shrink);

nf_layout nf_product_layout(size_t length);

/* What a product of this length needs on one thread. */
uint64_t nf_product_bytes(const nf_split *split, size_t length);
double nf_product_cost(const nf_split *split, size_t length);

/* The entries of both factors in a few adjacent columns of the layout, all zero at first. */
typedef struct nf_band nf_band;

/* Adds to the entries of the band that starts at column `first`. Runs in a task. */
typedef void (*nf_load_fn)(const void *user, nf_band *band, size_t first, size_t columns);

void nf_band_add(nf_band *band, unsigned factor, unsigned term, size_t index, nf_u128 value);

/* Zeroed at first. Memory is kept from one run to the next. */
typedef struct {
    nf_split split;
    nf_layout layout;
    unsigned workers; /* that pay for a pass over the result */
    nf_complex *planes;
} nf_product;

nfold_status nf_product_run(nfold_context *context, nf_product *product, const nf_split *split,
                            size_t length, nf_load_fn load, const void *user);

/* Entries first + i * layout.columns of a term of the result, which are adjacent in memory, for
 * i < count. Those past the product's end are zero. Safe in a task. */
void nf_product_get(const nf_product *product, nf_u128 *out, unsigned term, size_t first,
                    size_t count);

void nf_product_free(nf_product *product);

#endif
