#include "text/table.h"

/* How many rows are enough to show the delimiter and the width. */
enum { SAMPLE_ROWS = 1000 };

/* In the order that settles a tie: beside any other, a comma is probably a decimal one. */
static const char DELIMITERS[] = ";\t|, ";
enum { SEMICOLON, TAB, BAR, COMMA, BLANK, PADDING_TAB, WORD, SIGNS };

static bool is_blank_or_end(const char *p, const char *end) {
    return p == end || (nf_class(*p) & (NF_BLANK | NF_LINE_END));
}

/* The mark that closes the quotation that starts at `open`, or `end`. */
static const char *closing_mark(const char *open, const char *end) {
    for (const char *p = open + 1; (p = memchr(p, *open, (size_t)(end - p))); p += 2)
        if (p + 1 == end || p[1] != *open)
            return p;
    return end;
}

/* What the row at *row has before any comment, a bit for each of the above. Blanks and tabs count
 * as delimiters only between two words. Moves to the row's end. */
static unsigned signs_in(const char **row, const char *end) {
    unsigned found = 0, pending = 0;
    bool after_word = false;
    const char *p = *row;
    for (; p < end && !(nf_class(*p) & NF_LINE_END); p++) {
        if (nf_class(*p) & NF_BLANK) {
            pending |= *p == '\t' ? 1U << TAB : 1U << BLANK;
            continue;
        }
        if (*p == '#' && (!found || (after_word && !pending && nf_is_digit(p[-1])) ||
                          (pending && is_blank_or_end(p + 1, end))))
            break;
        bool delimits = *p == ';' || *p == ',' || *p == '|';
        found |= 1U << (delimits ? strchr(DELIMITERS, *p) - DELIMITERS : WORD);
        found |= after_word && !delimits ? pending : pending & 1U << TAB ? 1U << PADDING_TAB : 0;
        const char *close = *p == '"' && (!after_word || pending) ? closing_mark(p, end) : end;
        p = close < end ? close : p;
        pending = 0;
        after_word = !delimits;
    }
    *row = nf_find(p, end, NF_LINE_END);
    return found;
}

/* Counts the rows that show each sign. With `tagged`, a line that starts as #88 does is a row. */
static void count_signs(size_t *rows, const char *p, const char *end, bool tagged) {
    for (size_t split = 0; p < end && split < SAMPLE_ROWS; p = nf_skip(p, end, NF_LINE_END)) {
        p += tagged && *p == '#' && p + 1 < end && nf_is_digit(p[1]);
        unsigned found = signs_in(&p, end);
        for (size_t i = 0; i < SIGNS; i++)
            rows[i] += found >> i & 1;
        split += (found & ~(1U << WORD)) != 0;
    }
}

char nf_find_delimiter(const char *p, const char *end) {
    size_t rows[SIGNS] = {0}, best = SEMICOLON;
    count_signs(rows, p, end, false);
    if (rows[WORD] == 0)
        count_signs(rows, p, end, true);
    for (size_t i = 0; i < BLANK; i++)
        best = rows[i] > rows[best] ? i : best;
    if (rows[best] == 0)
        return rows[PADDING_TAB] ? '\t' : ' ';
    /* Any text has blanks, so they need a wide lead. */
    return DELIMITERS[best != TAB && rows[BLANK] > 2 * rows[best] ? BLANK : best];
}

static bool ends_cell(const nf_cells *cells, const char *p) {
    if (p == cells->end || (nf_class(*p) & NF_LINE_END))
        return true;
    return cells->delimiter == ' ' ? nf_class(*p) & NF_BLANK
                                   : cells->delimiter && *p == cells->delimiter;
}

static const char *skip_padding(const nf_cells *cells, const char *p) {
    for (size_t width = 1; width > 0; p += width)
        width = cells->delimiter != ' ' && ends_cell(cells, p) ? 0 : nf_space(p, cells->end);
    return p;
}

/* Reads a cell that starts with a quotation mark, and returns its end. Returns NULL if the mark is
 * only part of the text, as in "Big" Ben or 'tis. Only "..." may hold a line end. */
static const char *split_quoted(nf_cells *cells, const char *open) {
    const char *close = closing_mark(open, cells->end);
    bool one_line = nf_find(open, close, NF_LINE_END) == close;
    bool closed = close < cells->end && (one_line || *open == '"');
    const char *next = closed ? skip_padding(cells, close + 1) : NULL;
    if (!next || !(ends_cell(cells, close + 1) || ends_cell(cells, next) || *next == '#')) {
        cells->broken = *open == '"' && !(closed && one_line);
        return NULL;
    }
    cells->text = nf_trim((nf_substring){open + 1, close});
    cells->quoted = true;
    return cells->delimiter == ' ' ? close + 1 : next;
}

/* Where blanks delimit, those within a range such as 1 .. 9 : 2 do not. Returns where the cell that
 * has got to `p` goes on, or NULL. */
static const char *continue_range(const char *start, const char *p, const char *end) {
    if (p == start || (!nf_is_digit(*start) && *start != '-'))
        return NULL;
    const char *next = nf_skip(p, end, NF_BLANK);
    bool joined = nf_starts_with(next, end, "..") || nf_starts_with(next, end, ":") ||
                  p[-1] == ':' || (p - start > 2 && nf_starts_with(p - 2, p, ".."));
    return joined && next > p ? next : NULL;
}

static const char *split_plain(nf_cells *cells, const char *start) {
    const char *p = start;
    for (const char *next = start; next;) {
        for (p = next; !ends_cell(cells, p);)
            p++;
        next = cells->delimiter == ' ' ? continue_range(start, p, cells->end) : NULL;
    }
    cells->text = nf_trim((nf_substring){start, p});
    return p;
}

nf_cells nf_cells_of(const nf_text_table *table, nf_table_row row) {
    return (nf_cells){
        .at = row.start, .end = row.end, .delimiter = table->delimiter, .index = SIZE_MAX};
}

/* Most cells are digits alone. Returns the end of such a cell, or NULL. */
static inline const char *split_digits(nf_cells *cells, const char *start) {
    const char *p = nf_skip_digits(start, cells->end);
    if (p == start || !ends_cell(cells, p) ||
        (cells->delimiter == ' ' && continue_range(start, p, cells->end)))
        return NULL;
    cells->text = (nf_substring){start, p};
    return p;
}

static const char *split_any(nf_cells *cells, const char *start) {
    const char *p = skip_padding(cells, start);
    const char *stop = p < cells->end && nf_is_quote(*p) ? split_quoted(cells, p) : NULL;
    return stop ? stop : split_plain(cells, p);
}

static inline bool next_cell(nf_cells *cells) {
    const char *p = cells->at;
    if (!p)
        return false;
    if (cells->index != SIZE_MAX) {
        cells->at = p = cells->delimiter == ' ' ? nf_skip_spaces(p, cells->end) : p;
        if (p == cells->end || (nf_class(*p) & NF_LINE_END))
            return false;
        p += cells->delimiter != ' ' && cells->delimiter && *p == cells->delimiter;
    }
    cells->index++;
    cells->quoted = cells->broken = false;
    const char *stop = split_digits(cells, p);
    cells->digits = stop != NULL;
    cells->at = stop ? stop : split_any(cells, p);
    return true;
}

bool nf_next_cell(nf_cells *cells) { return next_cell(cells); }

nf_cells nf_cell_at(const nf_text_table *table, nf_table_row row, size_t column) {
    nf_cells cells = nf_cells_of(table, row);
    while (nf_next_cell(&cells))
        if (cells.index == column)
            return cells;
    cells.text = (nf_substring){row.end, row.end};
    return cells;
}

bool nf_is_numeric(nf_substring cell) {
    nf_decimal first;
    const char *rest = nf_parse_decimal(&first, cell.start, cell.end);
    if (rest &&
        (rest == cell.end || nf_starts_with(nf_skip_spaces(rest, cell.end), cell.end, "..")))
        return true;
    return nf_is_amount(cell);
}

/* A line, both as cells to its end and as cells up to a '#' that may start a comment. */
typedef struct {
    nf_table_row whole, before;
    const char *hash;   /* or NULL */
    bool starts_cell;   /* the '#' does */
    bool tight;         /* and no blank follows it, as in #88 */
    bool has_digits;    /* from there on */
    bool has_number;    /* in a later cell */
    const char *broken; /* a quotation mark that is not closed */
} line;

/* Within text, as in "Order #88", a '#' is more text. At the start of a cell, or after a number,
 * it may start a comment. */
static const char *find_hash(const nf_cells *cells) {
    nf_substring text = cells->text;
    const char *hash =
        cells->quoted || cells->digits ? NULL : memchr(text.start, '#', nf_length(text));
    if (!hash || nf_is_missing_value(hash, text.end))
        return NULL;
    return hash == text.start || nf_is_numeric(nf_trim((nf_substring){text.start, hash})) ? hash
                                                                                          : NULL;
}

static void count_cell(nf_table_row *row, bool filled) {
    row->count++;
    row->filled = filled ? row->count : row->filled;
}

static line scan_line(const nf_text_table *table, const char *start) {
    line l = {.whole = {.start = start, .end = table->end}};
    nf_cells cells = nf_cells_of(table, l.whole);
    while (next_cell(&cells)) {
        nf_substring text = cells.text;
        if (l.hash) {
            l.has_number |= nf_is_numeric(text);
        } else if (cells.quoted && cells.at < cells.end && *cells.at == '#') {
            l.hash = cells.at;
            l.before = l.whole;
            count_cell(&l.before, nf_length(text) > 0);
        } else if ((l.hash = find_hash(&cells))) {
            l.starts_cell = l.hash == text.start;
            l.tight = l.starts_cell && !is_blank_or_end(l.hash + 1, table->end);
            l.before = l.whole;
            if (l.hash > text.start || table->delimiter != ' ')
                count_cell(&l.before, l.hash > text.start);
        }
        l.has_digits |= l.hash && nf_has_digit(text);
        l.broken = cells.broken && !l.broken ? text.start : l.broken;
        count_cell(&l.whole, nf_length(text) > 0);
    }
    l.whole.end = cells.at;
    l.before.end = l.hash;
    return l;
}

nf_table_row nf_line_as_row(const nf_text_table *table, const char *start) {
    return scan_line(table, start).whole;
}

static bool starts_with_hash(const line *l) { return l->before.count <= 1 && !l->before.filled; }

/* Whether the '#' is part of a cell, as in the rows "#88,West,5" and "1,#1001,100". The line must
 * then have as many cells as the others. At the start of a line it may as well mark a row that was
 * commented out, which is assumed for "#1,100" if the first column's numbers are being read, and
 * for "#West,5" if all columns are. */
static bool hash_is_data(const nf_text_table *table, const line *l) {
    bool spaced = table->delimiter == ' ';
    if (l->whole.count != table->width || table->width < 2 || l->broken)
        return false;
    if (!l->tight)
        return l->starts_cell && !starts_with_hash(l) && !spaced && l->has_number;
    if (!starts_with_hash(l))
        return (spaced ? l->has_number : l->has_digits) || table->wanted != NF_EVERY_COLUMN;
    bool every = table->wanted == NF_EVERY_COLUMN;
    if (table->numbered && (every || table->wanted == 0 || spaced))
        return false;
    return nf_is_digit(l->hash[1]) ? l->has_number || !spaced : l->has_number && !every;
}

/* Moves past a line, which holds the row that is returned. */
static nf_table_row take_line(nf_text_table *table, line *l) {
    *l = scan_line(table, table->at);
    bool fence = nf_starts_with(table->at, table->end, "```");
    bool comment = l->hash && !hash_is_data(table, l);
    const char *stop = fence     ? nf_find(table->at, table->end, NF_LINE_END)
                       : comment ? nf_find(l->hash, table->end, NF_LINE_END)
                                 : l->whole.end;
    table->at = nf_skip(stop, table->end, NF_LINE_END);
    return fence ? (nf_table_row){0} : comment ? l->before : l->whole;
}

bool nf_next_row(nf_text_table *table, nf_table_row *row) {
    line l;
    while (table->at < table->end)
        if ((*row = take_line(table, &l)).filled)
            return true;
    return false;
}

static void note_hash(const nf_text_table *table, const line *l, bool comment) {
    bool fits = l->whole.count == table->width;
    bool spaced = table->delimiter == ' ';
    bool tagged = l->tight && nf_is_digit(l->hash[1]) && !starts_with_hash(l);
    if (comment && (tagged || (l->has_number && (!spaced || fits))))
        nf_note_comment(table->scanner, l->hash);
    if (!comment && starts_with_hash(l) && (table->numbered || !nf_is_digit(l->hash[1])))
        nf_note_at(table->scanner, NF_NOTE_HASH_ROW, l->hash, "read '%s' as a row, not a comment",
                   nf_excerpt_of(l->hash, l->whole.end).text);
}

nfold_status nf_read_row(nf_text_table *table, nf_table_row *row) {
    while (table->at < table->end) {
        table->scanner->at = table->at;
        NF_TRY(nf_scanner_poll(table->scanner));
        line l;
        *row = take_line(table, &l);
        if (row->start && l.broken && l.broken < row->end)
            return nf_refuse(table->scanner, l.broken,
                             "this quotation mark is not closed at the end of a cell");
        if (row->start && l.hash)
            note_hash(table, &l, row->end == l.hash);
        if (row->filled)
            return NFOLD_OK;
    }
    *row = (nf_table_row){0};
    return NFOLD_OK;
}

/* The width is the one that most rows have (by Boyer and Moore's majority vote), where lines of one
 * cell, such as titles, do not count. */
nf_text_table nf_table_of(nf_scanner *scanner, const char *start, const char *end, char delimiter) {
    nf_text_table table = {.scanner = scanner,
                           .at = start,
                           .end = end,
                           .delimiter = delimiter,
                           .widest = 1,
                           .wanted = NF_EVERY_COLUMN};
    size_t width = 1, lead = 0;
    for (size_t seen = 0; seen < SAMPLE_ROWS && table.at < end; seen++) {
        line l;
        nf_table_row row = take_line(&table, &l);
        if (row.filled && (row.count > 1 || delimiter == ' '))
            table.numbered |= nf_is_numeric(nf_cell_at(&table, row, 0).text);
        if (l.tight && (delimiter == ' ' ? l.has_number : l.has_digits) &&
            (!starts_with_hash(&l) || (nf_is_digit(l.hash[1]) && !table.numbered)))
            row = l.whole;
        if (!row.filled || row.count < 2)
            continue;
        width = lead == 0 ? row.count : width;
        lead = row.count == width ? lead + 1 : lead - 1;
        width = lead == 0 ? nf_max(width, row.count) : width;
        table.widest = nf_max(table.widest, row.count);
    }
    table.at = start;
    table.width = width;
    return table;
}
