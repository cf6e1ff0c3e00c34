#include "text/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Beyond this an exponent overflows or underflows whatever the digits are. */
enum { EXPONENT_CAP = 100000 };

const char *nf_parse_sign(bool *negative, const char *p, const char *end) {
    static const char unicode_minus[] = "\xE2\x88\x92";
    if (nf_starts_with(p, end, unicode_minus)) {
        *negative = true;
        return p + strlen(unicode_minus);
    }
    *negative = p < end && *p == '-';
    return p + (*negative || (p < end && *p == '+'));
}

static const char *parse_exponent(nf_decimal *decimal, const char *p, const char *end) {
    if (p == end || (*p != 'e' && *p != 'E'))
        return p;
    bool negative = false;
    const char *digits = nf_parse_sign(&negative, p + 1, end);
    const char *stop = nf_skip_digits(digits, end);
    if (stop == digits)
        return p;
    int64_t exponent = 0;
    for (; digits < stop && exponent < EXPONENT_CAP; digits++)
        exponent = exponent * 10 + (*digits - '0');
    decimal->exponent += negative ? -exponent : exponent;
    decimal->scientific = true;
    decimal->exponent_plus = p[1] == '+';
    return stop;
}

/* The length of the thousands separator at `p`, or 0. */
static size_t separator_at(const char *p, const char *end, char mark) {
    if (p == end)
        return 0;
    uint32_t code = 0;
    size_t length = nf_decode(&code, p, end);
    bool separates = code == (mark == '.' ? ',' : '.') || code == '\'' || code == 0x2019 ||
                     code == ' ' || nf_wide_space(p, end);
    return separates ? length : 0;
}

/* Moves past the groups that follow the first, which ends at `p`. They have one separator
 * throughout, and three digits each; in India, all but the last have two. */
static const char *parse_groups(nf_decimal *decimal, const char *p, const char *end, char mark) {
    size_t width = separator_at(p, end, mark);
    if (width == 0 || decimal->length < 1 || decimal->length > 3 || *decimal->digits == '0')
        return p;
    const char *separator = p, *accepted = p;
    int64_t length = decimal->length;
    bool pairs = *separator == ',' && length < 3;
    while ((size_t)(end - p) > width && memcmp(p, separator, width) == 0) {
        const char *group = p + width;
        p = nf_skip_digits(group, end);
        length += p - group;
        if (p - group == 2 && pairs)
            continue;
        if (p - group != 3)
            break;
        bool after_pairs = group - width != accepted;
        accepted = p;
        decimal->length = length;
        pairs = false;
        if (after_pairs)
            break;
    }
    return accepted;
}

const char *nf_parse_number(nf_decimal *decimal, const char *p, const char *end, char mark,
                            bool grouped) {
    const char *start = p;
    if (end - p > NF_MAX_WORD)
        end = p + NF_MAX_WORD + 1;
    *decimal = (nf_decimal){0};
    decimal->digits = nf_parse_sign(&decimal->negative, p, end);
    p = nf_skip_digits(decimal->digits, end);
    decimal->length = p - decimal->digits;
    if (grouped)
        p = parse_groups(decimal, p, end, mark);
    /* A number may end in a point, but a comma after one is punctuation. */
    bool marked = p < end && *p == mark &&
                  (mark == '.' ? !nf_starts_with(p, end, "..") : p + 1 < end && nf_is_digit(p[1]));
    if (marked) {
        const char *fraction = p + 1;
        p = nf_skip_digits(fraction, end);
        decimal->point = true;
        decimal->exponent = fraction - p;
        decimal->length += p - fraction;
    }
    if (decimal->length == 0)
        return NULL;
    decimal->digits_end = p;
    p = parse_exponent(decimal, p, end);
    return p - start > NF_MAX_WORD ? NULL : p;
}

bool nf_parse_plain(nf_decimal *decimal, nf_substring text) {
    return nf_parse_decimal(decimal, text.start, text.end) == text.end;
}

/* People write 2.5e6. Spreadsheets and printf write 1.23457E+15 or 1.23E+15 for a number whose
 * other digits they drop. */
static bool looks_rounded(const nf_decimal *decimal, uint64_t digits) {
    if (!decimal->point || decimal->exponent <= 0)
        return false;
    while (digits && digits % 10 == 0)
        digits /= 10;
    return digits >= (decimal->exponent_plus ? 100 : 10000);
}

static bool append_digit(uint64_t *size, char digit) {
    return !__builtin_mul_overflow(*size, 10U, size) &&
           !__builtin_add_overflow(*size, (unsigned)(digit - '0'), size);
}

nf_wholeness nf_decimal_scaled(nf_i128 *value, const nf_decimal *decimal, int places) {
    int64_t whole_digits = decimal->length + decimal->exponent + places;
    uint64_t size = 0;
    for (const char *p = decimal->digits; p < decimal->digits_end; p++) {
        if (!nf_is_digit(*p))
            continue;
        if (whole_digits-- <= 0) {
            if (*p != '0')
                return NF_FRACTION;
        } else if (!append_digit(&size, *p)) {
            return NF_HUGE;
        }
    }
    bool rounded = looks_rounded(decimal, size);
    for (; whole_digits > 0 && size; whole_digits--)
        if (!append_digit(&size, '0'))
            return NF_HUGE;
    *value = decimal->negative ? -(nf_i128)size : (nf_i128)size;
    return rounded ? NF_ROUNDED : NF_WHOLE;
}

double nf_decimal_real(const nf_decimal *decimal) {
    /* Without a point, strtod() reads the same in every locale. */
    char text[NF_MAX_WORD + 32];
    size_t length = 0;
    for (const char *p = decimal->digits; p < decimal->digits_end; p++)
        if (*p != '.')
            text[length++] = *p;
    (void)snprintf(text + length, sizeof text - length, "e%" PRId64, decimal->exponent);
    double size = strtod(text, NULL);
    return decimal->negative ? -size : size;
}
