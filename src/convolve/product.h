/* The methods for a product of two polynomials, over the integers and with exact coefficients. Each
 * has a cost, in nanoseconds on one thread, which is INFINITY if it cannot fit the budget. */
#ifndef NFOLD_CONVOLVE_PRODUCT_H
#define NFOLD_CONVOLVE_PRODUCT_H

#include "convolve/poly.h"
#include "convolve/sorted.h"

/* The terms of a * b whose positions a.at[i] + b.at[j] lie in first..last. A result has these
 * positions as its `at`, less `first`. It may have terms that are 0: see nf_poly_finish(). */
typedef struct {
    nf_poly a, b; /* 1 <= a.size <= b.size */
    uint64_t first, last;
    double pairs; /* within the window */
    size_t width; /* limbs that hold any coefficient of the product */
} nf_poly_pair;

/* Shrinks the window and the operands to what contributes. Returns false if nothing does. */
bool nf_poly_pair_of(nf_poly_pair *out, nf_poly a, nf_poly b, nf_degrees window);

/* The exponent that position `first` stands for. */
static inline nf_i128 nf_poly_pair_offset(const nf_poly_pair *pair) {
    return pair->a.offset + pair->b.offset + pair->first;
}

static inline bool nf_poly_pair_is_square(const nf_poly_pair *pair) {
    return pair->a.at == pair->b.at && pair->a.limbs == pair->b.limbs &&
           pair->a.size == pair->b.size;
}

/* ---- product_pairs.c ---- */

/* With a support of so many positions, or with 0 a place for every position. */
double nf_product_pairs_cost(nfold_context *context, const nf_poly_pair *pair, uint64_t support);

/* `support` holds every position that has a pair in the window and no others, or is empty. */
nfold_status nf_product_pairs(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                              nf_sorted support);

/* That support, by sorting the pairs. */
nfold_status nf_product_support(nfold_context *context, nf_sorted *out, const nf_poly_pair *pair);

/* ---- product_transform.c ---- */

double nf_product_transform_cost(nfold_context *context, const nf_poly_pair *pair);
nfold_status nf_product_transform(nfold_context *context, nf_poly *out, const nf_poly_pair *pair);

/* The cost with the pair's coefficients if the product had so many positions, whatever the
 * budget. */
double nf_product_points_cost(const nf_poly_pair *pair, double positions);

/* ---- product_lemma.c ---- */

double nf_product_lemma_cost(const nf_poly_pair *pair, uint64_t support);

/* Here `support` holds the positions of the whole product, and the result has them all, with
 * nothing taken off. */
nfold_status nf_product_lemma(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                              nf_sorted support);

#endif
