/* Vectors, as INDEX:WEIGHT terms, as two columns, or as dense coefficients. Each function starts
 * at `token` and leaves there the first one that it did not use. */
#include "text/list.h"
#include "text/scan.h"

#include <float.h>

typedef struct {
    nf_scanner scanner;
    nf_token token;
    nf_list indices;
    nf_list weights; /* of int64_t until one is not whole, and from then on of double */
    bool real;
} vector_reader;

static nfold_status advance(vector_reader *reader) {
    return nf_scan(&reader->scanner, &reader->token);
}

static bool at_number(const vector_reader *reader) {
    return reader->token.kind == NF_TOKEN_NUMBER || reader->token.kind == NF_TOKEN_WORD;
}

static nfold_status push_real(vector_reader *reader, double weight) {
    char *slot = reader->weights.data;
    for (size_t i = 0; !reader->real && i < reader->weights.count; i++, slot += sizeof weight) {
        int64_t whole = 0;
        memcpy(&whole, slot, sizeof whole);
        double real = (double)whole;
        memcpy(slot, &real, sizeof real);
    }
    reader->real = true;
    return nf_list_push(reader->scanner.context, &reader->weights, &weight, sizeof weight);
}

static nfold_status push_whole(vector_reader *reader, int64_t weight) {
    if (reader->real)
        return push_real(reader, (double)weight);
    return nf_list_push(reader->scanner.context, &reader->weights, &weight, sizeof weight);
}

static nfold_status refuse_weight(vector_reader *reader, nfold_status status, const char *fault) {
    const char *start = reader->token.start;
    nf_excerpt word = nf_excerpt_of(start, reader->scanner.at);
    nf_explain_at(&reader->scanner, start, "the weight '%s' %s", word.text, fault);
    return status;
}

static nfold_status push_weight(vector_reader *reader) {
    const nf_token *token = &reader->token;
    const char *end = reader->scanner.at;
    if (token->kind == NF_TOKEN_NUMBER && token->range.first >= 0)
        return push_whole(reader, token->range.first);
    nf_decimal decimal;
    if (nf_parse_decimal(&decimal, token->start, end) != end)
        return nf_refuse_word(&reader->scanner, token->start, end);
    nf_i128 value = 0;
    bool whole = nf_decimal_whole(&value, &decimal) == NF_WHOLE;
    if (decimal.negative && !(whole && value == 0))
        return refuse_weight(reader, NFOLD_ERROR_SYNTAX, "is negative");
    if (whole && nf_fits_element(value))
        return push_whole(reader, (int64_t)value);
    if (!decimal.point && !decimal.scientific)
        return refuse_weight(reader, NFOLD_ERROR_OVERFLOW,
                             "is above 2^63 - 1; with a decimal point it would be rounded");
    double real = nf_decimal_real(&decimal);
    if (real == 0 || real > DBL_MAX)
        return refuse_weight(reader, NFOLD_ERROR_OVERFLOW, "is outside the range of a double");
    return push_real(reader, real);
}

static nfold_status push_index(vector_reader *reader) {
    int64_t index = 0;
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
    size_t delimiters = reader->weights.count == 0;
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
        if (reader->weights.count == 1)
            column = reader->token.new_line;
        if (!bracketed && reader->weights.count > 0 && reader->token.new_line != column)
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
    if (reader->token.kind == NF_TOKEN_END)
        return nf_fail(context, NFOLD_ERROR_SYNTAX,
                       "there is no vector in it: it is empty (the zero vector is written {})");
    NF_TRY(dense ? read_dense(reader) : read_sparse(reader));
    const int64_t *indices = reader->indices.data;
    const nf_list *weights = &reader->weights;
    if (reader->real)
        return nfold_vector_from_reals(context, out, indices, weights->data, weights->count,
                                       modulus);
    return nfold_vector_from_integers(context, out, indices, weights->data, weights->count,
                                      modulus);
}

nfold_status nfold_read_vector(nfold_context *context, nfold_vector **out, const char *text,
                               size_t length, uint64_t modulus, bool dense) {
    NF_TRY(nf_enter(context, out && (text || !length), modulus));
    vector_reader reader = {0};
    nfold_status status = nf_scanner_open(&reader.scanner, context, text, length, true);
    if (status == NFOLD_OK)
        status = read_vector(&reader, out, modulus, dense);
    nf_scanner_close(&reader.scanner);
    nf_free(reader.indices.data);
    nf_free(reader.weights.data);
    return status;
}
