/* Sums of astronomical size that must cost almost nothing, in work and in memory. */
#include "fold/fold.h"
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

static void require_cheap_answer(fixture *f, nfold_question question, uint64_t size) {
    REQUIRE_OK(f->context, nfold_sums(f->context, &f->sum, &question));
    assert_int_equal(nfold_set_size(f->sum), size);
    assert_in_range(f->context->counters[NF_COUNT_PEAK_MEMORY], 1, 8 * MOST_BYTES);
    assert_in_range(f->context->counters[NF_COUNT_WORK], 0, 8 * MOST_WORK);
}

static void require_witness(const fixture *f, uint64_t modulus, int64_t target, bool is_sum) {
    int64_t choices[MOST_SUMMANDS], total = 0;
    bool found;
    REQUIRE_OK(f->context,
               nf_fold_choose(f->context, &found, choices, f->summands, f->count, modulus, target));
    assert_int_equal(found, is_sum);
    for (size_t i = 0; found && i < f->count; i++) {
        assert_true(nfold_set_contains(f->summands[i], choices[i]));
        total += choices[i];
    }
    assert_true(!found || (modulus ? total % (int64_t)modulus : total) == target);
    assert_in_range(f->context->counters[NF_COUNT_PEAK_MEMORY], 1, MOST_BYTES);
}

static void a_progression_plus_a_few_is_a_few_classes(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, 0, 7 * POWER(40), 7, 0);
    f->summands[f->count++] = TEST_SET(f->context, 0, 0, 1);
    f->summands[f->count++] = TEST_SET(f->context, 0, 0, 3);
    require_cheap_sum(f, 0, 4 * (POWER(40) + 1), 0);
    require_witness(f, 0, 7 * POWER(39) + 4, true);
    require_witness(f, 0, 7 * POWER(39) + 5, false);
}

static void progressions_of_different_steps(void **state) {
    fixture *f = *state;
    f->summands[f->count++] = test_range(f->context, 0, 30 * POWER(40), 6, 0);
    f->summands[f->count++] = test_range(f->context, 0, 30 * POWER(40), 10, 0);
    f->summands[f->count++] = TEST_SET(f->context, 0, 0, 1);
    /* 3 and 5 leave four gaps at each end. */
    require_cheap_sum(f, 0, 2 * (30 * POWER(40) + 1 - 8), 0);
    require_witness(f, 0, 30 * POWER(40) + 3, true);
}

static void a_progression_that_goes_round_twice(void **state) {
    fixture *f = *state;
    const int64_t billion = 1000000000, modulus = billion + 7;
    f->summands[f->count++] = test_range(f->context, 0, billion, 2, modulus);
    f->summands[f->count++] = TEST_SET(f->context, modulus, 0, billion);
    require_cheap_sum(f, modulus, billion + 1, modulus);
    require_witness(f, modulus, 12345, true);
    require_witness(f, modulus, billion + 1, false);
}

static void a_multiple_of_two_classes(void **state) {
    fixture *f = *state;
    const int64_t firsts[] = {0, 1}, lasts[] = {100 * POWER(40), 1};
    REQUIRE_OK(f->context, nfold_set_from_ranges(f->context, &f->summands[f->count++], firsts,
                                                 lasts, (uint64_t[]){100, 1}, 2, 0));
    /* With k ones, the other 5 - k terms give (5 - k) 2^40 + 1 sums. */
    nfold_question question = {
        .flags = NFOLD_WITH_TIMES, .summands = f->summands, .count = 1, .times = 5};
    require_cheap_answer(f, question, 15 * POWER(40) + 6);
}

static void round_prices_and_two_odd_ones(void **state) {
    enum { PRICES = 20000 };
    static int64_t items[PRICES + 2] = {1999, 499};
    for (int64_t i = 0; i < PRICES; i++)
        items[i + 2] = 100 * (i + 1);
    /* The round ones give every multiple of 100, and the two odd ones share a class. */
    uint64_t hundreds = (uint64_t)PRICES * (PRICES + 1) / 2 + 1;
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = items, .count = PRICES + 2};
    require_cheap_answer(*state, question, 3 * hundreds + 15);
}

static void a_semigroup_with_one_odd_generator(void **state) {
    nfold_question question = {.flags = NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_MAX,
                               .items = (int64_t[]){6, 10, 1000000001},
                               .count = 3,
                               .max = POWER(60)};
    require_cheap_answer(*state, question, POWER(60) + 1 - 500000008);
}

static void a_modulus_that_no_sum_reaches(void **state) {
    enum { ITEMS = 20000 };
    static int64_t items[ITEMS];
    const int64_t modulus = POWER(61) - 1;
    for (int64_t i = 0; i < ITEMS; i++)
        items[i] = i % 2 ? 100 + i : modulus - (100 + i);
    /* As magnitudes they miss 1 to 99 at either end. */
    uint64_t total = (uint64_t)ITEMS * (ITEMS + 199) / 2;
    nfold_question question = {
        .flags = NFOLD_SUBSETS, .modulus = (uint64_t)modulus, .items = items, .count = ITEMS};
    require_cheap_answer(*state, question, total + 1 - 198);
    assert_int_equal(nfold_context_counter(((fixture *)*state)->context, "shortcut_no_wrap"), 1);
}

static void a_multiple_of_three_residues_fills_the_group(void **state) {
    fixture *f = *state;
    const uint64_t modulus = 1000000007;
    f->summands[f->count++] = TEST_SET(f->context, modulus, 3, 1234567, 7654321);
    nfold_question question = {.flags = NFOLD_WITH_TIMES,
                               .modulus = modulus,
                               .summands = f->summands,
                               .count = 1,
                               .times = 1000000};
    require_cheap_answer(f, question, modulus);
}

static void a_multiple_of_a_lattice_needs_only_its_corners(void **state) {
    enum { SIDE = 40, TIMES = 100 };
    fixture *f = *state;
    int64_t points[SIDE * SIDE];
    size_t count = 0;
    for (int64_t y = 0; y < SIDE; y++) /* a square with holes, and none on its edge */
        for (int64_t x = 0; x < SIDE; x++)
            if (x % (SIDE - 1) == 0 || y % (SIDE - 1) == 0 || (x + y) % 2 == 0)
                points[count++] = x + y * POWER(32);
    f->summands[f->count++] = test_set_of(f->context, points, count, 0);
    nfold_question question = {
        .flags = NFOLD_WITH_TIMES, .summands = f->summands, .count = 1, .times = TIMES};
    const uint64_t side = (uint64_t)TIMES * (SIDE - 1) + 1;
    require_cheap_answer(f, question, side * side);
    assert_true(nfold_context_counter(f->context, "shortcut_extreme_points") > 0);
}

int main(void) {
#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        CASE(a_long_range_plus_a_few),
        CASE(two_long_progressions),
        CASE(a_wide_step_bridged_by_one_run),
        CASE(a_wide_step_bridged_by_two_runs),
        CASE(binary_digits_fill_the_group),
        CASE(binary_digits_in_reverse),
        CASE(binary_digits_over_the_integers),
        CASE(three_cosets),
        CASE(three_cosets_in_reverse),
        CASE(a_subgroup_given_as_a_range),
        CASE(two_halves_of_the_largest_group),
        CASE(a_strided_sets_complement_is_not_expanded),
        CASE(a_progression_plus_a_few_is_a_few_classes),
        CASE(progressions_of_different_steps),
        CASE(a_progression_that_goes_round_twice),
        CASE(a_multiple_of_two_classes),
        CASE(round_prices_and_two_odd_ones),
        CASE(a_semigroup_with_one_odd_generator),
        CASE(a_modulus_that_no_sum_reaches),
        CASE(a_multiple_of_three_residues_fills_the_group),
        CASE(a_multiple_of_a_lattice_needs_only_its_corners),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
