/* Doubles to and from decimal digits by one product with a power of ten.
 *
 * The powers are right to 112 bits, so each product is right to far more bits than a decision
 * needs, unless it falls next to the point where the decision turns. Those cases, and the subnormal
 * numbers, are left to the C library. The results are therefore exactly the library's. */
#include "text/vector_numbers.h"

#include "base/floating.h"

#include <float.h>
#include <math.h>

/* A fraction of 64 bits that is closer than this to a turning point decides nothing. */
#define DOUBT (UINT64_C(1) << 24)
#define HALF (UINT64_C(1) << 63)

static void store_power(nf_powers_of_ten *powers, int power, nf_u128 mantissa, int exponent) {
    int spare = __builtin_clzll((uint64_t)(mantissa >> 64));
    powers->mantissas[NF_POWERS_REACH + power] = mantissa << spare;
    powers->exponents[NF_POWERS_REACH + power] = (int16_t)(exponent - spare);
}

/* Each step loses less than 2^-122. */
static void list_powers(nf_powers_of_ten *powers) {
    const nf_u128 *mantissas = powers->mantissas + NF_POWERS_REACH;
    const int16_t *exponents = powers->exponents + NF_POWERS_REACH;
    store_power(powers, 0, (nf_u128)1 << 127, -127);
    for (int k = 0; k < NF_POWERS_REACH; k++) {
        store_power(powers, k + 1, (mantissas[k] >> 4) * 10, exponents[k] + 4);
        store_power(powers, -k - 1, mantissas[-k] / 10, exponents[-k]);
    }
    powers->ready = true;
}

/* x * 10^power is about the result times 2^*exponent, and the result is at least 2^126. */
static nf_u128 times_power(nf_powers_of_ten *powers, int *exponent, uint64_t x, int power) {
    if (!powers->ready)
        list_powers(powers);
    nf_u128 mantissa = powers->mantissas[NF_POWERS_REACH + power];
    int spare = __builtin_clzll(x);
    x <<= spare;
    *exponent = powers->exponents[NF_POWERS_REACH + power] + 64 - spare;
    return (mantissa >> 64) * x + ((nf_u128)(uint64_t)mantissa * x >> 64);
}

double nf_parse_weight(nf_powers_of_ten *powers, const nf_decimal *decimal) {
    uint64_t digits = 0;
    for (const char *p = decimal->digits; p < decimal->digits_end; p++) {
        if (!nf_is_digit(*p))
            continue;
        if (digits >= UINT64_MAX / 10)
            return nf_decimal_real(decimal);
        digits = 10 * digits + (uint64_t)(*p - '0');
    }
    if (!digits || decimal->negative || decimal->exponent < -NF_POWERS_REACH ||
        decimal->exponent > NF_POWERS_REACH)
        return nf_decimal_real(decimal);
    int exponent;
    nf_u128 product = times_power(powers, &exponent, digits, (int)decimal->exponent);
    int dropped = 127 + (int)(product >> 127) - DBL_MANT_DIG;
    uint64_t fraction = (uint64_t)(product >> (dropped - 64));
    uint64_t mantissa = (uint64_t)(product >> dropped) + (fraction > HALF);
    double value = ldexp((double)mantissa, exponent + dropped);
    bool sure = fraction - (HALF - DOUBT) > 2 * DOUBT && value > 2 * DBL_MIN;
    return sure ? value : nf_decimal_real(decimal);
}

/* As %g writes `digits`, which has `precision` of them, with the first in the place 10^place. */
static nf_real_text write_digits(uint64_t digits, int precision, int place) {
    nf_real_text all = nf_format_element((int64_t)digits, 0), out;
    int length = precision;
    place += all.text[precision] != '\0'; /* rounded up to a power of ten */
    while (all.text[length - 1] == '0')
        length--;
    bool scientific = place < -4 || place >= precision;
    int whole = scientific ? 1 : place + 1; /* digits before the point */
    char *p = out.text;
    if (whole <= 0) {
        memcpy(p, "0.0000", sizeof "0.0000");
        p += 2 - whole;
    }
    for (int i = 0; i < length || i < whole; i++) {
        if (i == whole && i > 0)
            *p++ = '.';
        *p++ = all.text[i];
    }
    if (scientific) {
        int size = place < 0 ? -place : place;
        *p++ = 'e';
        *p++ = place < 0 ? '-' : '+';
        if (size >= 100)
            *p++ = (char)('0' + size / 100);
        *p++ = (char)('0' + size / 10 % 10);
        *p++ = (char)('0' + size % 10);
    }
    *p = '\0';
    return out;
}

nf_real_text nf_format_weight(nf_powers_of_ten *powers, double positive) {
    if (positive <= 2 * DBL_MIN)
        return nf_format_real(positive, 0);
    const uint64_t most = UINT64_C(100000000000000000);
    const double doubt = 0x1p-30;
    int binary, exponent;
    double mantissa = frexp(positive, &binary) * 0x1p53;
    /* The value in units of its 17th digit, with a fraction of 64 bits. */
    int place = (int)floor((binary - 1) * (M_LN2 / M_LN10)) - 1;
    nf_u128 scaled = 0;
    do {
        place++;
        scaled = times_power(powers, &exponent, (uint64_t)mantissa, DBL_DECIMAL_DIG - 1 - place);
        scaled >>= DBL_MANT_DIG - binary - exponent - 64;
    } while (scaled >> 64 >= most);
    uint64_t whole = (uint64_t)(scaled >> 64);
    double fraction = (double)(int64_t)((uint64_t)scaled >> 1) * 0x1p-63;
    double half_step = (double)(int64_t)whole / (2 * mantissa); /* to the next double */

    for (uint64_t unit = 100, precision = DBL_DIG;; unit /= 10, precision++) {
        double below = (double)(whole % unit) + fraction, above = (double)unit - below;
        bool up = above < below;
        double margin = up ? half_step - above : half_step / (mantissa == 0x1p52 ? 2 : 1) - below;
        if (unit > 1 && margin < -doubt && fabs(above - below) > doubt)
            continue;
        if (fabs(above - below) <= doubt || (unit > 1 && margin <= doubt))
            return nf_format_real(positive, 0);
        return write_digits(whole / unit + up, (int)precision, place);
    }
}
