/* Exact linear convolution of vectors of wide integers, by limbs.
 *
 * An entry is a short power series: term d of the product is the sum of a's term i convolved with
 * b's term d - i, modulo 2^128. Plain convolution has one term.
 *
 * Use: nf_product_start(), nf_product_add() for the entries, nf_product_run(), nf_product_get(). */
#ifndef NFOLD_FFT_PRODUCT_H
#define NFOLD_FFT_PRODUCT_H

#include "fft/grid.h"

enum { NF_MAX_TERMS = 3 };

typedef struct {
    size_t length; /* both factors' indices are below this */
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

/* Zeroed at first. Memory is kept from one start to the next. */
typedef struct {
    nf_split split;
    nf_layout layout;
    unsigned workers;
    nf_complex *planes;
} nf_product;

/* What a product of this length needs on one thread. */
uint64_t nf_product_bytes(const nf_split *split, size_t length);
double nf_product_cost(const nf_split *split, size_t length);

/* Makes both factors zero. */
nfold_status nf_product_start(nfold_context *context, nf_product *product, const nf_split *split,
                              size_t length);

/* Tasks may add at once to different factors, terms or indices. */
void nf_product_add(const nf_product *product, unsigned factor, unsigned term, size_t index,
                    nf_u128 value);

nfold_status nf_product_run(nfold_context *context, nf_product *product);

/* Entries first + i * layout.columns of a term of the result, which are adjacent in memory, for
 * i < count. All must be below twice the length. Safe in a task. */
void nf_product_get(const nf_product *product, nf_u128 *out, unsigned term, size_t first,
                    size_t count);

void nf_product_free(nf_product *product);

#endif
