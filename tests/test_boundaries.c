/* Inputs that lie exactly on a boundary in the engine, which random ones seldom hit. */
#include "base/costs.h"
#include "sums/normal.h"
#include "support/sets.h"
#include "support/suite.h"
#include "target/meet.h"

static uint64_t uses(const nfold_context *context, nf_shortcut shortcut) {
    return context->counters[NF_COUNT_SHORTCUTS + shortcut];
}

/* Requires a witness whose terms add up to the target, and returns the work that it took. */
static uint64_t require_witness(nfold_context *context, nfold_question question, int64_t target) {
    uint64_t before = context->counters[NF_COUNT_WORK], count;
    nfold_witness *witness;
    REQUIRE_OK(context, nfold_find_witness(context, &witness, &question, target, 0));
    assert_non_null(witness);
    nf_i128 sum = 0;
    size_t position;
    int64_t element;
    for (size_t i = 0; nfold_witness_term(&position, &element, &count, witness, i); i++)
        sum += (nf_i128)element * count;
    assert_true(nf_reduced(sum - target, question.modulus) == 0);
    nfold_witness_free(witness);
    return context->counters[NF_COUNT_WORK] - before;
}

/* The widest sum that is computed on the stack. */
static void the_greatest_tiny_modulus(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    const int64_t most = INT64_C(64) * NF_TINY_WORDS;
    for (int64_t m = most - 1; m <= most + 1; m++) {
        nfold_set *sets[] = {TEST_SET(context, (uint64_t)m, 0, 1, m - 1),
                             TEST_SET(context, (uint64_t)m, 1, 64, m - 2)};
        test_require_sum(context, sets, 2, (uint64_t)m);
        test_free_sets(sets, 2);
    }
    nfold_context_free(context);
}

/* The search for a high multiple's witness looks at a sample of the summand. */
static void a_summand_as_large_as_its_sample(void **state) {
    (void)state;
    enum { MODULUS = 1000003, STEP = 77777, TIMES = 1000 };
    nfold_context *context = test_context(test_tuning());
    for (int64_t last = 20; last <= 28; last++) {
        nfold_set *set = test_range(context, 0, last * STEP, STEP, MODULUS);
        nfold_question question = {NFOLD_WITH_TIMES, MODULUS, &set, .count = 1, .times = TIMES};
        uint64_t before = uses(context, NF_SHORTCUT_BULK);
        require_witness(context, question, INT64_C(12345) * STEP);
        assert_true(uses(context, NF_SHORTCUT_BULK) > before);
        nfold_set_free(set);
    }
    nfold_context_free(context);
}

/* After many counts in vain a listing asks whether any is left, here with just one term to go. */
static void a_listing_with_one_term_left(void **state) {
    (void)state;
    nf_tuning tuning = test_tuning();
    tuning.shortcuts[NF_SHORTCUT_NO_WRAP] = NF_NEVER;
    nfold_context *context = test_context(tuning);
    nfold_question question = {NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_TERMS, 401,
                               .items = (int64_t[]){1, 3}, .count = 2};
    for (question.most_terms = 60; question.most_terms <= 70; question.most_terms++) {
        nfold_search *search;
        REQUIRE_OK(context, nfold_search_new(context, &search, &question, 6, 0));
        for (int i = 0; i <= 3; i++) { /* no, one or two threes, and then the end */
            nfold_witness *witness;
            REQUIRE_OK(context, nfold_search_next(context, &witness, search));
            assert_int_equal(witness != NULL, i < 3);
            nfold_witness_free(witness);
        }
        nfold_search_free(search);
    }
    nfold_context_free(context);
}

/* The list is too short for one term from each hand, and a table of all sums is over the budget. */
static void many_large_items_need_more_terms(void **state) {
    (void)state;
    enum { COUNT = 300, BITS = 32 };
    int64_t items[COUNT], target = 0;
    uint64_t random = 1;
    for (size_t i = 0; i < COUNT; i++) {
        items[i] = (int64_t)(nf_random_next(&random) >> (64 - BITS));
        target += i % 3 ? 0 : items[i];
    }
    nfold_context *context = test_context(test_tuning());
    REQUIRE_OK(context, nfold_context_set_memory(context, 64 << 20));
    require_witness(context, (nfold_question){NFOLD_SUBSETS, .items = items, .count = COUNT},
                    target);
    nfold_context_free(context);
}

/* A 0 among the items would leave the witness short of terms, and the rest to a slow search. */
static void an_exact_number_of_terms_is_a_multiple(void **state) {
    (void)state;
    const int64_t items[] = {1000, 1003, 1017, 1101}, times = 1000000, target = 1020 * times + 1;
    nfold_context *context = test_context(test_tuning());
    nfold_set *set = test_set_of(context, items, 4, 0);
    nfold_question multiple = {NFOLD_WITH_TIMES, 0, &set, .count = 1, .times = (uint64_t)times};
    nfold_question terms = {NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_TERMS,
                            .items = items, .count = 4, .least_terms = (uint64_t)times,
                            .most_terms = (uint64_t)times};
    uint64_t work = require_witness(context, multiple, target);
    assert_in_range(require_witness(context, terms, target), 0, 2 * work);
    nfold_set_free(set);
    nfold_context_free(context);
}

/* The work of the sums, or of counting their ways. */
static uint64_t work_of(nfold_question question, bool ways) {
    nfold_context *context = test_context(test_tuning());
    nfold_set *sums = NULL;
    nfold_vector *counts = NULL;
    REQUIRE_OK(context, ways ? nfold_ways(context, &counts, &question, 0)
                             : nfold_sums(context, &sums, &question));
    uint64_t work = context->counters[NF_COUNT_WORK];
    nfold_set_free(sums);
    nfold_vector_free(counts);
    nfold_context_free(context);
    return work;
}

static void from_one_to_all_terms_is_nonempty(void **state) {
    (void)state;
    enum { COUNT = 30 };
    int64_t items[COUNT];
    for (int64_t i = 0; i < COUNT; i++)
        items[i] = 7 * i * i + 5;
    nfold_question nonempty = {NFOLD_SUBSETS | NFOLD_SUBSETS_NONEMPTY, .items = items,
                               .count = COUNT};
    nfold_question terms = {NFOLD_SUBSETS | NFOLD_WITH_TERMS, .items = items, .count = COUNT,
                            .least_terms = 1, .most_terms = COUNT};
    assert_int_equal(work_of(terms, false), work_of(nonempty, false));
    assert_int_equal(work_of(terms, true), work_of(nonempty, true));
}

static void summands_that_just_do_not_wrap(void **state) {
    (void)state;
    enum { MODULUS = 1000003 };
    for (int64_t top = MODULUS - 1; top <= MODULUS; top++) {
        nfold_context *context = test_context(test_tuning());
        nfold_set *sets[] = {TEST_SET(context, MODULUS, 0, 1, MODULUS / 2),
                             TEST_SET(context, MODULUS, 0, 5, top - MODULUS / 2)};
        nf_normal normal;
        nfold_question question = {0, MODULUS, sets, .count = 2};
        REQUIRE_OK(context, nf_normalise(context, &normal, &question));
        assert_int_equal(normal.question.modulus, top < MODULUS ? 0 : MODULUS);
        nf_normal_free(&normal);
        test_free_sets(sets, 2);
        nfold_context_free(context);
    }
}

/* The longest search that is allowed starts, and so runs into the budget. */
static void the_longest_search(void **state) {
    (void)state;
    const int64_t longer = 2 * NF_LONGEST_LIST, shorter = NF_LONGEST_SEARCH / (2 * NF_LONGEST_LIST);
    nfold_context *context = test_context(test_tuning());
    REQUIRE_OK(context, nfold_context_set_memory(context, 1 << 20));
    for (int64_t more = 0; more <= 1; more++) {
        nfold_set *sets[] = {test_range(context, 1, shorter + more, 1, 0),
                             test_range(context, 1, longer, 1, 0), TEST_SET(context, 0, 0)};
        nf_choices sides[] = {{.count = 2, .summands = sets, .times = 1},
                              nf_choices_of_set(&sets[2])};
        nf_meeting meeting;
        REQUIRE_STATUS(
            context, nf_meet_lists(context, &meeting, sides, (nf_goal){0, 2 * longer, NF_WANT_ANY}),
            more ? NFOLD_ERROR_LIMIT : NFOLD_ERROR_MEMORY);
        test_free_sets(sets, 3);
    }
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_greatest_tiny_modulus),
        cmocka_unit_test(a_summand_as_large_as_its_sample),
        cmocka_unit_test(a_listing_with_one_term_left),
        cmocka_unit_test(many_large_items_need_more_terms),
        cmocka_unit_test(an_exact_number_of_terms_is_a_multiple),
        cmocka_unit_test(from_one_to_all_terms_is_nonempty),
        cmocka_unit_test(summands_that_just_do_not_wrap),
        cmocka_unit_test(the_longest_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
