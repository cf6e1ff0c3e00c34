/* The real code on every subset of tiny groups, against the reference. */
#include "base/machine.h"
#include "pair/pair.h"
#include "support/sets.h"
#include "support/suite.h"
#include "support/variants.h"

/* Checked builds are several times slower, so they take a quarter of the cases. */
#ifdef NFOLD_CHECKED
enum { PAIR_MODULUS = 7, SYMMETRY_MODULUS = 14 };
#else
enum { PAIR_MODULUS = 8, SYMMETRY_MODULUS = 16 };
#endif
enum { SUBSETS = 1 << PAIR_MODULUS, FORMS = NF_BITS + 1 };

/* The subset whose elements are the bits of `mask`. */
static ref_set subset(int64_t *elements, unsigned mask) {
    ref_set set = {elements, 0};
    for (; mask; mask &= mask - 1)
        elements[set.size++] = __builtin_ctz(mask);
    return set;
}

static unsigned mask_of(const int64_t *elements, size_t count) {
    unsigned mask = 0;
    for (size_t i = 0; i < count; i++)
        mask |= 1U << elements[i];
    return mask;
}

/* The reference's sums, by modulus and the masks of the summands. */
static uint8_t expected[PAIR_MODULUS + 1][SUBSETS][SUBSETS];

static int tabulate(void **state) {
    (void)state;
    int64_t left[PAIR_MODULUS], right[PAIR_MODULUS];
    for (unsigned m = 1; m <= PAIR_MODULUS; m++)
        for (unsigned a = 0; a < 1U << m; a++)
            for (unsigned b = 0; b < 1U << m; b++) {
                ref_set sum;
                ref_sumset(&sum, subset(left, a), subset(right, b), m);
                expected[m][a][b] = (uint8_t)mask_of(sum.elements, sum.size);
                ref_free(&sum);
            }
    return 0;
}

static void require_mask(const int64_t *elements, size_t count, unsigned m, unsigned a,
                         unsigned b) {
    if (mask_of(elements, count) != expected[m][a][b] ||
        (int)count != __builtin_popcount(expected[m][a][b]))
        fail_msg("wrong sum of the subsets 0x%x and 0x%x of Z_%u", a, b, m);
}

static void sum_all_shapes(nfold_context *context) {
    static nf_shape shapes[SUBSETS][FORMS];
    int64_t elements[PAIR_MODULUS + 1];
    for (unsigned a = 0; a < SUBSETS; a++)
        for (nf_form form = 0; form <= NF_BITS; form++)
            shapes[a][form] = test_shape_of(context, subset(elements, a), form);
    /* Planning a transform takes as long as a hundred other sums, so those two methods get each
     * pair in one order only, and under a sanitizer at one of the SIMD levels in turn. */
    bool slow =
        context->tuning.method == NF_METHOD_FFT || context->tuning.method == NF_METHOD_HASHED;
    unsigned turn = context->tuning.simd,
             levels = slow && TEST_SANITIZED ? nf_simd_available() + 1 : 1;
    for (unsigned m = 1; m <= PAIR_MODULUS; m++)
        for (unsigned a = 0; a < 1U << m; a++)
            for (unsigned b = 0; b < 1U << m; b++, turn++) {
                if ((slow && a != b && (a < b) == (a + b) % 2) ||
                    (a + b) % levels != context->tuning.simd % levels)
                    continue;
                nf_shape sum;
                REQUIRE_OK(context, nf_pair_sum(context, &sum, &shapes[a][turn % FORMS],
                                                &shapes[b][turn / FORMS % FORMS], m, NF_NONE));
                REQUIRE(nf_shape_valid(&sum));
                size_t count = nf_shape_elements((uint64_t *)elements, m + 1, &sum, 0);
                require_mask(elements, count, m, a, b);
                nf_shape_free(&sum);
            }
    for (unsigned a = 0; a < SUBSETS; a++)
        for (nf_form form = 0; form <= NF_BITS; form++)
            nf_shape_free(&shapes[a][form]);
}

static void every_pair_by_every_method(void **state) {
    (void)state;
    nf_tuning tuning = test_tuning();
    for (tuning.method = 0; tuning.method <= NF_METHOD_AUTO; tuning.method++)
        for (tuning.simd = 0; tuning.simd <= nf_simd_available(); tuning.simd++) {
            nfold_context *context = test_context(tuning);
            sum_all_shapes(context);
            if (tuning.method != NF_METHOD_AUTO && context->counters[tuning.method] < 100)
                fail_msg("%s hardly ran", nfold_counter_name(tuning.method));
            nfold_context_free(context);
        }
}

static void sum_all_sets(nfold_context *context, unsigned m) {
    nfold_set *sets[SUBSETS];
    int64_t elements[PAIR_MODULUS + 1];
    for (unsigned a = 0; a < 1U << m; a++)
        sets[a] = test_set_of(context, elements, subset(elements, a).size, m);
    for (unsigned a = 0; a < 1U << m; a++)
        for (unsigned b = 0; b < 1U << m; b++) {
            nfold_set *sum = test_sum_of(context, (nfold_set *[]){sets[a], sets[b]}, 2, m);
            require_mask(elements, nfold_set_elements(elements, m + 1, sum, 0), m, a, b);
            assert_int_equal(nfold_set_period(sum), nfold_set_period(sets[expected[m][a][b]]));
            nfold_set_free(sum);
        }
    test_free_sets(sets, 1U << m);
}

static void every_pair_by_the_default_driver(void **state) {
    (void)state;
    nf_tuning tuning = test_tuning();
    for (nf_policy policy = 0; policy <= NF_NEVER; policy++) {
        test_switch_all(&tuning, policy);
        tuning.shortcuts[NF_SHORTCUT_TINY] = policy == NF_BY_COST ? NF_BY_COST : NF_NEVER;
        nfold_context *context = test_context(tuning);
        for (unsigned m = 1; m <= PAIR_MODULUS; m++)
            sum_all_sets(context, m);
        assert_true(policy != NF_NEVER || context->counters[NF_COUNT_REDUCTIONS] > 0);
        nfold_context_free(context);
    }
}

static void every_pair_by_the_papers_algorithms(void **state) {
    (void)state;
    for (nfold_algorithm algorithm = 1; algorithm <= NFOLD_ALGORITHM_PRIME; algorithm++) {
        nfold_context *context = test_context(test_tuning());
        REQUIRE_OK(context, nfold_context_set_algorithm(context, algorithm));
        for (unsigned m = 1; m <= PAIR_MODULUS; m++)
            if (algorithm != NFOLD_ALGORITHM_PRIME || nf_is_prime(m))
                sum_all_sets(context, m);
        assert_true(context->counters[NF_COUNT_MERGES] > 0);
        assert_true(algorithm == NFOLD_ALGORITHM_PRIME || context->counters[NF_COUNT_GUESSES] > 0);
        nfold_context_free(context);
    }
}

static void require_symmetry(nfold_context *context, ref_set elements, unsigned m) {
    uint64_t period = ref_period(elements, m), found = 0;
    for (nf_form form = 0; form <= NF_BITS; form++) {
        nf_shape shape = test_shape_of(context, elements, form);
        REQUIRE_OK(context, nf_shape_period(context, &found, &shape, m));
        assert_int_equal(found, period);
        nf_shape_free(&shape);
    }
    nfold_set *set = test_set_of(context, elements.elements, elements.size, m), *rest = NULL;
    REQUIRE_OK(context, nfold_set_complement(context, &rest, set, NULL));
    assert_int_equal(nfold_set_period(set), period);
    assert_int_equal(nfold_set_period(rest), period);
    assert_int_equal(nfold_set_size(set), elements.size);
    assert_int_equal(nfold_set_size(rest), m - elements.size);
    nfold_set_free(set);
    nfold_set_free(rest);
}

static void every_symmetry_group(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    int64_t elements[SYMMETRY_MODULUS];
    for (unsigned m = 1; m <= SYMMETRY_MODULUS; m++)
        for (unsigned a = 0; a < 1U << m; a++)
            require_symmetry(context, subset(elements, a), m);
    nfold_context_free(context);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_by_every_method),
        cmocka_unit_test(every_pair_by_the_default_driver),
        cmocka_unit_test(every_pair_by_the_papers_algorithms),
        cmocka_unit_test(every_symmetry_group),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, tabulate, NULL);
}
