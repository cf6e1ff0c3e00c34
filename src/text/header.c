/* Titles and headers. A line is skipped only if it could hardly be a damaged row of data. */
#include "text/amount.h"

typedef enum {
    LINE_EMPTY,
    LINE_TEXT,     /* no word of it is a number */
    LINE_NUMBERED, /* text with a number in it, such as "Table 1" */
    LINE_DATA      /* it starts with a number, or has a cell or a list of them */
} line_kind;

static const char *skip_padding(const char *p, const char *end, unsigned classes) {
    while (p < end && ((nf_class(*p) & classes) || nf_is_quote(*p) || nf_wide_space(p, end)))
        p += nf_max(1, nf_wide_space(p, end));
    return p;
}

static bool starts_number(const char *p, const char *end) {
    nf_decimal decimal;
    return p < end && (nf_is_digit(*p) || nf_parse_decimal(&decimal, p, end));
}

/* Whether the text has digits and no letter of any script, as "$5" and "(17)" do. */
static bool is_figure(const char *p, const char *end) {
    bool digits = false;
    while (p < end) {
        uint32_t code = 0;
        bool letter = nf_is_letter(*p);
        p += nf_decode(&code, p, end);
        bool digit = (code >= '0' && code <= '9') || (code >= 0xFF10 && code <= 0xFF19);
        bool symbol = code < 0xC0 || (code >= 0x2000 && code < 0x3040) || code >= 0xFE00;
        if (letter || !symbol)
            return false;
        digits |= digit;
    }
    return digits;
}

/* Such as 2021-07-17, 17/07/2021 or 12:30:05. */
static bool is_date(const char *p, const char *end) {
    const char *mark = nf_skip_digits(p, end);
    if (mark == p || mark == end || (*mark != '-' && *mark != '/' && *mark != ':'))
        return false;
    const char *next = nf_skip_digits(mark + 1, end);
    return next < end && *next == *mark;
}

bool nf_is_prose(const char *p, const char *end) {
    return !starts_number(p, end) && !is_figure(p, end);
}

/* A '#' in a line of text may start a comment, or be part of a name, as in: Item #1,100. So from
 * there on only a cell that is a number counts, and after "# " only one as programs write it. */
static bool has_number_cell(const char *hash, const char *end) {
    bool tight = !nf_space(hash + 1, end);
    for (const char *p = nf_find(hash, end, NF_DELIMITER); p < end;) {
        const char *stop = nf_find(++p, end, NF_DELIMITER);
        if ((tight || !nf_space(p, end)) && is_figure(p, stop) && !is_date(p, stop))
            return true;
        p = stop;
    }
    return false;
}

static line_kind classify_text(const char *p, const char *end) {
    line_kind kind = LINE_TEXT;
    bool after_number = false;
    bool cell_start = true;
    while (p < end && *p != '#') {
        const char *stop = nf_find(p + 1, end, NF_GAP);
        const char *next = skip_padding(stop, end, NF_GAP);
        bool cell_end = next == end || nf_find(stop, next, NF_DELIMITER) != next;
        bool number = is_figure(p, stop) && !is_date(p, stop);
        for (const char *q = p; q < stop; q++)
            if ((*q == '{' || *q == '[') && starts_number(nf_skip(q + 1, end, NF_BLANK), end))
                return LINE_DATA;
        if (number && (after_number || (cell_start && cell_end)))
            return LINE_DATA;
        if (number)
            kind = LINE_NUMBERED;
        after_number = number;
        cell_start = cell_end;
        p = next;
    }
    return p < end && has_number_cell(p, end) ? LINE_DATA : kind;
}

/* Classifies the line at *line and may move to its end. */
static line_kind classify(const nf_scanner *scanner, const char **line, bool below_text) {
    const char *end = scanner->end;
    const char *p = skip_padding(*line, end, NF_BLANK | NF_DELIMITER);
    const char *caption = nf_match_caption(p, end);
    if (caption) {
        *line = caption;
        return LINE_EMPTY;
    }
    if (starts_number(p, end) || nf_is_missing_value(p, end) || nf_match_wrapper(p, end) ||
        nf_match_label(nf_skip(*line, end - 1, NF_BLANK), end))
        return LINE_DATA;
    /* Units, as in [kg], stand below the columns' names. */
    bool units = below_text && end - p > 1 && *p == '[' && nf_is_letter(p[1]);
    if (p < end && *p != '#' && (nf_class(*p) & NF_PUNCTUATION) && !units)
        return LINE_DATA;
    bool quoted = p > *line && nf_is_quote(p[-1]);
    *line = nf_find(p, end, NF_LINE_END);
    if (below_text && *line - p > 1 && *p == '#' && nf_is_digit(p[1]) && has_number_cell(p, *line))
        return LINE_DATA;
    if (p == *line || (*p == '#' && !quoted) || nf_starts_with(p, end, "```"))
        return LINE_EMPTY;
    if (is_figure(p, nf_find(p, end, NF_GAP)) ||
        (scanner->context->decimals >= 0 &&
         nf_is_amount((nf_substring){p, *line - (quoted && nf_is_quote((*line)[-1]))})))
        return LINE_DATA;
    return classify_text(p, *line);
}

static void note_header(nf_scanner *scanner, const char *last, size_t count) {
    nf_excerpt text = nf_excerpt_of(last, nf_find(last, scanner->end, NF_LINE_END));
    if (count == 1)
        nf_note_at(scanner, NF_NOTE_HEADER, last, "skipped the header '%s'", text.text);
    else
        nf_note_at(scanner, NF_NOTE_HEADER, last, "skipped %zu header lines, down to '%s'", count,
                   text.text);
}

static nfold_status refuse_header(nf_scanner *scanner, const char *last, size_t count) {
    nf_excerpt text = nf_excerpt_of(last, nf_find(last, scanner->end, NF_LINE_END));
    if (count <= NF_MAX_HEADER_LINES)
        return nf_refuse(scanner, last, "'%s' is not a number, and no data follows", text.text);
    return nf_refuse(scanner, last, "'%s' is not a number, and a header has at most %d lines",
                     text.text, NF_MAX_HEADER_LINES);
}

nfold_status nf_skip_header(nf_scanner *scanner) {
    const char *p = scanner->at;
    const char *last = NULL; /* the last line to skip */
    size_t count = 0, seen = 0;
    bool numbered = false;
    line_kind kind = LINE_EMPTY;
    while (kind != LINE_DATA && seen <= NF_MAX_HEADER_LINES && p < scanner->end) {
        const char *line = p;
        kind = classify(scanner, &p, seen > 0);
        p = nf_skip(p, scanner->end, NF_LINE_END);
        seen += kind == LINE_TEXT || kind == LINE_NUMBERED;
        /* A line with a number is safe to skip above plain text, or as the only title. */
        if (kind == LINE_TEXT || (kind == LINE_NUMBERED && seen == 1)) {
            last = line;
            count = seen;
            numbered = kind == LINE_NUMBERED;
        }
    }
    if (!last || (numbered && seen > 1))
        return NFOLD_OK;
    if (kind != LINE_DATA && count == seen)
        return refuse_header(scanner, last, count);
    scanner->at = nf_find(last, scanner->end, NF_LINE_END);
    scanner->header = last;
    note_header(scanner, last, count);
    return NFOLD_OK;
}
