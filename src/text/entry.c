/* A set's entries, which are numbers and ranges, and the reasons why a word is neither. */
#include "text/amount.h"
#include "text/read.h"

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
    if (contains(start, end, "...") || contains(start, end, "\xE2\x80\xA6") ||
        contains(start, end, "\xE2\x8B\xAE"))
        return "an ellipsis leaves numbers out; a range is written a..b";
    if (nf_starts_with(start, end, "("))
        return "sets go in {} or [], and a negative number has a minus sign";
    if (contains(start, end, ".."))
        return "a range is written a..b, or a..b:step";
    if (!rest || rest == end)
        return "text belongs above the data, after a #, or in a column of its own";
    if (nf_class(*rest) & NF_GAP)
        return "a second value in one cell; remove the unit, thousands separator or decimal comma, "
               "or use one delimiter throughout";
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
    const nfold_context *context = scanner->context;
    if (nf_is_amount((nf_substring){start, end}) && context->decimals >= 0 && context->decimal_mark)
        return nf_refuse(scanner, start, "'%s' is not a number with --decimal-mark %s", word.text,
                         context->decimal_mark == '.' ? "point" : "comma");
    if (nf_is_amount((nf_substring){start, end}) && context->decimals < 0)
        return nf_refuse(scanner, start, "'%s' is not a number without --decimals%s%s", word.text,
                         nf_is_digit(*start) || *start == '(' ? ": " : "",
                         nf_is_digit(*start) || *start == '(' ? cause : "");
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
    int places = scanner->context->decimals;
    nf_i128 value = 0;
    nf_wholeness wholeness = nf_decimal_scaled(&value, decimal, places < 0 ? 0 : places);
    if (wholeness == NF_WHOLE && nf_fits_element(value)) {
        *element = (int64_t)value;
        return NFOLD_OK;
    }
    nf_excerpt word = nf_excerpt_of(start, end);
    bool grouped = decimal->exponent == -3 && !decimal->scientific;
    if (wholeness == NF_FRACTION && places < 0)
        return nf_refuse(scanner, start, "'%s' is not a whole number%s: fractions need --decimals",
                         word.text, grouped ? ", or has a thousands point" : "");
    if (wholeness == NF_FRACTION)
        return nf_refuse(scanner, start,
                         "'%s' has more places than --decimals %d, and is never rounded%s",
                         word.text, places, grouped ? " (for thousands, see --decimal-mark)" : "");
    if (wholeness == NF_ROUNDED)
        return nf_refuse(scanner, start,
                         "'%s' looks rounded, as by a spreadsheet: write it with all its digits",
                         word.text);
    nf_explain_at(scanner, start, "'%s' does not fit a signed 64-bit integer%s", word.text,
                  places > 0 ? " with its decimal places" : "");
    return NFOLD_ERROR_OVERFLOW;
}

/* Reads all of the text: with decimals as an amount, and otherwise as a plain number. */
static nfold_status parse_all(nf_scanner *scanner, nf_decimal *decimal, nf_substring text,
                              char mark) {
    nf_amount amount = {0};
    bool valid = scanner->context->decimals < 0 ? nf_parse_plain(&amount.decimal, text)
                                                : nf_parse_amount(&amount, text, mark);
    *decimal = amount.decimal;
    return valid ? NFOLD_OK : nf_refuse_word(scanner, text.start, text.end);
}

/* A number outside a column has to show its decimal mark itself. A plain one has a point. */
static nfold_status parse_alone(nf_scanner *scanner, nf_decimal *decimal, nf_substring text) {
    nf_marks marks = {0};
    char mark = 0;
    if (scanner->context->decimals >= 0 && !nf_parse_plain(decimal, text))
        nf_marks_observe(&marks, text, scanner->context->decimals);
    NF_TRY(nf_marks_decide(scanner, &mark, &marks, false));
    return parse_all(scanner, decimal, text, mark);
}

nfold_status nf_word_element(nf_scanner *scanner, int64_t *element, const char *start,
                             const char *end) {
    nf_decimal decimal;
    NF_TRY(parse_alone(scanner, &decimal, (nf_substring){start, end}));
    return to_element(scanner, element, &decimal, start, end);
}

nfold_status nf_cell_element(nf_scanner *scanner, int64_t *element, nf_substring cell, char mark) {
    nf_decimal decimal;
    NF_TRY(parse_all(scanner, &decimal, cell, mark));
    if (scanner->context->decimals < 0)
        NF_TRY(nf_check_grouping(scanner, cell.start, cell.end));
    return to_element(scanner, element, &decimal, cell.start, cell.end);
}

nfold_status nf_read_number(nfold_context *context, int64_t *out, const char *text, size_t length) {
    nf_scanner scanner = {.context = context, .text = length ? text : ""};
    scanner.end = scanner.text + length;
    context->note[0] = '\0';
    nf_substring number = nf_trim((nf_substring){scanner.text, scanner.end});
    nf_decimal decimal;
    if (nf_length(number) == 0)
        return nf_fail(context, NFOLD_ERROR_SYNTAX, "there is no number in it: it is empty");
    NF_TRY(parse_alone(&scanner, &decimal, number));
    /* No spreadsheet has been at a single number, so 1.2345E+7 is not taken as rounded. */
    decimal.point = false;
    return to_element(&scanner, out, &decimal, number.start, number.end);
}

/* One number of an entry, as written. */
typedef struct {
    nf_decimal decimal;
    const char *start, *end;
} range_part;

/* Reads `joint` and a number, each after any blanks. */
static const char *match_part(range_part *out, const char *p, const char *end, const char *joint,
                              char mark) {
    p = nf_skip(p, end, NF_BLANK);
    if (!nf_starts_with(p, end, joint))
        return NULL;
    out->start = nf_skip(p + strlen(joint), end, NF_BLANK);
    out->end = nf_parse_number(&out->decimal, out->start, end, mark, false);
    return out->end;
}

static nfold_status to_elements(nf_scanner *scanner, int64_t *elements, const range_part *parts,
                                size_t count) {
    for (size_t i = 0; i < count; i++)
        NF_TRY(to_element(scanner, &elements[i], &parts[i].decimal, parts[i].start, parts[i].end));
    return NFOLD_OK;
}

/* GAP prints 1, 3, 5, 7, 9 as [ 1, 3 .. 9 ]. Its spaces tell that from a number and a range. */
static nfold_status scan_progression(nf_scanner *scanner, nf_token *token,
                                     const range_part *first) {
    range_part parts[3] = {*first};
    const char *p = match_part(&parts[1], first->end, scanner->end, ",", '.');
    const char *end = p ? match_part(&parts[2], p, scanner->end, "..", '.') : NULL;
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

/* Reads as much of first..last:step as there is, and returns the number of parts. */
static size_t match_parts(range_part *parts, nf_substring text, char mark) {
    static const char *const joints[] = {"", "..", ":"};
    size_t count = 0;
    while (count < 3 && match_part(&parts[count], count ? parts[count - 1].end : text.start,
                                   text.end, joints[count], mark))
        count++;
    return count;
}

/* The parts must end where the word does. In 1...5 the last point is not the start of .5. */
static nfold_status make_range(nf_scanner *scanner, nf_token *token, const range_part *parts,
                               size_t count, const char *end) {
    if (parts[count - 1].end != end || *parts[1].start == '.')
        return nf_refuse_word(scanner, token->start, end);
    int64_t x[3] = {0, 0, 1};
    NF_TRY(to_elements(scanner, x, parts, count));
    if (x[0] > x[1] || x[2] < 1)
        return nf_refuse(scanner, token->start, "the range '%s' %s",
                         nf_excerpt_of(token->start, end).text,
                         x[2] >= 1                        ? "ends before it starts"
                         : scanner->context->decimals > 0 ? "needs a positive step"
                                                          : "needs a step of at least 1");
    int places = scanner->context->decimals;
    if (count == 2 && places > 0 && -parts[0].decimal.exponent < places &&
        -parts[1].decimal.exponent < places)
        nf_note_at(scanner, NF_NOTE_STEP, token->start,
                   "the range '%s' goes in steps of the last decimal place; a..b:1 goes in ones",
                   nf_excerpt_of(token->start, end).text);
    token->kind = NF_TOKEN_RANGE;
    token->range = (nf_range){x[0], x[1], (uint64_t)x[2]};
    return NFOLD_OK;
}

nfold_status nf_cell_entry(nf_scanner *scanner, nf_token *token, nf_substring cell, char mark) {
    range_part parts[3];
    size_t count = contains(cell.start, cell.end, "..") ? match_parts(parts, cell, mark) : 1;
    token->start = cell.start;
    if (count > 1)
        return make_range(scanner, token, parts, count, cell.end);
    token->kind = NF_TOKEN_NUMBER;
    return nf_cell_element(scanner, &token->range.first, cell, mark);
}

nfold_status nf_scan_entry(nf_scanner *scanner, nf_token *token) {
    const nfold_context *context = scanner->context;
    char mark = context->decimals >= 0 && context->decimal_mark == ',' ? ',' : '.';
    range_part parts[3];
    size_t count = match_parts(parts, (nf_substring){token->start, scanner->end}, mark);
    if (count > 1) {
        scanner->at = nf_word_end(scanner, parts[count - 1].end);
        return make_range(scanner, token, parts, count, scanner->at);
    }
    /* R marks an integer with an L. */
    bool suffix = count == 1 && parts[0].end == scanner->at - 1 && *parts[0].end == 'L' &&
                  scanner->depth > 0 && *scanner->open[scanner->depth - 1] == '(';
    token->kind = NF_TOKEN_NUMBER;
    NF_TRY(nf_word_element(scanner, &token->range.first, token->start, scanner->at - suffix));
    bool progression = scanner->square && count == 1 && context->decimals < 0;
    return progression ? scan_progression(scanner, token, &parts[0]) : NFOLD_OK;
}
