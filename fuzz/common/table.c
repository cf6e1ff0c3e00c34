#include "common/table.h"

#include "decimals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 6, COLUMNS = 4 };

#define PICK(input, array) (array)[fuzz_below(input, TEST_LENGTH(array))]

fuzz_column fuzz_read_column(fuzz_run *run, const char *bytes, size_t length, const char *column,
                             const char *label) {
    char *copy = memcpy(test_allocate(length, 1), bytes, length);
    fuzz_column out = {0};
    FUZZ_TRY(run, out,
             nfold_read_column(run->context, &out.items, &out.labels, &out.count, copy, length,
                               column, label))
    free(copy);
    REQUIRE((out.labels != NULL) == (label && run->faults.status == NFOLD_OK));
    for (size_t i = 0; out.labels && i < out.count; i++)
        fuzz_require_printable(out.labels[i]);
    return out;
}

void fuzz_free_column(fuzz_column column) {
    nfold_array_free(column.items);
    nfold_array_free(column.labels);
}

typedef struct {
    char mark;
    const char *delimiter, *thousands, *before, *after;
} convention;

typedef struct {
    fuzz_text text;
    convention style;
    const char *line_end;
    uint64_t negatives;
    int places;
    bool quote_all;
} spreadsheet;

static void put(fuzz_text *text, const char *piece) { fuzz_append(text, piece, strlen(piece)); }

static void put_cell(spreadsheet *s, const char *cell, size_t column) {
    bool quoted = s->quote_all || strpbrk(cell, "\"\r\n") || strchr(cell, *s->style.delimiter);
    put(&s->text, column ? s->style.delimiter : "");
    put(&s->text, quoted ? "\"" : "");
    for (; *cell; cell++)
        fuzz_append(&s->text, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    put(&s->text, quoted ? "\"" : "");
    put(&s->text, column + 1 == COLUMNS ? s->line_end : "");
}

static fuzz_text amount_text(const spreadsheet *s, int64_t amount) {
    static const char *const signs[][2] = {{"-", ""}, {"(", ")"}, {"", "-"}, {"\u2212", ""}};
    ref_decimal plain = ref_decimal_text(amount, s->places);
    const char *digits = plain.text + (amount < 0);
    size_t whole = strcspn(digits, ".");
    fuzz_text text = {0};
    put(&text, amount < 0 ? signs[s->negatives][0] : "");
    put(&text, s->style.before);
    for (size_t i = 0; digits[i]; i++) {
        put(&text, i > 0 && i < whole && (whole - i) % 3 == 0 ? s->style.thousands : "");
        fuzz_append(&text, i == whole ? &s->style.mark : &digits[i], 1);
    }
    put(&text, s->style.after);
    put(&text, amount < 0 ? signs[s->negatives][1] : "");
    fuzz_append(&text, "", 1);
    return text;
}

/* Cells of text, and the labels that they give. */
static const char *const TEXTS[][2] = {
    {"A-17", "A-17"},
    {"#88", "#88"},
    {"Order #5", "Order #5"},
    {"North, Ltd; 5", "North, Ltd; 5"},
    {"12\" pipe", "12\" pipe"},
    {"two\r\nlines,\t7", "two lines, 7"},
    {"\x1B[31mred", "?[31mred"},
    {"M\u00FCller \U0001F600", "M\u00FCller \U0001F600"},
    {"O'Brien", "O'Brien"},
    {"", ""},
    {"1002", "1002"},
    {"{1, 2}", "{1, 2}"},
    {"#N/A", "#N/A"},
};

static spreadsheet choose_spreadsheet(fuzz_input *input) {
    static const convention styles[] = {
        {'.', ",", "", "", ""},         {'.', ",", ",", "$", ""},
        {'.', ", ", ",", "", " USD"},   {',', ";", ".", "", " \u20AC"},
        {',', ";", "\u202F", "", ""},   {',', "\t", " ", "", "\u00A0\u20AC"},
        {'.', ";", "'", "CHF ", ""},    {',', ",", ".", "", ""},
        {'.', "\t", ",", "\u00A3", ""}, {',', "|", "", "R$ ", ""}};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const int places[] = {2, 2, 0, 1, 3, 4, 18};
    spreadsheet s = {.style = PICK(input, styles)};
    s.line_end = PICK(input, line_ends);
    s.places = PICK(input, places);
    s.negatives = fuzz_below(input, 4);
    s.quote_all = fuzz_one_in(input, 4);
    return s;
}

void fuzz_require_table_returns(fuzz_run *run) {
    static const char *const names[COLUMNS] = {"Amount", "Ref", "Payee", "Remark"};
    fuzz_input noise = fuzz_noise(&run->input);
    spreadsheet s = choose_spreadsheet(&noise);
    size_t rows = 1 + fuzz_below(&noise, MOST_ROWS), turn = fuzz_below(&noise, COLUMNS);
    int64_t amounts[MOST_ROWS];
    const char *labels[MOST_ROWS];
    for (size_t i = 0; i < COLUMNS; i++)
        put_cell(&s, names[(i + turn) % COLUMNS], i);
    for (size_t row = 0; row < rows; row++) {
        amounts[row] = fuzz_one_in(&noise, 8) ? fuzz_integer(&noise)
                                              : (int64_t)fuzz_up_to(&noise, 100000000) - 1000;
        fuzz_text amount = amount_text(&s, amounts[row]);
        const char *const *label = PICK(&noise, TEXTS);
        const char *cells[COLUMNS] = {amount.bytes, label[0], PICK(&noise, TEXTS)[0]};
        cells[COLUMNS - 1] = PICK(&noise, TEXTS)[0];
        for (size_t i = 0; i < COLUMNS; i++)
            put_cell(&s, cells[(i + turn) % COLUMNS], i);
        labels[row] = label[1];
        free(amount.bytes);
    }
    fuzz_text text = fuzz_encode(s.text, &noise);
    const char number[] = {(char)('1' + (COLUMNS - turn) % COLUMNS), '\0'};
    const char *column = fuzz_one_in(&noise, 3) ? number : "aMOUNT";
    REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, s.places, 0));
    fuzz_column found = fuzz_read_column(run, text.bytes, text.length, column, "ref");
    if (!found.items && strstr(nfold_context_message(run->context), "in two ways")) {
        REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, s.places, s.style.mark));
        found = fuzz_read_column(run, text.bytes, text.length, column, "ref");
    }
    bool same = found.count == rows;
    for (size_t row = 0; same && row < rows; row++)
        same = found.items[row] == amounts[row] && strcmp(found.labels[row], labels[row]) == 0;
    if (!same)
        fwrite(text.bytes, 1, text.length, stderr);
    REQUIRE_OK(run->context, run->faults.status);
    REQUIRE(same);
    REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, -1, 0));
    fuzz_free_column(found);
    free(text.bytes);
}
