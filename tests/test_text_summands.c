/* nfold_read_summands(): a shorter list with the same sum, and the same errors. */
#include "common/text.h"
#include "text_sets.h"

#include <inttypes.h>
#include <stdio.h>

static void append_number(buffer *text, int64_t number, const char *after) {
    char digits[32];
    snprintf(digits, sizeof digits, "%" PRId64 "%s", number, after);
    append_text(text, digits);
}

/* Mostly progressions and rows within a class of `step`, so that both kinds are dropped. */
static buffer random_rows(test_random *random, int64_t step, int64_t far) {
    buffer text = repeated("", 0);
    bool braces = test_random_below(random, 4) == 0;
    for (uint64_t rows = 3 + test_random_below(random, 60); rows > 0; rows--) {
        int64_t x = (int64_t)test_random_below(random, 20) - 8;
        x += far * ((int64_t)test_random_below(random, 3) - 1);
        int64_t gap = step * ((int64_t)test_random_below(random, 9) - 4);
        append_text(&text, braces ? "{" : "");
        for (uint64_t left = test_random_below(random, 4); left > 0; left--) {
            append_number(&text, x, " ");
            x += gap + (test_random_below(random, 5) ? 0 : step) + !test_random_below(random, 50);
        }
        bool range = test_random_below(random, 40) == 0;
        append_number(&text, x, range ? ".." : "");
        if (range)
            append_number(&text, x + 2, "");
        append_text(&text, braces ? "}\n" : "\n");
    }
    return text;
}

static void the_sum_stays_the_same(void **state) {
    static const uint64_t moduli[] = {0, 0, 0, 1, 12, 35, 64, 360, 5000, 1000003, INT64_MAX};
    static const int64_t steps[] = {1, 2, 3, 4, 5, 6, 7, 40};
    (void)state;
    test_random random = test_random_new(3);
    size_t shortened = 0;
    for (size_t i = nf_max(test_iterations(500), 300); i > 0; i--) {
        uint64_t modulus = moduli[test_random_below(&random, TEST_LENGTH(moduli))];
        int64_t step = steps[test_random_below(&random, TEST_LENGTH(steps))];
        buffer text = random_rows(&random, step, i % 5 ? 0 : INT64_MAX / 3);
        nf_tuning tuning = test_tuning();
        tuning.shrink = true;
        tuning.shortcuts[NF_SHORTCUT_EARLY_PERIOD] = (nf_policy)test_random_below(&random, 3);
        tuning.shortcuts[NF_SHORTCUT_BUNDLES] = (nf_policy)test_random_below(&random, 3);
        tuning.shortcuts[NF_SHORTCUT_BULK_READ] = (nf_policy)test_random_below(&random, 3);
        fuzz_run run = {.context = test_context(tuning)};
        test_faults_attach(&run.faults, run.context, TEST_FAULT_NONE);
        shortened += fuzz_require_same_sum(&run, text.text, text.length, modulus, ROWS);
        nfold_context_free(run.context);
        free(text.text);
    }
    assert_true(shortened > 100);
}

typedef struct {
    size_t count;  /* of the sets that were read */
    uint64_t size; /* of their sum */
    uint64_t peak; /* bytes, while reading */
} reading;

/* Frees the text and the context. */
static reading read_and_add(nfold_context *context, buffer text, uint64_t modulus) {
    nfold_set **sets = NULL;
    reading found = {0};
    REQUIRE_OK(context, nfold_read_summands(context, &sets, &found.count, text.text, text.length,
                                            modulus, ROWS));
    found.peak = nfold_context_counter(context, "peak_memory");
    nfold_set *sum = test_sum_of(context, sets, found.count, modulus);
    found.size = nfold_set_size(sum);
    nfold_set_free(sum);
    test_free_sets(sets, found.count);
    nfold_array_free(sets);
    nfold_context_free(context);
    free(text.text);
    return found;
}

static buffer triples(size_t count, uint64_t bound, int64_t step) {
    test_random random = test_random_new(5);
    buffer text = repeated("", 0);
    for (size_t i = 0; i < 3 * count; i++)
        append_number(&text, 1 + step * (int64_t)test_random_below(&random, bound),
                      i % 3 == 2 ? "\n" : " ");
    return text;
}

static nfold_context *usual_context(void) { return test_context(test_tuning()); }

static void rows_after_a_period_are_not_kept(void **state) {
    (void)state;
    buffer text = triples(50000, 1000, 6);
    append_text(&text, "0 1\n");
    reading cosets = read_and_add(usual_context(), text, 6000);
    assert_int_equal(cosets.size, 2000);
    assert_in_range(cosets.count, 1, 300);
    assert_in_range(cosets.peak, 1, 50000 * sizeof(nfold_set));

    /* The first 10,000 sets cannot go round the group. */
    reading slow = read_and_add(usual_context(), triples(100000, 100, 1), 500009);
    assert_int_equal(slow.size, 500009);
    assert_in_range(slow.count, 10000, 20000);

    /* Too large a group to add the first sets in full. */
    uint64_t modulus = 5 * ((UINT64_C(1) << 22) + 1);
    reading large = read_and_add(usual_context(), triples(50000, modulus / 5, 5), modulus);
    assert_int_equal(large.size, modulus / 5);
    assert_in_range(large.count, 1, 300);
}

static void progressions_of_one_step_are_bundled(void **state) {
    (void)state;
    reading found = read_and_add(usual_context(), repeated("0 3\n9 6 3\n7\n", 10000), 0);
    assert_int_equal(found.size, 30001);
    assert_in_range(found.count, 1, 300);
}

static void a_short_list_and_a_proof_get_every_set(void **state) {
    (void)state;
    assert_int_equal(read_and_add(usual_context(), repeated("0 1\n", 200), 7).count, 200);
    nfold_context *certifying = usual_context(), *paper = usual_context();
    REQUIRE_OK(certifying, nfold_context_set_certify(certifying, true));
    REQUIRE_OK(paper, nfold_context_set_algorithm(paper, NFOLD_ALGORITHM_PRIME));
    assert_int_equal(read_and_add(certifying, repeated("0 1\n", 5000), 7).count, 5000);
    assert_int_equal(read_and_add(paper, repeated("0 1\n", 5000), 7).count, 5000);
}

/* Long after the group is full, or over the integers, the text is checked as closely as ever. */
static void a_late_fault_is_still_found(void **state) {
    static const struct {
        uint64_t modulus;
        const char *row, *message;
    } faults[] = {{7, "1 x\n", "3001:3: "},
                  {7, "1 9223372036854775808\n", "3001:3: "},
                  {7, "1,000\n", "3001:"},
                  {7, "1 2-3\n", "3001:3: "},
                  {0, "-9223372036854775807 9223372036854775807\n", "set 3001 spans"}};
    (void)state;
    nfold_context *context = usual_context();
    context->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_ALWAYS;
    for (size_t i = 0; i < TEST_LENGTH(faults); i++) {
        buffer text = repeated("0 1\n", 3000), more = repeated("0 1\n", 3000);
        append_text(&text, faults[i].row);
        append_text(&text, more.text);
        append_text(&text, "a later fault\n");
        nfold_set **sets = NULL;
        size_t count = 0;
        assert_int_not_equal(nfold_read_summands(context, &sets, &count, text.text, text.length,
                                                 faults[i].modulus, ROWS),
                             NFOLD_OK);
        assert_mentions(nfold_context_message(context), faults[i].message, faults[i].row);
        free(text.text);
        free(more.text);
    }
    nfold_context_free(context);
}

static void condense_many_rows(fuzz_run *run) {
    buffer text = repeated("0 4\n9 1 5 1\n2 8 14\n", 30);
    REQUIRE(fuzz_require_same_sum(run, text.text, text.length, 12, ROWS));
    REQUIRE(fuzz_require_same_sum(run, text.text, text.length, 0, ROWS));
    free(text.text);
}

static void condensing_survives_faults(void **state) {
    (void)state;
    fuzz_settings settings = {
        .tuning = test_tuning(), .threads = 2, .first_point = 1, .last_point = SIZE_MAX};
    settings.tuning.shrink = true;
    for (settings.fault = TEST_FAULT_ALLOCATION; settings.fault < TEST_FAULT_KINDS;
         settings.fault++) {
        fuzz_totals totals = {0};
        fuzz_execute(&totals, condense_many_rows, settings, (fuzz_input){0});
        assert_true(totals.faults > 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sum_stays_the_same),
        cmocka_unit_test(rows_after_a_period_are_not_kept),
        cmocka_unit_test(progressions_of_one_step_are_bundled),
        cmocka_unit_test(a_short_list_and_a_proof_get_every_set),
        cmocka_unit_test(a_late_fault_is_still_found),
        cmocka_unit_test(condensing_survives_faults),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
