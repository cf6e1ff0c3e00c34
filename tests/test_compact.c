/* Sums of astronomical size that must cost almost nothing, in work and in memory. */
#include "support/sets.h"
#include "support/suite.h"

#define POWER(exponent) (INT64_C(1) << (exponent))

enum { MOST_BYTES = 2 << 20, MOST_WORK = 1 << 20, MOST_SUMMANDS = 64 };

typedef struct {
    nfold_context *context;
    nfold_set *summands[MOST_SUMMANDS], *sum;
    size_t count;
} fixture;

static int set_up(void **state) {
    static fixture shared;
    shared = (fixture){.context = test_context(test_tuning())};
    *state = &shared;
    /* The cost model sees the usual budget; this one only stops a runaway. */
    return (int)nfold_context_set_memory(shared.context, POWER(31));
}

static int tear_down(void **state) {
    fixture *f = *state;
    test_free_sets(f->summands, f->count);
    nfold_set_free(f->sum);
    nfold_context_free(f->context);
    return 0;
}

static void require_cheap_sum(fixture *f, uint64_t modulus, uint64_t size, uint64_t period) {
    f->sum = test_sum_of(f->context, f->summands, f->count, modulus);
    assert_int_equal(nfold_set_size(f->sum), size);
    assert_int_equal(nfold_set_period(f->sum), period);
    assert_in_range(f->context->counters[NF_COUNT_PEAK_MEMORY], 1, MOST_BYTES);
    assert_in_range(f->context->counters[NF_COUNT_WORK], 0, MOST_WORK);
}

/* Adds the sets {0, unit 2^i} for i below `count`. */
static void add_digits(fixture *f, int64_t unit, int count, uint64_t modulus) {
    for (int i = 0; i < count; i++)
        f->summands[f->count++] = TEST_SET(f->context, modulus, 0, unit * POWER(i));
}

static void reverse(fixture *f) {
    for (size_t i = 0, j = f->count - 1; i < j; i++, j--) {
        nfold_set *kept = f->summands[i];
        f->summands[i] = f->summands[j];
        f->summands[j] = kept;
    }
}

static void a_long_range_plus_a_few(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, 0, 1000000000000, 1, 0);
    f->summands[f->count++] = TEST_SET(f->context, 0, 0, 5, 7);
    require_cheap_sum(f, 0, 1000000000008, 0);
}

static void two_long_progressions(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, -3, 6 * POWER(50) - 3, 6, 0);
    f->summands[f->count++] = test_range(f->context, 1, 6 * POWER(55) + 1, 6, 0);
    require_cheap_sum(f, 0, POWER(50) + POWER(55) + 1, 0);
    assert_true(nfold_set_contains(f->sum, 6 * POWER(52) - 2));
    assert_false(nfold_set_contains(f->sum, 6 * POWER(52)));
}

static void a_wide_step_bridged_by_one_run(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, 0, POWER(62), POWER(36), 0);
    f->summands[f->count++] = test_range(f->context, 0, POWER(36) - 1, 1, 0);
    require_cheap_sum(f, 0, POWER(62) + POWER(36), 0);
}

static void a_wide_step_bridged_by_two_runs(void **state) {
    fixture *f = *state;
    const int64_t firsts[] = {0, 3 * POWER(39)}, lasts[] = {POWER(39) - 1, POWER(41) - 1};
    f->summands[f->count++] = test_range(f->context, 0, POWER(51), POWER(40), 0);
    REQUIRE_OK(f->context, nfold_set_from_ranges(f->context, &f->summands[f->count++], firsts,
                                                 lasts, NULL, 2, 0));
    require_cheap_sum(f, 0, POWER(51) + POWER(40), 0);
}

static void binary_digits_fill_the_group(void **state) {
    add_digits(*state, 1, 62, POWER(62));
    require_cheap_sum(*state, POWER(62), POWER(62), 1);
}

static void binary_digits_in_reverse(void **state) {
    add_digits(*state, 1, 62, POWER(62));
    reverse(*state);
    require_cheap_sum(*state, POWER(62), POWER(62), 1);
}

static void binary_digits_over_the_integers(void **state) {
    add_digits(*state, 1, 63, 0);
    require_cheap_sum(*state, 0, UINT64_C(1) << 63, 0);
}

static void add_three_cosets(fixture *f) {
    f->summands[f->count++] = TEST_SET(f->context, 7 * POWER(50), 0, 1, 3);
    add_digits(f, 7, 50, 7 * POWER(50));
}

static void require_three_cosets(fixture *f) {
    require_cheap_sum(f, 7 * POWER(50), 3 * POWER(50), 7);
    int64_t last[4];
    assert_int_equal(nfold_set_elements(last, 4, f->sum, 7 * POWER(50) - 7), 3);
    assert_int_equal(last[2], 7 * POWER(50) - 4);
}

static void three_cosets(void **state) {
    add_three_cosets(*state);
    require_three_cosets(*state);
}

static void three_cosets_in_reverse(void **state) {
    add_three_cosets(*state);
    reverse(*state);
    require_three_cosets(*state);
}

static void a_subgroup_given_as_a_range(void **state) {
    fixture *f = *state;
    const int64_t modulus = 10 * POWER(58);
    f->summands[f->count++] = TEST_SET(f->context, modulus, 1, POWER(60), POWER(61) + 1);
    f->summands[f->count++] = test_range(f->context, 0, modulus - 1, 10, modulus);
    require_cheap_sum(f, modulus, 3 * POWER(58), 10);
}

static void two_halves_of_the_largest_group(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, -5, POWER(62) - 7, 1, INT64_MAX);
    f->summands[f->count++] = test_range(f->context, POWER(62), INT64_MAX, 1, INT64_MAX);
    require_cheap_sum(f, INT64_MAX, INT64_MAX - 1, INT64_MAX);
}

static void a_strided_sets_complement_is_not_expanded(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, 0, 3 * POWER(60), 3, 0);
    REQUIRE_OK(f->context, nfold_set_complement(f->context, &f->sum, f->summands[0], NULL));
    assert_int_equal(nfold_set_size(f->sum), POWER(61));
    assert_int_equal(nfold_set_count_between(f->sum, 3, 3 * POWER(59)), POWER(60) - 2);
    int64_t first, last;
    assert_true(nfold_set_longest_run(&first, &last, f->sum));
    assert_true(first == 1 && last == 2);
    assert_in_range(f->context->counters[NF_COUNT_PEAK_MEMORY], 1, MOST_BYTES);
}

int main(void) {
#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        CASE(a_long_range_plus_a_few),         CASE(two_long_progressions),
        CASE(a_wide_step_bridged_by_one_run),  CASE(a_wide_step_bridged_by_two_runs),
        CASE(binary_digits_fill_the_group),    CASE(binary_digits_in_reverse),
        CASE(binary_digits_over_the_integers), CASE(three_cosets),
        CASE(three_cosets_in_reverse),         CASE(a_subgroup_given_as_a_range),
        CASE(two_halves_of_the_largest_group), CASE(a_strided_sets_complement_is_not_expanded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
