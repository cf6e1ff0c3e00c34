/* The writers, and that what they write reads back. */
#include "text.h"
#include "text/write.h"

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

/* Cuts the set at random, so that runs go on from one part into the next, and some parts are empty.
 */
static buffer written_in_parts(nfold_context *context, test_random *random, const nfold_set *set,
                               nfold_format format, nfold_status *status) {
    static nf_set_writer writer;
    buffer b = repeated("", 0);
    ref_set all = test_elements(set);
    uint64_t most = 2 + test_random_below(random, 40);
    REQUIRE_OK(context, nf_set_writer_open(&writer, context, append, &b, format));
    size_t done = 0;
    do {
        size_t count = nf_min(test_random_below(random, most), all.size - done);
        nfold_set *part =
            test_set_of(context, count ? all.elements + done : NULL, count, nfold_set_modulus(set));
        REQUIRE_OK(context, nf_set_writer_add(&writer, part));
        nfold_set_free(part);
        done += count;
    } while (done < all.size);
    *status = nf_set_writer_finish(&writer);
    ref_free(&all);
    return b;
}

static void parts_are_written_as_the_whole_is(void **state) {
    static const nfold_format formats[] = {NFOLD_FORMAT_ELEMENTS, NFOLD_FORMAT_RANGES,
                                           NFOLD_FORMAT_SUMMARY};
    test_random random = test_random_new(7);
    for (size_t i = test_iterations(600); i > 0; i--) {
        nfold_set *set = random_set(*state, &random);
        nfold_status status = NFOLD_OK;
        buffer parts = written_in_parts(*state, &random, set, formats[i % 3], &status);
        buffer whole = written(*state, set, formats[i % 3]);
        if (status == NFOLD_OK)
            assert_string_equal(parts.text, whole.length ? whole.text : "");
        else /* the period is in doubt */
            assert_true(formats[i % 3] == NFOLD_FORMAT_SUMMARY && nfold_set_modulus(set) &&
                        nf_gcd(nfold_set_size(set), nfold_set_modulus(set)) > 1);
        free(parts.text);
        free(whole.text);
        nfold_set_free(set);
    }
}

static void writes_the_sums_of_a_question(void **state) {
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = (int64_t[]){1, 1, 5}, .count = 3};
    nfold_set *sums = TEST_SET(*state, 0, 0, 1, 2, 5, 6, 7);
    for (nfold_format f = NFOLD_FORMAT_ELEMENTS; f <= NFOLD_FORMAT_COMPACT; f++) {
        buffer got = {0}, expected = written(*state, sums, f);
        REQUIRE_OK(*state, nfold_write_sums(*state, append, &got, &question, f));
        assert_string_equal(got.text, expected.text);
        free(got.text);
        free(expected.text);
    }
    assert_int_equal(nfold_write_sums(*state, append, NULL, &question, NFOLD_FORMAT_COMPACT + 1),
                     NFOLD_ERROR_ARGUMENT);
    nfold_set_free(sums);
}

static void writes_decimals(void **state) {
    (void)state;
    nfold_context *c = test_context(test_tuning());
    REQUIRE_OK(c, nfold_context_set_decimals(c, 2, 0));
    assert_written(c, TEST_SET(c, 0, -5, 100, 101), NFOLD_FORMAT_ELEMENTS, "-0.05\n1.00\n1.01\n");
    assert_written(c, TEST_SET(c, 0, -5, 100, 101), NFOLD_FORMAT_RANGES, "-0.05\n1.00..1.01\n");
    assert_written(c, TEST_SET(c, 200, 0, 1, 100, 101), NFOLD_FORMAT_SUMMARY,
                   "size 4\nleast 0.00\ngreatest 1.01\nperiod 1.00\nfirst gap 0.02\n"
                   "longest run 0.00..0.01\n");
    nfold_set *set = TEST_SET(c, 0, -5, 48765);
    buffer plot = written(c, set, NFOLD_FORMAT_SVG);
    assert_mentions(plot.text, ">487.65<", "the axis");
    assert_int_equal(nfold_write_set(c, append, &plot, set, NFOLD_FORMAT_JSON),
                     NFOLD_ERROR_ARGUMENT);
    assert_mentions(nfold_context_message(c), "--decimals", "JSON");
    free(plot.text);
    nfold_set_free(set);
    nfold_context_free(c);
}

enum { FULL_HEIGHT = 160 };

/* The height of a picture's bar; 0 past the last. */
static long bar_height(const char *picture, size_t bar) {
    for (size_t i = 0; picture && i <= bar; i++)
        picture = strstr(picture + 1, "<rect x=");
    return picture ? strtol(strstr(picture, "height='") + strlen("height='"), NULL, 10) : 0;
}

static long first_bar_height(nfold_context *context, nfold_set *set) {
    buffer plot = written(context, set, NFOLD_FORMAT_SVG);
    long height = bar_height(plot.text, 0);
    free(plot.text);
    nfold_set_free(set);
    return height;
}

static void only_a_full_interval_is_drawn_as_a_solid_block(void **state) {
    nfold_context *c = *state;
    const int64_t end = 6000 * TRILLION;
    nfold_set *summands[] = {TEST_SET(c, end, 0, 1, 4), test_range(c, 0, end, 6, end)};
    assert_int_equal(first_bar_height(c, test_sum_of(c, summands, 2, end)), FULL_HEIGHT / 2);
    test_free_sets(summands, 2);
    for (uint64_t step = 2; step <= 1000; step += 1 + step / 10 * 9)
        assert_in_range(first_bar_height(c, test_range(c, 0, end - 1, step, 0)), FULL_HEIGHT / 6,
                        FULL_HEIGHT / 2);
    assert_int_equal(first_bar_height(c, test_range(c, 0, end, 1, 0)), FULL_HEIGHT);
    assert_in_range(first_bar_height(c, complement_of(c, TEST_SET(c, INT64_MAX, 5), NULL)),
                    FULL_HEIGHT - 3, FULL_HEIGHT - 1);
}

/* The weights are in the ratio 2 : 1 : 1. */
static void check_distribution(nfold_context *context, nfold_vector *vector) {
    buffer plot = {0};
    REQUIRE_OK(context, nfold_plot_vector(context, append, &plot, vector));
    assert_mentions(plot.text, ">50%<", "the scale");
    assert_in_range(bar_height(plot.text, 0), FULL_HEIGHT - 2, FULL_HEIGHT);
    assert_int_equal(bar_height(plot.text, 1), FULL_HEIGHT / 2);
    assert_int_equal(bar_height(plot.text, 2), FULL_HEIGHT / 2);
    assert_int_equal(bar_height(plot.text, 3), 0);
    free(plot.text);
    nfold_vector_free(vector);
}

static void plots_weights_of_any_size(void **state) {
    enum { LIMBS = 40 };
    nfold_context *c = *state;
    const int64_t indices[] = {-TRILLION, 0, TRILLION};
    uint64_t limbs[3 * LIMBS + 2] = {
        [LIMBS] = 1, [2 * LIMBS] = UINT64_C(1) << 63, [3 * LIMBS] = UINT64_C(1) << 63};
    nfold_vector *vector = NULL;
    REQUIRE_OK(c, nfold_vector_from_integers(c, &vector, NULL, (int64_t[]){2, 1, 1}, 3, 0));
    check_distribution(c, vector);
    REQUIRE_OK(c, nfold_vector_from_reals(c, &vector, indices,
                                          (double[]){0x1p1023, 0x1p1022, 0x1p1022}, 3, 0));
    check_distribution(c, vector);
    REQUIRE_OK(c, nfold_vector_from_limbs(c, &vector, indices, limbs,
                                          (size_t[]){LIMBS + 1, LIMBS, LIMBS + 1}, 3, 0));
    check_distribution(c, vector);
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
    for (nfold_format f = NFOLD_FORMAT_ELEMENTS; f <= NFOLD_FORMAT_COMPACT; f++) {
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
        cmocka_unit_test(parts_are_written_as_the_whole_is),
        cmocka_unit_test(writes_the_sums_of_a_question),
        cmocka_unit_test(writes_decimals),
        cmocka_unit_test(only_a_full_interval_is_drawn_as_a_solid_block),
        cmocka_unit_test(plots_weights_of_any_size),
        cmocka_unit_test(huge_sets_stay_compact),
        cmocka_unit_test(json_is_reduced_only_by_a_divisor),
        cmocka_unit_test(a_refusing_sink_stops_the_writer),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
