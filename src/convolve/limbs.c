#include "convolve/limbs.h"

#include "base/floating.h"

#include <float.h>
#include <math.h>
#include <string.h>

uint64_t nf_limbs_leading(int64_t *exponent, const uint64_t *x, size_t length) {
    length = nf_limbs_used(x, length);
    *exponent = 0;
    if (length < 2)
        return length ? x[0] : 0;
    unsigned excess = nf_bit_length(x[length - 1]);
    nf_u128 top = (nf_u128)x[length - 1] << 64 | x[length - 2];
    *exponent = (int64_t)(64 * (length - 2) + excess);
    bool inexact = top << (128 - excess) || nf_limbs_used(x, length - 2);
    return (uint64_t)(top >> excess) | inexact;
}

double nf_limbs_real(const uint64_t *x, size_t length, int64_t scale) {
    const int64_t far = 4 * DBL_MAX_EXP;
    int64_t exponent;
    double leading = (double)nf_limbs_leading(&exponent, x, length);
    exponent += scale;
    if (exponent >= DBL_MIN_EXP && exponent < DBL_MAX_EXP) {
        /* The power of two is a double itself, and much faster than ldexp(). */
        uint64_t bits = (uint64_t)(exponent + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1);
        double power;
        memcpy(&power, &bits, sizeof power);
        return leading * power;
    }
    return ldexp(leading, (int)(exponent > far ? far : exponent < -far ? -far : exponent));
}

double nf_limbs_log2(const uint64_t *x, size_t length) {
    int64_t exponent;
    double leading = (double)nf_limbs_leading(&exponent, x, length);
    return log2(leading) + (double)exponent;
}
