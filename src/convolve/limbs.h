/* Natural numbers as arrays of 64-bit limbs, least first, on GMP's mpn functions.
 *
 * GMP aborts when it cannot allocate, and its allocation hooks belong to the host. So the library
 * calls only those mpn functions that make one pass over their operands and need no scratch: sums,
 * differences, comparisons, shifts, and products and quotients by a single limb; and the mpn_sec_
 * functions, which take their scratch from the caller. Long products go through the library's own
 * transforms. */
#ifndef NFOLD_CONVOLVE_LIMBS_H
#define NFOLD_CONVOLVE_LIMBS_H

#include "base/arith.h"

#include <gmp.h>
#include <stddef.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(mp_limb_t) == sizeof(uint64_t), "limbs are words");

/* GMP's own type for a limb may be another name of the same size. */
#define NF_MPN(limbs) ((mp_limb_t *)(limbs))

/* The limbs that hold so many bits; at least one. */
static inline size_t nf_limbs_for(uint64_t bits) { return nf_max(1, nf_ceil_div(bits, 64)); }

/* The length without the zeros on top; 0 for 0. */
static inline size_t nf_limbs_used(const uint64_t *x, size_t length) {
    while (length && !x[length - 1])
        length--;
    return length;
}

static inline uint64_t nf_limbs_bits(const uint64_t *x, size_t length) {
    length = nf_limbs_used(x, length);
    return length ? 64 * (length - 1) + nf_bit_length(x[length - 1]) : 0;
}

/* sum += x, where the result fits the `width` limbs of the sum. */
static inline void nf_limbs_add(uint64_t *sum, size_t width, const uint64_t *x, size_t length) {
    if (width == 1)
        sum[0] += x[0];
    else if (length)
        mpn_add(NF_MPN(sum), NF_MPN(sum), (mp_size_t)width, NF_MPN(x),
                (mp_size_t)nf_min(length, width));
}

/* sum += x * factor, where the result fits and 1 <= length <= width. */
static inline void nf_limbs_add_multiple(uint64_t *sum, size_t width, const uint64_t *x,
                                         size_t length, uint64_t factor) {
    uint64_t carry = mpn_addmul_1(NF_MPN(sum), NF_MPN(x), (mp_size_t)length, factor);
    for (size_t i = length; carry && i < width; i++)
        carry = __builtin_add_overflow(sum[i], carry, &sum[i]);
}

static inline uint64_t nf_limbs_mod(const uint64_t *x, size_t length, uint64_t modulus) {
    enum { SHORT = 4 }; /* GMP first inverts the modulus */
    if (length > SHORT)
        return mpn_mod_1(NF_MPN(x), (mp_size_t)length, modulus);
    uint64_t rest = 0;
    while (length--)
        rest = (uint64_t)(((nf_u128)rest << 64 | x[length]) % modulus);
    return rest;
}

/* The top 64 bits, the lowest of them set if any lower bit is, so that they round as x does. Then x
 * is about that times 2^*exponent. */
uint64_t nf_limbs_leading(int64_t *exponent, const uint64_t *x, size_t length);

/* The nearest double to x * 2^scale, if that is a normal one. */
double nf_limbs_real(const uint64_t *x, size_t length, int64_t scale);

/* Of a positive number. */
double nf_limbs_log2(const uint64_t *x, size_t length);

#endif
