/* What a look at a table's columns can tell the user: the options that would read it, and the
 * numbers that are probably not meant as data. No answer depends on anything here. */
#include "text/table.h"

#include <stdio.h>

enum { MOST_COLUMNS = 64, LEAST_INDEX_ROWS = 3, NAMES_BYTES = 100 };

/* How much of a text is looked at after it was refused, and after it was read. */
enum { ADVICE_BYTES = 1 << 20, INDEX_BYTES = 1 << 14, GLANCE_BYTES = 1 << 8 };

typedef struct {
    size_t numbers, texts;
    bool amounts; /* some cell is no plain whole number */
    int places;   /* the most that any cell has */
    nf_substring first;
    nf_i128 latest;
    bool consecutive; /* each number is one more than the one before */
} column_profile;

typedef struct {
    column_profile columns[MOST_COLUMNS];
    size_t count, rows;
} table_profile;

static void observe(column_profile *column, nf_substring cell) {
    if (!nf_is_numeric(cell)) {
        column->texts++;
        return;
    }
    nf_amount amount;
    nf_i128 value = 0;
    bool whole = nf_parse_plain(&amount.decimal, cell) &&
                 nf_decimal_whole(&value, &amount.decimal) == NF_WHOLE;
    if (!whole && nf_guess_amount(&amount, cell)) {
        column->amounts = true;
        if (-amount.decimal.exponent > column->places && -amount.decimal.exponent <= NF_MAX_PLACES)
            column->places = (int)-amount.decimal.exponent;
    }
    column->first = column->numbers ? column->first : cell;
    column->consecutive =
        whole && (column->numbers == 0 || (column->consecutive && value == column->latest + 1));
    column->latest = value;
    column->numbers++;
}

/* Lines of one cell in a wider table, such as a count above it, belong to no column. */
static void profile_table(table_profile *profile, nf_text_table table, size_t most_bytes) {
    *profile = (table_profile){0};
    const char *start = table.at;
    for (nf_table_row row; (size_t)(table.at - start) < most_bytes && nf_next_row(&table, &row);) {
        if (row.count == 1 && table.width > 1)
            continue;
        profile->rows++;
        profile->count = nf_max(profile->count, nf_min(row.filled, MOST_COLUMNS));
        for (nf_cells c = nf_cells_of(&table, row); nf_next_cell(&c) && c.index < MOST_COLUMNS;)
            if (nf_length(c.text) > 0)
                observe(&profile->columns[c.index], c.text);
    }
}

static nf_substring name_of(const nf_text_table *table, size_t column) {
    return nf_cell_at(table, table->header, column).text;
}

static bool is_one_of(nf_substring word, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (nf_same_text(word, (nf_substring){words[i], words[i] + strlen(words[i])}, true))
            return true;
    return false;
}

/* Whether the text has one of these words, in any case. */
static bool has_word(nf_substring text, const char *const *words, size_t count) {
    for (const char *p = text.start; p < text.end; p++) {
        const char *start = p;
        while (p < text.end && (nf_is_letter(*p) || (unsigned char)*p >= 0x80))
            p++;
        if (is_one_of((nf_substring){start, p}, words, count))
            return true;
        if (p == text.end)
            break;
    }
    return false;
}

static bool looks_like_index(const nf_text_table *table, const table_profile *profile,
                             size_t column) {
    static const char *const words[] = {"id", "index", "idx", "row", "ref", "no", "nr"};
    const column_profile *c = &profile->columns[column];
    if (c->numbers == 0 || c->amounts)
        return false;
    return (c->consecutive && c->numbers == profile->rows && c->numbers >= LEAST_INDEX_ROWS) ||
           has_word(name_of(table, column), words, sizeof words / sizeof *words);
}

/* The column that the user most likely means: amounts before whole numbers, those before a row
 * index, and the last of equals. Returns profile->count if none holds numbers. */
static size_t likeliest_column(const nf_text_table *table, const table_profile *profile) {
    size_t best = profile->count;
    int best_rank = 0;
    for (size_t i = 0; i < profile->count; i++) {
        const column_profile *c = &profile->columns[i];
        int rank = c->amounts ? 2 : !looks_like_index(table, profile, i);
        if (c->numbers > c->texts && rank >= best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

static void list_columns(char *message, const nf_text_table *table, size_t count) {
    if (!table->header.start) {
        nf_extend_message(message, "; it has %zu %s and no header", count,
                          count == 1 ? "column" : "columns");
        return;
    }
    size_t limit = strlen(message) + NAMES_BYTES;
    nf_extend_message(message, "; its %s", table->header.filled == 1 ? "column is" : "columns are");
    for (nf_cells c = nf_cells_of(table, table->header);
         nf_next_cell(&c) && c.index < table->header.filled;) {
        if (strlen(message) > nf_min(limit, NF_MESSAGE_SIZE - NAMES_BYTES)) {
            nf_extend_message(message, " and %zu more", table->header.filled - c.index);
            return;
        }
        nf_extend_message(message, "%s '%s'", c.index ? "," : "", nf_excerpt_in(c.text).text);
    }
}

/* By its name if that is one word and names no other, and otherwise by its number. */
static void name_option(char *message, const nf_text_table *table, size_t column) {
    nf_substring name = name_of(table, column);
    nf_excerpt shown = nf_excerpt_in(name);
    size_t named = 0;
    bool plain = nf_length(name) > 0 && !nf_is_digit(*name.start) &&
                 nf_match_name(&named, table, shown.text) == 1;
    for (const char *p = name.start; plain && p < name.end; p++)
        plain = nf_is_letter(*p) || nf_is_digit(*p) || *p == '_' || (unsigned char)*p >= 0x80;
    if (plain)
        nf_extend_message(message, " --column %s", shown.text);
    else
        nf_extend_message(message, " --column %zu", column + 1);
}

static void advise(nf_text_table *table, bool asked_for_column) {
    nf_lines lines = nf_judge_lines(table);
    if (lines == NF_LINES_AMOUNTS)
        nf_join_cells(table);
    nfold_context *context = table->scanner->context;
    char *message = context->message;
    table_profile profile;
    profile_table(&profile, *table, ADVICE_BYTES);
    /* If the column has no number at all, the user wants another. */
    bool open = table->wanted == NF_EVERY_COLUMN ||
                (table->wanted < MOST_COLUMNS && profile.columns[table->wanted].numbers == 0);
    size_t column = open ? likeliest_column(table, &profile) : table->wanted;
    bool found = column < profile.count;
    bool needs_column = open && found && profile.count > 1;
    bool needs_places = found && profile.columns[column].amounts &&
                        profile.columns[column].places > context->decimals;
    if (!asked_for_column && profile.rows < 2 && !table->header.start)
        return;
    if (needs_column || (open && asked_for_column))
        list_columns(message, table, nf_max(profile.count, 1));
    if (needs_column || needs_places)
        nf_extend_message(message, "; try");
    if (needs_column)
        name_option(message, table, column);
    if (needs_places)
        nf_extend_message(message, " --decimals %d", profile.columns[column].places);
    if (needs_column && lines == NF_LINES_AMOUNTS_OR_CELLS && table->delimiter == ',' &&
        context->decimals < 0)
        nf_extend_message(message, ", or --decimals if each line is one amount");
}

void nf_advise(nf_text_table table) { advise(&table, true); }

/* The whole lines among the first bytes of the text, unless they start with brackets. */
static bool open_sample(nf_text_table *table, nf_scanner *scanner, size_t bytes) {
    const char *start = scanner->text, *end = scanner->end;
    if ((size_t)(end - start) > bytes)
        for (end = start + bytes; end > start && !(nf_class(*end) & NF_LINE_END);)
            end--;
    if (nf_opens_set(nf_skip(start, end, NF_GAP), end))
        return false;
    *table = nf_table_of(scanner, start, end, nf_find_delimiter(start, end));
    nf_guess_header(table);
    nf_text_table ahead = *table;
    nf_table_row row;
    return nf_next_row(&ahead, &row) && !nf_opens_set(nf_cell_at(table, row, 0).text.start, end);
}

void nf_advise_on_text(nf_scanner *scanner) {
    nf_text_table table;
    if (open_sample(&table, scanner, ADVICE_BYTES))
        advise(&table, false);
}

/* Without a name an index must count the rows, which the first few of most tables rule out. */
static bool may_have_index(const nf_text_table *table, size_t count) {
    table_profile start;
    profile_table(&start, *table, GLANCE_BYTES);
    bool may = table->header.start || start.rows == 0;
    for (size_t i = 0; i < nf_min(count, start.count); i++)
        may |= start.columns[i].consecutive && start.columns[i].numbers == start.rows;
    return may;
}

void nf_note_row_index(nf_scanner *scanner, size_t count) {
    nf_text_table table;
    table_profile profile;
    if (!open_sample(&table, scanner, INDEX_BYTES) || table.width < 2 ||
        !may_have_index(&table, count))
        return;
    profile_table(&profile, table, INDEX_BYTES);
    for (size_t i = 0; i < nf_min(count, profile.count); i++)
        if (looks_like_index(&table, &profile, i))
            nf_note_at(scanner, NF_NOTE_INDEX, profile.columns[i].first.start,
                       "column %zu looks like a row index, but was read as data: --column picks "
                       "the columns to read",
                       i + 1);
}

size_t nf_numeric_columns(size_t *column, const nf_text_table *table, size_t except) {
    table_profile profile;
    profile_table(&profile, *table, ADVICE_BYTES);
    size_t count = table->width > MOST_COLUMNS ? table->width - MOST_COLUMNS + 1 : 0;
    for (size_t i = 0; i < profile.count; i++)
        if (i != except && profile.columns[i].numbers > 0) {
            *column = i;
            count++;
        }
    return count;
}

void nf_note_total(const nf_text_table *table, nf_table_row last, const int64_t *numbers,
                   size_t count) {
    static const char *const words[] = {"total",     "totals", "subtotal",    "sum",
                                        "summe",     "gesamt", "gesamtsumme", "gesamtbetrag",
                                        "insgesamt", "somme",  "totaux",      "totale",
                                        "totaal",    "suma",   "summa"};
    bool labelled = false;
    for (nf_cells c = nf_cells_of(table, last); nf_next_cell(&c);)
        labelled |= has_word(c.text, words, sizeof words / sizeof *words);
    nf_i128 sum = 0;
    for (size_t i = 0; i + 1 < count; i++)
        sum += numbers[i];
    bool adds_up = count > 2 && sum == numbers[count - 1];
    if (labelled || adds_up)
        nf_note_at(table->scanner, NF_NOTE_TOTAL, last.start,
                   "the last row %s, but was read like the others: remove it if it is a total",
                   adds_up ? "equals the sum of those above" : "is labelled as a total");
}
