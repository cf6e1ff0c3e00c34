/* Decimal numbers, read exactly and whatever the locale. */
#ifndef NFOLD_TEXT_DECIMAL_H
#define NFOLD_TEXT_DECIMAL_H

#include "base/arith.h"
#include "text/chars.h"

/* The longest word. The exact expansion of any double is shorter. */
enum { NF_MAX_WORD = 4096 };

/* 10^18 is the last power of ten in int64_t. */
enum { NF_MAX_PLACES = 18 };

/* The number's size is its digits, read as a whole number, times 10^exponent. */
typedef struct {
    const char *digits, *digits_end; /* a decimal mark and thousands separators may be among them */
    int64_t length;                  /* the number of digits */
    int64_t exponent;
    bool negative;
    bool point;
    bool scientific;
    bool exponent_plus; /* as in 1e+06, which programs write and people do not */
} nf_decimal;

typedef enum {
    NF_WHOLE,
    NF_FRACTION,
    NF_HUGE,   /* 2^64 or more in size */
    NF_ROUNDED /* whole, but it looks as if a program dropped its last digits */
} nf_wholeness;

/* Returns the end of the sign at `p`, which is `p` if there is none. */
const char *nf_parse_sign(bool *negative, const char *p, const char *end);

/* Reads the longest number at `p`, stopping before "..", and returns its end; NULL if there is
 * none or it is longer than NF_MAX_WORD. `mark` is the decimal mark. If `grouped`, the other of
 * point and comma, an apostrophe or a space may separate thousands. */
const char *nf_parse_number(nf_decimal *decimal, const char *p, const char *end, char mark,
                            bool grouped);

/* The same for a number as programs write it. */
static inline const char *nf_parse_decimal(nf_decimal *decimal, const char *p, const char *end) {
    return nf_parse_number(decimal, p, end, '.', false);
}

/* Whether all of the text is such a number. */
bool nf_parse_plain(nf_decimal *decimal, nf_substring text);

/* Stores the value times 10^places, if that is NF_WHOLE or NF_ROUNDED. */
nf_wholeness nf_decimal_scaled(nf_i128 *value, const nf_decimal *decimal, int places);

static inline nf_wholeness nf_decimal_whole(nf_i128 *value, const nf_decimal *decimal) {
    return nf_decimal_scaled(value, decimal, 0);
}

/* The nearest double. */
double nf_decimal_real(const nf_decimal *decimal);

static inline bool nf_fits_element(nf_i128 value) {
    return value >= INT64_MIN && value <= INT64_MAX;
}

/* nf_plain_integer() looks this far ahead. */
enum { NF_PLAIN_DIGITS = 24, NF_PLAIN_REACH = NF_PLAIN_DIGITS + 1 };

/* The eight bytes at `p`, first byte lowest, with each digit replaced by its value. */
static inline uint64_t nf_digit_word(const char *p) {
    uint64_t word = 0;
    memcpy(&word, p, sizeof word);
    return nf_little_endian(word) ^ (UINT64_MAX / 255 * '0');
}

/* The number that the first `count` bytes of such a word spell, for 1 to 8 digits. Each product
 * adds a multiple of one field to the next: digits join into pairs, then fours, then all eight. */
static inline uint64_t nf_join_digits(uint64_t word, unsigned count) {
    word <<= 64 - 8 * count;
    word = (word * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FFU;
    word = (word * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFFU;
    return word * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* Reads the digits at `p`, eight at a time, and returns how many there are. The value is right if
 * they are at most 19. */
static inline unsigned nf_plain_digits(uint64_t *value, const char *p) {
    static const uint32_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    const uint64_t bytes = UINT64_MAX / 255;
    uint64_t total = 0;
    unsigned length = 0;
    while (length < NF_PLAIN_DIGITS) {
        uint64_t word = nf_digit_word(p + length);
        uint64_t others = ((word + bytes * (0x80 - 10)) | word) & (bytes * 0x80);
        unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
        if (count == 0)
            break;
        total = total * powers[count] + nf_join_digits(word, count);
        length += count;
        if (others)
            break;
    }
    *value = total;
    return length;
}

/* Reads an optional minus and digits with no leading zero, and returns their end; NULL if they are
 * not there or their size is 2^63 or more. */
static inline const char *nf_plain_integer(int64_t *value, const char *p) {
    const char *digits = p;
    if (*p == '-')
        digits++;
    uint64_t size = 0;
    unsigned length = nf_plain_digits(&size, digits);
    if (length - 1 >= 19 || size > INT64_MAX || (*digits == '0' && length > 1))
        return NULL;
    *value = *p == '-' ? -(int64_t)size : (int64_t)size;
    return digits + length;
}

#endif
