/* Tokens in full: comments, quotes, brackets and words. */
#include "text/scan.h"

/* The short cut has no progress point, so it runs for this many bytes at a time. */
enum { SHORT_CUT_STRETCH = 1 << 20 };

const char *nf_word_end(const nf_scanner *scanner, const char *p) {
    const char *start = p;
    while (p < scanner->end && p - start <= NF_MAX_WORD && !nf_class(*p)) {
        if (nf_is_digit(*p)) {
            p++;
            continue;
        }
        if ((scanner->terms && *p == ':') || (scanner->quote && *p == *scanner->quote))
            break;
        uint32_t code = (unsigned char)*p;
        if (code >= 0x80 && nf_wide_space(p, scanner->end))
            break;
        p += code < 0x80 ? 1 : nf_decode(&code, p, scanner->end);
    }
    return p;
}

static nfold_status push(nf_scanner *scanner, const char *bracket) {
    if (scanner->depth == NF_MAX_DEPTH) {
        nf_explain_at(scanner, bracket, "brackets nest deeper than the limit of %d", NF_MAX_DEPTH);
        return NFOLD_ERROR_LIMIT;
    }
    scanner->open[scanner->depth++] = bracket;
    scanner->at = bracket + 1;
    return NFOLD_OK;
}

static nfold_status pop(nf_scanner *scanner) {
    const char *bracket = scanner->at++;
    if (scanner->depth == scanner->printout)
        return nf_refuse(scanner, bracket, "'%c' closes no bracket", *bracket);
    char open = *scanner->open[--scanner->depth];
    bool paired = (open == '{' && *bracket == '}') || (open == '[' && *bracket == ']') ||
                  (open == '(' && *bracket == ')');
    if (!paired)
        return nf_refuse(scanner, bracket, "'%c' does not match the '%c' before it", *bracket,
                         open);
    return NFOLD_OK;
}

static nfold_status check_unquoted(nf_scanner *scanner) {
    if (scanner->quote)
        return nf_refuse(scanner, scanner->quote, "this quotation mark is not closed on its line");
    return NFOLD_OK;
}

static nfold_status finish(nf_scanner *scanner, nf_token *token) {
    token->kind = NF_TOKEN_END;
    NF_TRY(check_unquoted(scanner));
    if (scanner->depth == 0)
        return NFOLD_OK;
    const char *bracket = scanner->open[scanner->depth - 1];
    return nf_refuse(scanner, bracket, "this '%c' is never closed", *bracket);
}

/* A quoted cell is one number, so a separator within it is a thousands or decimal mark. */
static nfold_status fill_quote(nf_scanner *scanner) {
    if (!scanner->quote || scanner->depth != scanner->quote_depth)
        return NFOLD_OK;
    if (!scanner->quote_filled) {
        scanner->quote_filled = true;
        return NFOLD_OK;
    }
    const char *stop = nf_find(scanner->at, scanner->end, NF_LINE_END);
    const char *close = memchr(scanner->at, *scanner->quote, (size_t)(stop - scanner->at));
    nf_excerpt cell = nf_excerpt_of(scanner->quote, close ? close + 1 : stop);
    return nf_refuse(scanner, scanner->quote,
                     "the cell %s has a thousands separator or a decimal comma: write one whole "
                     "number in plain digits, or say --decimals",
                     cell.text);
}

/* With decimals, what stands in quotation marks is one amount, whatever it holds. */
static bool extend_to_quote(nf_scanner *scanner, const char *start) {
    if (!scanner->quote || scanner->depth != scanner->quote_depth || scanner->terms)
        return false;
    const char *p = start;
    while (p < scanner->end && *p != *scanner->quote && !(nf_class(*p) & NF_LINE_END))
        p++;
    scanner->at = nf_trim((nf_substring){start, p}).end;
    return true;
}

static nfold_status scan_word(nf_scanner *scanner, nf_token *token) {
    const char *start = scanner->at;
    bool decimals = scanner->context->decimals >= 0;
    /* A whole weight may have any number of digits. */
    const char *digits_end = scanner->terms ? nf_skip_digits(start, scanner->end) : start;
    const char *end = scanner->at = nf_word_end(scanner, digits_end);
    bool whole_weight = end == digits_end && end > start;
    if (end - start > NF_MAX_WORD && !whole_weight) {
        nf_explain_at(scanner, start, "a word is longer than the limit of %d bytes", NF_MAX_WORD);
        return NFOLD_ERROR_LIMIT;
    }
    NF_TRY(fill_quote(scanner));
    if (decimals && !extend_to_quote(scanner, start))
        NF_TRY(nf_extend_amount(scanner, start));
    if (scanner->at == end)
        NF_TRY(nf_check_grouping(scanner, start, end));
    if (!scanner->terms)
        return nf_scan_entry(scanner, token);
    nf_decimal decimal;
    if (*start != '.' && !whole_weight && !nf_parse_decimal(&decimal, start, end) &&
        !(decimals && nf_has_digit((nf_substring){start, end})))
        return nf_refuse_word(scanner, start, end);
    token->kind = NF_TOKEN_WORD;
    return NFOLD_OK;
}

/* R's c(...) is a set, where other wrappers only stand around one or around a number. */
static bool is_r_vector(const char *parenthesis) { return parenthesis[-1] == 'c'; }

static bool in_wrapper(const nf_scanner *scanner) {
    const char *open = scanner->depth ? scanner->open[scanner->depth - 1] : NULL;
    /* A wrapper has a name, and a tuple has none. */
    return open && *open == '(' && (nf_is_letter(open[-1]) || nf_is_digit(open[-1])) &&
           !is_r_vector(open);
}

static bool starts_line(const nf_scanner *scanner, const char *p) {
    while (p > scanner->text && (nf_class(p[-1]) & NF_BLANK))
        p--;
    return p == scanner->text || (nf_class(p[-1]) & NF_LINE_END);
}

/* Under a header, the #1001 of 1,#1001,100 is a cell. */
static bool is_tag(const nf_scanner *scanner, const char *hash) {
    return scanner->header && scanner->depth == 0 && nf_class(hash[-1]) == NF_DELIMITER &&
           scanner->end - hash > 1 && nf_is_digit(hash[1]);
}

/* People put blanks around the '#' of a comment, and tables do not. So a comment gets a note if it
 * has none and reads like cells: as in 1,#1001,100 or #1 seed,100. */
static void skip_comment(nf_scanner *scanner) {
    const char *hash = scanner->at, *end = nf_find(hash, scanner->end, NF_LINE_END);
    scanner->at = end;
    bool after_delimiter = hash > scanner->text && nf_class(hash[-1]) == NF_DELIMITER;
    if (end - hash < 2 || (nf_space(hash + 1, end) && !after_delimiter))
        return;
    const char *word_end = nf_find(hash, end, NF_GAP);
    bool cells = nf_is_digit(hash[1]) &&
                 (!starts_line(scanner, hash) || nf_has_digit((nf_substring){word_end, end}));
    for (const char *p = nf_find(hash, end, NF_DELIMITER); p < end && !cells;) {
        const char *stop = nf_find(++p, end, NF_DELIMITER);
        cells =
            nf_has_digit((nf_substring){p, stop}) && !nf_is_prose(nf_skip_spaces(p, stop), stop);
        p = stop;
    }
    if (cells)
        nf_note_comment(scanner, hash);
}

/* Moves past a comment, a quotation mark or a piece of another program's syntax, if one is next. */
static nfold_status skip_decoration(nf_scanner *scanner) {
    const char *p = scanner->at;
    const char *end = scanner->end;
    const char *label = scanner->quote ? NULL : nf_match_label(p, end);
    const char *wrapper = nf_match_wrapper(p, end);
    if (*p == '#' && (scanner->quote || nf_is_missing_value(p, end) || is_tag(scanner, p)))
        return nf_refuse_word(scanner, p, nf_word_end(scanner, p + 1));
    if (*p == '#') {
        skip_comment(scanner);
    } else if (nf_starts_with(p, end, "```") || nf_starts_with(p, end, "\\\n") ||
               nf_starts_with(p, end, "\\\r")) {
        scanner->at = nf_find(p, end, NF_LINE_END);
    } else if (label) {
        scanner->at = label;
    } else if (scanner->quote ? *p == *scanner->quote : nf_is_quote(*p)) {
        scanner->quote = scanner->quote ? NULL : p;
        scanner->quote_depth = scanner->depth;
        scanner->quote_filled = false;
        scanner->at++;
    } else if (wrapper && !nf_starts_with(wrapper, end, ")") && !is_r_vector(wrapper - 1)) {
        return push(scanner, wrapper - 1);
    } else if (*p == ')' && in_wrapper(scanner) && p[-1] != '(') {
        return pop(scanner);
    } else if (in_wrapper(scanner) && nf_starts_with(p, end, "dtype=")) {
        scanner->at = nf_find(p, end, NF_GAP | NF_PUNCTUATION);
    } else {
        scanner->at += nf_wide_space(p, end);
    }
    return NFOLD_OK;
}

/* An R printout goes on while its lines start with an index other than [1]. */
static bool continue_printout(nf_scanner *scanner) {
    const char *line = nf_skip(scanner->at, scanner->end, NF_BLANK | NF_LINE_END);
    const char *numbers = nf_match_row_index(line, scanner->end);
    if (!numbers || nf_starts_with(line, scanner->end, "[1]") || numbers[-2] == ',')
        return false;
    scanner->at = numbers;
    return true;
}

static nfold_status skip_to_token(nf_scanner *scanner, nf_token *token) {
    token->new_line = false;
    while (scanner->at < scanner->end) {
        const char *p = scanner->at;
        bool line_end = nf_class(*p) & NF_LINE_END;
        if (line_end)
            NF_TRY(check_unquoted(scanner));
        if (line_end && scanner->printout) {
            if (!continue_printout(scanner))
                break;
            continue;
        }
        token->new_line |= line_end;
        const char *caption = (token->new_line || p == scanner->text) && scanner->depth == 0
                                  ? nf_match_caption(p, scanner->end)
                                  : NULL;
        if (caption)
            scanner->at = caption;
        else if (nf_class(*p) & NF_GAP)
            scanner->at++;
        else if (!nf_is_digit(*p) && !strchr("-[]{}", *p))
            NF_TRY(skip_decoration(scanner));
        if (scanner->at == p)
            break;
    }
    token->start = scanner->at;
    return NFOLD_OK;
}

/* A printout that starts with [1] is one set. Any other index is read as the set that it looks
 * like, which only --flat allows beside numbers. */
static nfold_status open_square(nf_scanner *scanner) {
    const char *p = scanner->at;
    const char *numbers =
        scanner->depth == 0 && starts_line(scanner, p) ? nf_match_row_index(p, scanner->end) : NULL;
    NF_TRY(push(scanner, p));
    if (numbers && nf_starts_with(p, scanner->end, "[1]")) {
        scanner->printout = true;
        scanner->at = numbers;
    } else if (numbers) {
        nf_note_at(scanner, NF_NOTE_INDEX, p, "'%s' looks like a row index, but was read as data",
                   nf_excerpt_of(p, numbers).text);
    }
    return NFOLD_OK;
}

static nfold_status scan_token(nf_scanner *scanner, nf_token *token) {
    const char *p = scanner->at;
    if (scanner->printout && (p == scanner->end || (nf_class(*p) & NF_LINE_END))) {
        token->kind = NF_TOKEN_CLOSE;
        scanner->printout = false;
        scanner->depth = 0;
        return NFOLD_OK;
    }
    if (p == scanner->end)
        return finish(scanner, token);
    if (*p == '{' && nf_is_json_set(p, scanner->end)) {
        if (scanner->context->decimals > 0)
            return nf_refuse(scanner, p, "the JSON form holds whole numbers: leave out --decimals");
        token->kind = NF_TOKEN_JSON;
        return NFOLD_OK;
    }
    /* The only wrappers left by now are R's vector, and an empty one such as Python's set(). */
    const char *wrapper = nf_match_wrapper(p, scanner->end);
    bool tuple = scanner->depth > 0 && nf_is_tuple(p, scanner->end);
    if (*p == '{' || *p == '[' || wrapper || tuple) {
        token->kind = NF_TOKEN_OPEN;
        return *p == '[' ? open_square(scanner) : push(scanner, wrapper ? wrapper - 1 : p);
    }
    if (*p == '}' || *p == ']' || *p == ')') {
        token->kind = NF_TOKEN_CLOSE;
        return pop(scanner);
    }
    if (*p == ':' && scanner->terms) {
        token->kind = NF_TOKEN_COLON;
        scanner->quote_filled = false;
        scanner->at++;
        return NFOLD_OK;
    }
    return scan_word(scanner, token);
}

nfold_status nf_scan_fully(nf_scanner *scanner, nf_token *token) {
    NF_TRY(nf_scanner_poll(scanner));
    NF_TRY(skip_to_token(scanner, token));
    NF_TRY(scan_token(scanner, token));
    /* The first number after '[' may start one of GAP's progressions. */
    scanner->square = token->kind == NF_TOKEN_OPEN && *token->start == '[' ? token->start : NULL;
    size_t left = (size_t)(scanner->end - scanner->at);
    bool careful = scanner->quote || left < NF_SHORT_CUT_REACH || scanner->square ||
                   scanner->printout || scanner->context->decimals >= 0;
    scanner->fast_end =
        scanner->at + (careful ? 0 : nf_min(left - NF_SHORT_CUT_REACH, SHORT_CUT_STRETCH));
    return NFOLD_OK;
}
