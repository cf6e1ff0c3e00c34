/* Any bytes as text: a reader gives a one-line reason, or values that survive a round trip. */
#include "common/table.h"
#include "decimals.h"
#include "harnesses.h"

#include <string.h>

enum { MOST_BYTES = 4 << 20, MOST_ADDED = 256 /* elements */ };

static bool was_read(fuzz_run *run) {
    nfold_status status = run->faults.status;
    REQUIRE(status == NFOLD_OK || status == NFOLD_ERROR_SYNTAX || status == NFOLD_ERROR_OVERFLOW ||
            status == NFOLD_ERROR_LIMIT || status == NFOLD_ERROR_MEMORY);
    fuzz_require_printable(nfold_context_message(run->context));
    fuzz_require_printable(nfold_context_note(run->context));
    /* What was read may have taken all of the budget, and the checks need some. */
    run->context->budget += MOST_BYTES;
    return status == NFOLD_OK;
}

static void read_sets(fuzz_run *run, const char *text, size_t length, uint64_t modulus,
                      nfold_layout layout, nfold_format format) {
    fuzz_sets found = fuzz_read_sets(run, text, length, modulus, layout);
    if (!was_read(run))
        return;
    REQUIRE(found.count == 1 || (found.count > 1 && layout != NFOLD_LAYOUT_FLAT));
    uint64_t elements = 0;
    for (size_t i = 0; i < found.count; i++) {
        elements += nf_min(nfold_set_size(found.sets[i]), MOST_ADDED);
        REQUIRE(!modulus || nfold_set_modulus(found.sets[i]) == modulus);
        test_require_valid(found.sets[i]);
    }
    if (found.count > 2 && elements < MOST_ADDED && run->context->algorithm == NFOLD_ALGORITHM_AUTO)
        fuzz_require_same_sum(run, text, length, modulus, layout);
    /* What is written has a point, whatever was read. */
    run->context->decimal_mark = 0;
    fuzz_require_set_returns(run, found.sets[found.count - 1], format);
    fuzz_free_sets(found);
}

/* Where both readers take a text, its items are the elements of its one set. */
static void read_items(fuzz_run *run, const char *text, size_t length, nfold_layout layout) {
    struct {
        int64_t *items;
        size_t count;
    } list = {0};
    FUZZ_TRY(run, list,
             nfold_read_items(run->context, &list.items, &list.count, text, length, layout))
    if (!was_read(run))
        return;
    fuzz_sets found = fuzz_read_sets(run, text, length, 0, layout);
    if (was_read(run) && found.count == 1 && !nfold_set_modulus(found.sets[0]) &&
        list.count < 1 << 16) {
        nfold_set *set = test_set_of(run->context, list.items, list.count, 0);
        REQUIRE(nfold_set_equal(set, found.sets[0]));
        nfold_set_free(set);
    }
    fuzz_free_sets(found);
    nfold_array_free(list.items);
}

static void read_vector(fuzz_run *run, const char *text, size_t length, uint64_t modulus,
                        bool dense) {
    nfold_vector *vector = NULL;
    FUZZ_TRY(run, vector, nfold_read_vector(run->context, &vector, text, length, modulus, dense))
    if (was_read(run))
        fuzz_require_vector_returns(run, vector, modulus);
    nfold_vector_free(vector);
}

/* Labels change no item, unless they decide which column is read or how lines are split. */
static void read_column(fuzz_run *run, const char *text, size_t length, uint64_t choice) {
    static const char *const columns[] = {"2", "b", "1", "3", "a", NULL};
    const char *column = columns[choice % TEST_LENGTH(columns)];
    fuzz_column labelled = fuzz_read_column(run, text, length, column, "1");
    bool read = was_read(run);
    fuzz_column bare = fuzz_read_column(run, text, length, column, NULL);
    if (was_read(run) && read && choice % TEST_LENGTH(columns) < 2 && run->context->decimals < 0)
        REQUIRE(bare.count == labelled.count &&
                memcmp(bare.items, labelled.items, bare.count * sizeof *bare.items) == 0);
    fuzz_free_column(labelled);
    fuzz_free_column(bare);
}

/* No digit of a number is lost or moved. */
static void read_number(fuzz_run *run, const char *text, size_t length) {
    const nfold_context *context = run->context;
    int64_t number = 0;
    FUZZ_TRY(run, number, nfold_read_number(run->context, &number, text, length))
    /* The reference knows no exponents, and no currencies such as kr. */
    if (!was_read(run) || memchr(text, 'e', length) || memchr(text, 'E', length) ||
        memchr(text, 'r', length))
        return;
    uint64_t size = number < 0 ? -(uint64_t)number : (uint64_t)number, expected = 0;
    bool matched = false;
    for (const char *mark = ".,"; *mark; mark++)
        matched |= (!context->decimal_mark || *mark == context->decimal_mark) &&
                   ref_amount_size(&expected, text, length, context->decimals, *mark) &&
                   size == expected;
    REQUIRE(matched);
}

/* Tables, and every reader with decimals. */
static void read_amounts(fuzz_run *run, nfold_layout layout, nfold_format format) {
    static const int places[] = {2, -1, 0, 3, 18};
    static const char marks[] = {0, 0, '.', ','};
    uint64_t reader = fuzz_below(&run->input, 10);
    int chosen = places[fuzz_below(&run->input, TEST_LENGTH(places))];
    char mark = marks[fuzz_below(&run->input, TEST_LENGTH(marks))];
    REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, chosen, mark));
    const char *text = run->input.left ? (const char *)run->input.bytes : "";
    if (reader < 6)
        read_column(run, text, run->input.left, reader);
    else if (reader == 6 && chosen >= 0)
        read_number(run, text, run->input.left);
    else if (reader == 7)
        read_items(run, text, run->input.left, layout);
    else
        read_sets(run, text, run->input.left, 0, layout, format);
}

void fuzz_read(fuzz_run *run) {
    static const uint64_t moduli[] = {0, 0, 0, 1, 12, 1000, UINT64_C(1) << 40, INT64_MAX};
    uint64_t reader = fuzz_below(&run->input, 4);
    uint64_t modulus = moduli[fuzz_below(&run->input, TEST_LENGTH(moduli))];
    nfold_layout layout = fuzz_choice(&run->input, NFOLD_LAYOUT_FLAT + 1);
    nfold_format format = fuzz_choice(&run->input, NFOLD_FORMAT_COMPACT + 1);
    const char *text = run->input.left ? (const char *)run->input.bytes : "";
    /* A few bytes can name a range of any length, so a small budget keeps a run short. */
    REQUIRE_OK(run->context, nfold_context_set_memory(run->context, MOST_BYTES));
    if (reader == 3)
        read_vector(run, text, run->input.left, modulus, layout % 2);
    else if (reader == 2)
        read_items(run, text, run->input.left, layout);
    else if (reader == 1)
        read_amounts(run, layout, format);
    else
        read_sets(run, text, run->input.left, modulus, layout, format);
}
