/* Symmetric sums from their lower halves. */
#include "base/machine.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/suite.h"
#include "support/variants.h"

enum { MOST_ELEMENTS = 200, MOST_SUMMANDS = 20 };

static uint64_t mirrors(const nfold_context *context) {
    return nfold_context_counter(context, "shortcut_mirror");
}

/* Short runs below `range`, and 0. */
static ref_set draw_set(test_random *random, size_t count, uint64_t range) {
    int64_t values[MOST_ELEMENTS] = {0};
    for (size_t i = 1; i < count; i++) {
        uint64_t step = test_random_below(random, 2) ? 1 : test_random_below(random, range);
        values[i] = (int64_t)(((uint64_t)values[i - 1] + step) % range);
    }
    return ref_set_of(values, count, 0);
}

static nfold_context *varied_context(test_random *random) {
    nf_tuning tuning = test_tuning();
    tuning.shrink = test_random_below(random, 2);
    tuning.simd = (nf_simd)test_random_below(random, nf_simd_available() + 1);
    tuning.shortcuts[NF_SHORTCUT_MIRROR] = NF_ALWAYS;
    tuning.shortcuts[NF_SHORTCUT_TINY] = NF_NEVER;
    return test_context(tuning);
}

static void halves_unfold_in_every_form(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(900); left; left--) {
        nfold_context *context = varied_context(&random);
        ref_set half = draw_set(&random, 1 + test_random_below(&random, MOST_ELEMENTS),
                                1 + test_random_below(&random, 3000));
        int64_t span = 2 * half.elements[half.size - 1], both[2 * MOST_ELEMENTS];
        span += (int64_t)test_random_below(&random, left % 2 ? 3 : left % 10 ? 500 : 1ULL << 62);
        for (size_t i = 0; i < half.size; i++) {
            both[2 * i] = half.elements[i];
            both[2 * i + 1] = span - half.elements[i];
        }
        ref_set expected = ref_set_of(both, 2 * half.size, 0);
        nf_shape shape = test_shape_of(context, half, left % 3), whole;
        REQUIRE_OK(context, nf_shape_unfold(context, &whole, &shape, (uint64_t)span));
        test_require_shape(&whole, expected);
        assert_true(nf_shapes_mirror(&whole, &whole));
        nf_shape_free(&shape);
        nf_shape_free(&whole);
        ref_free(&half);
        ref_free(&expected);
        nfold_context_free(context);
    }
}

static nfold_set *dilated(nfold_context *context, ref_set set, int64_t factor) {
    int64_t values[MOST_ELEMENTS];
    for (size_t i = 0; i < set.size; i++)
        values[i] = factor * set.elements[i];
    return test_set_of(context, values, set.size, 0);
}

/* A - A, plus items. With -2A in place of -A the sum is not symmetric, though the shapes are. */
static void only_mirrored_summands_are_halved(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (size_t left = test_iterations(200); left; left--) {
        nfold_context *context = varied_context(&random);
        context->tuning.shortcuts[NF_SHORTCUT_LIFT] = NF_NEVER;
        context->tuning.shortcuts[NF_SHORTCUT_OUTLIER_SUMMANDS] = NF_NEVER;
        ref_set set = draw_set(&random, 3 + test_random_below(&random, 12), 200);
        int64_t stride = 1 + (int64_t)test_random_below(&random, 3);
        bool mirrored = left % 4 != 0;
        nfold_set *sets[MOST_SUMMANDS] = {dilated(context, set, stride),
                                          dilated(context, set, mirrored ? -stride : -2 * stride)};
        size_t count = 2 + test_random_below(&random, 4);
        for (size_t i = 2; i < count; i++)
            sets[i] =
                TEST_SET(context, 0, 0, 1 + (int64_t)test_random_below(&random, 1ULL << 3 * i));
        test_require_sum(context, sets, count, 0);
        assert_true(!mirrored || mirrors(context) == 1);
        test_free_sets(sets, count);
        ref_free(&set);
        nfold_context_free(context);
    }
}

/* Items with 2^count different sums. */
static void large_items(nfold_context *context, nfold_set **sets, size_t count) {
    test_random random = test_random_new(3);
    for (size_t i = 0; i < count; i++)
        sets[i] = TEST_SET(context, 0, 0, (int64_t)test_random_below(&random, 1ULL << 55));
}

static void a_difference_set_takes_half_the_pairs(void **state) {
    (void)state;
    test_random random = test_random_new(4);
    nfold_context *context = test_context(test_tuning());
    int64_t values[2][MOST_ELEMENTS];
    for (size_t i = 0; i < MOST_ELEMENTS; i++) {
        values[0][i] = (int64_t)test_random_below(&random, 1ULL << 55);
        values[1][i] = -values[0][i];
    }
    nfold_set *sets[] = {test_set_of(context, values[0], MOST_ELEMENTS, 0),
                         test_set_of(context, values[1], MOST_ELEMENTS, 0)};
    nfold_set *sum = test_sum_of(context, sets, 2, 0);
    assert_int_equal(nfold_set_size(sum), MOST_ELEMENTS * (MOST_ELEMENTS - 1) + 1);
    assert_in_range(nfold_context_counter(context, "work"), 1, nfold_set_size(sum) * 6 / 10);
    nfold_set_free(sum);
    test_free_sets(sets, 2);
    nfold_context_free(context);
}

/* The half and the whole together take one and a half times the result, and the plain sum less. */
static void a_budget_for_the_sum_alone_is_enough(void **state) {
    (void)state;
    enum { SIZE = 800 };
    test_random random = test_random_new(5);
    nfold_context *context = test_context(test_tuning());
    int64_t values[2][SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        values[0][i] = (int64_t)test_random_below(&random, 1ULL << 55);
        values[1][i] = -values[0][i];
    }
    nfold_set *sets[] = {test_set_of(context, values[0], SIZE, 0),
                         test_set_of(context, values[1], SIZE, 0)};
    uint64_t size = SIZE * (SIZE - 1) + 1;
    REQUIRE_OK(context, nfold_context_set_threads(context, 1));
    REQUIRE_OK(context, nfold_context_set_memory(context, 11 * size));
    nfold_set *sum = test_sum_of(context, sets, 2, 0);
    assert_int_equal(nfold_set_size(sum), size);
    assert_int_equal(mirrors(context), 0);
    nfold_set_free(sum);
    test_free_sets(sets, 2);
    nfold_context_free(context);
}

static void faults_leave_nothing_behind(void **state) {
    (void)state;
    enum { ITEMS = 9 };
    test_random random = test_random_new(6);
    for (test_fault kind = TEST_FAULT_ALLOCATION; kind < TEST_FAULT_KINDS; kind++) {
        nfold_context *context = varied_context(&random);
        test_faults faults;
        test_faults_attach(&faults, context, kind);
        nfold_set *sets[ITEMS], *sum = NULL;
        large_items(context, sets, ITEMS);
        TEST_SURVIVE(&faults, sum, nfold_sum(context, &sum, sets, ITEMS, 0));
        assert_int_equal(nfold_set_size(sum), 1 << ITEMS);
        assert_true(faults.survived > 0 && mirrors(context) > 0);
        nfold_set_free(sum);
        test_free_sets(sets, ITEMS);
        nfold_context_free(context);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(halves_unfold_in_every_form),
        cmocka_unit_test(only_mirrored_summands_are_halved),
        cmocka_unit_test(a_difference_set_takes_half_the_pairs),
        cmocka_unit_test(a_budget_for_the_sum_alone_is_enough),
        cmocka_unit_test(faults_leave_nothing_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
