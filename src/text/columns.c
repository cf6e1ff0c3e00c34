/* A table whose columns are sets. */
#include "text/gather.h"
#include "text/table.h"

typedef struct {
    nf_group group;
    nf_substring prose; /* its first cell of text */
    nf_marks marks;
    char mark;
} column;

typedef struct {
    nf_gatherer *gatherer;
    nf_text_table table;
    nf_list columns;
    nf_table_row last;
    nf_table_row padded; /* the shortest row whose blanks might stand for empty cells */
} column_reader;

static nfold_status widen(column_reader *reader, size_t count) {
    while (reader->columns.count < count)
        NF_TRY(nf_list_push(reader->gatherer->scanner.context, &reader->columns,
                            &(column){.mark = '.'}, sizeof(column)));
    return NFOLD_OK;
}

static nfold_status decide_marks(column_reader *reader) {
    nf_text_table table = reader->table;
    nf_table_row row;
    do {
        NF_TRY(nf_read_row(&table, &row));
        NF_TRY(widen(reader, row.filled));
        for (nf_cells c = nf_cells_of(&table, row); nf_next_cell(&c) && c.index < row.filled;)
            nf_marks_observe(&((column *)reader->columns.data)[c.index].marks, c.text,
                             table.scanner->context->decimals);
    } while (row.start);
    column *columns = reader->columns.data;
    for (size_t i = 0; i < reader->columns.count; i++)
        NF_TRY(nf_marks_decide(table.scanner, &columns[i].mark, &columns[i].marks,
                               nf_point_is_usual(&table)));
    return NFOLD_OK;
}

/* Only a header makes a column one of text: without it, a word is more likely a damaged number. */
static bool is_text(const nf_text_table *table, nf_substring cell) {
    if (!table->header.start || nf_is_digit(*cell.start) ||
        (table->scanner->context->decimals >= 0 && nf_is_amount(cell)))
        return false;
    return *cell.start == '#' ||
           nf_is_prose(cell.start, nf_find(cell.start, cell.end, NF_GAP | NF_PUNCTUATION));
}

static nfold_status add_cell(column_reader *reader, column *c, nf_substring cell) {
    nf_scanner *scanner = reader->table.scanner;
    nf_token token = {.kind = NF_TOKEN_NUMBER};
    bool plain = scanner->context->decimals < 0 && scanner->end - cell.start > NF_PLAIN_REACH &&
                 nf_plain_integer(&token.range.first, cell.start) == cell.end;
    if (plain && !c->prose.start)
        return nf_group_add(reader->gatherer, &c->group, &token);
    if (*cell.start == '{' || (*cell.start == '[' && !nf_is_prose(cell.start + 1, cell.end)))
        return nf_refuse(scanner, cell.start, "a table read with --columns cannot hold brackets");
    if (is_text(&reader->table, cell)) {
        c->prose = c->prose.start ? c->prose : cell;
    } else {
        NF_TRY(nf_cell_entry(scanner, &token, cell, c->mark));
        NF_TRY(nf_group_add(reader->gatherer, &c->group, &token));
    }
    if (c->prose.start && !nf_group_is_empty(&c->group))
        return nf_refuse_word(scanner, c->prose.start, c->prose.end);
    return NFOLD_OK;
}

static nfold_status add_row(column_reader *reader, nf_table_row row) {
    NF_TRY(widen(reader, row.filled));
    const char *previous_end = row.start - 1;
    bool padded = false;
    for (nf_cells c = nf_cells_of(&reader->table, row); nf_next_cell(&c);) {
        padded |= c.delimiter == ' ' && c.text.start - c.quoted - previous_end > 1;
        previous_end = c.at;
        if (nf_length(c.text) > 0)
            NF_TRY(add_cell(reader, (column *)reader->columns.data + c.index, c.text));
    }
    if (padded && (!reader->padded.start || row.count < reader->padded.count))
        reader->padded = row;
    reader->last = row;
    return NFOLD_OK;
}

static nfold_status hand_over(column_reader *reader) {
    nf_scanner *scanner = reader->table.scanner;
    column *columns = reader->columns.data;
    nf_substring prose = {0};
    size_t taken = 0, skipped = 0;
    for (size_t i = 0; i < reader->columns.count; i++) {
        nf_group *group = &columns[i].group;
        if (columns[i].prose.start && skipped++ == 0)
            prose = columns[i].prose;
        if (nf_group_is_empty(group))
            continue;
        /* Among whole numbers, as in 1, 2, 3, a last one that is the sum means nothing. */
        if (taken == 0)
            nf_note_total(&reader->table, reader->last, group->numbers.data,
                          scanner->context->decimals < 0 ? 0 : group->numbers.count);
        if (++taken % 1024 == 0)
            NF_TRY(nf_poll(scanner->context));
        NF_TRY(reader->gatherer->take_group(reader->gatherer, group));
    }
    if (prose.start && taken == 0)
        return nf_refuse_word(scanner, prose.start, prose.end);
    if (prose.start)
        nf_note_at(scanner, NF_NOTE_PROSE, prose.start, "skipped %zu %s of text", skipped,
                   skipped == 1 ? "column" : "columns");
    return NFOLD_OK;
}

static nfold_status read_table(column_reader *reader) {
    nf_scanner *scanner = reader->table.scanner;
    if (scanner->context->decimals >= 0)
        NF_TRY(decide_marks(reader));
    nf_table_row row;
    NF_TRY(nf_read_row(&reader->table, &row));
    while (row.start) {
        NF_TRY(add_row(reader, row));
        NF_TRY(nf_read_row(&reader->table, &row));
    }
    if (reader->padded.start && reader->padded.count < reader->columns.count)
        return nf_refuse(scanner, nf_skip_spaces(reader->padded.start, reader->padded.end),
                         "this row is short, and blanks do not say which cells are empty: "
                         "separate the columns with commas or tabs");
    return hand_over(reader);
}

/* With decimals, a file of one amount a line is a table too, whose commas and blanks split nothing.
 * Returns whether the text is to be read as a table. */
static bool settle_layout(nf_text_table *table, bool by_columns) {
    nf_scanner *scanner = table->scanner;
    nf_text_table ahead = *table;
    nf_table_row first, second;
    if (!nf_next_row(&ahead, &first))
        return false;
    nf_cells cells = nf_cells_of(table, first);
    while (nf_next_cell(&cells) && nf_length(cells.text) == 0) {
    }
    if (nf_opens_set(cells.text.start, table->end) || nf_opens_set(first.start, table->end))
        return false;
    nf_lines lines = scanner->context->decimals < 0 ? NF_LINES_OTHER : nf_judge_lines(table);
    if (lines == NF_LINES_OTHER)
        return by_columns;
    if (lines == NF_LINES_AMOUNTS_OR_CELLS) {
        bool settled = scanner->context->decimal_mark == ',' && table->delimiter == ',';
        /* One line is a list. Several, with several numbers each, would be refused. */
        if (!settled && (by_columns || !nf_next_row(&ahead, &second)))
            return by_columns;
        if (!settled)
            nf_note_at(scanner, NF_NOTE_LINES, first.start,
                       "read each line as one amount, not as cells");
    }
    nf_join_cells(table);
    return true;
}

nfold_status nf_gather_columns(nf_gatherer *gatherer, bool *done, bool by_columns) {
    nf_scanner *scanner = &gatherer->scanner;
    const char *start = scanner->at, *end = scanner->end;
    column_reader reader = {.gatherer = gatherer,
                            .table =
                                nf_table_of(scanner, start, end, nf_find_delimiter(start, end))};
    if (scanner->header)
        reader.table.header = nf_line_as_row(&reader.table, scanner->header);
    *done = settle_layout(&reader.table, by_columns);
    if (!*done)
        return NFOLD_OK;
    nfold_status status = read_table(&reader);
    for (size_t i = 0; i < reader.columns.count; i++)
        nf_group_free(&((column *)reader.columns.data)[i].group);
    nf_free(reader.columns.data);
    return status;
}
