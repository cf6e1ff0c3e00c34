/* A table whose columns are sets. Cells may be empty, so delimiters decide a number's column. */
#include "text/gather.h"

typedef struct {
    nf_group group;
    const char *prose, *prose_end; /* its first cell of text */
} column;

typedef struct {
    nf_list columns;
    size_t narrowest_padded;
    const char *padded; /* that row, among those with blanks that might stand for empty cells */
} table;

/* A semicolon outranks a comma, which is then a decimal one; a tab beside either is padding. */
char nf_find_delimiter(const nf_scanner *scanner) {
    const char *end = scanner->end;
    char delimiter = ' ';
    bool quoted = false;
    for (const char *p = scanner->at; p < end && delimiter != ';'; p++) {
        quoted = (quoted != (*p == '"')) && !(nf_class(*p) & NF_LINE_END);
        if (quoted)
            continue;
        if (*p == '#')
            p = nf_find(p, end, NF_LINE_END) - 1;
        else if (*p == ';' || *p == ',')
            delimiter = *p;
        else if (*p == '\t' && delimiter == ' ' && end - p > 1 && !(nf_class(p[1]) & NF_LINE_END))
            delimiter = '\t';
    }
    return delimiter;
}

static bool is_cell(const nf_token *token) {
    return nf_is_entry(token) || token->kind == NF_TOKEN_PROSE;
}

/* The start of what separates the token from the entry before it, or of its line. */
static const char *gap_before(const nf_scanner *scanner, const nf_token *token,
                              const char *previous_end) {
    const char *p = token->start;
    const char *limit = previous_end ? previous_end : scanner->text;
    while (p > limit && !(nf_class(p[-1]) & NF_LINE_END))
        p--;
    return p;
}

static nfold_status add_cell(nf_gatherer *gatherer, table *t, size_t index, const nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    while (t->columns.count <= index)
        NF_TRY(nf_list_push(scanner->context, &t->columns, &(column){0}, sizeof(column)));
    column *c = (column *)t->columns.data + index;
    if (nf_is_entry(token)) {
        NF_TRY(nf_group_add(gatherer, &c->group, token));
    } else if (!c->prose) {
        c->prose = token->start;
        c->prose_end = scanner->at;
    }
    if (c->prose && !nf_group_is_empty(&c->group))
        return nf_refuse_word(scanner, c->prose, c->prose_end);
    return NFOLD_OK;
}

static nfold_status read_row(nf_gatherer *gatherer, table *t, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    const char *row = token->start;
    const char *previous_end = NULL;
    size_t index = 0;
    bool padded = false;
    do {
        size_t delimiters = 0;
        for (const char *p = gap_before(scanner, token, previous_end); p < token->start; p++)
            delimiters += *p == scanner->delimiter;
        if (scanner->delimiter == ' ') {
            padded |= delimiters > (previous_end != NULL);
            delimiters = previous_end != NULL;
        }
        if (previous_end && delimiters == 0)
            return nf_refuse(scanner, token->start,
                             "a second value in one cell: remove the unit, thousands separator or "
                             "decimal comma, or use one delimiter throughout");
        index += delimiters;
        NF_TRY(add_cell(gatherer, t, index, token));
        previous_end = scanner->at;
        NF_TRY(nf_scan(scanner, token));
    } while (is_cell(token) && !token->new_line);
    if (padded && (!t->padded || index + 1 < t->narrowest_padded)) {
        t->padded = row;
        t->narrowest_padded = index + 1;
    }
    return NFOLD_OK;
}

static nfold_status hand_over(nf_gatherer *gatherer, column *columns, size_t count) {
    nf_scanner *scanner = &gatherer->scanner;
    const column *first_prose = NULL;
    size_t taken = 0, skipped = 0;
    for (column *c = columns; c < columns + count; c++) {
        if (c->prose && skipped++ == 0)
            first_prose = c;
        if (nf_group_is_empty(&c->group))
            continue;
        if (++taken % 1024 == 0)
            NF_TRY(nf_poll(scanner->context));
        NF_TRY(gatherer->take_group(gatherer, &c->group));
    }
    if (first_prose && taken == 0)
        return nf_refuse_word(scanner, first_prose->prose, first_prose->prose_end);
    if (first_prose)
        nf_note_at(scanner, NF_NOTE_PROSE, first_prose->prose, "skipped %zu %s of text", skipped,
                   skipped == 1 ? "column" : "columns");
    return NFOLD_OK;
}

static nfold_status read_table(nf_gatherer *gatherer, table *t, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    do
        NF_TRY(read_row(gatherer, t, token));
    while (is_cell(token));
    if (token->kind != NF_TOKEN_END)
        return nf_refuse(scanner, token->start, "a table read with --columns cannot hold brackets");
    if (t->padded && t->narrowest_padded < t->columns.count)
        return nf_refuse(scanner, t->padded,
                         "this row is short, and blanks do not say which cells are empty: "
                         "separate the columns with commas or tabs");
    return hand_over(gatherer, t->columns.data, t->columns.count);
}

nfold_status nf_gather_columns(nf_gatherer *gatherer, nf_token *token) {
    table t = {0};
    nfold_status status = read_table(gatherer, &t, token);
    for (size_t i = 0; i < t.columns.count; i++)
        nf_group_free(&((column *)t.columns.data)[i].group);
    nf_free(t.columns.data);
    return status;
}
