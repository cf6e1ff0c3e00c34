/* Algorithm 3 and the FFT Lemma. */
#include "base/paper_costs.h"
#include "convolve/modulus.h"
#include "kernel/modular.h"
#include "paper/algorithms.h"
#include "support/random.h"
#include "support/variants.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>

static const nfold_algorithm variants[] = {NFOLD_ALGORITHM_LAS_VEGAS,
                                           NFOLD_ALGORITHM_DETERMINISTIC};

/* {0, step, ..., (size - 1) step} */
static nf_sorted progression(nfold_context *context, size_t size, uint64_t step) {
    nf_sorted list = {nf_alloc(context, size, sizeof *list.at), size};
    REQUIRE(list.at);
    for (size_t i = 0; i < size; i++)
        list.at[i] = i * step;
    return list;
}

/* The product of the first `count` primes that the deterministic lemma tries on `size` elements. */
static uint64_t first_primes(size_t size, unsigned count) {
    uint64_t product = 1;
    for (uint64_t p = 2 * size - 1; count > 0; count--)
        product *= p = nf_next_prime(p + 1);
    return product;
}

static uint64_t work_to_double(nfold_algorithm variant, size_t size) {
    enum { STEP = 257 };
    nfold_context *context = test_variant(variant, false);
    nf_sorted a = progression(context, size, STEP), sum;
    nf_sorted expected = progression(context, 2 * size - 1, STEP);
    REQUIRE_OK(context, nf_algorithm3(context, &sum, a, a, 0));
    assert_int_equal(sum.size, expected.size);
    assert_memory_equal(sum.at, expected.at, sum.size * sizeof *sum.at);
    assert_true(context->counters[NF_COUNT_HASH_ROUNDS] > 0);
    assert_int_equal(context->counters[NF_COUNT_RANDOM_DRAWS] > 0,
                     variant == NFOLD_ALGORITHM_LAS_VEGAS);
    uint64_t work = context->counters[NF_COUNT_WORK];
    nf_sorted_free(&a);
    nf_sorted_free(&sum);
    nf_sorted_free(&expected);
    nfold_context_free(context);
    return work;
}

/* With the thresholds as shipped: too many pairs for the naive sum, too wide for one transform. */
static void algorithm3_works_in_step_with_its_output(void **state) {
    (void)state;
    for (size_t v = 0; v < TEST_LENGTH(variants); v++) {
        uint64_t small = work_to_double(variants[v], 500);
        assert_in_range(work_to_double(variants[v], 4 * 500), small, 2 * 4 * small);
        assert_in_range(work_to_double(variants[v], 16 * 500), small, 2 * 16 * small);
    }
}

static void product_modulus_takes_over_when_the_first_primes_fail(void **state) {
    (void)state;
    enum { SIZE = 150 };
    nfold_context *context = test_variant(NFOLD_ALGORITHM_DETERMINISTIC, false);
    for (unsigned primes = 0; primes <= NF_FIRST_PRIMES; primes++) {
        uint64_t step = first_primes(2 * SIZE - 1, primes) * 1009;
        nfold_set *a = test_range(context, 0, (int64_t)((SIZE - 1) * step), step, 0), *sum;
        nfold_set *t = test_range(context, 0, (int64_t)((2 * SIZE - 2) * step), step, 0);
        REQUIRE_OK(context, nfold_sum_within(context, &sum, a, a, t));
        assert_true(nfold_set_equal(sum, t));
        assert_int_equal(context->counters[NF_COUNT_PRODUCT_MODULI], primes == NF_FIRST_PRIMES);
        test_free_sets((nfold_set *[]){a, t, sum}, 3);
    }
    assert_int_equal(context->counters[NF_COUNT_RANDOM_DRAWS], 0);
    nfold_context_free(context);
}

/* Every difference is a multiple of the first prime tried, and many are of the small primes. */
static void product_modulus_stays_near_the_size(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_DETERMINISTIC, true);
    test_random random = test_random_new(2);
    for (size_t size = 2; size <= 20000; size += 1 + size) {
        nf_sorted set = progression(context, size, 1);
        for (size_t i = 1; i < size; i++)
            set.at[i] = set.at[i - 1] +
                        first_primes(size, 1) * 1155 * (1 + test_random_below(&random, 100000));
        nf_hash hash = {0};
        uint64_t before = context->counters[NF_COUNT_PRODUCT_MODULI];
        REQUIRE_OK(context, nf_isolate_half(context, &hash, set, size));
        assert_int_equal(context->counters[NF_COUNT_PRODUCT_MODULI], before + 1);
        size_t alone = 0;
        for (size_t i = 0; i < size; i++)
            alone += hash.loads[set.at[i] % hash.q] == 1;
        assert_true(2 * alone >= size);
        assert_in_range(hash.q, size, size * nf_bit_length(nf_sorted_last(set)));
        assert_int_equal(hash.q % 2, 1);
        nf_free(hash.loads);
        nf_sorted_free(&set);
    }
    nfold_context_free(context);
}

static void require_refusal(nfold_context *context, nfold_set *a, nfold_set *b, nfold_set *t) {
    nfold_set *sum = NULL;
    assert_int_equal(nfold_sum_within(context, &sum, a, b, t), NFOLD_ERROR_ARGUMENT);
    assert_null(sum);
    test_free_sets((nfold_set *[]){a, b, t}, 3);
}

/* T has t in place of two sums, t - d and t + d, for every small d. Where the modulus divides d,
 * both the counts and the first moments come out right. */
static void sums_that_hide_in_a_bucket_are_found(void **state) {
    (void)state;
    const uint64_t moduli[] = {0, 1000, INT64_MAX};
    nfold_context *context = test_variant(NFOLD_ALGORITHM_DETERMINISTIC, true);
    for (size_t i = 0; i < TEST_LENGTH(moduli); i++)
        for (int64_t d = 1; d < 100; d++) {
            uint64_t m = moduli[i];
            require_refusal(context, TEST_SET(context, m, 0, 200 - d, 200 + d, 900),
                            TEST_SET(context, m, 0), TEST_SET(context, m, 0, 1, 200, 900));
            assert_non_null(strstr(nfold_context_message(context), "superset"));
        }
    nfold_context_free(context);
}

static nfold_set *random_set(nfold_context *context, test_random *random, uint64_t step,
                             uint64_t m) {
    int64_t elements[12];
    size_t count = 1 + test_random_below(random, TEST_LENGTH(elements));
    for (size_t i = 0; i < count; i++)
        elements[i] = ((int64_t)test_random_below(random, 40) - 20) * (int64_t)step +
                      (int64_t)test_random_below(random, 2);
    return test_set_of(context, elements, count, m);
}

/* The sums and a stranger beside each; then the same without one sum. */
static void check_within(nfold_context *context, test_random *random, uint64_t m) {
    uint64_t step = 1 + test_random_below(random, UINT64_C(1) << test_random_below(random, 57));
    nfold_set *a = random_set(context, random, step, m), *b = random_set(context, random, step, m);
    ref_set left = test_elements(a), right = test_elements(b), sums;
    assert_true(ref_sumset(&sums, left, right, m));
    int64_t *elements = test_allocate(2 * sums.size, sizeof *elements);
    size_t count = 0, missing = test_random_below(random, sums.size);
    for (size_t k = 0; k < sums.size; k++) {
        int64_t stranger = sums.elements[k] - (int64_t)test_random_below(random, 1000);
        if (k != missing)
            elements[count++] = sums.elements[k];
        if (!ref_contains(sums, m ? (int64_t)nf_residue(stranger, m) : stranger))
            elements[count++] = stranger;
    }
    elements[count] = sums.elements[missing];

    nfold_set *t = test_set_of(context, elements, count + 1, m), *sum;
    REQUIRE_OK(context, nfold_sum_within(context, &sum, a, b, t));
    test_require_set(sum, sums, m);
    require_refusal(context, a, b, test_set_of(context, elements, count, m));
    test_free_sets((nfold_set *[]){t, sum}, 2);
    free(elements);
    ref_free(&left);
    ref_free(&right);
    ref_free(&sums);
}

static void supersets_give_the_sum_and_others_an_error(void **state) {
    (void)state;
    const uint64_t moduli[] = {0, 1, 97, 1 << 16, INT64_MAX};
    test_random random = test_random_new(3);
    for (size_t round = 0; round < test_iterations(400); round++) {
        nfold_context *context = test_variant((nfold_algorithm)(round % 4), round % 3 > 0);
        check_within(context, &random, moduli[round % TEST_LENGTH(moduli)]);
        nfold_context_free(context);
    }
}

static void corners_of_the_lemma(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, false);
    nfold_set *empty = test_set_of(context, NULL, 0, 0), *a = TEST_SET(context, 0, -3, 4), *sum;
    nfold_set *huge = test_range(context, -1000000000000, 1000000000000, 1, 0);
    REQUIRE_OK(context, nfold_sum_within(context, &sum, empty, a, empty));
    assert_int_equal(nfold_set_size(sum), 0);
    nfold_set_free(sum);
    REQUIRE_OK(context, nfold_sum_within(context, &sum, a, a, huge));
    test_require_set(sum, (ref_set){(int64_t[]){-6, 1, 8}, 3}, 0);
    nfold_set_free(sum);

    require_refusal(context, nf_set_share(huge), nf_set_share(a), nf_set_share(huge));
    require_refusal(context, nf_set_share(a), nf_set_share(a), empty);
    require_refusal(context, a, TEST_SET(context, 5, 0), huge);
    require_refusal(context, TEST_SET(context, 0, INT64_MAX), TEST_SET(context, 0, 1),
                    TEST_SET(context, 0, INT64_MIN));
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(algorithm3_works_in_step_with_its_output),
        cmocka_unit_test(product_modulus_takes_over_when_the_first_primes_fail),
        cmocka_unit_test(product_modulus_stays_near_the_size),
        cmocka_unit_test(sums_that_hide_in_a_bucket_are_found),
        cmocka_unit_test(supersets_give_the_sum_and_others_an_error),
        cmocka_unit_test(corners_of_the_lemma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
