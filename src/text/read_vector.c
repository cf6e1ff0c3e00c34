/* Vectors, as INDEX:WEIGHT terms, as two columns, or as dense coefficients. Each function starts
 * at `token` and leaves there the first one that it did not use. */
#include "convolve/vector.h"
#include "text/list.h"
#include "text/scan.h"
#include "text/vector_numbers.h"
#include "text/vector_text.h"

#include <float.h>

typedef struct {
    nf_scanner scanner;
    nf_token token;
    nf_list indices;
    /* Weights are limbs, with a length for each, until one is not whole; from then on doubles. */
    nf_list weights, lengths;
    size_t count;
    bool real;
    bool big; /* whole weights may pass 2^63 - 1 */
    nf_powers_of_ten *powers;
} vector_reader;

static nfold_status advance(vector_reader *reader) {
    return nf_scan(&reader->scanner, &reader->token);
}

static bool at_number(const vector_reader *reader) {
    return reader->token.kind == NF_TOKEN_NUMBER || reader->token.kind == NF_TOKEN_WORD;
}

static nfold_status refuse_weight(vector_reader *reader, nfold_status status, const char *fault) {
    const char *start = reader->token.start;
    nf_excerpt word = nf_excerpt_of(start, reader->scanner.at);
    nf_explain_at(&reader->scanner, start, "the weight '%s' %s", word.text, fault);
    return status;
}

/* Turns the whole weights into doubles, in place: none has fewer limbs than one. */
static nfold_status make_real(vector_reader *reader) {
    uint64_t *words = reader->weights.data;
    const size_t *lengths = reader->lengths.data;
    size_t first = reader->count - reader->lengths.count;
    for (size_t i = 0, next = first; i < reader->lengths.count; next += lengths[i++]) {
        double real = nf_limbs_real(words + next, lengths[i], 0);
        if (real > DBL_MAX)
            return refuse_weight(reader, NFOLD_ERROR_OVERFLOW,
                                 "cannot join the others: one is not whole, and one is too large "
                                 "for a double");
        memcpy(words + first + i, &real, sizeof real);
    }
    reader->weights.count = reader->count;
    reader->lengths.count = 0;
    reader->real = true;
    return NFOLD_OK;
}

static nfold_status push_real(vector_reader *reader, double weight) {
    NF_TRY(make_real(reader));
    reader->count++;
    return nf_list_push(reader->scanner.context, &reader->weights, &weight, sizeof weight);
}

/* Ends a whole weight, whose limbs stand at the end of the list. */
static nfold_status end_whole(vector_reader *reader, size_t length) {
    NF_TRY(nf_list_push(reader->scanner.context, &reader->lengths, &length, sizeof length));
    reader->count++;
    return reader->real ? make_real(reader) : NFOLD_OK;
}

static nfold_status push_whole(vector_reader *reader, int64_t weight) {
    NF_TRY(nf_list_push(reader->scanner.context, &reader->weights, &weight, sizeof weight));
    return end_whole(reader, 1);
}

static nfold_status push_digits(vector_reader *reader, const char *digits, const char *end) {
    nfold_context *context = reader->scanner.context;
    size_t count = (size_t)(end - digits), length = 0;
    NF_TRY(
        nf_list_reserve(context, &reader->weights, count / NF_GROUP_DIGITS + 1, sizeof(uint64_t)));
    uint64_t *limbs = (uint64_t *)reader->weights.data + reader->weights.count;
    NF_TRY(nf_parse_whole(context, limbs, &length, digits, count));
    reader->weights.count += length;
    return end_whole(reader, length);
}

/* The scanner lets digits through at any length. */
static nfold_status refuse_long_word(vector_reader *reader) {
    nf_explain_at(&reader->scanner, reader->token.start,
                  "a word is longer than the limit of %d bytes", NF_MAX_WORD);
    return NFOLD_ERROR_LIMIT;
}

static nfold_status push_weight(vector_reader *reader) {
    const nf_token *token = &reader->token;
    const char *end = reader->scanner.at;
    if (token->kind == NF_TOKEN_NUMBER && token->range.first >= 0)
        return push_whole(reader, token->range.first);
    if (end - token->start > NF_MAX_WORD)
        return reader->big ? push_digits(reader, token->start, end) : refuse_long_word(reader);
    nf_decimal decimal;
    if (nf_parse_decimal(&decimal, token->start, end) != end)
        return nf_refuse_word(&reader->scanner, token->start, end);
    nf_i128 value = 0;
    bool whole = nf_decimal_whole(&value, &decimal) == NF_WHOLE;
    if (decimal.negative && !(whole && value == 0))
        return refuse_weight(reader, NFOLD_ERROR_SYNTAX, "is negative");
    if (whole && nf_fits_element(value))
        return push_whole(reader, (int64_t)value);
    if (!decimal.point && !decimal.scientific && reader->big)
        return push_digits(reader, decimal.digits, decimal.digits_end);
    if (!decimal.point && !decimal.scientific)
        return refuse_weight(reader, NFOLD_ERROR_OVERFLOW,
                             "is above 2^63 - 1; with a decimal point it would be rounded");
    double real = nf_parse_weight(reader->powers, &decimal);
    if (real == 0 || real > DBL_MAX)
        return refuse_weight(reader, NFOLD_ERROR_OVERFLOW, "is outside the range of a double");
    return push_real(reader, real);
}

static nfold_status push_index(vector_reader *reader) {
    int64_t index = 0;
    if (reader->scanner.at - reader->token.start > NF_MAX_WORD)
        return refuse_long_word(reader);
    if (reader->token.kind == NF_TOKEN_NUMBER)
        index = reader->token.range.first;
    else
        NF_TRY(nf_word_element(&reader->scanner, &index, reader->token.start, reader->scanner.at));
    return nf_list_push(reader->scanner.context, &reader->indices, &index, sizeof index);
}

static nfold_status refuse_term(vector_reader *reader, const char *at) {
    return nf_refuse(&reader->scanner, at,
                     "expected INDEX:WEIGHT terms or two columns; for a list of coefficients, say "
                     "--dense");
}

/* Without a colon, a term is a whole line outside brackets, or a pair within two of them. */
static nfold_status read_term(vector_reader *reader, size_t depth, bool first_in_place) {
    const char *start = reader->token.start;
    NF_TRY(push_index(reader));
    NF_TRY(advance(reader));
    bool colon = reader->token.kind == NF_TOKEN_COLON;
    if (colon)
        NF_TRY(advance(reader));
    if (!at_number(reader) || (depth == 0 && reader->token.new_line))
        return refuse_term(reader, start);
    NF_TRY(push_weight(reader));
    NF_TRY(advance(reader));
    bool ended = depth == 0 ? reader->token.new_line || reader->token.kind == NF_TOKEN_END
                            : depth > 1 && reader->token.kind == NF_TOKEN_CLOSE;
    return colon || (first_in_place && ended) ? NFOLD_OK : refuse_term(reader, start);
}

static nfold_status read_sparse(vector_reader *reader) {
    size_t depth = 0;
    bool first = true;
    while (reader->token.kind != NF_TOKEN_END) {
        nf_token_kind kind = reader->token.kind;
        if (at_number(reader))
            NF_TRY(read_term(reader, depth, first || (depth == 0 && reader->token.new_line)));
        else if (kind == NF_TOKEN_OPEN || kind == NF_TOKEN_CLOSE)
            NF_TRY(advance(reader));
        else
            return refuse_term(reader, reader->token.start);
        first = kind == NF_TOKEN_OPEN;
        depth = depth + first - (kind == NF_TOKEN_CLOSE);
    }
    return NFOLD_OK;
}

/* An empty cell would move every later coefficient. */
static nfold_status check_no_empty_cell(vector_reader *reader, const char *gap) {
    size_t delimiters = reader->count == 0;
    for (const char *p = reader->token.start; p > gap && !(nf_class(p[-1]) & NF_LINE_END); p--)
        delimiters += nf_class(p[-1]) == NF_DELIMITER;
    if (delimiters > 1)
        return nf_refuse(&reader->scanner, reader->token.start,
                         "the cell before this coefficient is empty: write 0 there");
    return NFOLD_OK;
}

/* One line, one column, or one list in brackets. */
static nfold_status read_dense(vector_reader *reader) {
    bool bracketed = reader->token.kind == NF_TOKEN_OPEN;
    const char *gap = bracketed ? reader->scanner.at : reader->scanner.text;
    if (bracketed)
        NF_TRY(advance(reader));
    bool column = false;
    while (at_number(reader)) {
        if (reader->count == 1)
            column = reader->token.new_line;
        if (!bracketed && reader->count > 0 && reader->token.new_line != column)
            break;
        NF_TRY(check_no_empty_cell(reader, gap));
        NF_TRY(push_weight(reader));
        gap = reader->scanner.at;
        NF_TRY(advance(reader));
    }
    if (reader->token.kind == NF_TOKEN_CLOSE)
        NF_TRY(advance(reader));
    if (reader->token.kind != NF_TOKEN_END)
        return nf_refuse(&reader->scanner, reader->token.start,
                         "--dense takes coefficients alone: one line, one column or one list");
    return NFOLD_OK;
}

static nfold_status read_vector(vector_reader *reader, nfold_vector **out, uint64_t modulus,
                                bool dense) {
    nfold_context *context = reader->scanner.context;
    NF_TRY(advance(reader));
    /* The zero vector is printed as no lines, and the reader of big weights takes back all. */
    if (reader->big && !dense && reader->scanner.text == reader->scanner.end)
        nf_extend_message(context->note, "read the empty text as the zero vector");
    else if (reader->token.kind == NF_TOKEN_END)
        return nf_fail(context, NFOLD_ERROR_SYNTAX,
                       "there is no vector in it: it is empty (the zero vector is written {})");
    NF_TRY(dense ? read_dense(reader) : read_sparse(reader));
    nf_vector_terms terms = {reader->indices.data, reader->count, modulus, .real = reader->real};
    if (reader->real) {
        terms.reals = reader->weights.data;
    } else {
        terms.limbs = reader->weights.data;
        terms.lengths = reader->lengths.data;
    }
    return nf_vector_from_terms(context, out, &terms);
}

nfold_status nf_read_vector(nfold_context *context, nfold_vector **out, const char *text,
                            size_t length, uint64_t modulus, bool dense, bool big) {
    nf_powers_of_ten powers;
    powers.ready = false;
    vector_reader reader = {.big = big, .powers = &powers};
    nfold_status status = nf_scanner_open(&reader.scanner, context, text, length, true);
    if (status == NFOLD_OK)
        status = read_vector(&reader, out, modulus, dense);
    nf_scanner_close(&reader.scanner);
    nf_free(reader.indices.data);
    nf_free(reader.weights.data);
    nf_free(reader.lengths.data);
    return status;
}
