/* Targets among far more sums than the reference, or the budget, could hold. The library checks
 * every witness, so these tests look at whether there is one, its length, the work and the memory.
 */
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"
#include "target/witness.h"

#include <string.h>

#define GIGA 1000000000
#define TERA 1000000000000

enum { BUDGET = 64 << 20, MOST_ITEMS = 1000, UNBOUNDED = NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED };

static int64_t items[MOST_ITEMS];

static int open_context(void **state) {
    *state = test_context(test_tuning());
    return nfold_context_set_memory(*state, BUDGET) != NFOLD_OK;
}

static int close_context(void **state) {
    nfold_context_free(*state);
    return 0;
}

/* Subsets of random items from 1 to `most`, whose total is stored. */
static nfold_question random_items(int64_t *total, size_t count, uint64_t most) {
    uint64_t random = count;
    *total = 0;
    for (size_t i = 0; i < count; i++)
        *total += items[i] = 1 + (int64_t)(nf_random_next(&random) % most);
    return (nfold_question){.flags = NFOLD_SUBSETS, .items = items, .count = count};
}

/* The number of terms of a witness, which is freed; -1 for none. */
static int64_t take_terms(nfold_witness *witness) {
    int64_t terms = witness ? 0 : -1, element;
    size_t position;
    uint64_t count;
    for (size_t i = 0; witness && nfold_witness_term(&position, &element, &count, witness, i); i++)
        terms += (int64_t)count;
    nfold_witness_free(witness);
    return terms;
}

static int64_t terms_for(nfold_context *c, const nfold_question *q, int64_t target,
                         unsigned options) {
    nfold_witness *witness;
    REQUIRE_OK(c, nfold_find_witness(c, &witness, q, target, options));
    return take_terms(witness);
}

static void few_large_items(void **state) {
    nfold_context *c = *state;
    REQUIRE_OK(c, nfold_context_set_threads(c, 2));
    int64_t total, planted = 0, sum;
    nfold_question q = random_items(&total, 42, UINT64_C(1) << 56);
    for (size_t i = 0; i < q.count; i += 2)
        planted += items[i];
    assert_int_equal(terms_for(c, &q, planted + 1, 0), -1);
    assert_in_range(nfold_context_counter(c, "work"), 1 << 19, 1 << 23);
    assert_int_equal(terms_for(c, &q, planted, 0), 21);
    bool found;
    REQUIRE_OK(c, nfold_closest_sum(c, &found, &sum, &q, planted + 1, NFOLD_EITHER));
    assert_true(found && sum == planted);
    REQUIRE_OK(c, nfold_least_sum(c, &found, &sum, &q, planted - 2, INT64_MAX));
    assert_true(found && sum == planted);
    q.modulus = (UINT64_C(1) << 57) - 13;
    assert_int_equal(terms_for(c, &q, planted, 0), 21);
    /* The sums of either half alone would take 16 MiB. */
    assert_true(nfold_context_counter(c, "peak_memory") < (4U << 20) * 2);
}

static void plentiful_solutions(void **state) {
    nfold_context *c = *state;
    int64_t total;
    nfold_question q = random_items(&total, 100, GIGA);
    int64_t fewest = terms_for(c, &q, total / 2, NFOLD_FEWEST);
    assert_in_range(fewest, 26, 34);
    assert_in_range(terms_for(c, &q, total / 2, 0), fewest, fewest * 4 / 3);
    assert_in_range(terms_for(c, &q, total / 20 * 17, 0), 60, 90);
    assert_in_range(terms_for(c, &q, items[1] + items[2] + items[3], 0), 1, 3);
    nfold_question other = q;
    other.flags |= NFOLD_WITH_TERMS;
    other.least_terms = other.most_terms = 50;
    assert_int_equal(terms_for(c, &other, total / 2, 0), 50);
    other = q;
    other.flags |= NFOLD_SUBSETS_SIGNED | NFOLD_SUBSETS_NONEMPTY;
    assert_in_range(terms_for(c, &other, 0, 0), 2, 30);
    other = q;
    other.modulus = TERA + 39; /* the sums do not reach it */
    assert_int_equal(terms_for(c, &other, TERA, 0), -1);
    other.modulus = GIGA + 7;
    assert_in_range(terms_for(c, &other, 5, 0), 1, 16);
}

static void large_summands(void **state) {
    nfold_context *c = *state;
    int64_t total;
    random_items(&total, MOST_ITEMS, TERA);
    nfold_set *set = test_set_of(c, items, MOST_ITEMS, 0);
    nfold_question q = {.flags = NFOLD_WITH_TIMES, .summands = &set, .count = 1, .times = 4};
    assert_int_equal(terms_for(c, &q, items[0] + items[1] + 2 * items[2], 0), 4);
    assert_true(nfold_context_counter(c, "work") < 1 << 23);
    q.times = 100000;
    assert_int_equal(terms_for(c, &q, 20000 * TERA, 0), q.times);
    nfold_set_free(set);
}

static void semigroups(void **state) {
    nfold_context *c = *state;
    int64_t coins[] = {1, 2, 5, 10, 20, 50, 100}, pair[] = {1000003, 1000033}, frobenius;
    nfold_question q = {.flags = UNBOUNDED, .items = coins, .count = TEST_LENGTH(coins)};
    assert_int_equal(terms_for(c, &q, 999, 0), 15);
    q = (nfold_question){.flags = UNBOUNDED, .items = (int64_t[]){1, 700, 1000}, .count = 3};
    assert_int_equal(terms_for(c, &q, TERA + 400, NFOLD_FEWEST), GIGA + 1);
    uint64_t genus;
    REQUIRE_OK(c, nfold_frobenius(c, &frobenius, &genus, pair, 2));
    assert_true(frobenius == 1000034000063 && genus == 500017000032);
    q = (nfold_question){.flags = UNBOUNDED, .items = pair, .count = 2};
    assert_true(terms_for(c, &q, frobenius, 0) < 0 && terms_for(c, &q, frobenius + 1, 0) > 0);
    REQUIRE_STATUS(c, nfold_frobenius(c, &frobenius, &genus, (int64_t[]){TERA, TERA + 1}, 2),
                   NFOLD_ERROR_OVERFLOW);

    /* Roberts: a, a + 1, ..., a + k leave (floor((a - 2) / k) + 1) * a - 1. */
    enum { LEAST = 20011, STEPS = 99 };
    for (size_t i = 0; i <= STEPS; i++)
        items[i] = LEAST + (int64_t)i;
    for (nf_policy policy = NF_BY_COST; policy <= NF_NEVER; policy++) {
        c->tuning.shortcuts[NF_SHORTCUT_APERY_SIEVE] = policy;
        REQUIRE_OK(c, nfold_frobenius(c, &frobenius, &genus, items, STEPS + 1));
        assert_int_equal(frobenius, ((LEAST - 2) / STEPS + 1) * LEAST - 1);
    }
    assert_int_equal(c->counters[NF_COUNT_SHORTCUTS + NF_SHORTCUT_APERY_SIEVE], 2);
}

static void witnesses_ignore_the_settings(void **state) {
    nfold_context *c = *state, *other = test_context(test_tuning());
    REQUIRE_OK(other, nfold_context_set_threads(other, 3));
    REQUIRE_OK(other, nfold_context_set_seed(other, 99));
    REQUIRE_OK(c, nfold_context_set_threads(c, 1));
    int64_t total;
    for (size_t count = 42; count <= 84; count *= 2) {
        nfold_question q = random_items(&total, count, UINT64_C(1) << 34);
        nfold_witness *a, *b;
        REQUIRE_OK(c, nfold_find_witness(c, &a, &q, total / 2, 0));
        REQUIRE_OK(other, nfold_find_witness(other, &b, &q, total / 2, 0));
        REQUIRE(a && b && a->size == b->size);
        assert_memory_equal(a->terms, b->terms, a->size * sizeof *a->terms);
        nfold_witness_free(a);
        nfold_witness_free(b);
    }
    nfold_context_free(other);
}

static bool cancel_on_the_way(void *user, double fraction) {
    *(double *)user = fraction;
    return fraction == 0;
}

static void long_searches(void **state) {
    nfold_context *c = *state;
    int64_t total;
    bool found;
    double fraction = 0;
    nfold_question q = random_items(&total, 56, UINT64_C(1) << 57);
    REQUIRE_OK(c, nfold_context_set_progress(c, cancel_on_the_way, &fraction));
    REQUIRE_STATUS(c, nfold_contains(c, &found, &q, total / 2, total / 2), NFOLD_ERROR_CANCELLED);
    assert_true(fraction > 0 && fraction < 1);

    REQUIRE_OK(c, nfold_context_set_progress(c, NULL, NULL));
    REQUIRE_OK(c, nfold_context_set_memory(c, 4 * BUDGET));
    c->tuning.shortcuts[NF_SHORTCUT_PLENTIFUL] = NF_NEVER;
    q = random_items(&total, 110, UINT64_C(1) << 56);
    REQUIRE_STATUS(c, nfold_contains(c, &found, &q, total / 2, total / 2), NFOLD_ERROR_LIMIT);
    assert_non_null(strstr(nfold_context_message(c), "days"));
}

static bool cancel_now_and_then(void *user, double fraction) {
    (void)fraction;
    return nf_random_next(user) % 16 != 0;
}

/* There are 4563 ways to make 100 from these coins. */
static void a_search_goes_on_after_failures(void **state) {
    nfold_context *c = *state;
    int64_t coins[] = {1, 2, 5, 10, 20, 50, 100};
    nfold_question q = {.flags = UNBOUNDED, .items = coins, .count = TEST_LENGTH(coins)};
    nfold_search *search;
    REQUIRE_OK(c, nfold_search_new(c, &search, &q, 100, 0));
    memset(coins, 0, sizeof coins);
    uint64_t random = 0, witnesses = 0, failures = 0;
    REQUIRE_OK(c, nfold_context_set_progress(c, cancel_now_and_then, &random));
    for (bool more = true; more;) {
        nfold_witness *witness = NULL;
        nfold_status status = nfold_search_next(c, &witness, search);
        assert_true(status == NFOLD_OK || status == NFOLD_ERROR_CANCELLED);
        failures += status != NFOLD_OK;
        witnesses += witness != NULL;
        more = status != NFOLD_OK || take_terms(witness) >= 0;
    }
    assert_true(witnesses == 4563 && failures > 100);
    nfold_search_free(search);
}

static void nothing_goes_uncertified(void **state) {
    nfold_context *c = *state;
    int64_t coins[] = {6, 9, 20}, number;
    nfold_question q = {.flags = UNBOUNDED, .items = coins, .count = 3};
    nfold_witness *witness = NULL;
    nfold_search *search = NULL;
    c->certify = true;
    REQUIRE_STATUS(c, nfold_find_witness(c, &witness, &q, 44, NFOLD_FEWEST), NFOLD_ERROR_ARGUMENT);
    REQUIRE_STATUS(c, nfold_search_new(c, &search, &q, 44, 0), NFOLD_ERROR_ARGUMENT);
    REQUIRE_STATUS(c, nfold_frobenius(c, &number, &(uint64_t){0}, coins, 3), NFOLD_ERROR_ARGUMENT);
    /* A yes has its witness, but a no needs the whole set, and this one is too large. */
    q = random_items(&number, 36, TERA);
    assert_int_equal(terms_for(c, &q, items[0], 0), 1);
    assert_int_not_equal(nfold_find_witness(c, &witness, &q, number / 2, 0), NFOLD_OK);
    assert_int_not_equal(nfold_contains(c, &(bool){false}, &q, 1, number), NFOLD_OK);
    assert_true(!witness && !search);
}

static void bad_arguments(void **state) {
    nfold_context *c = *state;
    int64_t numbers[] = {4, 6, -1}, sum;
    nfold_question q = {.flags = NFOLD_SUBSETS, .items = numbers, .count = 3}, sets = {0};
    nfold_question modular = {.flags = NFOLD_SUBSETS, .modulus = 5};
    nfold_question negative = {.flags = UNBOUNDED, .items = numbers, .count = 3};
    nfold_question signs = {
        .flags = UNBOUNDED | NFOLD_SUBSETS_SIGNED, .items = numbers, .count = 2};
    nfold_witness *witness;
    uint64_t genus;
    bool found;
    nfold_status statuses[] = {
        nfold_contains(c, &found, &q, 2, 1),
        nfold_contains(c, NULL, &q, 1, 1),
        nfold_contains(c, &found, &negative, 1, 1),
        nfold_least_sum(c, &found, &sum, &signs, 1, 1),
        nfold_closest_sum(c, &found, &sum, &modular, 1, NFOLD_EITHER),
        nfold_closest_sum(c, &found, &sum, &q, 1, (nfold_side)(NFOLD_EITHER + 1)),
        nfold_witness_target(c, &found, &sum, &q, 1, 2, &(nfold_side){NFOLD_BELOW}),
        nfold_witness_target(c, &found, &sum, &q, 2, 1, NULL),
        nfold_witness_target(c, &found, NULL, &q, 1, 1, NULL),
        nfold_count_sums(c, NULL, &q),
        nfold_find_witness(c, &witness, &q, 1, 2),
        nfold_find_witness(c, &witness, &sets, 0, NFOLD_FEWEST),
        nfold_search_next(c, &witness, NULL),
        nfold_frobenius(c, &sum, &genus, numbers, 2),
        nfold_frobenius(c, &sum, &genus, numbers, 3),
    };
    for (size_t i = 0; i < TEST_LENGTH(statuses); i++)
        assert_int_equal(statuses[i], NFOLD_ERROR_ARGUMENT);
}

static void wrong_witnesses_are_withheld(void **state) {
    nfold_context *c = *state;
    nf_witness_term terms[8];
    for (size_t i = 0; i < 8; i++)
        terms[i] = (nf_witness_term){i, items[i] = INT64_MIN, INT64_C(1) << 62};
    /* These add up to -2^128, which is 0 in 128 bits and modulo 4, but not modulo 3. */
    nf_term_list list = {terms, 8};
    nfold_witness *witness = NULL;
    nfold_question q = {.flags = UNBOUNDED, .items = items, .count = 8};
    REQUIRE_STATUS(c, nf_witness_make(c, &witness, &list, &q, 0), NFOLD_ERROR_INTERNAL);
    q.modulus = 3;
    REQUIRE_STATUS(c, nf_witness_make(c, &witness, &list, &q, 0), NFOLD_ERROR_INTERNAL);
    q.modulus = 4;
    q.flags = NFOLD_SUBSETS;
    REQUIRE_STATUS(c, nf_witness_make(c, &witness, &list, &q, 0), NFOLD_ERROR_INTERNAL);
    assert_null(witness);
    q.flags = UNBOUNDED;
    REQUIRE_OK(c, nf_witness_make(c, &witness, &list, &q, 0));
    nfold_witness_free(witness);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, open_context, close_context)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(few_large_items),
        TEST(plentiful_solutions),
        TEST(large_summands),
        TEST(semigroups),
        TEST(witnesses_ignore_the_settings),
        TEST(long_searches),
        TEST(a_search_goes_on_after_failures),
        TEST(nothing_goes_uncertified),
        TEST(bad_arguments),
        TEST(wrong_witnesses_are_withheld),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
