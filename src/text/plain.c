/* Read byte by byte, each number has to wait for the end of the one before. So the bytes of a
 * window are first classified into masks, a bit for each, which give the places of all its numbers
 * at once. */
#include "text/plain.h"

#include "text/decimal.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { WINDOW = 64, LANES = 16 };

typedef signed char lanes __attribute__((vector_size(LANES)));

/* A bit for each lane of the result of a comparison. */
static inline uint64_t bits_of(lanes hits) {
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8((__m128i)hits);
#else
    uint64_t halves[2], bits = 0;
    memcpy(halves, &hits, sizeof halves);
    for (unsigned i = 0; i < 2; i++) { /* the product adds up the bytes in its highest */
        uint64_t weighted = nf_little_endian(halves[i]) & UINT64_C(0x8040201008040201);
        bits |= weighted * (UINT64_MAX / 255) >> 56 << 8 * i;
    }
    return bits;
#endif
}

static inline lanes lanes_at(const char *p) {
    lanes bytes;
    memcpy(&bytes, p, sizeof bytes);
    return bytes;
}

typedef struct {
    uint64_t digits, gaps, line_ends;
} window_masks;

/* Of the gaps that nf_class() knows, form feeds and vertical tabs are left to the scanner. */
static inline window_masks classify(const char *window) {
    window_masks masks = {0};
#pragma GCC unroll 4
    for (unsigned i = 0; i < WINDOW; i += LANES) {
        lanes c = lanes_at(window + i), line_ends = (c == '\n') | (c == '\r');
        masks.digits |= bits_of((c > '0' - 1) & (c < '9' + 1)) << i;
        masks.gaps |= bits_of(line_ends | (c == ' ') | (c == ',') | (c == '\t') | (c == ';')) << i;
        masks.line_ends |= bits_of(line_ends) << i;
    }
    return masks;
}

static inline uint64_t find_all(const char *window, signed char wanted) {
    uint64_t found = 0;
#pragma GCC unroll 4
    for (unsigned i = 0; i < WINDOW; i += LANES)
        found |= bits_of(lanes_at(window + i) == wanted) << i;
    return found;
}

/* The numbers of a window, which starts with the gap after one. It is used up to the last such gap.
 */
typedef struct {
    uint64_t digits, starts;     /* all digits, and each number's first */
    uint64_t ends;               /* the gap after each number */
    uint64_t negative, new_line; /* among the starts: after a minus, and after a line end */
    unsigned used;               /* bytes */
} number_places;

/* Returns false if there is no number, or anything but numbers and gaps. */
static inline bool find_numbers(number_places *out, const char *window, const char *end) {
    window_masks masks = classify(window);
    uint64_t within = UINT64_MAX >> (WINDOW - 1 - nf_min((size_t)(end - window), WINDOW - 1));
    out->ends = masks.digits << 1 & masks.gaps & within;
    if (!out->ends || !(masks.gaps & 1))
        return false;
    out->used = nf_bit_length(out->ends) - 1;
    uint64_t used = (UINT64_C(1) << out->used) - 1, digits = masks.digits & used;
    uint64_t others = ~(digits | masks.gaps) & used;
    if (others && others != (find_all(window, '-') & masks.gaps << 1 & digits >> 1))
        return false;
    out->digits = digits;
    out->starts = digits & ~(digits << 1);
    out->negative = others << 1;
    /* A line end starts a carry, which runs through the gap and stops at the first digit. */
    out->new_line = (~digits + masks.line_ends) & digits;
    return true;
}

/* Stores the value of exactly `length` digits, unless they start with a needless 0 or reach 2^63.
 */
static inline bool read_digits(uint64_t *value, const char *p, unsigned length) {
    static const uint32_t LEAST[] = {0, 0, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    if (length > 8) {
        nf_plain_digits(value, p);
        return length <= 19 && *value <= INT64_MAX && *p != '0';
    }
    *value = nf_join_digits(nf_digit_word(p), length);
    return *value >= LEAST[length];
}

bool nf_read_chunk(nf_text_chunk *chunk) {
    int64_t *numbers = chunk->numbers;
    uint32_t *line_starts = chunk->line_starts;
    size_t count = 0, lines = 0;
    number_places at;
    for (const char *window = chunk->start, *end = chunk->end; window < end; window += at.used) {
        if (!find_numbers(&at, window, end))
            return false;
        for (uint64_t starts = at.starts, ends = at.ends; ends;
             starts &= starts - 1, ends &= ends - 1) {
            unsigned start = (unsigned)__builtin_ctzll(starts);
            uint64_t size = 0, first_digit = starts & -starts;
            if (!read_digits(&size, window + start, (unsigned)__builtin_ctzll(ends) - start))
                return false;
            line_starts[lines] = (uint32_t)count;
            lines += (at.new_line & first_digit) != 0;
            numbers[count++] = (int64_t)(at.negative & first_digit ? -size : size);
        }
    }
    chunk->count = count;
    chunk->lines = lines;
    return true;
}

/* Whether 19 consecutive bits are set. Each step leaves the bits that start a longer run. */
static bool has_19_digits(uint64_t digits) {
    for (unsigned run = 1; run < 16; run *= 2)
        digits &= digits >> run;
    return digits & digits >> 3;
}

bool nf_skim_chunk(nf_text_chunk *chunk) {
    size_t lines = 0;
    number_places at;
    for (const char *window = chunk->start, *end = chunk->end; window < end; window += at.used) {
        if (!find_numbers(&at, window, end) || has_19_digits(at.digits) ||
            (find_all(window, '0') & at.starts & at.digits >> 1))
            return false;
        lines += (size_t)__builtin_popcountll(at.new_line);
    }
    chunk->lines = lines;
    return true;
}
