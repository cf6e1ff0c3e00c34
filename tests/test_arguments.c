/* Bad arguments and results at the 64-bit edge: a status, a reason, and the output untouched. */
#include "support/sets.h"
#include "support/suite.h"

#include <string.h>

#define TOO_LARGE (UINT64_C(1) << 63)

static nfold_context *context;
static nfold_set *in_z12, *in_z5, *integers;

/* Outputs hold a pointer that the library never makes, so that any write to them shows. */
static max_align_t untouched;
static nfold_set *set = (nfold_set *)&untouched;
static nfold_vector *vector = (nfold_vector *)&untouched;
static nfold_witness *witness = (nfold_witness *)&untouched;

static int set_up(void **state) {
    (void)state;
    context = test_context(test_tuning());
    in_z12 = TEST_SET(context, 12, 0, 3);
    in_z5 = TEST_SET(context, 5, 1, 2);
    integers = TEST_SET(context, 0, -1, 4);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    test_free_sets((nfold_set *[]){in_z12, in_z5, integers}, 3);
    nfold_context_free(context);
    return 0;
}

#define REFUSED(call, status)                                                                      \
    do {                                                                                           \
        context->message[0] = '\0';                                                                \
        assert_int_equal(call, status);                                                            \
        assert_true(strlen(nfold_context_message(context)) > 8);                                   \
        assert_true((void *)set == &untouched && (void *)vector == &untouched &&                   \
                    (void *)witness == &untouched);                                                \
    } while (0)
#define BAD(call) REFUSED(call, NFOLD_ERROR_ARGUMENT)
#define OVERFLOWS(call) REFUSED(call, NFOLD_ERROR_OVERFLOW)

static const int64_t one = 1, two = 2;
static const uint8_t bit = 1;
static const double real = 1;

static bool discard(void *user, const char *bytes, size_t length) {
    (void)user, (void)bytes, (void)length;
    return true;
}

static void a_null_context(void **state) {
    (void)state;
    nfold_set **sets;
    int64_t *items;
    size_t count;
    const nfold_status statuses[] = {
        nfold_context_new(NULL),
        nfold_context_set_algorithm(NULL, NFOLD_ALGORITHM_AUTO),
        nfold_context_set_seed(NULL, 1),
        nfold_context_set_threads(NULL, 1),
        nfold_context_set_memory(NULL, 1),
        nfold_context_set_allocator(NULL, NULL, NULL, NULL),
        nfold_context_set_progress(NULL, NULL, NULL),
        nfold_set_from_elements(NULL, &set, &one, 1, 0),
        nfold_set_from_ranges(NULL, &set, &one, &two, NULL, 1, 0),
        nfold_set_from_indicator(NULL, &set, &bit, 1, 0),
        nfold_set_negate(NULL, &set, in_z5),
        nfold_set_reduce(NULL, &set, in_z12, 4),
        nfold_set_complement(NULL, &set, in_z5, NULL),
        nfold_sum(NULL, &set, &in_z5, 1, 5),
        nfold_multiple(NULL, &set, &in_z5, 1, 5, 2, NULL),
        nfold_subset_sums(NULL, &set, &one, 1, 0, 0, NULL),
        nfold_sum_within(NULL, &set, in_z5, in_z5, in_z5),
        nfold_multiple_witness(NULL, &witness, &in_z5, 1, 5, 1, 1),
        nfold_subset_witness(NULL, &witness, &one, 1, 0, 0, 1),
        nfold_vector_from_integers(NULL, &vector, &one, &one, 1, 0),
        nfold_vector_from_reals(NULL, &vector, &one, &real, 1, 0),
        nfold_convolve(NULL, &vector, NULL, NULL),
        nfold_read_sets(NULL, &sets, &count, "1", 1, 0, NFOLD_LAYOUT_AUTO),
        nfold_read_items(NULL, &items, &count, "1", 1, NFOLD_LAYOUT_AUTO),
        nfold_read_vector(NULL, &vector, "1", 1, 0, true),
        nfold_write_set(NULL, discard, NULL, in_z5, NFOLD_FORMAT_JSON),
        nfold_write_vector(NULL, discard, NULL, NULL),
    };
    for (size_t i = 0; i < TEST_LENGTH(statuses); i++)
        assert_int_equal(statuses[i], NFOLD_ERROR_ARGUMENT);
    nfold_context_free(NULL);
    nfold_set_free(NULL);
    nfold_vector_free(NULL);
    nfold_witness_free(NULL);
    nfold_array_free(NULL);
}

static void null_pointers_for_sets(void **state) {
    (void)state;
    BAD(nfold_set_from_elements(context, NULL, &one, 1, 0));
    BAD(nfold_set_from_elements(context, &set, NULL, 1, 0));
    BAD(nfold_set_from_ranges(context, NULL, &one, &two, NULL, 1, 0));
    BAD(nfold_set_from_ranges(context, &set, NULL, &two, NULL, 1, 0));
    BAD(nfold_set_from_ranges(context, &set, &one, NULL, NULL, 1, 0));
    BAD(nfold_set_from_indicator(context, NULL, &bit, 1, 0));
    BAD(nfold_set_from_indicator(context, &set, NULL, 1, 0));
    BAD(nfold_set_negate(context, NULL, in_z5));
    BAD(nfold_set_negate(context, &set, NULL));
    BAD(nfold_set_reduce(context, NULL, in_z12, 4));
    BAD(nfold_set_reduce(context, &set, NULL, 4));
    BAD(nfold_set_complement(context, NULL, in_z5, NULL));
    BAD(nfold_set_complement(context, &set, NULL, NULL));
}

static void null_pointers_for_sums(void **state) {
    (void)state;
    nfold_set *with_a_hole[] = {in_z5, NULL};
    BAD(nfold_sum(context, NULL, &in_z5, 1, 5));
    BAD(nfold_sum(context, &set, NULL, 1, 5));
    BAD(nfold_sum(context, &set, with_a_hole, 2, 5));
    BAD(nfold_multiple(context, NULL, &in_z5, 1, 5, 2, NULL));
    BAD(nfold_multiple(context, &set, with_a_hole, 2, 5, 2, NULL));
    BAD(nfold_subset_sums(context, NULL, &one, 1, 0, 0, NULL));
    BAD(nfold_subset_sums(context, &set, NULL, 1, 0, 0, NULL));
    BAD(nfold_sum_within(context, NULL, in_z5, in_z5, in_z5));
    BAD(nfold_sum_within(context, &set, NULL, in_z5, in_z5));
    BAD(nfold_sum_within(context, &set, in_z5, NULL, in_z5));
    BAD(nfold_sum_within(context, &set, in_z5, in_z5, NULL));
    BAD(nfold_multiple_witness(context, NULL, &in_z5, 1, 5, 1, 1));
    BAD(nfold_multiple_witness(context, &witness, with_a_hole, 2, 5, 1, 1));
    BAD(nfold_subset_witness(context, NULL, &one, 1, 0, 0, 1));
    BAD(nfold_subset_witness(context, &witness, NULL, 1, 0, 0, 1));
}

static void null_pointers_for_vectors_and_text(void **state) {
    (void)state;
    nfold_set **sets;
    int64_t *items;
    size_t count;
    nfold_vector *unit = NULL;
    REQUIRE_OK(context, nfold_vector_from_integers(context, &unit, NULL, &one, 1, 0));
    BAD(nfold_vector_from_integers(context, NULL, &one, &one, 1, 0));
    BAD(nfold_vector_from_integers(context, &vector, &one, NULL, 1, 0));
    BAD(nfold_vector_from_reals(context, NULL, &one, &real, 1, 0));
    BAD(nfold_vector_from_reals(context, &vector, &one, NULL, 1, 0));
    BAD(nfold_convolve(context, NULL, unit, unit));
    BAD(nfold_convolve(context, &vector, NULL, unit));
    BAD(nfold_convolve(context, &vector, unit, NULL));
    BAD(nfold_read_summands(context, NULL, &count, "1", 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_summands(context, &sets, NULL, "1", 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_summands(context, &sets, &count, NULL, 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_sets(context, NULL, &count, "1", 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_sets(context, &sets, NULL, "1", 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_sets(context, &sets, &count, NULL, 1, 0, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_items(context, NULL, &count, "1", 1, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_items(context, &items, NULL, "1", 1, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_items(context, &items, &count, NULL, 1, NFOLD_LAYOUT_AUTO));
    BAD(nfold_read_vector(context, NULL, "1", 1, 0, true));
    BAD(nfold_read_vector(context, &vector, NULL, 1, 0, true));
    BAD(nfold_write_set(context, NULL, NULL, in_z5, NFOLD_FORMAT_JSON));
    BAD(nfold_write_set(context, discard, NULL, NULL, NFOLD_FORMAT_JSON));
    BAD(nfold_write_vector(context, NULL, NULL, unit));
    BAD(nfold_write_vector(context, discard, NULL, NULL));
    nfold_vector_free(unit);
}

static void null_arrays_of_no_length_are_fine(void **state) {
    (void)state;
    nfold_set *sets[5];
    REQUIRE_OK(context, nfold_set_from_elements(context, &sets[0], NULL, 0, 7));
    REQUIRE_OK(context, nfold_set_from_ranges(context, &sets[1], NULL, NULL, NULL, 0, 7));
    REQUIRE_OK(context, nfold_set_from_indicator(context, &sets[2], NULL, 0, 7));
    REQUIRE_OK(context, nfold_sum(context, &sets[3], NULL, 0, 7));
    REQUIRE_OK(context, nfold_subset_sums(context, &sets[4], NULL, 0, 7, 0, NULL));
    for (size_t i = 0; i < TEST_LENGTH(sets); i++)
        test_require_set(sets[i], (ref_set){&(int64_t){0}, i >= 3}, 7);
    test_free_sets(sets, TEST_LENGTH(sets));
}

static void bad_moduli(void **state) {
    (void)state;
    BAD(nfold_set_from_elements(context, &set, &one, 1, TOO_LARGE));
    BAD(nfold_set_from_ranges(context, &set, &one, &two, NULL, 1, TOO_LARGE));
    BAD(nfold_set_from_indicator(context, &set, &bit, 1, UINT64_MAX));
    BAD(nfold_set_reduce(context, &set, integers, TOO_LARGE));
    BAD(nfold_set_reduce(context, &set, in_z12, 5));
    BAD(nfold_set_reduce(context, &set, in_z12, 0));
    BAD(nfold_sum(context, &set, NULL, 0, TOO_LARGE));
    BAD(nfold_sum(context, &set, &in_z12, 1, 6));
    BAD(nfold_sum(context, &set, (nfold_set *[]){in_z12, in_z5}, 2, 12));
    BAD(nfold_sum(context, &set, (nfold_set *[]){integers, in_z5}, 2, 0));
    BAD(nfold_sum_within(context, &set, in_z5, in_z12, in_z5));
    BAD(nfold_sum_within(context, &set, in_z5, in_z5, integers));
}

static void bad_values(void **state) {
    (void)state;
    BAD(nfold_set_from_ranges(context, &set, &two, &one, NULL, 1, 0));
    BAD(nfold_set_from_ranges(context, &set, &one, &two, &(uint64_t){0}, 1, 0));
    BAD(nfold_set_complement(context, &set, in_z5, &two));
    BAD(nfold_context_set_algorithm(context, (nfold_algorithm)(NFOLD_ALGORITHM_PROVED + 1)));
    REQUIRE_OK(context, nfold_context_set_algorithm(context, NFOLD_ALGORITHM_PRIME));
    BAD(nfold_sum(context, &set, &in_z12, 1, 12));
    BAD(nfold_sum(context, &set, &integers, 1, 0));
    REQUIRE_OK(context, nfold_context_set_algorithm(context, NFOLD_ALGORITHM_AUTO));
}

static void sets_at_the_edge(void **state) {
    (void)state;
    const int64_t least = INT64_MIN, greatest = INT64_MAX;
    OVERFLOWS(nfold_set_from_elements(context, &set, (int64_t[]){INT64_MIN, 0}, 2, 0));
    OVERFLOWS(nfold_set_from_elements(context, &set, (int64_t[]){-1, INT64_MAX}, 2, 0));
    OVERFLOWS(nfold_set_from_ranges(context, &set, &least, &greatest, NULL, 1, 0));
    nfold_set *widest = test_range(context, INT64_MIN, -1, 1, 0);
    assert_int_equal(nfold_set_size(widest), TOO_LARGE);
    OVERFLOWS(nfold_set_negate(context, &set, widest));
    nfold_set *ends = TEST_SET(context, 0, INT64_MIN, INT64_MIN + 2);
    OVERFLOWS(nfold_set_complement(context, &set, ends, &two));
    nfold_set *everything = test_range(context, INT64_MIN, INT64_MAX, 1, INT64_MAX);
    assert_int_equal(nfold_set_size(everything), INT64_MAX);
    test_free_sets((nfold_set *[]){widest, ends, everything}, 3);
}

/* Every sum of three from a list of extreme sets, whether it fits, only just fits, or fits only
 * once all three are in. */
static void sums_at_the_edge(void **state) {
    (void)state;
    static const int64_t pairs[][2] = {{0, 0},
                                       {1, 1},
                                       {-1, 0},
                                       {0, INT64_MAX},
                                       {INT64_MAX - 1, INT64_MAX},
                                       {INT64_MIN, INT64_MIN},
                                       {INT64_MIN, -2},
                                       {0, INT64_C(1) << 62},
                                       {1, INT64_C(1) << 62}};
    const size_t n = TEST_LENGTH(pairs);
    for (unsigned way = 0; way < 8; way++) {
        uint64_t modulus = way % 2 ? INT64_MAX : 0;
        nfold_context *own = test_context(test_tuning());
        own->tuning.shortcuts[NF_SHORTCUT_TINY] = way < 2 ? NF_BY_COST : NF_NEVER;
        REQUIRE_OK(own, nfold_context_set_algorithm(own, way < 4 ? 0 : way / 2 - 1));
        nfold_set *sets[TEST_LENGTH(pairs)];
        for (size_t i = 0; i < n; i++)
            sets[i] = test_set_of(own, pairs[i], 2, modulus);
        for (size_t i = 0; i < n * n * n; i++)
            test_require_sum(own, (nfold_set *[]){sets[i % n], sets[i / n % n], sets[i / n / n]}, 3,
                             modulus);
        test_free_sets(sets, n);
        nfold_context_free(own);
    }
}

static void an_empty_summand_outweighs_an_overflow(void **state) {
    (void)state;
    nfold_set *wide = TEST_SET(context, 0, 0, INT64_MAX), *empty = test_set_of(context, NULL, 0, 0);
    nfold_set *summands[] = {wide, wide, empty};
    OVERFLOWS(nfold_sum(context, &set, summands, 2, 0));
    test_require_sum(context, summands, 3, 0);
    test_free_sets(summands + 1, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_null_context),
        cmocka_unit_test(null_pointers_for_sets),
        cmocka_unit_test(null_pointers_for_sums),
        cmocka_unit_test(null_pointers_for_vectors_and_text),
        cmocka_unit_test(null_arrays_of_no_length_are_fine),
        cmocka_unit_test(bad_moduli),
        cmocka_unit_test(bad_values),
        cmocka_unit_test(sets_at_the_edge),
        cmocka_unit_test(sums_at_the_edge),
        cmocka_unit_test(an_empty_summand_outweighs_an_overflow),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
