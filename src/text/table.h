/* A table as rows of cells, with quotes as in RFC 4180. Nothing here allocates, so a copy of a
 * table can look ahead. */
#ifndef NFOLD_TEXT_TABLE_H
#define NFOLD_TEXT_TABLE_H

#include "text/amount.h"

#define NF_EVERY_COLUMN SIZE_MAX

typedef struct {
    const char *start, *end; /* without a comment; `start` is NULL if there is no such row */
    size_t count;            /* of its cells */
    size_t filled;           /* the same without the empty cells at its end */
} nf_table_row;

typedef struct {
    nf_scanner *scanner;
    const char *at, *end; /* the rows that are left */
    char delimiter;       /* ' ' stands for any blanks; with 0, a line is one cell */
    size_t width;         /* the number of cells that rows usually have */
    size_t widest;        /* and the most that one of the first rows has */
    bool numbered;        /* the first column holds numbers */
    size_t wanted;        /* the column that is being read, from 0, or NF_EVERY_COLUMN */
    nf_table_row header;
} nf_text_table;

/* ---- table.c ---- */

/* The likeliest delimiter of these lines. */
char nf_find_delimiter(const char *p, const char *end);

nf_text_table nf_table_of(nf_scanner *scanner, const char *start, const char *end, char delimiter);

/* Moves to the next row that is not empty, if there is one. */
bool nf_next_row(nf_text_table *table, nf_table_row *row);

/* The same with a progress point, and with a note on any comment that might be data. Refuses a
 * broken quotation. After the last row, row->start is NULL. */
nfold_status nf_read_row(nf_text_table *table, nf_table_row *row);

/* The line at `start` as a row, whatever '#' it holds. */
nf_table_row nf_line_as_row(const nf_text_table *table, const char *start);

/* Visits a row's cells: for (nf_cells c = nf_cells_of(table, row); nf_next_cell(&c);) */
typedef struct {
    const char *at, *end;
    char delimiter;
    size_t index; /* of the current cell, from 0 */
    nf_substring
        text;    /* without its padding and its quotation marks; inner ones are still doubled */
    bool digits; /* it is nothing else, not even padding */
    bool quoted;
    bool broken; /* it opens a quotation that is not closed at the end of a cell */
} nf_cells;

nf_cells nf_cells_of(const nf_text_table *table, nf_table_row row);
bool nf_next_cell(nf_cells *cells);

/* The cell in that column; an empty one if the row is too short. */
nf_cells nf_cell_at(const nf_text_table *table, nf_table_row row, size_t column);

/* Whether a cell is a number in any spelling, or a range. */
bool nf_is_numeric(nf_substring cell);

/* ---- layout.c ---- */

/* Finds the header, if there is one, and moves past it. */
void nf_guess_header(nf_text_table *table);

/* The same for the header that has this name in some cell. Returns whether there is one. */
bool nf_find_header(nf_text_table *table, const char *name);

/* Counts the header's cells that have this name, and stores the first one's column. */
size_t nf_match_name(size_t *column, const nf_text_table *table, const char *name);

/* How the rows look if they are not split. */
typedef enum {
    NF_LINES_OTHER,
    NF_LINES_AMOUNTS,         /* each is one amount, and the header and currency signs allow it */
    NF_LINES_AMOUNTS_OR_CELLS /* as 12,50 may be either */
} nf_lines;

nf_lines nf_judge_lines(const nf_text_table *table);

/* Makes each line one cell. */
void nf_join_cells(nf_text_table *table);

/* Whether a column of amounts such as 1.234 and 2.500 is better read than refused as ambiguous. */
bool nf_point_is_usual(const nf_text_table *table);

/* ---- advice.c ---- */

/* Adds to the message of a refusal the columns that the text has, and the options that read one. If
 * table.wanted is a column, only what that one needs. */
void nf_advise(nf_text_table table);

/* The same for the whole of the scanner's text, if it is a table. */
void nf_advise_on_text(nf_scanner *scanner);

/* Notes a column, among the first `count` of the scanner's text, that looks like a row index. */
void nf_note_row_index(nf_scanner *scanner, size_t count);

/* Stores the columns, other than `except`, that hold numbers: returns how many, and one of them. */
size_t nf_numeric_columns(size_t *column, const nf_text_table *table, size_t except);

/* Notes a last row that is labelled as a total, or whose number is the sum of those before it. */
void nf_note_total(const nf_text_table *table, nf_table_row last, const int64_t *numbers,
                   size_t count);

#endif
