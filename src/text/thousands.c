/* Thousands separators, which would otherwise split one number into several. */
#include "text/scan.h"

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

/* 2.000 is two as printf writes it, and two thousand where semicolons separate cells. */
static nfold_status check_point(nf_scanner *scanner, const char *start, const char *digits,
                                const char *end) {
    const char *point = nf_skip_digits(digits, end);
    if (end - point != 4 || !nf_starts_with(point, end, ".000") || !is_leading_group(digits, point))
        return NFOLD_OK;
    if ((start > scanner->text && start[-1] == ';') || nf_starts_with(end, scanner->end, ";"))
        return refuse(scanner, start, end, "point");
    nf_note_at(scanner, NF_NOTE_POINT, start,
               "took the point in '%.*s' as a decimal point, not a thousands one",
               (int)(end - start), start);
    return NFOLD_OK;
}

nfold_status nf_check_grouping(nf_scanner *scanner, const char *start, const char *end) {
    const char *digits = start;
    while (digits < end && !nf_is_digit(*digits))
        digits++;
    NF_TRY(check_padded_group(scanner, start, end));
    NF_TRY(check_spaced_groups(scanner, start, digits, end));
    return check_point(scanner, start, digits, end);
}
