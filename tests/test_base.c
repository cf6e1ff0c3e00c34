/* The base layer: arithmetic, sorting, the context and its memory. */
#include "base/machine.h"
#include "base/sort.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void primes_agree_with_a_sieve(void **state) {
    (void)state;
    enum { LIMIT = 20000 };
    static bool composite[LIMIT] = {true, true};
    for (size_t n = 0; n < LIMIT; n++) {
        assert_int_equal(nf_is_prime(n), !composite[n]);
        for (size_t multiple = n * n; !composite[n] && multiple < LIMIT; multiple += n)
            composite[multiple] = true;
    }
    /* Strong pseudoprimes to the first 4, 6 and 9 primes (OEIS A014233), by their factors. */
    assert_false(nf_is_prime(UINT64_C(151) * 751 * 28351));
    assert_false(nf_is_prime(UINT64_C(1303) * 16927 * 157543));
    assert_false(nf_is_prime(UINT64_C(149491) * 747451 * 34233211));
    assert_true(nf_is_prime((UINT64_C(1) << 61) - 1));
    assert_int_equal(nf_next_prime(INT64_MAX - 23), (UINT64_C(1) << 63) + 29);
}

static void inverses_multiply_to_one(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (unsigned trial = 0; trial < 2000; trial++) {
        uint64_t m = nf_max(test_random_word(&random) >> (1 + trial % 63), 1);
        uint64_t a = test_random_below(&random, m);
        if (nf_gcd(a, m) == 1)
            assert_int_equal(nf_mul_mod(a, nf_inverse_mod(a, m), m), 1 % m);
    }
}

static int ascending(const void *left, const void *right) {
    uint64_t x = *(const uint64_t *)left, y = *(const uint64_t *)right;
    return (x > y) - (x < y);
}

static void sorting_agrees_with_qsort(void **state) {
    (void)state;
    static const size_t counts[] = {0, 1, 2, 24, 25, 300, 513, 5000, 140000};
    test_random random = test_random_new(2);
    nfold_context *context = test_context(test_tuning());
    for (size_t trial = 0; trial < 4 * TEST_LENGTH(counts) - 3; trial++) {
        size_t count = counts[trial / 4];
        uint64_t *values = test_allocate(count, 8), *sorted = test_allocate(count, 8);
        /* Values of every magnitude crowd into few buckets; small ones repeat. */
        for (size_t i = 0; i < count; i++)
            values[i] = sorted[i] = test_random_word(&random) >> (trial % 4 < 2 ? i % 64 : 56);
        context->tuning.shrink = trial % 2;
        qsort(sorted, count, sizeof *sorted, ascending);
        REQUIRE_OK(context, nf_sort(context, values, count));
        assert_memory_equal(values, sorted, count * sizeof *values);
        free(values);
        free(sorted);
    }
    nfold_context_free(context);
}

static void everything_has_a_name(void **state) {
    (void)state;
    char version[32];
    snprintf(version, sizeof version, "%d.%d.%d", NFOLD_VERSION_MAJOR, NFOLD_VERSION_MINOR,
             NFOLD_VERSION_PATCH);
    assert_string_equal(nfold_version(), version);
    const char *unknown = nfold_status_message((nfold_status)15);
    for (nfold_status status = NFOLD_OK; status <= NFOLD_ERROR_READ; status++)
        assert_string_not_equal(nfold_status_message(status), unknown);

    nfold_context *context = test_context(test_tuning());
    assert_string_equal(nfold_context_message(context), "");
    for (size_t i = 0; i < NF_COUNTERS; i++)
        nf_count(context, (nf_counter)i, i + 1);
    for (size_t i = 0; i < NF_COUNTERS; i++)
        assert_int_equal(nfold_context_counter(context, nfold_counter_name(i)), i + 1);
    assert_null(nfold_counter_name(NF_COUNTERS));
    assert_int_equal(nfold_context_counter(context, "no such counter"), 0);
    nf_count(context, NF_COUNT_WORK, UINT64_MAX);
    assert_int_equal(nfold_context_counter(context, "work"), UINT64_MAX);
    nfold_context_free(context);
}

static void the_budget_counts_live_objects(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    assert_in_range(nf_memory_left(context), 1, nf_machine_memory() * 2);
    assert_null(nf_alloc(context, UINT64_MAX / 2, 8));
    REQUIRE_OK(context, nfold_context_set_memory(context, 100000));
    void *first = nf_alloc(context, 60000, 1);
    assert_non_null(first);
    assert_int_equal((uintptr_t)first % 64, 0);
    assert_null(nf_alloc(context, 60000, 1));
    assert_non_null(strstr(nfold_context_message(context), "budget"));
    nf_free(first);
    nf_free(nf_alloc(context, 60000, 1));
    assert_int_equal(nf_memory_left(context), 100000);
    assert_in_range(nfold_context_counter(context, "peak_memory"), 60000, 61000);
    nfold_context_free(context);
}

static void a_refusal_shows_a_need_above_the_budget(void **state) {
    (void)state;
    static const struct {
        uint64_t budget, wanted;
        const char *message;
    } REFUSALS[] = {
        {1 << 30, UINT64_C(3) << 29, "at least 1536.0 MiB, and the budget is 1024.0 MiB"},
        {1 << 30, (1 << 30) + 2048, "at least 1048578.1 KiB, and the budget is 1048576.0 KiB"},
        /* The block would fit but for its header. */
        {1 << 30, (1 << 30) - 1, "at least 1073741919 bytes, and the budget is 1073741824 bytes"},
        {10, 8, "at least 40 bytes, and the budget is 10 bytes"},
        {UINT64_MAX, UINT64_C(1) << 62, "could not allocate 4611686018427387904 bytes"},
    };
    nfold_context *context = test_context(test_tuning());
    for (size_t i = 0; i < TEST_LENGTH(REFUSALS); i++) {
        REQUIRE_OK(context, nfold_context_set_memory(context, REFUSALS[i].budget));
        assert_null(nf_alloc(context, REFUSALS[i].wanted, 1));
        if (!strstr(nfold_context_message(context), REFUSALS[i].message))
            fail_msg("%s", nfold_context_message(context));
    }
    nfold_context_free(context);
}

static void objects_return_to_the_allocator_that_made_them(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_faults counting;
    test_faults_attach(&counting, context, TEST_FAULT_NONE);
    nfold_set *early = TEST_SET(context, 0, 1, 2, 4);
    uint64_t held = counting.live;
    assert_int_equal(nfold_context_set_allocator(context, NULL, NULL, NULL), NFOLD_OK);
    nfold_set *late = TEST_SET(context, 0, 1, 2, 4);
    nfold_context_free(context);
    assert_true(held > 0 && counting.live == held && nfold_set_equal(early, late));
    nfold_set_free(late);
    nfold_set_free(early);
    assert_int_equal(counting.live, 0);
}

static void an_early_cancellation_ends_one_computation(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    nfold_set *sets[] = {TEST_SET(context, 12, 0, 3), TEST_SET(context, 12, 0, 4)}, *sum = NULL;
    nfold_context_cancel(context);
    assert_int_equal(nfold_sum(context, &sum, sets, 2, 12), NFOLD_ERROR_CANCELLED);
    assert_null(sum);
    test_require_sum(context, sets, 2, 12);
    test_free_sets(sets, 2);
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(primes_agree_with_a_sieve),
        cmocka_unit_test(inverses_multiply_to_one),
        cmocka_unit_test(sorting_agrees_with_qsort),
        cmocka_unit_test(everything_has_a_name),
        cmocka_unit_test(the_budget_counts_live_objects),
        cmocka_unit_test(a_refusal_shows_a_need_above_the_budget),
        cmocka_unit_test(objects_return_to_the_allocator_that_made_them),
        cmocka_unit_test(an_early_cancellation_ends_one_computation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
