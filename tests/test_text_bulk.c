/* The reader's fast paths give what its scanner gives word by word. */
#include "common/text.h"
#include "text_sets.h"

#include <inttypes.h>
#include <stdio.h>

/* Items keep their order, so they show each number that the short cut read. */
static void reads_integers_of_every_length(void **state) {
    static const char *const gaps[] = {" ", ",  ", "\n", "\r\n", "\t", "; "};
    enum { COUNT = 5000 };
    static int64_t expected[COUNT];
    test_random random = test_random_new(1);
    buffer text = {0};
    for (size_t i = 0; i < COUNT; i++) {
        char number[32];
        expected[i] = (int64_t)test_random_word(&random) / (INT64_C(1) << i % 63);
        snprintf(number, sizeof number, "%" PRId64 "%s", expected[i],
                 gaps[test_random_below(&random, TEST_LENGTH(gaps))]);
        append_text(&text, number);
    }
    int64_t *items = NULL;
    size_t count = 0;
    assert_int_equal(nfold_read_items(*state, &items, &count, text.text, text.length, FLAT),
                     NFOLD_OK);
    assert_int_equal(count, COUNT);
    assert_memory_equal(items, expected, sizeof expected);
    nfold_array_free(items);
    free(text.text);
}

/* Short texts are too near their end for the short cut, unless they are padded. */
static void the_short_cut_changes_nothing(void **state) {
    static const char *const pieces[] = {"1", "20", "300", "0", "-",  ".0", "..", ":",
                                         "e", ",",  " ",   " ", "\t", ";",  "\n", "\n",
                                         "[", "]",  "\"",  "#", "(",  ")",  "x",  NBSP};
    test_random random = test_random_new(4);
    size_t accepted = 0, rounds = test_iterations(20000) + 100;
    for (size_t i = 0; i < rounds; i++) {
        buffer text = {0};
        size_t kinds = 3 + test_random_below(&random, TEST_LENGTH(pieces) - 2);
        for (size_t k = 0; k <= i % 10; k++)
            append_text(&text,
                        pieces[test_random_below(&random, k % 2 ? TEST_LENGTH(pieces) : kinds)]);
        nfold_layout layout = (nfold_layout)test_random_below(&random, 4);
        buffer slow = outcome(*state, exact_copy(text.text, text.length, false), layout);
        buffer fast = outcome(*state, exact_copy(text.text, text.length, true), layout);
        if (strcmp(slow.text, fast.text) != 0)
            fail_msg("<%s> gave <%s> and <%s>", text.text, slow.text, fast.text);
        accepted += slow.text[0] != '!';
        free(text.text);
        free(slow.text);
        free(fast.text);
    }
    assert_in_range(accepted, rounds / 10, rounds);
}

static buffer random_rows(test_random *random) {
    static const char *const gaps[] = {" ", " ", ",", "\t", "; "};
    static const char *const oddities[] = {"007",
                                           "5.0",
                                           "1..4",
                                           ".. 9",
                                           "# 1\n",
                                           "{3}",
                                           "x",
                                           "000",
                                           "\"6\"",
                                           "-9223372036854775807",
                                           "-",
                                           "\r\n\n",
                                           "3-4",
                                           "--5",
                                           "-0",
                                           "-07",
                                           "\f8",
                                           "012345678901",
                                           "9223372036854775807",
                                           "9223372036854775808",
                                           "18446744073709551617",
                                           "\xB1"};
    uint64_t width = 1 + test_random_below(random, test_random_below(random, 4) ? 4 : 40);
    uint64_t bound = UINT64_C(3) << test_random_below(random, 4) * test_random_below(random, 20);
    uint64_t odd_one_in = UINT64_C(4) << test_random_below(random, 12);
    buffer text = repeated("", 0);
    for (uint64_t left = 50 + test_random_below(random, 300); left > 0; left--) {
        char number[32];
        snprintf(number, sizeof number, "%" PRId64,
                 6 * (int64_t)test_random_below(random, bound) - 6);
        append_text(&text, test_random_below(random, odd_one_in)
                               ? number
                               : oddities[test_random_below(random, TEST_LENGTH(oddities))]);
        append_text(&text, test_random_below(random, width)
                               ? gaps[test_random_below(random, TEST_LENGTH(gaps))]
                               : "\n");
    }
    return text;
}

/* Even the sets' forms must agree, since they steer the search for a witness. */
static void reading_in_bulk_changes_nothing(void **state) {
    (void)state;
    static const uint64_t moduli[] = {0, 0, 1, 12, 36, 1000003};
    nfold_context *contexts[] = {test_context(test_tuning()), test_context(test_tuning())};
    contexts[0]->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_NEVER;
    contexts[1]->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_ALWAYS;
    REQUIRE_OK(contexts[1], nfold_context_set_threads(contexts[1], 2));
    test_random random = test_random_new(8);
    for (size_t i = nf_max(test_iterations(400), 100); i > 0; i--) {
        buffer rows = random_rows(&random), text = exact_copy(rows.text, rows.length, false);
        nfold_layout layout = i % 3 ? ROWS : i % 2 ? FLAT : AUTO;
        uint64_t modulus = moduli[test_random_below(&random, TEST_LENGTH(moduli))];
        /* Chunks of a number or two, or of several windows. */
        contexts[0]->tuning.shrink = contexts[1]->tuning.shrink = test_random_below(&random, 2);
        nfold_set **sets[2] = {NULL};
        size_t counts[2] = {0};
        nfold_status status[2];
        for (size_t k = 0; k < 2; k++)
            status[k] = nfold_read_sets(contexts[k], &sets[k], &counts[k], text.text, text.length,
                                        modulus, layout);
        assert_int_equal(status[0], status[1]);
        assert_int_equal(counts[0], counts[1]);
        assert_string_equal(nfold_context_note(contexts[0]), nfold_context_note(contexts[1]));
        if (status[0] != NFOLD_OK)
            assert_string_equal(nfold_context_message(contexts[0]),
                                nfold_context_message(contexts[1]));
        for (size_t k = 0; k < counts[0]; k++) {
            const nfold_set *a = sets[0][k], *b = sets[1][k];
            test_require_valid(b);
            assert_true(nfold_set_equal(a, b) && a->period == b->period && a->stride == b->stride &&
                        a->shape.form == b->shape.form);
        }
        for (size_t k = 0; k < 2; k++) {
            test_free_sets(sets[k], counts[k]);
            nfold_array_free(sets[k]);
        }
        free(rows.text);
        free(text.text);
    }
    assert_true(contexts[1]->counters[NF_COUNT_SHORTCUTS + NF_SHORTCUT_BULK_READ] > 50);
    nfold_context_free(contexts[0]);
    nfold_context_free(contexts[1]);
}

/* Each byte in turn stands within a long row of numbers, at every place of a window. */
static void no_byte_is_misread_in_bulk(void **state) {
    nfold_context *bulk = test_context(test_tuning());
    bulk->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_ALWAYS;
    for (size_t i = 0; i < (size_t)256 * 8; i++) {
        buffer text = repeated("17 -4,0\n", 60);
        text.text[200 + i % 8 + i / 8 % 8 * 8] = (char)(i / 8);
        buffer slow = outcome(*state, exact_copy(text.text, text.length, false), ROWS);
        buffer fast = outcome(bulk, exact_copy(text.text, text.length, false), ROWS);
        assert_string_equal(slow.text, fast.text);
        free(text.text);
        free(slow.text);
        free(fast.text);
    }
    assert_true(nfold_context_counter(bulk, "shortcut_bulk_read") > 0);
    nfold_context_free(bulk);
}

static void equal_rows_share_their_memory(void **state) {
    (void)state;
    enum { COUNT = 200000 };
    nfold_context *context = test_context(test_tuning());
    buffer text = repeated("0 3\n", COUNT);
    nfold_set **sets = NULL;
    size_t count = 0;
    REQUIRE_OK(context, nfold_read_sets(context, &sets, &count, text.text, text.length, 0, ROWS));
    assert_int_equal(count, COUNT);
    assert_in_range(nfold_context_counter(context, "peak_memory"), 1, COUNT * sizeof(nfold_set));
    nfold_context_free(context);
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(text.text);
}

static void read_many_rows(fuzz_run *run) {
    buffer text = repeated("0 3\n7 1 5 1\n0 6\n", 30);
    fuzz_sets found = fuzz_read_sets(run, text.text, text.length, 12, ROWS);
    REQUIRE(found.count == 90);
    test_require_set(found.sets[40], (ref_set){(int64_t[]){1, 5, 7}, 3}, 12);
    fuzz_free_sets(found);
    free(text.text);
}

static void reading_in_bulk_survives_faults(void **state) {
    (void)state;
    fuzz_settings settings = {
        .tuning = test_tuning(), .threads = 2, .first_point = 1, .last_point = SIZE_MAX};
    settings.tuning.shrink = true;
    for (settings.fault = TEST_FAULT_ALLOCATION; settings.fault < TEST_FAULT_KINDS;
         settings.fault++) {
        fuzz_totals totals = {0};
        fuzz_execute(&totals, read_many_rows, settings, (fuzz_input){0});
        assert_true(totals.faults > 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_integers_of_every_length),
        cmocka_unit_test(the_short_cut_changes_nothing),
        cmocka_unit_test(reading_in_bulk_changes_nothing),
        cmocka_unit_test(no_byte_is_misread_in_bulk),
        cmocka_unit_test(equal_rows_share_their_memory),
        cmocka_unit_test(reading_in_bulk_survives_faults),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
