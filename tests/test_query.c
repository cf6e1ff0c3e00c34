/* Multiples and subset sums too large for the reference, whose answers follow from formulas, and
 * the arguments that are refused. Every context has a small budget, so nothing may be expanded. */
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define TERA 1000000000000
#define EXA 1000000000000000000
#define P61 ((1LL << 61) - 1)

enum { BUDGET = 48 << 20, FEW_TERMS = 8 };
enum { NONEMPTY = NFOLD_SUBSETS_NONEMPTY, UNBOUNDED = NFOLD_SUBSETS_UNBOUNDED };

static int open_context(void **state) {
    *state = test_context(test_tuning());
    return nfold_context_set_memory(*state, BUDGET) != NFOLD_OK;
}

static int close_context(void **state) {
    nfold_context_free(*state);
    return 0;
}

static uint64_t take_size(nfold_set *set) {
    uint64_t size = nfold_set_size(set);
    nfold_set_free(set);
    return size;
}

/* The library has checked the terms. SIZE_MAX stands for no witness. */
static size_t take_length(nfold_witness *witness) {
    size_t length = witness ? nfold_witness_size(witness) : SIZE_MAX;
    nfold_witness_free(witness);
    return length;
}

/* The multiple has this size, and short witnesses where it has elements near either end or the
 * middle. Frees the set. */
static void require_multiple(nfold_context *context, nfold_set *set, uint64_t times,
                             const int64_t *max, uint64_t size) {
    uint64_t modulus = nfold_set_modulus(set);
    nfold_set *sums;
    REQUIRE_OK(context, nfold_multiple(context, &sums, &set, 1, modulus, times, max));
    int64_t least, greatest;
    assert_true(nfold_set_bounds(&least, &greatest, sums));
    int64_t targets[] = {least + (size > 1), least + (greatest - least) / 2, greatest - 1,
                         greatest};
    for (size_t i = 0; i < TEST_LENGTH(targets); i++) {
        nfold_witness *witness;
        REQUIRE_OK(context,
                   nfold_multiple_witness(context, &witness, &set, 1, modulus, times, targets[i]));
        assert_int_equal(witness != NULL, nfold_set_contains(sums, targets[i]));
        size_t length = take_length(witness);
        assert_true(length <= FEW_TERMS || length == SIZE_MAX);
    }
    assert_int_equal(take_size(sums), size);
    nfold_set_free(set);
}

static void huge_multiples(void **state) {
    nfold_context *c = *state;
    require_multiple(c, TEST_SET(c, 0, 1), 1ULL << 31, NULL, 1);
    require_multiple(c, TEST_SET(c, 0, 0, 1, 3), TERA, NULL, 3 * TERA);
    require_multiple(c, TEST_SET(c, 0, -1, 0), INT64_MAX, NULL, 1ULL << 63);
    require_multiple(c, TEST_SET(c, 0, 10, 17, 31), TERA, NULL, 3 * TERA);
    require_multiple(c, test_range(c, 5, TERA + 5, 1, 0), 1000000, NULL, EXA + 1);
    /* Sylvester: coprime a and b leave (a - 1)(b - 1) / 2 gaps, here at both ends. */
    require_multiple(c, TEST_SET(c, 0, 0, 300, 1001), TERA, NULL,
                     1001 * TERA + 1 - 299 * 500 - 700 * 500);
    assert_true(nfold_context_counter(c, "merges") < 2000);
}

static void capped_multiples(void **state) {
    nfold_context *c = *state;
    require_multiple(c, TEST_SET(c, 0, 0, 3, 5, EXA), INT64_MAX, &(int64_t){TERA}, TERA + 1 - 4);
    require_multiple(c, TEST_SET(c, 0, -2, 1, 3, EXA), TERA, &(int64_t){0}, 2 * TERA + 1 - 4);
    /* The cap is 2^63 above the least sum, but the sums in between are few. */
    nfold_set *set = TEST_SET(c, 0, -(1LL << 62), (1LL << 62) - 1), *sums;
    REQUIRE_OK(c, nfold_multiple(c, &sums, &set, 1, 0, 2, &(int64_t){INT64_MAX - 2}));
    assert_int_equal(take_size(sums), 2);
    REQUIRE_STATUS(c, nfold_multiple(c, &sums, &set, 1, 0, 2, &(int64_t){INT64_MAX - 1}),
                   NFOLD_ERROR_OVERFLOW);
    nfold_set_free(set);
}

static void modular_multiples(void **state) {
    nfold_context *c = *state;
    require_multiple(c, TEST_SET(c, P61, -1, 0, 2), TERA, NULL, 3 * TERA);
    require_multiple(c, TEST_SET(c, P61, 7, 8, 10), P61 / 3, NULL, P61 - 1);
    require_multiple(c, TEST_SET(c, 6 * TERA, 1, 7, 2 * TERA + 3), INT64_MAX, NULL, 3 * TERA);
    /* Too few elements for Cauchy and Davenport, but a progression that goes round. */
    int64_t unit = 0x123456789ABCDEF, hidden[] = {0, 211, 500};
    for (size_t i = 0; i < 3; i++)
        hidden[i] = (int64_t)nf_mul_mod((uint64_t)hidden[i], (uint64_t)unit, P61);
    require_multiple(c, test_set_of(c, hidden, 3, P61), P61 / 499, NULL, P61);
    assert_true(nfold_context_counter(c, "merges") < 2000);
}

static void sparse_multiples_are_copies(void **state) {
    nfold_context *c = *state;
    int64_t powers[8] = {1};
    for (size_t i = 1; i < 8; i++)
        powers[i] = powers[i - 1] * 211 + (int64_t)i;
    nfold_set *set = test_set_of(c, powers, 8, 0), *sums;
    REQUIRE_OK(c, nfold_multiple(c, &sums, &set, 1, 0, 16, NULL));
    assert_int_equal(take_size(sums), 245157); /* 23 choose 7 */
    /* Doubling alone would pair up the 6435 elements of the eighth multiple. */
    assert_true(nfold_context_counter(c, "work") < 6435 * 6435 / 2);
    nfold_set_free(set);
}

static uint64_t subset_count(nfold_context *context, const int64_t *items, size_t count,
                             uint64_t modulus, unsigned flags, const int64_t *max) {
    nfold_set *sums;
    REQUIRE_OK(context, nfold_subset_sums(context, &sums, items, count, modulus, flags, max));
    return take_size(sums);
}

static size_t witness_length(nfold_context *context, const int64_t *items, size_t count,
                             uint64_t modulus, unsigned flags, int64_t target) {
    nfold_witness *witness;
    REQUIRE_OK(context,
               nfold_subset_witness(context, &witness, items, count, modulus, flags, target));
    return take_length(witness);
}

static void copies_cost_a_logarithm(void **state) {
    enum { COUNT = 200000 };
    int64_t *items = test_allocate(COUNT, sizeof *items);
    for (size_t i = 0; i < COUNT; i++)
        items[i] = i ? -TERA : 1;
    assert_int_equal(subset_count(*state, items, COUNT, 0, 0, NULL), 2 * COUNT);
    assert_int_equal(subset_count(*state, items, COUNT, 0, NONEMPTY, NULL), 2 * COUNT - 1);
    assert_int_equal(witness_length(*state, items, COUNT, 0, 0, 1 - 777 * TERA), 778);
    assert_true(nfold_context_counter(*state, "merges") < 200);
    free(items);
}

static void most_items_are_never_added(void **state) {
    enum { COUNT = 100000 };
    int64_t *items = test_allocate(COUNT, sizeof *items), total = 0;
    for (size_t i = 0; i < COUNT; i++)
        total += items[i] = 1000 + (int64_t)i;
    /* Nothing gives 1 to 999, and by symmetry as many below the total are missing. */
    assert_int_equal(subset_count(*state, items, COUNT, 0, 0, NULL), total + 1 - 2 * 999);
    assert_int_equal(subset_count(*state, items, COUNT, 0, 0, &(int64_t){9999}), 9001);
    assert_int_equal(subset_count(*state, items, COUNT, 1000003, NONEMPTY, NULL), 1000003);
    assert_int_equal(witness_length(*state, items, COUNT, 0, 0, total - 999), SIZE_MAX);
    assert_int_equal(witness_length(*state, items, COUNT, 0, 0, total - 1000), COUNT - 1);
    assert_true(witness_length(*state, items, COUNT, 0, 0, total / 2) < COUNT);
    items[0] = EXA;
    assert_int_equal(witness_length(*state, items, COUNT, 0, 0, EXA + 1001), 2);
    assert_true(nfold_context_counter(*state, "merges") < COUNT / 4);
    /* The lightest items fill only a subgroup. */
    for (size_t i = 0; i < 2000; i++)
        items[i] = i ? 2 * (int64_t)i : 4999;
    assert_int_equal(subset_count(*state, items, 2000, 5000, 0, NULL), 5000);
    free(items);
}

static void zero_among_all_residues(void **state) {
    int64_t powers[63];
    for (size_t i = 0; i < 62; i++)
        powers[i] = INT64_C(1) << i;
    uint64_t m = 1ULL << 62;
    assert_int_equal(subset_count(*state, powers, 62, m, NONEMPTY, NULL), m - 1);
    assert_int_equal(witness_length(*state, powers, 62, m, NONEMPTY, 0), SIZE_MAX);
    powers[62] = 1;
    assert_int_equal(subset_count(*state, powers, 63, m, NONEMPTY, NULL), m);
    assert_int_equal(witness_length(*state, powers, 63, m, NONEMPTY, 0), 63);
}

static void unbounded_items(void **state) {
    nfold_context *c = *state;
    int64_t coins[] = {3 * 10007, 3 * 10008}, frobenius = 10007 * 10008 - 10007 - 10008;
    assert_int_equal(subset_count(c, coins, 2, 0, UNBOUNDED, &(int64_t){3 * EXA}),
                     EXA + 1 - (frobenius + 1) / 2);
    assert_int_equal(witness_length(c, coins, 2, 0, UNBOUNDED, 3 * frobenius), SIZE_MAX);
    assert_int_equal(witness_length(c, coins, 2, 0, UNBOUNDED, 3 * EXA), 2);
    assert_int_equal(witness_length(c, coins, 2, 0, UNBOUNDED, 3 * EXA + 1), SIZE_MAX);
    int64_t huge[] = {EXA, EXA + 1};
    assert_int_equal(subset_count(c, huge, 2, 0, UNBOUNDED, &(int64_t){INT64_MAX}), 55);
    assert_int_equal(subset_count(c, coins, 2, 6 * EXA, UNBOUNDED, NULL), 2 * EXA);
    assert_int_equal(witness_length(c, coins, 2, 6 * EXA, UNBOUNDED, -3), 1);
}

static void refusals(void **state) {
    nfold_context *c = *state;
    nfold_set *set = TEST_SET(c, 6, 1, 2), *out = NULL;
    nfold_witness *witness = NULL;
    int64_t items[] = {1, -1}, max = 5;
    nfold_status statuses[] = {
        nfold_multiple(c, NULL, &set, 1, 6, 2, NULL),
        nfold_multiple(c, &out, NULL, 1, 6, 2, NULL),
        nfold_multiple(c, &out, &set, 1, 7, 2, NULL),
        nfold_multiple(c, &out, &set, 1, 6, 2, &max),
        nfold_multiple(c, &out, &set, 1, 6, 1ULL << 63, NULL),
        nfold_multiple_witness(c, &witness, &set, 1, 0, 2, 0),
        nfold_subset_sums(c, &out, NULL, 1, 0, 0, NULL),
        nfold_subset_sums(c, &out, items, 1, 6, 0, &max),
        nfold_subset_sums(c, &out, items, 1, 0, 4, NULL),
        nfold_subset_sums(c, &out, items, 1, 0, UNBOUNDED, NULL),
        nfold_subset_sums(c, &out, items, 2, 0, UNBOUNDED, &max),
        nfold_subset_witness(c, &witness, items, 2, 0, UNBOUNDED, 1),
    };
    for (size_t i = 0; i < TEST_LENGTH(statuses); i++)
        assert_int_equal(statuses[i], NFOLD_ERROR_ARGUMENT);
    nfold_context_set_algorithm(c, NFOLD_ALGORITHM_PRIME);
    REQUIRE_STATUS(c, nfold_multiple(c, &out, &set, 1, 6, 9, NULL), NFOLD_ERROR_ARGUMENT);
    REQUIRE_STATUS(c, nfold_subset_sums(c, &out, items, 1, 6, UNBOUNDED, NULL),
                   NFOLD_ERROR_ARGUMENT);
    assert_true(!out && !witness);
    nfold_set_free(set);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, open_context, close_context)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(huge_multiples),
        TEST(capped_multiples),
        TEST(modular_multiples),
        TEST(sparse_multiples_are_copies),
        TEST(copies_cost_a_logarithm),
        TEST(zero_among_all_residues),
        TEST(unbounded_items),
        TEST(refusals),
        TEST(most_items_are_never_added),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
