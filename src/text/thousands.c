/* Thousands separators, which would otherwise split one number into several. */
#include "text/amount.h"

/* Whether the text from `p` to `end` could be the group before a separator. */
static bool is_leading_group(const char *p, const char *end) {
    return end > p && end - p <= 3 && *p != '0' && nf_skip_digits(p, end) == end;
}

static bool is_full_group(const char *p, const char *end) {
    return nf_skip_digits(p, end - p > 4 ? p + 4 : end) - p == 3;
}

static nfold_status refuse(nf_scanner *scanner, const char *start, const char *end,
                           const char *separator) {
    nf_excerpt number = nf_excerpt_of(start, end);
    return nf_refuse(scanner, start,
                     "'%s' seems to have a thousands %s: write one number in plain digits, or put "
                     "', ' between two",
                     number.text, separator);
}

/* Nobody lists the numbers 1 and 000, whereas 100,200 is an ordinary pair. */
static nfold_status check_padded_group(nf_scanner *scanner, const char *start, const char *end) {
    if (start == scanner->text || *start != '0' || !is_full_group(start, end))
        return NFOLD_OK;
    const char *separator = start - 1;
    if (*separator != ',' && !(*separator == ' ' && nf_starts_with(start, end, "000")))
        return NFOLD_OK;
    const char *before = separator;
    while (before > scanner->text && nf_is_digit(before[-1]))
        before--;
    if (!is_leading_group(before, separator) || (before > scanner->text && before[-1] == '.'))
        return NFOLD_OK;
    return refuse(scanner, before, end, *separator == ',' ? "comma" : "space");
}

/* Non-breaking spaces separate numbers, unless all that they join reads as one grouped number. */
static nfold_status check_spaced_groups(nf_scanner *scanner, const char *start, const char *digits,
                                        const char *end) {
    if (!nf_wide_space(end, scanner->end) || !is_leading_group(digits, end))
        return NFOLD_OK;
    const char *before = start;
    while (before > scanner->text && (unsigned char)before[-1] >= 0x80)
        before--;
    if (before < start && before > scanner->text && nf_is_digit(before[-1]))
        return NFOLD_OK;
    const char *p = end;
    size_t space = nf_wide_space(p, scanner->end);
    for (; space && is_full_group(p + space, scanner->end); space = nf_wide_space(p, scanner->end))
        p += space + 3;
    if (p == end || (p + space < scanner->end && nf_is_digit(p[space])))
        return NFOLD_OK;
    return refuse(scanner, start, p, "space");
}

void nf_note_point(nf_scanner *scanner, nf_substring number) {
    nf_note_at(scanner, NF_NOTE_POINT, number.start,
               "took the point in '%s' as a decimal point, not a thousands one",
               nf_excerpt_in(number).text);
}

/* 2.000 is two as printf writes it, and two thousand where semicolons separate cells. */
static nfold_status check_point(nf_scanner *scanner, const char *start, const char *digits,
                                const char *end) {
    const char *point = nf_skip_digits(digits, end);
    if (end - point != 4 || !nf_starts_with(point, end, ".000") || !is_leading_group(digits, point))
        return NFOLD_OK;
    if ((start > scanner->text && start[-1] == ';') || nf_starts_with(end, scanner->end, ";"))
        return refuse(scanner, start, end, "point");
    nf_note_point(scanner, (nf_substring){start, end});
    return NFOLD_OK;
}

nfold_status nf_check_grouping(nf_scanner *scanner, const char *start, const char *end) {
    const char *digits = start;
    while (digits < end && !nf_is_digit(*digits))
        digits++;
    NF_TRY(check_padded_group(scanner, start, end));
    NF_TRY(check_spaced_groups(scanner, start, digits, end));
    bool in_doubt = scanner->context->decimals < 0 ||
                    (scanner->context->decimals < 3 && !scanner->context->decimal_mark);
    return in_doubt ? check_point(scanner, start, digits, end) : NFOLD_OK;
}

static bool is_between_digits(const nf_scanner *scanner, const char *p) {
    return p > scanner->text && scanner->end - p > 1 && *p == ',' && nf_is_digit(p[-1]) &&
           nf_is_digit(p[1]);
}

/* Whether the text is all that its line, or its brackets, hold. */
static bool stands_alone(const nf_scanner *scanner, nf_substring text) {
    const unsigned separators = NF_BLANK | NF_DELIMITER, borders = NF_LINE_END | NF_PUNCTUATION;
    const char *before = text.start, *after = nf_skip(text.end, scanner->end, separators);
    while (before > scanner->text && (nf_class(before[-1]) & separators))
        before--;
    return (before == scanner->text || before[-1] == '(' || (nf_class(before[-1]) & borders)) &&
           (after == scanner->end || (nf_class(*after) & borders));
}

/* In a list, a comma between digits separates numbers, as in {1,50}. It does not if it is the
 * decimal mark, or if a currency sign or an accountant's brackets show one amount. Where other
 * separators are in use too, as in {1,50; 2,25}, neither reading is safe. */
nfold_status nf_extend_amount(nf_scanner *scanner, const char *start) {
    char mark = scanner->context->decimal_mark;
    const char *first_end = scanner->at;
    nf_substring word = {start, first_end};
    if (start > scanner->text && is_between_digits(scanner, start - 1))
        return NFOLD_OK;
    while (word.end - start <= NF_MAX_WORD && is_between_digits(scanner, word.end))
        word.end = nf_word_end(scanner, word.end + 1);
    if (memchr(start, '(', nf_length(word)) && nf_starts_with(word.end, scanner->end, ")"))
        word.end++;
    nf_amount amount;
    bool one = mark ? nf_parse_amount(&amount, word, mark) : nf_guess_amount(&amount, word);
    if (mark == ',' || (one && (amount.currency.start || word.end[-1] == ')'))) {
        scanner->at = word.end;
        return NFOLD_OK;
    }
    if (!one || word.end == first_end || scanner->terms)
        return NFOLD_OK;
    if (!stands_alone(scanner, word))
        return nf_refuse(scanner, start,
                         "'%s' can be one amount or two numbers: put ', ' between two, quote one, "
                         "or say --decimal-mark comma",
                         nf_excerpt_in(word).text);
    if (scanner->depth == 0 || memchr(start, '.', nf_length(word)))
        nf_note_at(scanner, NF_NOTE_COMMA, start,
                   "took the comma in '%s' to separate numbers: quote it if it is one amount",
                   nf_excerpt_in(word).text);
    return NFOLD_OK;
}
