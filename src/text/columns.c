/* A table whose columns are sets. Cells may be empty, so delimiters decide a number's column. */
#include "text/gather.h"

typedef struct {
    nf_list groups;
    char delimiter; /* ' ' if only blanks separate the cells */
    size_t narrowest_padded;
    const char *padded; /* that row, among those with blanks that might stand for empty cells */
} table;

/* A semicolon outranks a comma, which is then a decimal one; a tab beside either is padding. */
static char find_delimiter(const char *p, const char *end) {
    char delimiter = ' ';
    for (; p < end && delimiter != ';'; p++) {
        if (*p == '#')
            p = nf_find(p, end, NF_LINE_END) - 1;
        else if (*p == ';' || *p == ',')
            delimiter = *p;
        else if (*p == '\t' && delimiter == ' ' && end - p > 1 && !(nf_class(p[1]) & NF_LINE_END))
            delimiter = '\t';
    }
    return delimiter;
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

static nfold_status add_cell(nf_gatherer *gatherer, table *t, size_t column,
                             const nf_token *token) {
    while (t->groups.count <= column)
        NF_TRY(
            nf_list_push(gatherer->scanner.context, &t->groups, &(nf_group){0}, sizeof(nf_group)));
    return nf_group_add(gatherer, (nf_group *)t->groups.data + column, token);
}

static nfold_status read_row(nf_gatherer *gatherer, table *t, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    const char *row = token->start;
    const char *previous_end = NULL;
    size_t column = 0;
    bool padded = false;
    do {
        const char *gap = gap_before(scanner, token, previous_end);
        size_t delimiters = 0;
        for (const char *p = gap; p < token->start; p++)
            delimiters += *p == t->delimiter;
        if (t->delimiter == ' ') {
            padded |= delimiters > (previous_end != NULL);
            delimiters = previous_end != NULL;
        }
        if (previous_end && delimiters == 0)
            return nf_refuse(scanner, token->start,
                             "a second number in one cell: remove the thousands separator or "
                             "decimal comma, or use one delimiter throughout");
        column += delimiters;
        NF_TRY(add_cell(gatherer, t, column, token));
        previous_end = scanner->at;
        NF_TRY(nf_scan(scanner, token));
    } while (nf_is_entry(token) && !token->new_line);
    if (padded && (!t->padded || column + 1 < t->narrowest_padded)) {
        t->padded = row;
        t->narrowest_padded = column + 1;
    }
    return NFOLD_OK;
}

static nfold_status read_table(nf_gatherer *gatherer, table *t, nf_token *token) {
    nf_scanner *scanner = &gatherer->scanner;
    while (nf_is_entry(token))
        NF_TRY(read_row(gatherer, t, token));
    if (token->kind != NF_TOKEN_END)
        return nf_refuse(scanner, token->start, "a table read with --columns cannot hold brackets");
    if (t->padded && t->narrowest_padded < t->groups.count)
        return nf_refuse(scanner, t->padded,
                         "this row is short, and blanks do not say which cells are empty: "
                         "separate the columns with commas or tabs");
    nf_group *groups = t->groups.data;
    for (size_t i = 0; i < t->groups.count; i++) {
        if (i % 1024 == 1023)
            NF_TRY(nf_poll(scanner->context));
        if (!nf_group_is_empty(&groups[i]))
            NF_TRY(gatherer->take_group(gatherer, &groups[i]));
    }
    return NFOLD_OK;
}

nfold_status nf_gather_columns(nf_gatherer *gatherer, nf_token *token) {
    const char *row = gap_before(&gatherer->scanner, token, NULL);
    table t = {.delimiter = find_delimiter(row, gatherer->scanner.end)};
    nfold_status status = read_table(gatherer, &t, token);
    for (size_t i = 0; i < t.groups.count; i++)
        nf_group_free((nf_group *)t.groups.data + i);
    nf_free(t.groups.data);
    return status;
}
