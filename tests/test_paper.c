/* Algorithms 1 and 2, and the naive route beside them. */
#include "support/random.h"
#include "support/variants.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <string.h>

enum { MOST = 64 };

static const nfold_algorithm algorithm2[] = {NFOLD_ALGORITHM_LAS_VEGAS,
                                             NFOLD_ALGORITHM_DETERMINISTIC};
static const uint64_t largest_prime = INT64_MAX - 24;

static void algorithm1_refuses_composites(void **state) {
    (void)state;
    /* 561 is a Carmichael number. From 2047 to 3825123056546413051, each is a strong
     * pseudoprime to more of the first prime bases than the one before. */
    static const uint64_t moduli[] = {0,
                                      1,
                                      12,
                                      49,
                                      561,
                                      2047,
                                      1373653,
                                      25326001,
                                      3215031751,
                                      2152302898747,
                                      3474749660383,
                                      341550071728321,
                                      3825123056546413051,
                                      INT64_MAX};
    nfold_context *context = test_variant(NFOLD_ALGORITHM_PRIME, false);
    for (size_t i = 0; i < TEST_LENGTH(moduli); i++) {
        nfold_set *sets[] = {TEST_SET(context, moduli[i], 0, 1),
                             test_set_of(context, NULL, 0, moduli[i])};
        for (size_t count = 0; count <= 2; count++) {
            nfold_set *sum = NULL;
            assert_int_equal(nfold_sum(context, &sum, sets, count, moduli[i]),
                             NFOLD_ERROR_ARGUMENT);
            assert_null(sum);
            assert_non_null(strstr(nfold_context_message(context), "needs a prime modulus"));
        }
        test_free_sets(sets, 2);
    }
    nfold_context_free(context);
}

/* Intervals meet Cauchy-Davenport with equality, so an exit one element early would be wrong. */
static void algorithm1_exits_exactly_at_the_whole_group(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_PRIME, false);
    nfold_set *sets[MOST];
    for (size_t i = 0; i < MOST; i++)
        sets[i] = TEST_SET(context, 13, 5, 6);
    for (size_t n = 0; n <= MOST; n++)
        test_require_sum(context, sets, n, 13);

    /* Seven sums of three elements are the first to pass 13 + 7 - 1. */
    context->counters[NF_COUNT_MERGES] = 0;
    test_require_sum(context, sets, MOST, 13);
    assert_int_equal(context->counters[NF_COUNT_MERGES], 7);
    test_free_sets(sets, MOST);
    nfold_context_free(context);
}

static void algorithm2_doubles_its_guess_and_cuts_rounds(void **state) {
    (void)state;
    for (size_t v = 0; v < TEST_LENGTH(algorithm2); v++) {
        nfold_context *context = test_variant(algorithm2[v], true);
        nfold_set *sets[MOST];
        for (size_t i = 0; i < MOST; i++)
            sets[i] = TEST_SET(context, 1009, 0, 1);
        test_require_sum(context, sets, MOST, 1009);
        /* Among 1, 2, ..., 128. If no round were cut, the first root would be the answer. */
        assert_in_range(context->counters[NF_COUNT_GUESSES], 4, 8);
        assert_int_equal(context->counters[NF_COUNT_REDUCTIONS], 0);
        for (size_t n = 0; n < MOST; n += 1 + n / 8)
            test_require_sum(context, sets, n, 1009);
        test_free_sets(sets, MOST);
        nfold_context_free(context);
    }
}

/* The sum has 3 * 2^50 elements, which only the recursion into Z_7 can describe. */
static void algorithm2_recurses_into_quotients(void **state) {
    (void)state;
    const uint64_t m = UINT64_C(7) << 50;
    for (size_t v = 0; v < TEST_LENGTH(algorithm2); v++) {
        nfold_context *context = test_variant(algorithm2[v], false);
        nfold_set *sets[51];
        for (int i = 0; i < 25; i++) {
            int64_t step = (int64_t)(m >> (2 * i + 2));
            sets[2 * i] = TEST_SET(context, m, 0, step, 2 * step);
            sets[2 * i + 1] = TEST_SET(context, m, 0, step, 3 * step);
        }
        sets[50] = TEST_SET(context, m, 0, 1, 3);
        nfold_set *sum = test_sum_of(context, sets, 51, m);
        assert_int_equal(nfold_set_size(sum), UINT64_C(3) << 50);
        assert_int_equal(nfold_set_period(sum), 7);
        assert_true(nfold_set_contains(sum, 703) && !nfold_set_contains(sum, 702));
        assert_true(context->counters[NF_COUNT_REDUCTIONS] > 1);
        nfold_set_free(sum);
        test_free_sets(sets, 51);
        nfold_context_free(context);
    }
}

static void tiny_sums_take_the_naive_route(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_DETERMINISTIC, false);
    nfold_set *sets[] = {TEST_SET(context, INT64_MAX, 0, 3, -1),
                         TEST_SET(context, INT64_MAX, 0, 1 << 30, -7),
                         TEST_SET(context, INT64_MAX, 5, INT64_C(1) << 62)};
    test_require_sum(context, sets, 3, INT64_MAX);
    assert_int_equal(context->counters[NF_COUNT_GUESSES], 0);
    assert_int_equal(context->counters[NF_COUNT_MERGES], 2);
    test_free_sets(sets, 3);
    nfold_context_free(context);
}

static void require_prompt_refusal(nfold_context *context, nfold_set **sets, size_t n, uint64_t m) {
    nfold_set *sum = NULL;
    context->counters[NF_COUNT_WORK] = 0;
    assert_int_equal(nfold_sum(context, &sum, sets, n, m), NFOLD_ERROR_MEMORY);
    assert_null(sum);
    assert_true(context->counters[NF_COUNT_WORK] < 10000000);
    test_free_sets(sets, n);
}

static void sums_too_large_to_list_are_refused_promptly(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_LAS_VEGAS, false);
    REQUIRE_OK(context, nfold_context_set_memory(context, 1 << 30));
    nfold_set *sets[62];
    for (int i = 0; i < 62; i++)
        sets[i] = TEST_SET(context, largest_prime, 0, INT64_C(1) << i);
    require_prompt_refusal(context, sets, 62, largest_prime);

    sets[0] = test_range(context, 0, 1000000000000, 1, 0);
    sets[1] = TEST_SET(context, 0, 0, 5, 7);
    require_prompt_refusal(context, sets, 2, 0);
    nfold_context_free(context);
}

static void many_pairs_with_few_sums_fit_a_small_budget(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_DETERMINISTIC, false);
    REQUIRE_OK(context, nfold_context_set_memory(context, 16 << 20));
    nfold_set *sets[] = {test_range(context, 0, 5000, 1, 0), test_range(context, 0, 8000, 2, 0)};
    nfold_set *sum = test_sum_of(context, sets, 2, 0);
    assert_int_equal(nfold_set_size(sum), 13001);
    nfold_set_free(sum);
    test_free_sets(sets, 2);
    nfold_context_free(context);
}

/* Small multiples of one large step and of 1, so that sums stay few under any modulus. */
static nfold_set *random_summand(nfold_context *context, test_random *random, uint64_t step,
                                 uint64_t m) {
    int64_t elements[4];
    size_t count = 1 + test_random_below(random, 4);
    for (size_t i = 0; i < count; i++) {
        uint64_t x = test_random_below(random, 6) * step + (test_random_below(random, 8) == 0);
        elements[i] = m ? (int64_t)(x % m) : (int64_t)x - 1000;
    }
    return test_set_of(context, elements, count, m);
}

static void every_variant_agrees_with_the_reference(void **state) {
    (void)state;
    const uint64_t moduli[] = {0, 1, 2, 360, 1009, 1 << 20, largest_prime, INT64_MAX};
    test_random random = test_random_new(1);
    for (size_t round = 0; round < test_iterations(300); round++) {
        uint64_t m = moduli[round % TEST_LENGTH(moduli)];
        nfold_algorithm algorithm = algorithm2[test_random_below(&random, 2)];
        if (nf_is_prime(m) && test_random_below(&random, 2))
            algorithm = NFOLD_ALGORITHM_PRIME;
        nfold_context *context = test_variant(algorithm, test_random_below(&random, 2));
        uint64_t step = (m ? m : UINT64_C(1) << 56) / (4 + test_random_below(&random, 9));
        nfold_set *sets[9];
        size_t n = test_random_below(&random, TEST_LENGTH(sets) + 1);
        for (size_t i = 0; i < n; i++)
            sets[i] = random_summand(context, &random, step, m);
        test_require_sum(context, sets, n, m);
        if (algorithm != NFOLD_ALGORITHM_LAS_VEGAS)
            assert_int_equal(context->counters[NF_COUNT_RANDOM_DRAWS], 0);
        test_free_sets(sets, n);
        nfold_context_free(context);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(algorithm1_refuses_composites),
        cmocka_unit_test(algorithm1_exits_exactly_at_the_whole_group),
        cmocka_unit_test(algorithm2_doubles_its_guess_and_cuts_rounds),
        cmocka_unit_test(algorithm2_recurses_into_quotients),
        cmocka_unit_test(tiny_sums_take_the_naive_route),
        cmocka_unit_test(sums_too_large_to_list_are_refused_promptly),
        cmocka_unit_test(many_pairs_with_few_sums_fit_a_small_budget),
        cmocka_unit_test(every_variant_agrees_with_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
