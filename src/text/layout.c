/* Where a table's header is, what its columns are called, and whether it has columns at all. */
#include "text/table.h"

/* A row that names columns has no number. The better ones fill the table's width with words. */
static size_t header_score(const nf_text_table *table, nf_table_row row) {
    size_t words = 0;
    for (nf_cells c = nf_cells_of(table, row); nf_next_cell(&c);) {
        if (nf_is_numeric(c.text))
            return 0;
        words += nf_length(c.text) > 0;
    }
    return row.count == table->width ? table->width + words : nf_min(words, table->width);
}

/* Lines such as "Account;1234" may come first, but a full row with a number ends the search. */
void nf_guess_header(nf_text_table *table) {
    nf_text_table ahead = *table;
    nf_table_row row;
    size_t best = 0;
    for (size_t seen = 0; seen < NF_MAX_HEADER_LINES && nf_next_row(&ahead, &row); seen++) {
        size_t score = header_score(table, row);
        if (score == 0 && (best > table->width || row.filled >= table->width || row.filled > 2))
            return;
        if (score > best) {
            best = score;
            table->header = row;
            table->at = ahead.at;
        }
    }
}

size_t nf_match_name(size_t *column, const nf_text_table *table, const char *name) {
    nf_substring wanted = nf_trim((nf_substring){name, name + strlen(name)});
    size_t count = 0;
    /* Columns whose names differ only in case can still be told apart. */
    for (int exact = 1; exact >= 0 && count == 0; exact--)
        for (nf_cells c = nf_cells_of(table, table->header); nf_next_cell(&c);)
            if (nf_same_text(c.text, wanted, !exact) && count++ == 0)
                *column = c.index;
    return count;
}

static bool take_header(nf_text_table *table, nf_table_row row, const char *name) {
    nf_text_table headed = *table;
    size_t column = 0;
    headed.header = row;
    headed.width = row.count;
    headed.widest = nf_max(table->widest, row.count);
    headed.at = nf_find(row.end, table->end, NF_LINE_END);
    if (nf_match_name(&column, &headed, name) == 0)
        return false;
    *table = headed;
    return true;
}

/* A title may be the name too, so rows of one cell come second. Comments come last: "#,Name" and
 * "# x y" are headers only if they have the table's width. */
bool nf_find_header(nf_text_table *table, const char *name) {
    for (size_t least = 2; least > 0; least--) {
        nf_text_table ahead = *table;
        nf_table_row row;
        ahead.wanted = 0;
        for (size_t seen = 0; seen < NF_MAX_HEADER_LINES && nf_next_row(&ahead, &row); seen++)
            if (row.filled >= least && take_header(table, row, name))
                return true;
    }
    const char *p = table->at, *end = table->end;
    for (size_t seen = 0; seen < NF_MAX_HEADER_LINES && p < end; seen++) {
        for (size_t skipped = 0; *p == '#' && skipped < 2; skipped++) {
            nf_table_row row = nf_line_as_row(table, p + skipped);
            if (row.count == table->width && take_header(table, row, name))
                return true;
        }
        p = nf_skip(nf_find(p, end, NF_LINE_END), end, NF_LINE_END);
    }
    return false;
}

void nf_join_cells(nf_text_table *table) {
    table->delimiter = 0;
    table->width = table->widest = 1;
    table->header.count = table->header.filled = table->header.start != NULL;
}

nf_lines nf_judge_lines(const nf_text_table *table) {
    enum { SAMPLE_LINES = 10000 };
    nf_text_table lines = *table;
    nf_join_cells(&lines);
    size_t seen = 0;
    bool split = false, currency = false;
    for (nf_table_row row; seen < SAMPLE_LINES && nf_next_row(&lines, &row); seen++) {
        nf_amount amount;
        if (!nf_guess_amount(&amount, nf_cell_at(&lines, row, 0).text))
            return NF_LINES_OTHER;
        currency |= amount.currency.start != NULL;
        split |= nf_cell_at(table, row, 1).index == 1;
    }
    /* A name may have blanks in it, but one with a delimiter is two names. */
    bool several_names = table->header.filled > 1;
    if (seen == 0 || (several_names && table->delimiter != ' '))
        return NF_LINES_OTHER;
    bool one_name = table->header.start && !several_names;
    return !split || currency || one_name ? NF_LINES_AMOUNTS : NF_LINES_AMOUNTS_OR_CELLS;
}

/* Programs write three places so, nfold among them: between commas or blanks, or with no header.
 * Spreadsheets that group thousands with a point use semicolons or tabs. */
bool nf_point_is_usual(const nf_text_table *table) {
    bool alone = table->width < 2;
    return table->scanner->context->decimals >= 3 &&
           (alone ? !table->header.start : table->delimiter == ',' || table->delimiter == ' ');
}
