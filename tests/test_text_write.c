/* The writers, and that what they write reads back. */
#include "text.h"
#include "text/output.h"

#include <inttypes.h>
#include <stdio.h>

static const int64_t TRILLION = 1000000000000;

static void assert_written(nfold_context *context, nfold_set *set, nfold_format format,
                           const char *expected) {
    buffer b = written(context, set, format);
    assert_string_equal(b.length ? b.text : "", expected);
    free(b.text);
    nfold_set_free(set);
}

static nfold_set *complement_of(nfold_context *context, nfold_set *set, const int64_t *max) {
    nfold_set *complement = NULL;
    assert_int_equal(nfold_set_complement(context, &complement, set, max), NFOLD_OK);
    nfold_set_free(set);
    return complement;
}

/* Returns the length of the text. */
static size_t check_round_trip(nfold_context *context, const nfold_set *set, nfold_format format) {
    buffer b = written(context, set, format);
    if (format != NFOLD_FORMAT_JSON && nfold_set_size(set) == 0) {
        assert_int_equal(b.length, 0);
        return 0;
    }
    nfold_set **sets = NULL;
    size_t count = 0;
    uint64_t modulus = format == NFOLD_FORMAT_JSON ? 0 : nfold_set_modulus(set);
    if (nfold_read_sets(context, &sets, &count, b.text, b.length, modulus, NFOLD_LAYOUT_AUTO))
        fail_msg("%s in %.200s", nfold_context_message(context), b.text);
    assert_int_equal(count, 1);
    assert_true(nfold_set_equal(sets[0], set));
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(b.text);
    return b.length;
}

static void integers_match_printf(void **state) {
    static nf_output out;
    test_random random = test_random_new(2);
    buffer got = {0}, expected = {0};
    nf_output_open(&out, *state, append, &got);
    uint64_t power = 1;
    for (size_t i = 0; i < 20000; i++) {
        char text[32];
        uint64_t edge = i % 2 ? power - 1 : power;
        int64_t value = (int64_t)(i < 38 ? edge : test_random_word(&random) >> i % 64);
        value = i == 38 ? INT64_MIN : i % 3 || value < 0 ? value : -value;
        power *= i % 2 ? 10 : 1;
        nf_put_integer(&out, value, ' ');
        snprintf(text, sizeof text, "%" PRId64 " ", value);
        append_text(&expected, text);
    }
    nf_put_wide(&out, ~(nf_u128)0, ' ');
    nf_put_wide(&out, (nf_u128)TRILLION * 1000000000000U + 5, ' ');
    append_text(&expected, "340282366920938463463374607431768211455 1000000000000000000000005 ");
    assert_int_equal(nf_flush(&out), NFOLD_OK);
    assert_string_equal(got.text, expected.text);
    free(got.text);
    free(expected.text);
}

static void writes_each_format(void **state) {
    nfold_context *c = *state;
    assert_written(c, TEST_SET(c, 0, 5, -2, 4), NFOLD_FORMAT_ELEMENTS, "-2\n4\n5\n");
    assert_written(c, TEST_SET(c, 0, 5, -2, 4), NFOLD_FORMAT_RANGES, "-2\n4..5\n");
    assert_written(c, test_set_of(c, NULL, 0, 0), NFOLD_FORMAT_ELEMENTS, "");
    assert_written(c, TEST_SET(c, 12, 0, 1, 5, 6, 7, 11), NFOLD_FORMAT_JSON,
                   "{\"format\":\"nfold-set\",\"version\":1,\"modulus\":12,\"size\":6,"
                   "\"period\":6,\"runs\":[[0,1],[5,5]]}\n");
    assert_written(c, complement_of(c, test_range(c, 0, 3000, 3, 0), NULL), NFOLD_FORMAT_JSON,
                   "{\"format\":\"nfold-set\",\"version\":1,\"modulus\":null,\"size\":2000,"
                   "\"period\":null,\"runs\":[[0,3000]],\"except\":[[0,3000,3]]}\n");
}

static void summarises(void **state) {
    nfold_context *c = *state;
    assert_written(c, TEST_SET(c, 0, -1, 0, 3, 4, 5), NFOLD_FORMAT_SUMMARY,
                   "size 5\nleast -1\ngreatest 5\nperiod none\nfirst gap 1\nlongest run 3..5\n");
    assert_written(c, TEST_SET(c, 0, INT64_MAX), NFOLD_FORMAT_SUMMARY,
                   "size 1\nleast 9223372036854775807\ngreatest 9223372036854775807\nperiod none\n"
                   "first gap none\nlongest run 9223372036854775807\n");
    assert_written(c, TEST_SET(c, 6, 1, 4), NFOLD_FORMAT_SUMMARY,
                   "size 2\nleast 1\ngreatest 4\nperiod 3\nfirst gap 0\nlongest run 1\n");
    assert_written(c, TEST_SET(c, 6, 0, 1), NFOLD_FORMAT_SUMMARY,
                   "size 2\nleast 0\ngreatest 1\nperiod 6\nfirst gap 2\nlongest run 0..1\n");
    assert_written(c, TEST_SET(c, 2, 0, 1), NFOLD_FORMAT_SUMMARY,
                   "size 2\nleast 0\ngreatest 1\nperiod 1\nfirst gap none\nlongest run 0..1\n");
    assert_written(
        c, test_set_of(c, NULL, 0, 0), NFOLD_FORMAT_SUMMARY,
        "size 0\nleast none\ngreatest none\nperiod none\nfirst gap none\nlongest run none\n");
}

static nfold_set *random_set(nfold_context *context, test_random *random) {
    enum { MOST = 3000 };
    static const int64_t starts[] = {0, -50, INT64_MIN, INT64_MAX - 3 * MOST};
    static int64_t elements[MOST];
    uint64_t stride = 1 + test_random_below(random, 3);
    uint64_t lap = 1 + test_random_below(random, test_random_below(random, 2) ? 8 : MOST / 3);
    uint64_t laps = 1 + test_random_below(random, 3), holes = test_random_below(random, 12);
    uint64_t modulus = test_random_below(random, 2) * stride * lap * laps;
    int64_t start = starts[test_random_below(random, TEST_LENGTH(starts))];
    size_t count = 0;
    for (uint64_t x = 0; x < lap; x++)
        if (test_random_below(random, holes + 1) > 0)
            for (uint64_t k = 0; k < laps; k++)
                elements[count++] = start + (int64_t)((x + k * lap) * stride);
    nfold_set *set = test_set_of(context, elements, count, modulus);
    int64_t max = start + (int64_t)test_random_below(random, 3 * MOST + 1);
    for (uint64_t flips = test_random_below(random, 3); flips > 0; flips--)
        set = complement_of(context, set, modulus || test_random_below(random, 2) ? NULL : &max);
    return set;
}

static void random_sets_read_back(void **state) {
    test_random random = test_random_new(3);
    for (size_t i = test_iterations(300); i > 0; i--) {
        nfold_set *set = random_set(*state, &random);
        for (nfold_format f = NFOLD_FORMAT_ELEMENTS; f <= NFOLD_FORMAT_JSON; f++)
            check_round_trip(*state, set, f);
        buffer plot = written(*state, set, NFOLD_FORMAT_SVG);
        assert_int_equal(strstr(plot.text, "<rect x=") != NULL, nfold_set_size(set) > 0);
        free(plot.text);
        nfold_set_free(set);
    }
}

static void huge_sets_stay_compact(void **state) {
    nfold_context *c = *state;
    nfold_set *sets[] = {
        test_range(c, 0, INT64_MAX, 1, 0),
        test_range(c, INT64_MIN, -1, 3, 0),
        test_range(c, -5, 1000 * TRILLION, 7, 0),
        test_range(c, 3, 7 * TRILLION, 7, 7 * TRILLION),
        test_range(c, 3, 5 * TRILLION, 7, 7 * TRILLION),
        test_range(c, 0, INT64_MAX, 1, INT64_MAX),
    };
    for (size_t i = 0; i < TEST_LENGTH(sets); i++) {
        for (int flips = 0; flips < 2; flips++) {
            assert_in_range(check_round_trip(c, sets[i], NFOLD_FORMAT_JSON), 1, 250);
            buffer plot = written(c, sets[i], NFOLD_FORMAT_SVG);
            assert_in_range(plot.length, 1, 50000);
            free(plot.text);
            free(written(c, sets[i], NFOLD_FORMAT_SUMMARY).text);
            sets[i] = complement_of(c, sets[i], NULL);
        }
        nfold_set_free(sets[i]);
    }
}

static void json_is_reduced_only_by_a_divisor(void **state) {
    static const char text[] = "[ {\n \"runs\": [[\"1\", 1]], \"period\": 6, \"modulus\": 12 } ]";
    nfold_set **sets = NULL;
    size_t count = 0;
    assert_int_equal(nfold_read_sets(*state, &sets, &count, text, strlen(text), 5, 0),
                     NFOLD_ERROR_SYNTAX);
    assert_int_equal(nfold_read_sets(*state, &sets, &count, text, strlen(text), 4, 0), NFOLD_OK);
    assert_written(*state, sets[0], NFOLD_FORMAT_ELEMENTS, "1\n3\n");
    nfold_array_free(sets);
}

static bool refuse(void *calls, const char *bytes, size_t length) {
    (void)bytes;
    (void)length;
    ++*(int *)calls;
    return false;
}

static void a_refusing_sink_stops_the_writer(void **state) {
    nfold_set *set = test_range(*state, 0, TRILLION, 2, 0);
    for (nfold_format f = NFOLD_FORMAT_ELEMENTS; f <= NFOLD_FORMAT_SVG; f++) {
        int calls = 0;
        assert_int_equal(nfold_write_set(*state, refuse, &calls, set, f), NFOLD_ERROR_WRITE);
        assert_int_equal(calls, 1);
    }
    nfold_set_free(set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_match_printf),
        cmocka_unit_test(writes_each_format),
        cmocka_unit_test(summarises),
        cmocka_unit_test(random_sets_read_back),
        cmocka_unit_test(huge_sets_stay_compact),
        cmocka_unit_test(json_is_reduced_only_by_a_divisor),
        cmocka_unit_test(a_refusing_sink_stops_the_writer),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
