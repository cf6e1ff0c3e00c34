/* Sparse non-negative vectors and their convolution (Theorem 1.1). */
#include "convolve/vector.h"
#include "support/random.h"
#include "support/variants.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

#define INTEGERS(context, m, ...)                                                                  \
    integers(context, NULL, (const int64_t[]){__VA_ARGS__},                                        \
             TEST_LENGTH(((const int64_t[]){__VA_ARGS__})), m)
#define REALS(context, m, ...)                                                                     \
    reals(context, NULL, (const double[]){__VA_ARGS__},                                            \
          TEST_LENGTH(((const double[]){__VA_ARGS__})), m)

enum { VARIANTS = 6, MOST = 40 };

/* The default, Las Vegas and deterministic, each as shipped and with shrunk thresholds. */
static nfold_context *variant(size_t v) { return test_variant((nfold_algorithm)(v / 2), v % 2); }

static nfold_vector *integers(nfold_context *context, const int64_t *indices,
                              const int64_t *weights, size_t count, uint64_t m) {
    nfold_vector *vector;
    REQUIRE_OK(context, nfold_vector_from_integers(context, &vector, indices, weights, count, m));
    return vector;
}

static nfold_vector *reals(nfold_context *context, const int64_t *indices, const double *weights,
                           size_t count, uint64_t m) {
    nfold_vector *vector;
    REQUIRE_OK(context, nfold_vector_from_reals(context, &vector, indices, weights, count, m));
    return vector;
}

/* Frees both operands. */
static nfold_vector *product(nfold_context *context, nfold_vector *a, nfold_vector *b,
                             nfold_status status) {
    nfold_vector *c = NULL;
    REQUIRE_STATUS(context, nfold_convolve(context, &c, a, b), status);
    REQUIRE((c != NULL) == (status == NFOLD_OK));
    nfold_vector_free(a);
    nfold_vector_free(b);
    return c;
}

static void assert_term(const nfold_vector *vector, size_t term, int64_t index, nf_u128 weight) {
    int64_t found;
    uint64_t high, low;
    REQUIRE(nfold_vector_integer_term(&found, &high, &low, vector, term));
    assert_int_equal(found, index);
    assert_int_equal(high, (uint64_t)(weight >> 64));
    assert_int_equal(low, (uint64_t)weight);
}

static void terms_are_sorted_merged_and_reduced(void **state) {
    (void)state;
    nfold_context *context = variant(0);
    const int64_t indices[] = {9, -1, 3, 4, 14},
                  weights[] = {INT64_MAX, INT64_MAX, 0, 5, INT64_MAX};
    nfold_vector *vector = integers(context, indices, weights, 5, 10);
    assert_int_equal(nfold_vector_size(vector), 2);
    assert_false(nfold_vector_is_real(vector));
    assert_term(vector, 0, 4, (nf_u128)INT64_MAX + 5);
    assert_term(vector, 1, 9, (nf_u128)INT64_MAX * 2);
    int64_t index;
    double weight;
    assert_true(nfold_vector_real_term(&index, &weight, vector, 1) && weight == 0x1p64);
    assert_false(nfold_vector_real_term(&index, &weight, vector, 2));
    nfold_vector_free(vector);

    vector = REALS(context, 1, 1, 0x1p-53, -0.0, 0x1p-53);
    uint64_t word;
    assert_true(nfold_vector_is_real(vector));
    assert_false(nfold_vector_integer_term(&index, &word, &word, vector, 0));
    assert_true(nfold_vector_real_term(&index, &weight, vector, 0) && weight == 1 + 0x1p-52);
    nfold_vector_free(vector);
    nfold_context_free(context);
}

static void bad_terms_are_refused(void **state) {
    (void)state;
    nfold_context *context = variant(0);
    nfold_vector *out = NULL;
    const double bad[] = {-1, -DBL_TRUE_MIN, NAN, INFINITY, -INFINITY};
    for (size_t i = 0; i < TEST_LENGTH(bad); i++)
        assert_int_equal(nfold_vector_from_reals(context, &out, NULL, (double[]){1, bad[i]}, 2, 0),
                         NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_vector_from_integers(context, &out, NULL, (int64_t[]){1, -1}, 2, 1),
                     NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_vector_from_integers(context, &out, NULL, NULL, 1, 0),
                     NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_vector_from_reals(context, &out, NULL, (double[]){1e308, 1e308}, 2, 1),
                     NFOLD_ERROR_OVERFLOW);
    const int64_t ones[] = {1, 1};
    assert_int_equal(
        nfold_vector_from_integers(context, &out, (int64_t[]){-1, INT64_MAX}, ones, 2, 0),
        NFOLD_ERROR_OVERFLOW);
    assert_null(out);

    product(context, INTEGERS(context, 5, 1), INTEGERS(context, 0, 1), NFOLD_ERROR_ARGUMENT);
    const int64_t ends[][2] = {{INT64_MAX - 1, INT64_MAX}, {-(INT64_C(1) << 61), INT64_C(1) << 61}};
    for (size_t i = 0; i < TEST_LENGTH(ends); i++)
        product(context, integers(context, ends[i], ones, 2, 0),
                integers(context, ends[i], ones, 2, 0), NFOLD_ERROR_OVERFLOW);
    nfold_context_free(context);
}

/* The single weight 2^64 + excess, as repeats that add up. */
static nfold_vector *near_two_to_64(nfold_context *context, int64_t excess) {
    return INTEGERS(context, 1, INT64_MAX, INT64_MAX, 2 + excess);
}

static void integers_are_exact_up_to_128_bits(void **state) {
    (void)state;
    const int64_t most = INT64_MAX;
    for (size_t v = 0; v < VARIANTS; v++) {
        nfold_context *context = variant(v);
        nfold_vector *c[] = {
            product(context, INTEGERS(context, 0, 314159265), INTEGERS(context, 0, 314159265),
                    NFOLD_OK),
            product(context, INTEGERS(context, 0, 2), INTEGERS(context, 0, INT64_C(1) << 62),
                    NFOLD_OK),
            product(context, near_two_to_64(context, -1), near_two_to_64(context, 1), NFOLD_OK),
            product(context, INTEGERS(context, 0, most, most, most, most),
                    INTEGERS(context, 0, most, most, most, most, most), NFOLD_OK),
            product(context, INTEGERS(context, 0, 0), REALS(context, 0, 1), NFOLD_OK)};
        assert_term(c[0], 0, 0, 98696043785340225);
        assert_term(c[1], 0, 0, (nf_u128)1 << 63);
        assert_term(c[2], 0, 0, ~(nf_u128)0);
        assert_term(c[3], 4, 4, (nf_u128)INT64_MAX * INT64_MAX * 4);
        assert_true(nfold_vector_size(c[4]) == 0 && nfold_vector_is_real(c[4]));
        for (size_t i = 0; i < TEST_LENGTH(c); i++)
            nfold_vector_free(c[i]);

        product(context, near_two_to_64(context, 0), near_two_to_64(context, 0),
                NFOLD_ERROR_OVERFLOW);
        for (uint64_t m = 0; m <= 5; m += 5)
            product(context, INTEGERS(context, m, most, most, most, most, most),
                    INTEGERS(context, m, most, most, most, most, most), NFOLD_ERROR_OVERFLOW);
        nfold_context_free(context);
    }
}

static void reals_keep_their_smallest_weights(void **state) {
    (void)state;
    for (size_t v = 0; v < VARIANTS; v++) {
        nfold_context *context = variant(v);
        nfold_vector *c = product(context, REALS(context, 0, 1e150, 0, 0, 1e-150),
                                  REALS(context, 0, 1e150, 1e-150), NFOLD_OK);
        const double expected[] = {1e150 * 1e150, 1e150 * 1e-150, 1e150 * 1e-150, 1e-150 * 1e-150};
        assert_int_equal(c->size, 4);
        assert_memory_equal(c->indices, ((int64_t[]){0, 1, 3, 4}), 4 * sizeof(int64_t));
        assert_memory_equal(c->reals, expected, sizeof expected);
        nfold_vector_free(c);

        c = product(context, REALS(context, 2, DBL_TRUE_MIN, DBL_MAX), REALS(context, 2, 0.5, 0.25),
                    NFOLD_OK);
        assert_true(c->reals[0] == DBL_MAX / 4 && c->reals[1] == DBL_MAX / 2);
        nfold_vector_free(c);
        c = product(context, near_two_to_64(context, 1), REALS(context, 1, DBL_TRUE_MIN), NFOLD_OK);
        assert_true(c->reals[0] == 0x1p-1010);
        nfold_vector_free(c);

        product(context, REALS(context, 0, 1, 1e-300), REALS(context, 0, 1, 1e-300),
                NFOLD_ERROR_OVERFLOW);
        product(context, REALS(context, 0, 1, 1e300), REALS(context, 0, 1e9), NFOLD_ERROR_OVERFLOW);
        nfold_context_free(context);
    }
}

typedef struct {
    ref_set support;
    uint64_t integers[MOST];
    double reals[MOST];
} operand;

static operand random_operand(test_random *random, uint64_t step, uint64_t m) {
    static const int spreads[] = {1, 8, 120, 1000};
    int spread = spreads[test_random_below(random, TEST_LENGTH(spreads))];
    uint64_t shift = 1 + test_random_below(random, 2) * test_random_below(random, 63);
    size_t count = 1 + test_random_below(random, 1 + test_random_below(random, MOST));
    int64_t indices[MOST];
    operand x;
    for (size_t i = 0; i < count; i++) {
        indices[i] = ((int64_t)test_random_below(random, 30) - 15) * (int64_t)step +
                     (test_random_below(random, 16) == 0);
        x.integers[i] = test_random_word(random) >> shift | 1;
        int exponent = (int)test_random_below(random, (uint64_t)spread) - spread / 2;
        x.reals[i] = ldexp((double)(test_random_word(random) | UINT64_C(1) << 63), exponent - 64);
    }
    x.support = ref_set_of(indices, count, m);
    return x;
}

static void check_integers(const operand *a, const operand *b, ref_set sum, uint64_t m) {
    ref_u128 *expected = test_allocate(sum.size, sizeof *expected);
    bool fits = ref_convolve(expected, sum, a->support, a->integers, b->support, b->integers, m);
    for (size_t v = 0; v < VARIANTS; v++) {
        nfold_context *context = variant(v);
        nfold_vector *c = product(context,
                                  integers(context, a->support.elements,
                                           (const int64_t *)a->integers, a->support.size, m),
                                  integers(context, b->support.elements,
                                           (const int64_t *)b->integers, b->support.size, m),
                                  fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
        assert_true(!fits || nfold_vector_size(c) == sum.size);
        for (size_t k = 0; fits && k < sum.size; k++)
            assert_term(c, k, sum.elements[k], expected[k]);
        if (context->algorithm == NFOLD_ALGORITHM_DETERMINISTIC)
            assert_int_equal(context->counters[NF_COUNT_RANDOM_DRAWS], 0);
        nfold_vector_free(c);
        nfold_context_free(context);
    }
    free(expected);
}

static void check_reals(const operand *a, const operand *b, ref_set sum, uint64_t m) {
    long double *expected = test_allocate(sum.size, sizeof *expected);
    ref_convolve_real(expected, sum, a->support, a->reals, b->support, b->reals, m);
    nfold_vector *c[VARIANTS];
    for (size_t v = 0; v < VARIANTS; v++) {
        nfold_context *context = variant(v);
        c[v] = product(context, reals(context, a->support.elements, a->reals, a->support.size, m),
                       reals(context, b->support.elements, b->reals, b->support.size, m), NFOLD_OK);
        assert_int_equal(c[v]->size, sum.size);
        assert_memory_equal(c[v]->indices, sum.elements, sum.size * sizeof *sum.elements);
        assert_memory_equal(c[v]->reals, c[0]->reals, sum.size * sizeof(double));
        nfold_context_free(context);
    }
    for (size_t k = 0; k < sum.size; k++)
        assert_true(fabsl(c[0]->reals[k] - expected[k]) < 0x1p-52L * expected[k]);
    for (size_t v = 0; v < VARIANTS; v++)
        nfold_vector_free(c[v]);
    free(expected);
}

static void every_variant_agrees_with_the_reference(void **state) {
    (void)state;
    const uint64_t moduli[] = {0, 0, 1, 12, 101, UINT64_C(1) << 40, INT64_MAX};
    test_random random = test_random_new(4);
    for (size_t round = 0; round < test_iterations(70); round++) {
        uint64_t m = moduli[round % TEST_LENGTH(moduli)];
        uint64_t step = 1 + test_random_below(&random, UINT64_C(1) << 28 * (round % 3));
        operand a = random_operand(&random, step, m), b = random_operand(&random, step, m);
        ref_set sum;
        assert_true(ref_sumset(&sum, a.support, b.support, m));
        check_integers(&a, &b, sum, m);
        check_reals(&a, &b, sum, m);
        ref_free(&a.support);
        ref_free(&b.support);
        ref_free(&sum);
    }
}

/* A progression, and a stray index so that no stride shrinks it. Weight i is
 * 2^(-fall * i), and so the weight at k * step is 2^(-fall * k) times its number of pairs. */
static uint64_t work_to_square(nfold_algorithm algorithm, size_t size, int64_t step,
                               double orders) {
    double fall = orders * log2(10) / (double)size;
    nfold_context *context = test_variant(algorithm, false);
    int64_t *indices = test_allocate(size + 1, sizeof *indices);
    double *weights = test_allocate(size + 1, sizeof *weights);
    for (size_t i = 0; i <= size; i++) {
        indices[i] = i < size ? (int64_t)i * step : -1;
        weights[i] = exp2(500 - fall * (double)i);
    }
    nfold_vector *c = product(context, reals(context, indices, weights, size + 1, 0),
                              reals(context, indices, weights, size + 1, 0), NFOLD_OK);
    assert_int_equal(c->size, 3 * size);
    for (size_t term = 0; term < c->size; term++) {
        if (c->indices[term] < 0 || c->indices[term] % step)
            continue;
        size_t k = (size_t)(c->indices[term] / step);
        double expected = exp2(1000 - fall * (double)k) * (double)nf_min(k + 1, 2 * size - 1 - k);
        assert_true(fabs(c->reals[term] / expected - 1) < 1e-11);
    }
    uint64_t work = context->counters[NF_COUNT_WORK];
    nfold_vector_free(c);
    free(indices);
    free(weights);
    nfold_context_free(context);
    return work;
}

/* Four times the terms make sixteen times the pairs. */
static void work_follows_the_output(void **state) {
    (void)state;
    static const struct {
        nfold_algorithm algorithm;
        size_t size;
        int64_t step;
        double orders;
    } cases[] = {{NFOLD_ALGORITHM_AUTO, 4000, 1000003, 0},
                 {NFOLD_ALGORITHM_AUTO, 12000, 2, 300},
                 {NFOLD_ALGORITHM_LAS_VEGAS, 2000, 101, 0},
                 {NFOLD_ALGORITHM_DETERMINISTIC, 2000, 101, 0}};
    for (size_t i = 0; i < TEST_LENGTH(cases); i++) {
        uint64_t work[2];
        for (size_t j = 0; j < 2; j++)
            work[j] = work_to_square(cases[i].algorithm, cases[i].size << 2 * j, cases[i].step,
                                     cases[i].orders);
        assert_in_range(work[1], 1, 10 * work[0]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(terms_are_sorted_merged_and_reduced),
        cmocka_unit_test(bad_terms_are_refused),
        cmocka_unit_test(integers_are_exact_up_to_128_bits),
        cmocka_unit_test(reals_keep_their_smallest_weights),
        cmocka_unit_test(every_variant_agrees_with_the_reference),
        cmocka_unit_test(work_follows_the_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
