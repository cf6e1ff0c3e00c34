/* One column of a table as items, and another as their labels. */
#include "text/list.h"
#include "text/read.h"
#include "text/table.h"

#define NO_COLUMN SIZE_MAX

/* Rows of one kind that were passed over, for a note. */
typedef struct {
    size_t count;
    nf_table_row first;
} skipped_rows;

typedef struct {
    nf_scanner scanner;
    nf_text_table table; /* its `wanted` is the items' column */
    size_t label_column;
    bool named; /* the header was found by a name that the user gave */
    char mark;
    nf_list items;
    nf_list labels; /* of bytes: a terminated string for each item */
    nf_substring currency;
    nf_table_row last;
    skipped_rows headers, ragged, empty;
} column_picker;

/* The column, from 0, that the text gives by its number; NO_COLUMN if it is no number, or one
 * beyond the table, such as a year that heads a column. */
static size_t column_number(const char *text, size_t width) {
    size_t number = 0;
    for (; nf_is_digit(*text) && number <= width; text++)
        number = number * 10 + (size_t)(*text - '0');
    return *text || number == 0 || number > width ? NO_COLUMN : number - 1;
}

static bool is_name(const nf_text_table *table, const char *text) {
    return text && column_number(text, table->widest) == NO_COLUMN;
}

/* A name outweighs the guess of the delimiter, which a long title may have misled. */
static void open_table(column_picker *picker, const char *column, const char *label) {
    nf_scanner *scanner = &picker->scanner;
    const char *start = scanner->text, *end = scanner->end;
    const char delimiters[] = {nf_find_delimiter(start, end), ';', '\t', ',', '|', 0, ' '};
    picker->table = nf_table_of(scanner, start, end, delimiters[0]);
    const char *name = is_name(&picker->table, column)  ? column
                       : is_name(&picker->table, label) ? label
                                                        : NULL;
    for (size_t i = 0; name && i < sizeof delimiters && !picker->named; i++) {
        nf_text_table table = nf_table_of(scanner, start, end, delimiters[i]);
        picker->named = nf_find_header(&table, name);
        if (picker->named)
            picker->table = table;
    }
    if (!picker->named)
        nf_guess_header(&picker->table);
}

static nfold_status find_column(column_picker *picker, size_t *column, const char *name,
                                const char *option) {
    const nf_text_table *table = &picker->table;
    *column = column_number(name, table->widest);
    size_t count = *column == NO_COLUMN ? nf_match_name(column, table, name) : 1;
    if (count == 1)
        return NFOLD_OK;
    nf_explain(picker->scanner.context, "%s '%s' names %s", option,
               nf_excerpt_of(name, name + strlen(name)).text,
               count ? "several columns: give its number" : "no column");
    return NFOLD_ERROR_SYNTAX;
}

/* With decimals, the commas and blanks in a file of one amount a line split nothing. */
static nfold_status join_lines(column_picker *picker) {
    nf_text_table *table = &picker->table;
    nfold_context *context = picker->scanner.context;
    if (context->decimals < 0 || table->wanted > 0 || picker->label_column != NO_COLUMN)
        return NFOLD_OK;
    nf_lines lines = nf_judge_lines(table);
    bool either = lines == NF_LINES_AMOUNTS_OR_CELLS && table->delimiter == ',';
    if (either && !context->decimal_mark)
        return nf_refuse(&picker->scanner, table->at,
                         "each line can be read as one amount or as several cells: say "
                         "--decimal-mark comma or --decimal-mark point");
    if (lines == NF_LINES_AMOUNTS || (either && context->decimal_mark == ','))
        nf_join_cells(table);
    return NFOLD_OK;
}

static nfold_status find_columns(column_picker *picker, const char *column, const char *label) {
    size_t wanted = 0;
    if (column)
        NF_TRY(find_column(picker, &wanted, column, "--column"));
    if (label)
        NF_TRY(find_column(picker, &picker->label_column, label, "--label"));
    nf_text_table *table = &picker->table;
    bool amounts = !label && picker->scanner.context->decimals >= 0 &&
                   nf_judge_lines(table) == NF_LINES_AMOUNTS;
    size_t count = column || amounts ? 1 : nf_numeric_columns(&wanted, table, picker->label_column);
    if (count != 1)
        return nf_fail(picker->scanner.context, NFOLD_ERROR_SYNTAX, "%s",
                       count ? "several columns hold numbers, so --column must pick one"
                             : "no column holds numbers");
    table->wanted = wanted;
    return join_lines(picker);
}

static nfold_status decide_mark(column_picker *picker) {
    nf_text_table table = picker->table;
    nf_marks marks = {0};
    nf_table_row row;
    NF_TRY(nf_read_row(&table, &row));
    while (row.start && !picker->scanner.context->decimal_mark) {
        nf_marks_observe(&marks, nf_cell_at(&table, row, table.wanted).text,
                         picker->scanner.context->decimals);
        NF_TRY(nf_read_row(&table, &row));
    }
    return nf_marks_decide(&picker->scanner, &picker->mark, &marks, nf_point_is_usual(&table));
}

static void skip(skipped_rows *rows, nf_table_row row) {
    if (rows->count++ == 0)
        rows->first = row;
}

static void note_skipped(column_picker *picker, nf_note kind, skipped_rows rows, const char *why) {
    if (rows.count == 0)
        return;
    nf_excerpt first = nf_excerpt_in(nf_trim((nf_substring){rows.first.start, rows.first.end}));
    if (rows.count == 1)
        nf_note_at(&picker->scanner, kind, rows.first.start, "skipped '%s' %s", first.text, why);
    else
        nf_note_at(&picker->scanner, kind, rows.first.start, "skipped '%s' and %zu more %s",
                   first.text, rows.count - 1, why);
}

/* A delimiter that should have been quoted, in a name or in 1,002.10, moves the later cells to the
 * right. The cell in the column is then the right one only if no number follows it. */
static nfold_status check_width(column_picker *picker, nf_table_row row) {
    const nf_text_table *table = &picker->table;
    bool headed = table->header.count > table->wanted && (picker->named || table->delimiter == ',');
    size_t width = headed ? table->header.count : table->width;
    /* Under a header that ends in a delimiter, the moved cell takes the place of the empty one. */
    bool overflows =
        row.filled > width || (headed && row.count > width && row.filled > table->header.filled);
    for (nf_cells c = nf_cells_of(table, row); headed && overflows && nf_next_cell(&c);)
        if (c.index > table->wanted && nf_length(c.text) > 0 &&
            !nf_is_prose(c.text.start, c.text.end))
            return nf_refuse(
                &picker->scanner, row.start,
                "this row has %zu cells, and the header %zu: quote any cell that holds "
                "the delimiter",
                row.count, width);
    if (overflows || (row.count < width && (table->delimiter == ' ' || row.count == 1)))
        nf_note_at(&picker->scanner, NF_NOTE_WIDTH, row.start,
                   "read an item from a line of %zu %s, where the table has %zu", row.count,
                   row.count == 1 ? "cell" : "cells", width);
    return NFOLD_OK;
}

static void check_currency(column_picker *picker, nf_substring cell) {
    nf_amount amount;
    if (!nf_parse_amount(&amount, cell, picker->mark) || !amount.currency.start)
        return;
    if (!picker->currency.start)
        picker->currency = amount.currency;
    else if (!nf_same_text(picker->currency, amount.currency, false))
        nf_note_at(&picker->scanner, NF_NOTE_CURRENCY, cell.start,
                   "the column mixes %s and %s, which were read as one currency",
                   nf_excerpt_in(picker->currency).text, nf_excerpt_in(amount.currency).text);
}

static nfold_status add_label(column_picker *picker, nf_table_row row) {
    nf_cells cell = nf_cell_at(&picker->table, row, picker->label_column);
    nf_list *bytes = &picker->labels;
    /* One byte of a legacy encoding can take three in UTF-8. */
    NF_TRY(nf_list_reserve(picker->scanner.context, bytes, 3 * nf_length(cell.text) + 1, 1));
    char *out = (char *)bytes->data + bytes->count;
    for (const char *p = cell.text.start; p < cell.text.end;) {
        bool doubled = cell.quoted && nf_starts_with(p, cell.text.end, "\"\"");
        p += doubled || nf_starts_with(p, cell.text.end, "\r\n");
        uint32_t code = 0;
        p += nf_decode(&code, p, cell.text.end);
        out += nf_encode(out, nf_printable(code));
    }
    *out++ = '\0';
    bytes->count = (size_t)(out - (char *)bytes->data);
    return NFOLD_OK;
}

/* Between the header and the first item there may be units, or more names. */
static bool continues_header(const column_picker *picker, nf_table_row row, nf_substring cell) {
    if (picker->items.count > 0 || !nf_is_prose(cell.start, cell.end) || nf_is_numeric(cell) ||
        nf_is_missing_value(cell.start, cell.end))
        return false;
    if (!picker->table.header.start && picker->headers.count == 0)
        return true;
    for (nf_cells c = nf_cells_of(&picker->table, row); nf_next_cell(&c);)
        if (nf_length(c.text) > 0 && !nf_is_prose(c.text.start, c.text.end))
            return false;
    return !nf_has_digit(cell);
}

static nfold_status add_row(column_picker *picker, nf_table_row row) {
    const nf_text_table *table = &picker->table;
    nf_substring cell = nf_cell_at(table, row, table->wanted).text;
    bool empty = nf_length(cell) == 0 || (nf_length(cell) == 1 && *cell.start == '-');
    if (row.count <= table->wanted) {
        skip(&picker->ragged, row);
    } else if (empty) {
        NF_TRY(check_width(picker, row));
        skip(&picker->empty, row);
    } else if (continues_header(picker, row, cell)) {
        skip(&picker->headers, row);
    } else {
        int64_t item = 0;
        NF_TRY(check_width(picker, row));
        NF_TRY(nf_cell_element(&picker->scanner, &item, cell, picker->mark));
        NF_TRY(nf_list_push(picker->scanner.context, &picker->items, &item, sizeof item));
        if (picker->label_column != NO_COLUMN)
            NF_TRY(add_label(picker, row));
        if (picker->scanner.context->decimals >= 0)
            check_currency(picker, cell);
        picker->last = row;
    }
    return NFOLD_OK;
}

/* The header that the user named needs no note, but whatever stands above it does. */
static void skip_titles(column_picker *picker) {
    nf_text_table above = picker->table;
    nf_table_row row;
    above.at = picker->scanner.text;
    while (above.header.start && nf_next_row(&above, &row) && row.start < above.header.start)
        skip(&picker->headers, row);
    if (above.header.start && !picker->named)
        skip(&picker->headers, above.header);
}

/* Some knapsack files start with the number of items and the capacity, in the items' columns. */
static void note_count_line(column_picker *picker) {
    enum { LEAST_ITEMS = 4 };
    nf_text_table table = picker->table;
    nf_table_row first;
    if (table.header.start || table.delimiter != ' ' || !nf_next_row(&table, &first) ||
        first.count < 2 || first.count <= table.wanted || picker->items.count < LEAST_ITEMS)
        return;
    nf_substring cell = nf_cell_at(&table, first, 0).text;
    nf_decimal decimal;
    nf_i128 count = 0;
    if (nf_parse_plain(&decimal, cell) && nf_decimal_whole(&count, &decimal) == NF_WHOLE &&
        count == picker->items.count - 1)
        nf_note_at(&picker->scanner, NF_NOTE_WIDTH, first.start,
                   "the first line starts with the number of the others, but was read like them");
}

static nfold_status read_items(column_picker *picker) {
    nf_text_table table = picker->table;
    if (picker->scanner.context->decimals >= 0)
        NF_TRY(decide_mark(picker));
    skip_titles(picker);
    nf_table_row row;
    NF_TRY(nf_read_row(&table, &row));
    while (row.start) {
        NF_TRY(add_row(picker, row));
        NF_TRY(nf_read_row(&table, &row));
    }
    if (picker->items.count == 0)
        return nf_fail(picker->scanner.context, NFOLD_ERROR_SYNTAX, "column %zu holds no numbers",
                       table.wanted + 1);
    nf_note_total(&table, picker->last, picker->items.data, picker->items.count);
    note_count_line(picker);
    note_skipped(picker, NF_NOTE_RAGGED, picker->ragged, "for lack of the column");
    note_skipped(picker, NF_NOTE_EMPTY, picker->empty, "for an empty cell in the column");
    note_skipped(picker, NF_NOTE_HEADER, picker->headers, "as a header");
    return NFOLD_OK;
}

/* One block: the pointers, and after them the strings. */
static nfold_status pack_labels(column_picker *picker, char ***out) {
    size_t count = picker->items.count;
    char **labels =
        nf_alloc(picker->scanner.context, count * sizeof *labels + picker->labels.count, 1);
    if (!labels)
        return NFOLD_ERROR_MEMORY;
    char *text = memcpy(labels + count, picker->labels.data, picker->labels.count);
    for (size_t i = 0; i < count; i++, text += strlen(text) + 1)
        labels[i] = text;
    *out = labels;
    return NFOLD_OK;
}

static nfold_status pick(column_picker *picker, const char *column, const char *label) {
    nf_scanner *scanner = &picker->scanner;
    if (nf_skip(scanner->text, scanner->end, NF_GAP) == scanner->end)
        return nf_fail(scanner->context, NFOLD_ERROR_SYNTAX,
                       "there is no table in it: it is empty");
    open_table(picker, column, label);
    nfold_status status = find_columns(picker, column, label);
    if (status == NFOLD_OK)
        status = read_items(picker);
    if (status == NFOLD_ERROR_SYNTAX)
        nf_advise(picker->table);
    return status;
}

nfold_status nf_read_column(nfold_context *context, int64_t **items, char ***labels, size_t *count,
                            const char *text, size_t length, const char *column,
                            const char *label) {
    column_picker picker = {.label_column = NO_COLUMN, .mark = '.'};
    nfold_status status = nf_source_open(&picker.scanner, context, text, length, true);
    if (status == NFOLD_OK)
        status = pick(&picker, column, label);
    if (status == NFOLD_OK && label)
        status = pack_labels(&picker, labels);
    nf_scanner_close(&picker.scanner);
    nf_free(picker.labels.data);
    if (status != NFOLD_OK) {
        nf_free(picker.items.data);
        return status;
    }
    *items = picker.items.data;
    *count = picker.items.count;
    return NFOLD_OK;
}
