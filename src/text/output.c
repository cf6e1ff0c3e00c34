#include "text/output.h"

#include "text/chars.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { EIGHT_DIGITS = 100000000, RUNS_AT_ONCE = 512 };

void nf_output_open(nf_output *out, nfold_context *context, nfold_sink_fn sink, void *user) {
    out->context = context;
    out->sink = sink;
    out->user = user;
    out->status = NFOLD_OK;
    out->used = 0;
}

nfold_status nf_send(nfold_context *context, nfold_sink_fn sink, void *user, const char *bytes,
                     size_t length) {
    if (!sink(user, bytes, length))
        return nf_fail(context, NFOLD_ERROR_WRITE, "the output could not be written");
    return NFOLD_OK;
}

nfold_status nf_flush(nf_output *out) {
    if (out->status == NFOLD_OK)
        out->status = nf_poll(out->context);
    if (out->status == NFOLD_OK && out->used)
        out->status = nf_send(out->context, out->sink, out->user, out->bytes, out->used);
    out->used = 0;
    return out->status;
}

void nf_print(nf_output *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(out->bytes + out->used, NF_PIECE, format, arguments);
    va_end(arguments);
    NF_CHECK(length >= 0 && length < NF_PIECE);
    out->used += (size_t)length;
    if (out->used >= NF_OUTPUT_BYTES)
        (void)nf_flush(out);
}

/* The eight digits of a number below 10^8, one a byte, the first in the lowest. The parts of a word
 * are divided all at once, by multiplying: first into fours, then pairs, then digits. */
static uint64_t spread_digits(uint64_t value) {
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007FU;
    uint64_t pairs = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000FU;
    return tens | (pairs - tens * 10) << 8;
}

/* Writes eight bytes, of which the number takes those that it needs, or all if `padded`. */
static inline char *put_group(char *p, uint64_t value, bool padded) {
    uint64_t digits = spread_digits(value);
    unsigned zeros = padded ? 0 : (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    uint64_t text = nf_little_endian((digits + UINT64_MAX / 255 * '0') >> 8 * zeros);
    memcpy(p, &text, sizeof text);
    return p + 8 - zeros;
}

static inline char *put_digits(char *p, uint64_t value) {
    if (value < EIGHT_DIGITS)
        return put_group(p, value, false);
    uint64_t high = value / EIGHT_DIGITS;
    if (high < EIGHT_DIGITS)
        p = put_group(p, high, false);
    else
        p = put_group(put_group(p, high / EIGHT_DIGITS, false), high % EIGHT_DIGITS, true);
    return put_group(p, value % EIGHT_DIGITS, true);
}

static inline char *put_scaled(char *p, int64_t value, int places) {
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    *p = '-';
    p += value < 0;
    if (places <= 0)
        return put_digits(p, size);
    uint64_t unit = 1;
    for (int i = 0; i < places; i++)
        unit *= 10;
    char *point = put_digits(p, size / unit);
    /* The leading 1 of `unit` pads the fraction with zeros, and then gives way to the point. */
    p = put_digits(point, unit + size % unit);
    *point = '.';
    return p;
}

void nf_put_integer(nf_output *out, int64_t value, char after) {
    out->used = (size_t)(put_scaled(out->bytes + out->used, value, 0) - out->bytes);
    nf_put_char(out, after);
}

void nf_put_element(nf_output *out, int64_t element, char after) {
    char *end = put_scaled(out->bytes + out->used, element, out->context->decimals);
    out->used = (size_t)(end - out->bytes);
    nf_put_char(out, after);
}

nf_real_text nf_format_element(int64_t element, int places) {
    nf_real_text number;
    *put_scaled(number.text, element, places) = '\0';
    return number;
}

void nf_put_wide(nf_output *out, nf_u128 value, char after) {
    uint64_t groups[3];
    size_t count = 0;
    for (; value > UINT64_MAX; value /= EIGHT_DIGITS)
        groups[count++] = (uint64_t)(value % EIGHT_DIGITS);
    char *p = put_digits(out->bytes + out->used, (uint64_t)value);
    while (count > 0)
        p = put_group(p, groups[--count], true);
    out->used = (size_t)(p - out->bytes);
    nf_put_char(out, after);
}

nf_real_text nf_format_real(double value, int digits) {
    char local[sizeof(nf_real_text)];
    int precision = digits ? digits : DBL_DIG;
    do
        (void)snprintf(local, sizeof local, "%.*g", precision, value);
    while (!digits && precision++ < DBL_DECIMAL_DIG && strtod(local, NULL) != value);
    /* Whatever else printf wrote is the locale's decimal mark, of one byte or several. */
    nf_real_text real = {{0}};
    size_t used = 0;
    for (const char *p = local; *p; p++) {
        if (nf_is_digit(*p) || strchr("e+-", *p))
            real.text[used++] = *p;
        else if (!strchr(real.text, '.'))
            real.text[used++] = '.';
    }
    return real;
}

void nf_put_runs(nf_output *out, const nfold_set *set, int64_t limit,
                 void (*put)(nf_output *out, int64_t first, int64_t last, bool opening)) {
    int64_t firsts[RUNS_AT_ONCE], lasts[RUNS_AT_ONCE];
    int64_t from = INT64_MIN, least = 0, greatest = 0;
    (void)nfold_set_bounds(&least, &greatest, set);
    while (out->status == NFOLD_OK) {
        size_t count = nfold_set_runs(firsts, lasts, RUNS_AT_ONCE, set, from);
        for (size_t i = 0; i < count && firsts[i] <= limit; i++)
            put(out, firsts[i], lasts[i] < limit ? lasts[i] : limit, firsts[i] == least);
        if (count < RUNS_AT_ONCE || lasts[count - 1] >= limit)
            return;
        from = lasts[count - 1] + 1;
        out->context->fraction =
            ((double)from - (double)least) / ((double)greatest - (double)least + 1);
    }
}
