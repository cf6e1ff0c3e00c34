/* The readers of items, vectors and streams. */
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    const char *text;
    const char *expected; /* after "!", a part of the message */
} example;

static void compare(nfold_context *context, nfold_status status, buffer got, const example *e) {
    if (e->expected[0] == '!') {
        assert_int_not_equal(status, NFOLD_OK);
        assert_mentions(nfold_context_message(context), e->expected + 1, e->text);
    } else if (status != NFOLD_OK || strcmp(got.text ? got.text : "", e->expected) != 0) {
        fail_msg("<%s> gave <%s>", e->text, got.text ? got.text : nfold_context_message(context));
    }
    free(got.text);
}

static void items_keep_order_and_repeats(void **state) {
    static const example examples[] = {
        {"{5, 3, 3, 1..7:3, -2}", "5 3 3 1 4 7 -2 "},
        {"weight\n5\n5\n", "5 5 "},
        {"[]", ""},
        {"{\"modulus\":6,\"period\":3,\"runs\":[[1,1]]}", "1 4 "},
        {"[[1],[2]]", "!several lists"},
        {"[] []", "!several lists"},
        {"1 2\n3 4", "!ambiguous"},
        {"1..1e18", "!memory"},
        {"-9223372036854775808..9223372036854775807", "!memory"},
    };
    for (const example *e = examples; e < examples + TEST_LENGTH(examples); e++) {
        int64_t *items = NULL;
        size_t count = 0;
        buffer got = {0};
        nfold_status status =
            nfold_read_items(*state, &items, &count, e->text, strlen(e->text), NFOLD_LAYOUT_AUTO);
        for (size_t i = 0; i < count; i++) {
            char item[24];
            snprintf(item, sizeof item, "%" PRId64 " ", items[i]);
            append_text(&got, item);
        }
        nfold_array_free(items);
        compare(*state, status, got, e);
    }
}

static void a_cap_cuts_ranges_before_they_are_listed(void **state) {
    static const struct {
        const char *text;
        bool keep_positions;
        size_t count; /* 0 if the list is too long for memory */
        int64_t last;
    } examples[] = {
        {"{1000..1e18}", true, 11, 1010},
        {"{5, 0..1e18:1000, 2000..1e18, 7}", false, 5, 7},
        {"{5, 0..1e18:1000, 7}", true, 0, 0},
        {"{0..2000:1000, 1009..1e18}", true, 5, 1010},
        {"{1000..1e18, -1}", false, 0, 0},
        {"{-1..1e18}", false, 0, 0},
        {"{\"runs\":[[1000,1000000000000000000]]}", true, 11, 1010},
    };
    for (size_t i = 0; i < TEST_LENGTH(examples); i++) {
        int64_t *items = NULL;
        size_t count = 0;
        const char *text = examples[i].text;
        assert_int_equal(nfold_read_items_up_to(*state, &items, &count, text, strlen(text),
                                                NFOLD_LAYOUT_AUTO, 1010,
                                                examples[i].keep_positions),
                         examples[i].count ? NFOLD_OK : NFOLD_ERROR_MEMORY);
        assert_int_equal(count, examples[i].count);
        assert_int_equal(count ? items[count - 1] : 0, examples[i].last);
        nfold_array_free(items);
    }
}

static void check_vectors(nfold_context *context, const example *e, size_t count, bool dense) {
    for (size_t i = 0; i < 2 * count; i++) {
        nfold_vector *vector = NULL;
        buffer got = {0}, input = exact_copy(e[i / 2].text, strlen(e[i / 2].text), i % 2);
        nfold_status status =
            nfold_read_vector(context, &vector, input.text, input.length, 0, dense);
        if (status == NFOLD_OK)
            assert_int_equal(nfold_write_vector(context, append, &got, vector), NFOLD_OK);
        nfold_vector_free(vector);
        free(input.text);
        compare(context, status, got, &e[i / 2]);
    }
}

static void reads_sparse_vectors(void **state) {
    static const example examples[] = {
        {"5:2 -1:3,5:1\n7:0", "-1\t3\n5\t3\n"},
        {"{0: 1, 1e3: 12.0}", "0\t1\n1000\t12\n"},
        {"{\"0\": 1,\n \"4\": 2}", "0\t1\n4\t2\n"},
        {"index,weight\r\n0,1\r\n4,2\r\n", "0\t1\n4\t2\n"},
        {"[[0, 1], [4, 2]]", "0\t1\n4\t2\n"},
        {"{}", ""},
        {"0:9223372036854775807 0:9223372036854775807 0:9223372036854775807",
         "0\t27670116110564327421\n"},
        {"0:3 1:.1 2:1e300 3:2", "0\t3\n1\t0.1\n2\t1e+300\n3\t2\n"},
        {"0\t0.30000000000000004", "0\t0.30000000000000004\n"},
        {"", "!no vector"},
        {"[1, 2]", "!--dense"},
        {"1 2 3 4", "!--dense"},
        {"1\n2\n", "!--dense"},
        {"0:1 5", "!INDEX:WEIGHT"},
        {"0:1:2", "!INDEX:WEIGHT"},
        {"0:-1", "!1:3: the weight '-1' is negative"},
        {"0:-1e-400", "!negative"},
        {"0:nan", "!'nan' is not a number"},
        {"0:inf", "!'inf' is not a number"},
        {"0:1e400", "!range of a double"},
        {"0:1e-400", "!range of a double"},
        {"0:9223372036854775808", "!above 2^63 - 1"},
        {"0:1,000", "!thousands comma"},
        {"0.5:1", "!not a whole number"},
        {"0..5:1", "!not a number"},
    };
    check_vectors(*state, examples, TEST_LENGTH(examples), false);
}

static void reads_dense_vectors(void **state) {
    static const example examples[] = {
        {"[1, 0,\n 2.5]", "0\t1\n2\t2.5\n"}, {"c\n1\n0\n3\n", "0\t1\n2\t3\n"},
        {"1,0,3,", "0\t1\n2\t3\n"},          {"[]", ""},
        {"1,,3", "!write 0 there"},          {",3", "!write 0 there"},
        {"0 1\n4 2", "!coefficients alone"}, {"[1] [2]", "!coefficients alone"},
        {"0:1", "!coefficients alone"},
    };
    check_vectors(*state, examples, TEST_LENGTH(examples), true);
}

/* `length` bytes of a repeated pattern, in pieces of an odd size. */
typedef struct {
    const char *pattern;
    size_t period, length, sent;
} stream;

static bool supply(void *user, size_t *length, char *bytes, size_t capacity) {
    stream *s = user;
    *length = nf_min(nf_min(capacity, 9973), s->length - s->sent);
    for (size_t i = 0; i < *length; i++)
        bytes[i] = s->pattern[s->sent++ % s->period];
    return s->period > 0;
}

static nfold_status collect(nfold_context *context, stream *s) {
    char *text = NULL;
    size_t length = 0;
    nfold_status status = nfold_read_text(context, &text, &length, supply, s);
    assert_int_equal(length, status == NFOLD_OK ? s->length : 0);
    for (size_t i = 0; i < length; i += 101)
        assert_int_equal(text[i], s->pattern[i % s->period]);
    nfold_array_free(text);
    return status;
}

static void collects_streams_that_a_reader_may_take(void **state) {
    static const char *const patterns[] = {"-12..34:5, ",
                                           "[\"1.0e+01\", 2]\n",
                                           "1:0.5 ",
                                           "# note\n",
                                           "1 .. 5\n",
                                           "#88,\"a (b\nc\",$5\n",
                                           "A = np.array([1], dtype=int32)\n"};
    for (size_t i = 0; i < TEST_LENGTH(patterns); i++) {
        stream s = {patterns[i], strlen(patterns[i]), (1 << 20) + 12345, 0};
        assert_int_equal(collect(*state, &s), NFOLD_OK);
    }
    assert_int_equal(collect(*state, &(stream){"1", 1, 0, 0}), NFOLD_OK);
    assert_int_equal(collect(*state, &(stream){"", 0, 0, 0}), NFOLD_ERROR_READ);
}

static void gives_up_early_on_endless_nonsense(void **state) {
    static const char *const patterns[] = {"", "y\n", "y", "y ", "7", "[", "1 x "};
    for (size_t i = 0; i < TEST_LENGTH(patterns); i++) {
        stream s = {patterns[i], nf_max(1, strlen(patterns[i])), 1 << 23, 0};
        assert_int_not_equal(collect(*state, &s), NFOLD_OK);
        assert_in_range(s.sent, 1, 1 << 21);
    }
}

static void streams_count_against_the_budget(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    stream s = {"1\n", 2, 1 << 23, 0};
    assert_int_equal(nfold_context_set_memory(context, 1 << 18), NFOLD_OK);
    assert_int_equal(collect(context, &s), NFOLD_ERROR_MEMORY);
    assert_in_range(s.sent, 1, 1 << 18);
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(items_keep_order_and_repeats),
        cmocka_unit_test(a_cap_cuts_ranges_before_they_are_listed),
        cmocka_unit_test(reads_sparse_vectors),
        cmocka_unit_test(reads_dense_vectors),
        cmocka_unit_test(collects_streams_that_a_reader_may_take),
        cmocka_unit_test(gives_up_early_on_endless_nonsense),
        cmocka_unit_test(streams_count_against_the_budget),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
