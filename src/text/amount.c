#include "text/amount.h"

/* The end of a currency's sign or code at p < end, or NULL. Codes are listed, since any three
 * capitals would take in the credit and debit marks, units and references that are no amounts. */
static const char *match_currency(const char *p, const char *end) {
    static const char *const codes[] = {
        "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "NZD",       "INR",      "SEK",
        "NOK", "DKK", "PLN", "CZK", "HUF", "BRL", "MXN", "ZAR", "US$",       "CA$",      "AU$",
        "NZ$", "HK$", "A$",  "C$",  "R$",  "kr.", "kr",  "Fr.", "z\xC5\x82", "K\xC4\x8D"};
    for (size_t i = 0; nf_is_letter(*p) && i < sizeof codes / sizeof *codes; i++)
        if (nf_starts_with(p, end, codes[i]))
            return p + strlen(codes[i]);
    uint32_t code = 0;
    size_t length = nf_decode(&code, p, end);
    bool sign = code == '$' || code == 0xA3 || code == 0xA5 || code == 0xFFE5 ||
                (code >= 0x20A0 && code <= 0x20CF);
    return sign ? p + length : NULL;
}

/* What may stand around the digits, each at most once. */
typedef struct {
    bool has_sign, negative, opened, closed;
    nf_substring currency;
} affixes;

static const char *match_affixes(affixes *seen, const char *p, const char *end, bool leading) {
    while ((p = nf_skip_spaces(p, end)) < end && !nf_is_digit(*p)) {
        bool negative = false;
        const char *sign = nf_parse_sign(&negative, p, end);
        const char *currency = seen->currency.start ? NULL : match_currency(p, end);
        if (currency) {
            seen->currency = (nf_substring){p, currency};
            p = currency;
        } else if (!seen->has_sign && sign > p && (leading || negative)) {
            seen->has_sign = true;
            seen->negative = negative;
            p = sign;
        } else if (!seen->has_sign && leading && *p == '(') {
            seen->has_sign = seen->negative = seen->opened = true;
            p++;
        } else if (seen->opened && !seen->closed && !leading && *p == ')') {
            seen->closed = true;
            p++;
        } else {
            break;
        }
    }
    return p;
}

bool nf_parse_amount(nf_amount *amount, nf_substring text, char mark) {
    static const char zero[] = "0";
    affixes seen = {0};
    const char *p = match_affixes(&seen, text.start, text.end, true);
    amount->currency = seen.currency;
    /* The accounting format shows zero as a currency sign and a dash. */
    if (p == text.end && seen.currency.start && seen.negative && !seen.opened)
        return nf_parse_decimal(&amount->decimal, zero, zero + 1) != NULL;
    if (p == text.end || (!nf_is_digit(*p) && *p != mark))
        return false;
    p = nf_parse_number(&amount->decimal, p, text.end, mark, true);
    if (!p || match_affixes(&seen, p, text.end, false) != text.end)
        return false;
    amount->decimal.negative = seen.negative;
    amount->currency = seen.currency;
    return seen.opened == seen.closed;
}

bool nf_guess_amount(nf_amount *amount, nf_substring text) {
    return nf_parse_amount(amount, text, '.') || nf_parse_amount(amount, text, ',');
}

bool nf_is_amount(nf_substring text) {
    nf_amount amount;
    return nf_guess_amount(&amount, text);
}

/* $1,234 and 1.234 EUR are thousands to those who write them. But $3.459 and 1,659 EUR are prices
 * of fuel, or thousands in another country, and so is anything where three places are expected. */
static char customary_mark(const nf_amount *with_point, int places) {
    const char *currency = with_point->currency.start, *end = with_point->currency.end;
    if (!currency || places >= 3)
        return 0;
    uint32_t code = 0;
    (void)nf_decode(&code, currency, end);
    if (currency < with_point->decimal.digits)
        return !with_point->decimal.point && (code == '$' || code == 0xA3) ? '.' : 0;
    return with_point->decimal.point && code == 0x20AC ? ',' : 0;
}

void nf_marks_observe(nf_marks *marks, nf_substring cell, int places) {
    nf_amount with_point, with_comma;
    bool point = nf_parse_amount(&with_point, cell, '.');
    bool comma = nf_parse_amount(&with_comma, cell, ',');
    if (point != comma) {
        nf_substring *first = point ? &marks->point : &marks->comma;
        *first = first->start ? *first : cell;
    } else if (point && with_point.decimal.exponent != with_comma.decimal.exponent) {
        char customary = customary_mark(&with_point, places);
        if (!marks->doubtful.start) {
            marks->doubtful = cell;
            marks->customary = customary;
        } else if (customary != marks->customary) {
            marks->customary = 0;
        }
    }
}

nfold_status nf_marks_decide(nf_scanner *scanner, char *mark, const nf_marks *marks,
                             bool point_is_usual) {
    *mark = scanner->context->decimal_mark;
    if (*mark)
        return NFOLD_OK;
    if (marks->point.start && marks->comma.start)
        return nf_refuse(scanner,
                         marks->point.start > marks->comma.start ? marks->point.start
                                                                 : marks->comma.start,
                         "one column has both decimal marks: a point in '%s', and a comma in '%s'",
                         nf_excerpt_in(marks->point).text, nf_excerpt_in(marks->comma).text);
    nf_substring doubtful = marks->doubtful;
    *mark = marks->comma.start || (!marks->point.start && marks->customary == ',') ? ',' : '.';
    if (marks->point.start || marks->comma.start || !doubtful.start || marks->customary)
        return NFOLD_OK;
    if (!point_is_usual || memchr(doubtful.start, ',', (size_t)(doubtful.end - doubtful.start)))
        return nf_refuse(
            scanner, doubtful.start,
            "'%s' can be read in two ways, with three decimal places or with a thousands "
            "separator: say --decimal-mark point or --decimal-mark comma",
            nf_excerpt_in(doubtful).text);
    nf_note_point(scanner, doubtful);
    return NFOLD_OK;
}
