/* The scanner: from a file's bytes to tokens, for every reader. */
#ifndef NFOLD_TEXT_SCAN_H
#define NFOLD_TEXT_SCAN_H

#include "set/set.h"
#include "text/decimal.h"

enum { NF_MAX_DEPTH = 256, NF_MAX_HEADER_LINES = 100 };

typedef enum {
    NF_TOKEN_NUMBER, /* range.first */
    NF_TOKEN_RANGE,
    NF_TOKEN_OPEN,
    NF_TOKEN_CLOSE,
    NF_TOKEN_JSON,  /* the scanner stays before the object, for nf_read_json() */
    NF_TOKEN_WORD,  /* among terms only: a number in any but the plainest spelling */
    NF_TOKEN_COLON, /* among terms only */
    NF_TOKEN_END
} nf_token_kind;

/* A token ends where the scanner stands after it. */
typedef struct {
    nf_token_kind kind;
    bool new_line; /* a line ended since the token before */
    const char *start;
    nf_range range;
} nf_token;

typedef enum {
    NF_NOTE_HEADER,
    NF_NOTE_POINT,
    NF_NOTE_GAP,
    NF_NOTE_BRACKETS,
    NF_NOTE_PROSE,
    NF_NOTE_COMMENT,
    NF_NOTE_HASH_ROW,
    NF_NOTE_INDEX,
    NF_NOTE_TOTAL,
    NF_NOTE_RAGGED,
    NF_NOTE_EMPTY,
    NF_NOTE_WIDTH,
    NF_NOTE_CURRENCY,
    NF_NOTE_LINES,
    NF_NOTE_COMMA,
    NF_NOTE_STEP,
    NF_NOTES
} nf_note;

typedef struct {
    nfold_context *context;
    const char *text, *end; /* UTF-8 */
    const char *at;         /* NULL if it is no text at all */
    const char *fast_end;   /* nf_scan() may take its short cut before here */
    const char *polled;     /* where the latest progress point was */
    char *decoded;          /* the text's buffer, if it is not the caller's */
    bool terms;             /* the text is a vector's terms, not a set's numbers and ranges */
    const char *header;     /* the last line that was skipped as a header, or NULL */
    const char *quote;      /* the open quotation mark, or NULL */
    size_t quote_depth;     /* the depth at which it opened */
    bool quote_filled;      /* it holds a number already */
    bool noted[NF_NOTES];
    const char *square; /* the token before, if it is a '[' */
    bool printout;      /* the outermost bracket is the [1] of an R printout */
    size_t depth;
    const char *open[NF_MAX_DEPTH];
} nf_scanner;

/* ---- source.c ---- */

/* Decodes the text, and refuses binary data; if `tolerant`, not for a few control characters. Call
 * nf_scanner_close() even after a failure. */
nfold_status nf_source_open(nf_scanner *scanner, nfold_context *context, const char *text,
                            size_t length, bool tolerant);

/* The same, strictly, and skips the header. */
nfold_status nf_scanner_open(nf_scanner *scanner, nfold_context *context, const char *text,
                             size_t length, bool terms);
void nf_scanner_close(nf_scanner *scanner);

/* Adds as much as fits to a context's message or note. */
__attribute__((format(printf, 2, 3))) void nf_extend_message(char *message, const char *format,
                                                             ...);

/* Records why the text is refused, after the line and column of `at`. */
__attribute__((format(printf, 3, 4))) void nf_explain_at(nf_scanner *scanner, const char *at,
                                                         const char *format, ...);
#define nf_refuse(scanner, at, ...)                                                                \
    (nf_explain_at(scanner, at, __VA_ARGS__), (nfold_status)NFOLD_ERROR_SYNTAX)

/* Adds to the context's note, once for each kind. */
__attribute__((format(printf, 4, 5))) void nf_note_at(nf_scanner *scanner, nf_note kind,
                                                      const char *at, const char *format, ...);

/* Notes that the rest of the line, which might be data, was taken as a comment. */
void nf_note_comment(nf_scanner *scanner, const char *hash);

/* A progress point, if the scanner has moved far enough since the last. */
nfold_status nf_scanner_poll(nf_scanner *scanner);

/* ---- header.c ---- */

/* Moves past the title and header lines, if any, and notes them. */
nfold_status nf_skip_header(nf_scanner *scanner);

/* Whether a word is text, and not even a damaged number. */
bool nf_is_prose(const char *p, const char *end);

/* ---- pasted.c: what other programs print around numbers ---- */

/* The end of a call's opening such as `array(` or `np.int64(` at p, or NULL. */
const char *nf_match_wrapper(const char *p, const char *end);

/* Whether p is at a tuple as Python prints it: (), (1,) or (1, 2), but not an accountant's (1,234).
 */
bool nf_is_tuple(const char *p, const char *end);

/* The end of a name such as `A =` or `"weights":` at p that a set follows, or NULL. */
const char *nf_match_label(const char *p, const char *end);

/* Whether p is at a bracket that opens a set, or at a wrapper or a name before one. */
bool nf_opens_set(const char *p, const char *end);

/* The end of the line at p, if it only announces what follows, as Julia's
 * `2-element Vector{Int64}:` and the `[[1]]` of an R list do; otherwise NULL. */
const char *nf_match_caption(const char *p, const char *end);

/* The end of the index, such as `[1]` or `[2,]`, that R prints before a line of numbers, or NULL.
 */
const char *nf_match_row_index(const char *p, const char *end);

/* Whether p is at a value that marks a failed cell, such as NaN or #DIV/0!. */
bool nf_is_missing_value(const char *p, const char *end);

/* ---- entry.c ---- */

/* Reads the number or range that starts with the word from token->start to the scanner's place. */
nfold_status nf_scan_entry(nf_scanner *scanner, nf_token *token);

/* Reads the word from `start` to `end` as one element. */
nfold_status nf_word_element(nf_scanner *scanner, int64_t *element, const char *start,
                             const char *end);

/* The same for a table's cell, in a column with this decimal mark. */
nfold_status nf_cell_element(nf_scanner *scanner, int64_t *element, nf_substring cell, char mark);

/* The same for a cell that may be a range too. */
nfold_status nf_cell_entry(nf_scanner *scanner, nf_token *token, nf_substring cell, char mark);

/* Refuses a word that is no number, with the likely cause. */
nfold_status nf_refuse_word(nf_scanner *scanner, const char *start, const char *end);

/* ---- thousands.c ---- */

/* Refuses a word that is probably one group of a number written with thousands separators. */
nfold_status nf_check_grouping(nf_scanner *scanner, const char *start, const char *end);

/* Notes that the point in a number such as 2.000 was taken as a decimal point. */
void nf_note_point(nf_scanner *scanner, nf_substring number);

/* With decimals, moves the end of the word at `start`, which is the scanner's place, past the
 * commas that belong to one amount. Refuses those that are in doubt. */
nfold_status nf_extend_amount(nf_scanner *scanner, const char *start);

/* ---- read_json.c ---- */

/* Whether p is at an object of the kind that NFOLD_FORMAT_JSON writes. */
bool nf_is_json_set(const char *p, const char *end);

/* Reads that object. With `modulus` 0 the set keeps the object's own. */
nfold_status nf_read_json(nf_scanner *scanner, nfold_set **out, uint64_t modulus);

/* ---- scan.c ---- */

/* The end of the word at `p`, or a place more than NF_MAX_WORD further on. */
const char *nf_word_end(const nf_scanner *scanner, const char *p);

nfold_status nf_scan_fully(nf_scanner *scanner, nf_token *token);

/* The short cut in nf_scan() reads this far without looking for the end of the text. */
enum { NF_SHORT_CUT_REACH = 2 * NF_PLAIN_REACH + 4 };

/* The next token. The short cut takes what no context could give another meaning: 12, 12.0 or
 * 12..20, with a plain separator after it and no ".." after that. */
static inline nfold_status nf_scan(nf_scanner *scanner, nf_token *token) {
    const char *p = scanner->at;
    unsigned passed = 0;
    for (; p < scanner->fast_end && (nf_class(*p) & NF_GAP); p++)
        passed |= nf_class(*p);
    nf_range *range = &token->range;
    const char *end = p < scanner->fast_end ? nf_plain_integer(&range->first, p) : NULL;
    token->kind = NF_TOKEN_NUMBER;
    if (end && end[0] == '.' && end[1] == '0') {
        end += 2;
    } else if (end && end[0] == '.' && end[1] == '.' && !scanner->terms) {
        end = nf_plain_integer(&range->last, end + 2);
        end = end && range->first <= range->last ? end : NULL;
        token->kind = NF_TOKEN_RANGE;
        range->step = 1;
    }
    if (!end || !nf_class(*end) ||
        ((nf_class(*end) & NF_BLANK) && !nf_is_digit(end[1]) && end[1] != '-'))
        return nf_scan_fully(scanner, token);
    token->new_line = passed & NF_LINE_END;
    token->start = p;
    scanner->at = end;
    return NFOLD_OK;
}

#endif
