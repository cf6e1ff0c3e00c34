/* Sets and tables saved in the ways that people and programs save them must read back as
 * themselves. */
#include "common/decode.h"
#include "common/table.h"
#include "harnesses.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SETS = 4 };

typedef enum { BRACES, NESTED_LISTS, ROWS, COLUMNS, ARRANGEMENTS } arrangement;

typedef struct {
    fuzz_text text;
    fuzz_input noise;
    const char *separator, *line_end;
    bool fancy_numbers, quoted, comments;
} scribe;

static void put(scribe *s, const char *piece) { fuzz_append(&s->text, piece, strlen(piece)); }

static void put_number(scribe *s, int64_t x) {
    uint64_t size = x < 0 ? -(uint64_t)x : (uint64_t)x;
    uint64_t style = s->fancy_numbers ? fuzz_below(&s->noise, 6) : 0;
    char digits[64];
    if (style == 4 && size < UINT64_C(1) << 53)
        snprintf(digits, sizeof digits, "%.18e", (double)size);
    else
        snprintf(digits, sizeof digits, "%s%" PRIu64 "%s", style == 1 && size > 9 ? "000" : "",
                 size, style == 2 ? ".0" : "");
    put(s, s->quoted ? "\"" : "");
    put(s, x < 0 ? (style == 3 ? "\u2212" : "-") : (style == 3 ? "+" : ""));
    put(s, digits);
    put(s, s->quoted ? "\"" : "");
}

static void end_line(scribe *s) {
    put(s, s->comments && fuzz_one_in(&s->noise, 3) ? " # 1, {2} and 3.5" : "");
    put(s, s->line_end);
}

/* Progressions among the elements may become ranges. */
static void put_elements(scribe *s, ref_set set) {
    const int64_t *x = set.elements;
    for (size_t i = 0, end; i < set.size; i = end + 1) {
        put(s, i ? s->separator : "");
        end = i;
        if (s->quoted || i + 1 == set.size || !fuzz_one_in(&s->noise, 3)) {
            put_number(s, x[i]);
            continue;
        }
        int64_t step = x[i + 1] - x[i];
        while (end + 1 < set.size && x[end + 1] - x[end] == step)
            end++;
        char range[80];
        snprintf(range, sizeof range, "%" PRId64 "..%" PRId64, x[i], x[end]);
        put(s, range);
        snprintf(range, sizeof range, ":%" PRId64, step);
        put(s, step > 1 ? range : "");
    }
}

static void put_columns(scribe *s, const ref_set *sets, size_t count) {
    size_t rows = 0;
    for (size_t i = 0; i < count; i++)
        rows = nf_max(rows, sets[i].size);
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < count; i++) {
            put(s, i ? s->separator : "");
            if (row < sets[i].size)
                put_number(s, sets[i].elements[row]);
        }
        end_line(s);
    }
}

static void put_sets(scribe *s, const ref_set *sets, size_t count, arrangement how) {
    static const char *const opening[] = {"{", "[", ""}, *const closing[] = {"}", "]", ""};
    put(s, how == NESTED_LISTS ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        put(s, how == NESTED_LISTS && i ? ", " : "");
        put(s, opening[how]);
        put_elements(s, sets[i]);
        put(s, closing[how]);
        if (how != NESTED_LISTS)
            end_line(s);
    }
    put(s, how == NESTED_LISTS ? "]" : "");
}

static fuzz_text save(fuzz_input *input, const ref_set *sets, size_t count, arrangement how) {
    /* Only the first three mark an empty cell. */
    static const char *const separators[] = {", ", ";", "\t", " ", ";\u00A0", "   "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    scribe s = {.noise = fuzz_noise(input)};
    s.separator = separators[fuzz_below(input, how == COLUMNS ? 3 : TEST_LENGTH(separators))];
    s.line_end = line_ends[fuzz_below(input, TEST_LENGTH(line_ends))];
    s.fancy_numbers = fuzz_one_in(input, 2);
    s.quoted = fuzz_one_in(input, 4);
    s.comments = fuzz_one_in(input, 4);
    if (how >= ROWS && fuzz_one_in(input, 4)) {
        for (size_t i = 0; i < count; i++) {
            put(&s, i ? s.separator : "");
            put(&s, "weight");
        }
        end_line(&s);
    }
    if (how == COLUMNS)
        put_columns(&s, sets, count);
    else
        put_sets(&s, sets, count, how);
    return fuzz_encode(s.text, input);
}

void fuzz_roundtrip(fuzz_run *run) {
    static const nfold_layout layouts[] = {NFOLD_LAYOUT_AUTO, NFOLD_LAYOUT_AUTO, NFOLD_LAYOUT_ROWS,
                                           NFOLD_LAYOUT_COLUMNS};
    uint64_t modulus = fuzz_decode_modulus(run);
    fuzz_universe universe = fuzz_decode_universe(&run->input, modulus, 100);
    arrangement how = fuzz_choice(&run->input, ARRANGEMENTS);
    size_t count = 1 + fuzz_below(&run->input, MOST_SETS);
    ref_set sets[MOST_SETS] = {0};
    for (size_t i = 0; i < count; i++) {
        sets[i] = fuzz_decode_elements(&run->input, &universe);
        if (sets[i].size == 0)
            how = BRACES;
    }
    fuzz_text text = save(&run->input, sets, count, how);
    fuzz_sets found = fuzz_read_sets(run, text.bytes, text.length, modulus, layouts[how]);
    if (found.count != count)
        fwrite(text.bytes, 1, text.length, stderr);
    REQUIRE_OK(run->context, run->faults.status);
    REQUIRE(found.count == count);
    for (size_t i = 0; i < count; i++)
        test_require_set(found.sets[i], sets[i], modulus);

    nfold_set *set = fuzz_make_set(run, sets[0].elements, sets[0].size, modulus);
    nfold_format format = fuzz_choice(&run->input, NFOLD_FORMAT_COMPACT + 1);
    fuzz_require_set_returns(run, set, format);
    int places = (int)fuzz_below(&run->input, 19);
    REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, places, 0));
    fuzz_require_set_returns(run, set, format);
    fuzz_require_table_returns(run);
    nfold_set_free(set);
    for (size_t i = 0; i < count; i++)
        ref_free(&sets[i]);
    fuzz_free_sets(found);
    free(text.bytes);
}
