/* A set's entries, which are numbers and ranges, and the reasons why a word is neither. */
#include "text/scan.h"

static bool contains(const char *p, const char *end, const char *part) {
    for (; p < end; p++)
        if (nf_starts_with(p, end, part))
            return true;
    return false;
}

static const char *likely_cause(const char *start, const char *end) {
    nf_decimal decimal;
    const char *rest = nf_parse_decimal(&decimal, start, end);
    if (nf_is_missing_value(start, end))
        return "it marks a missing value, so fill or empty the cell";
    if (contains(start, end, "...") || contains(start, end, "\xE2\x80\xA6"))
        return "an ellipsis leaves numbers out; a range is written a..b";
    if (*start == '(')
        return "sets go in {} or [], and a negative number has a minus sign";
    if (contains(start, end, ".."))
        return "a range is written a..b, or a..b:step";
    if (!rest || rest == end)
        return "text belongs above the data, after a #, or with --columns in a headed column of "
               "its own";
    if (*rest == '-' && rest + 1 == end)
        return "a minus sign goes before its number";
    if (*rest == '-' || *rest == ':' || nf_starts_with(rest, end, "\xE2\x80\x93"))
        return "a range is written a..b";
    if (*rest == '.' || *rest == '\'' || *rest == '_')
        return "write it without thousands separators";
    if (*rest == '^' || *rest == '*')
        return "only options take expressions; in a set, write digits or 1e6";
    return "something follows its digits";
}

nfold_status nf_refuse_word(nf_scanner *scanner, const char *start, const char *end) {
    end += *start == '(' && nf_starts_with(end, scanner->end, ")");
    nf_excerpt word = nf_excerpt_of(start, end);
    const char *cause = likely_cause(start, end);
    for (const char *p = start; p < end;) {
        uint32_t code = 0;
        p += nf_decode(&code, p, end);
        if (code < ' ')
            cause = "it holds a control character, as binary files do";
        if (code < ' ' || (code > '~' && code != 0x2212))
            return nf_refuse(
                scanner, start, "'%s' (with U+%04X) is not a number: %s", word.text, (unsigned)code,
                code >= 0xFF10 && code <= 0xFF19 ? "its digits are full-width" : cause);
    }
    return nf_refuse(scanner, start, "'%s' is not a number: %s", word.text, cause);
}

/* The number that `decimal` was read from lies between `start` and `end`. */
static nfold_status to_element(nf_scanner *scanner, int64_t *element, const nf_decimal *decimal,
                               const char *start, const char *end) {
    nf_i128 value = 0;
    nf_wholeness wholeness = nf_decimal_whole(&value, decimal);
    if (wholeness == NF_WHOLE && nf_fits_element(value)) {
        *element = (int64_t)value;
        return NFOLD_OK;
    }
    nf_excerpt word = nf_excerpt_of(start, end);
    if (wholeness == NF_FRACTION) {
        bool grouped = decimal->exponent == -3 && !decimal->scientific;
        return nf_refuse(scanner, start, "'%s' is not a whole number%s", word.text,
                         grouped ? ", or has a thousands point" : "");
    }
    if (wholeness == NF_ROUNDED)
        return nf_refuse(scanner, start,
                         "'%s' looks rounded, as by a spreadsheet: write it with all its digits",
                         word.text);
    nf_explain_at(scanner, start, "'%s' does not fit a signed 64-bit integer", word.text);
    return NFOLD_ERROR_OVERFLOW;
}

nfold_status nf_word_element(nf_scanner *scanner, int64_t *element, const char *start,
                             const char *end) {
    nf_decimal decimal;
    if (nf_parse_decimal(&decimal, start, end) != end)
        return nf_refuse_word(scanner, start, end);
    return to_element(scanner, element, &decimal, start, end);
}

/* One number of an entry, as written. */
typedef struct {
    nf_decimal decimal;
    const char *start, *end;
} part;

/* Reads `mark` and a number, each after any blanks. `p` may be NULL, for an earlier mismatch. */
static const char *match_part(part *out, const char *p, const char *end, const char *mark) {
    if (!p)
        return NULL;
    p = nf_skip(p, end, NF_BLANK);
    if (!nf_starts_with(p, end, mark))
        return NULL;
    out->start = nf_skip(p + strlen(mark), end, NF_BLANK);
    out->end = nf_parse_decimal(&out->decimal, out->start, end);
    return out->end;
}

static nfold_status to_elements(nf_scanner *scanner, int64_t *elements, const part *parts,
                                size_t count) {
    for (size_t i = 0; i < count; i++)
        NF_TRY(to_element(scanner, &elements[i], &parts[i].decimal, parts[i].start, parts[i].end));
    return NFOLD_OK;
}

/* GAP prints 1, 3, 5, 7, 9 as [ 1, 3 .. 9 ]. Its spaces tell that from a number and a range. */
static nfold_status scan_progression(nf_scanner *scanner, nf_token *token, const part *first) {
    part parts[3] = {*first};
    const char *p = match_part(&parts[1], first->end, scanner->end, ",");
    const char *end = match_part(&parts[2], p, scanner->end, "..");
    if (!end || !nf_starts_with(nf_skip(end, scanner->end, NF_BLANK), scanner->end, "]"))
        return NFOLD_OK;
    int64_t x[3];
    NF_TRY(to_elements(scanner, x, parts, 3));
    nf_i128 step = (nf_i128)x[1] - x[0];
    nf_i128 span = (nf_i128)x[2] - x[0];
    if (step == 0 || step == 1 || span % step != 0 || span / step < 2)
        return NFOLD_OK;
    bool spaced = *p == ' ';
    nf_note_at(scanner, NF_NOTE_GAP, scanner->square, "read [a, b .. c] as %s",
               spaced ? "GAP's progression with step b - a"
                      : "a and the range b..c, not as GAP does; a step is written a..c:step");
    if (spaced) {
        token->kind = NF_TOKEN_RANGE;
        token->range = step > 0 ? (nf_range){x[0], x[2], (uint64_t)step}
                                : (nf_range){x[2], x[0], (uint64_t)-step};
        scanner->at = end;
    }
    return NFOLD_OK;
}

static nfold_status make_range(nf_scanner *scanner, nf_token *token, const part *parts,
                               size_t count) {
    int64_t x[3] = {0, 0, 1};
    NF_TRY(to_elements(scanner, x, parts, count));
    if (x[0] > x[1] || x[2] < 1) {
        nf_excerpt range = nf_excerpt_of(token->start, scanner->at);
        return nf_refuse(scanner, token->start, "the range '%s' %s", range.text,
                         x[2] < 1 ? "needs a step of at least 1" : "ends before it starts");
    }
    token->kind = NF_TOKEN_RANGE;
    token->range = (nf_range){x[0], x[1], (uint64_t)x[2]};
    return NFOLD_OK;
}

nfold_status nf_scan_entry(nf_scanner *scanner, nf_token *token) {
    part parts[3];
    const char *end = match_part(&parts[0], token->start, scanner->at, "");
    if (!end)
        return nf_refuse_word(scanner, token->start, scanner->at);
    size_t count = 1;
    while (count < 3 && match_part(&parts[count], end, scanner->end, count == 1 ? ".." : ":"))
        end = parts[count++].end;
    scanner->at = nf_word_end(scanner, end);
    /* In 1...5 the last point must not be taken for the start of .5. */
    if (scanner->at != end || (count > 1 && *parts[1].start == '.'))
        return nf_refuse_word(scanner, token->start, scanner->at);
    if (count > 1)
        return make_range(scanner, token, parts, count);
    token->kind = NF_TOKEN_NUMBER;
    NF_TRY(to_elements(scanner, &token->range.first, parts, 1));
    return scanner->square ? scan_progression(scanner, token, &parts[0]) : NFOLD_OK;
}
