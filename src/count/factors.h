/* A product of many polynomials, as it is asked for. */
#ifndef NFOLD_COUNT_FACTORS_H
#define NFOLD_COUNT_FACTORS_H

#include "convolve/poly.h"

typedef struct {
    nf_poly base; /* not 0 */
    uint64_t exponent;
} nf_factor;

/* The product of the factors, to the power `times`. */
typedef struct {
    nf_factor *at;
    size_t count;
    uint64_t times;
    nf_ring ring;
} nf_factor_list;

/* Space for `count` factors, each 0 to the power 1 until the caller fills it in. */
nfold_status nf_factors_new(nfold_context *context, nf_factor_list *out, size_t count,
                            uint64_t times, nf_ring ring);
void nf_factors_free(nf_factor_list *factors);

/* x * n, or about 2^120 with its sign if that is nearer to 0. */
nf_i128 nf_saturating_multiple(nf_i128 x, uint64_t n);

/* From the least exponent of the product over the integers to its greatest, saturated as above. */
nf_degrees nf_factors_degrees(const nf_factor_list *factors);

/* The exponents of one part of a product that can reach the window, given those of the rest. */
static inline nf_degrees nf_window_of_part(nf_ring ring, nf_degrees window, nf_degrees rest) {
    if (ring.modulus)
        return NF_ALL_DEGREES;
    return nf_degrees_meet(NF_ALL_DEGREES,
                           (nf_degrees){window.first - rest.last, window.last - rest.first});
}

#endif
