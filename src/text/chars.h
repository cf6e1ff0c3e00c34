/* Classes of characters in UTF-8 text, whatever the locale. */
#ifndef NFOLD_TEXT_CHARS_H
#define NFOLD_TEXT_CHARS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { NF_BLANK = 1, NF_DELIMITER = 2, NF_LINE_END = 4, NF_PUNCTUATION = 8 };
enum { NF_GAP = NF_BLANK | NF_DELIMITER | NF_LINE_END };

/* The classes above of a byte. Each of them ends a word. */
static inline unsigned nf_class(char c) {
    static const unsigned char classes[256] = {
        [' '] = NF_BLANK,       ['\f'] = NF_BLANK,      ['\v'] = NF_BLANK,
        [','] = NF_DELIMITER,   [';'] = NF_DELIMITER,   ['\t'] = NF_BLANK | NF_DELIMITER,
        ['\n'] = NF_LINE_END,   ['\r'] = NF_LINE_END,   ['#'] = NF_PUNCTUATION,
        ['{'] = NF_PUNCTUATION, ['}'] = NF_PUNCTUATION, ['['] = NF_PUNCTUATION,
        [']'] = NF_PUNCTUATION, [')'] = NF_PUNCTUATION,
    };
    return classes[(unsigned char)c];
}

static inline bool nf_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool nf_is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
static inline bool nf_is_quote(char c) { return c == '"' || c == '\''; }

static inline bool nf_starts_with(const char *p, const char *end, const char *prefix) {
    for (; *prefix; p++, prefix++)
        if (p >= end || *p != *prefix)
            return false;
    return true;
}

/* The first byte from `p` on that has none of these classes. */
static inline const char *nf_skip(const char *p, const char *end, unsigned classes) {
    while (p < end && (nf_class(*p) & classes))
        p++;
    return p;
}

/* The first byte from `p` on that has one of them. */
static inline const char *nf_find(const char *p, const char *end, unsigned classes) {
    while (p < end && !(nf_class(*p) & classes))
        p++;
    return p;
}

static inline const char *nf_skip_digits(const char *p, const char *end) {
    while (p < end && nf_is_digit(*p))
        p++;
    return p;
}

/* Reorders a word so that its lowest byte is the first in memory, or back. */
static inline uint64_t nf_little_endian(uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

/* A piece of text. */
typedef struct {
    const char *start, *end;
} nf_substring;

static inline size_t nf_length(nf_substring text) {
    return text.start ? (size_t)(text.end - text.start) : 0;
}

static inline bool nf_has_digit(nf_substring text) {
    while (text.start < text.end && !nf_is_digit(*text.start))
        text.start++;
    return text.start < text.end;
}

/* Stores the character at p < end and returns its length. A byte that is not valid UTF-8 is taken
 * as Windows-1252, which extends Latin-1. */
size_t nf_decode(uint32_t *code, const char *p, const char *end);

/* Stores a character as UTF-8 and returns its length, at most 4. */
size_t nf_encode(char *out, uint32_t code);

/* The length of the non-ASCII space at p, or 0. */
size_t nf_wide_space(const char *p, const char *end);

/* The same for any blank. */
static inline size_t nf_space(const char *p, const char *end) {
    if (p == end)
        return 0;
    return (unsigned char)*p < 0x80 ? nf_class(*p) & NF_BLANK : nf_wide_space(p, end);
}

static inline const char *nf_skip_spaces(const char *p, const char *end) {
    for (size_t width = 0; (width = nf_space(p, end)) > 0;)
        p += width;
    return p;
}

/* Without the blanks and line ends at either end. */
nf_substring nf_trim(nf_substring text);

/* Whether they are the same characters, where all blanks and line ends are alike. Case is known for
 * the Latin, Greek and Cyrillic letters of European languages; without it, '_' is a blank too. */
bool nf_same_text(nf_substring a, nf_substring b, bool any_case);

/* A space for what would break a line or a field, '?' for what would steer a terminal or reorder
 * the text around it, and otherwise the character itself. */
uint32_t nf_printable(uint32_t code);

/* The start of some text, fit for a one-line message. */
typedef struct {
    char text[56];
} nf_excerpt;

nf_excerpt nf_excerpt_of(const char *p, const char *end);

static inline nf_excerpt nf_excerpt_in(nf_substring text) {
    return nf_excerpt_of(text.start, text.end);
}

#endif
