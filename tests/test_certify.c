/* NFOLD_ALGORITHM_PROVED and certifying, through the library. */
#include "certify/certify.h"
#include "certify/forecast.h"
#include "certify/subgroup.h"
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { KINDS = 8, SUMMANDS = 3 };

/* One small question of each kind. They cover lists and bitsets, with and without a period. */
typedef struct {
    nfold_question question;
    nfold_set *sets[SUMMANDS];
} example;

static void make_example(nfold_context *context, example *out, size_t kind) {
    static const int64_t items[] = {3, 7, 7, -20, 90}, coins[] = {11, 17}, ones[] = {1, 1, 1};
    const nfold_question questions[KINDS] = {
        {.modulus = 0},
        {.modulus = 1200},
        {.flags = NFOLD_WITH_TIMES, .modulus = 100003, .times = 3},
        {.flags = NFOLD_WITH_TIMES | NFOLD_WITH_MIN | NFOLD_WITH_MAX, .times = 9, .max = 700},
        {.flags = NFOLD_SUBSETS | NFOLD_SUBSETS_NONEMPTY, .items = items, .count = 5},
        {.flags = NFOLD_SUBSETS | NFOLD_SUBSETS_SIGNED, .modulus = 500, .items = items, .count = 5},
        {.flags = NFOLD_SUBSETS | NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_MAX,
         .items = coins,
         .count = 2,
         .max = 300},
        {.flags = NFOLD_SUBSETS | NFOLD_SUBSETS_NONEMPTY, .modulus = 4, .items = ones, .count = 3},
    };
    out->question = questions[kind];
    uint64_t m = out->question.modulus;
    out->sets[0] = TEST_SET(context, m, -5, 0, 1);
    out->sets[1] = TEST_SET(context, m, 2, 402, 802);
    out->sets[2] = TEST_SET(context, m, 0, 30);
    if (!out->question.items) {
        out->question.summands = out->sets;
        out->question.count = SUMMANDS;
    }
}

static const int64_t *planted;
static size_t planted_count;

static nfold_status planted_engine(nfold_context *context, nfold_set **out,
                                   const nfold_question *question) {
    *out = test_set_of(context, planted, planted_count, question->modulus);
    return NFOLD_OK;
}

/* Certifies an engine that answers with these elements. */
static nfold_status certify_elements(nfold_context *context, const nfold_question *question,
                                     const int64_t *elements, size_t count) {
    planted = elements;
    planted_count = count;
    nfold_set *claim = NULL;
    nfold_status status = nf_proved_sums(context, &claim, question, planted_engine);
    assert_true((status == NFOLD_OK) == (claim != NULL));
    nfold_set_free(claim);
    return status;
}

/* What a faulty engine might return: any one element lost, gained or moved, or none at all. */
static void every_wrong_element_is_caught(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    for (size_t kind = 0; kind < KINDS; kind++) {
        example e;
        make_example(context, &e, kind);
        nfold_set *sums = NULL;
        REQUIRE_OK(context, nfold_sums(context, &sums, &e.question));
        ref_set right = test_elements(sums);
        REQUIRE_OK(context, certify_elements(context, &e.question, right.elements, right.size));
        int64_t *wrong = test_allocate(right.size + 1, sizeof *wrong);
        for (size_t i = 0; i < right.size; i += i < 20 || right.size - i < 40 ? 1 : 19) {
            memcpy(wrong, right.elements, right.size * sizeof *wrong);
            wrong[i] = wrong[right.size - 1];
            assert_int_equal(certify_elements(context, &e.question, wrong, right.size - 1),
                             NFOLD_ERROR_INTERNAL);
            for (int64_t x = right.elements[i] - 1; x <= right.elements[i] + 1; x += 2) {
                if (nfold_set_contains(sums, x))
                    continue;
                wrong[right.size - 1] = x;
                wrong[right.size] = right.elements[i];
                for (size_t count = right.size; count <= right.size + 1; count++)
                    assert_int_equal(certify_elements(context, &e.question, wrong, count),
                                     NFOLD_ERROR_INTERNAL);
            }
        }
        assert_int_equal(certify_elements(context, &e.question, wrong, 0), NFOLD_ERROR_INTERNAL);
        free(wrong);
        ref_free(&right);
        nfold_set_free(sums);
        test_free_sets(e.sets, SUMMANDS);
    }
    nfold_context_free(context);
}

/* The claim is right within the sum's period, and wrong only later. */
static void a_flaw_in_a_later_period_is_caught(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    nfold_set *coset = TEST_SET(context, 12, 1, 5, 9);
    nfold_question question = {.modulus = 12, .summands = &coset, .count = 1};
    assert_int_equal(certify_elements(context, &question, (int64_t[]){1, 5, 9}, 3), NFOLD_OK);
    assert_int_equal(certify_elements(context, &question, (int64_t[]){1, 5, 10}, 3),
                     NFOLD_ERROR_INTERNAL);
    nfold_set_free(coset);
    nfold_context_free(context);
}

static void faults_end_the_call_cleanly(void **state) {
    (void)state;
    for (test_fault fault = TEST_FAULT_ALLOCATION; fault < TEST_FAULT_KINDS; fault++) {
        nf_tuning tuning = test_tuning();
        tuning.shrink = true;
        nfold_context *context = test_context(tuning), *plain = test_context(test_tuning());
        test_faults faults;
        test_faults_attach(&faults, context, fault);
        for (size_t run = 0; run < 2 * (size_t)KINDS; run++) {
            example e;
            make_example(plain, &e, run / 2);
            context->certify = run % 2;
            context->algorithm = run % 2 ? NFOLD_ALGORITHM_AUTO : NFOLD_ALGORITHM_PROVED;
            nfold_set *sums = NULL, *expected = NULL;
            TEST_SURVIVE(&faults, sums, nfold_sums(context, &sums, &e.question))
            REQUIRE_OK(context, faults.status);
            REQUIRE_OK(plain, nfold_sums(plain, &expected, &e.question));
            assert_true(nfold_set_equal(sums, expected));
            test_free_sets((nfold_set *[]){sums, expected}, 2);
            test_free_sets(e.sets, SUMMANDS);
        }
        assert_true(faults.survived >= 2 * (size_t)KINDS);
        nfold_context_free(context);
        nfold_context_free(plain);
        assert_int_equal(faults.live, 0);
    }
}

/* The question is refused in both modes, after little work. */
static void require_refused(const nfold_question *question, nfold_status status,
                            const char *reason) {
    for (int certify = 0; certify <= 1; certify++) {
        nfold_context *context = test_context(test_tuning());
        context->certify = certify;
        context->algorithm = certify ? NFOLD_ALGORITHM_AUTO : NFOLD_ALGORITHM_PROVED;
        nfold_set *sums = NULL;
        REQUIRE_STATUS(context, nfold_sums(context, &sums, question), status);
        assert_null(sums);
        assert_non_null(strstr(nfold_context_message(context), reason));
        assert_true(context->counters[NF_COUNT_WORK] < UINT64_C(1) << 28);
        nfold_context_free(context);
    }
}

static void what_cannot_be_proved_is_refused(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    nfold_question terms = {.flags = NFOLD_SUBSETS | NFOLD_WITH_TERMS,
                            .items = (int64_t[]){1, 2},
                            .count = 2,
                            .most_terms = 1};
    require_refused(&terms, NFOLD_ERROR_ARGUMENT, "number of terms");
    nfold_set *huge = test_range(context, 0, INT64_C(1) << 40, 1, 0);
    require_refused(&(nfold_question){.summands = &huge, .count = 1}, NFOLD_ERROR_LIMIT,
                    "too many elements");
    nfold_set *wide = test_range(context, 0, INT64_C(1) << 57, INT64_C(1) << 39, 0);
    require_refused(&(nfold_question){.summands = (nfold_set *[]){wide, wide}, .count = 2},
                    NFOLD_ERROR_LIMIT, "too many times");
    test_free_sets((nfold_set *[]){huge, wide}, 2);
    nfold_context_free(context);
}

static nfold_status forbidden_engine(nfold_context *context, nfold_set **out,
                                     const nfold_question *question) {
    (void)out;
    (void)question;
    return nf_fail(context, NFOLD_ERROR_INTERNAL, "the engine ran");
}

/* Listing sums up to the limit would take 2^30 operations. */
static void a_sample_refuses_many_huge_items_before_the_engine_runs(void **state) {
    (void)state;
    int64_t items[100];
    test_random random = test_random_new(2);
    for (size_t i = 0; i < TEST_LENGTH(items); i++)
        items[i] = (int64_t)test_random_below(&random, UINT64_C(1) << 55);
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = items, .count = TEST_LENGTH(items)};
    nfold_context *context = test_context(test_tuning());
    nfold_set *sums = NULL;
    REQUIRE_STATUS(context, nf_proved_sums(context, &sums, &question, forbidden_engine),
                   NFOLD_ERROR_LIMIT);
    assert_true(context->counters[NF_COUNT_WORK] < UINT64_C(1) << 26);
    nfold_context_free(context);
}

static bool forecast(const nfold_question *question) {
    nfold_context *context = test_context(test_tuning());
    nf_restated job = {0};
    bool too_many = false;
    REQUIRE_OK(context, nf_restate(context, &job, question));
    REQUIRE_OK(context, nf_forecast_too_many(context, &too_many, &job));
    nf_restated_free(&job);
    nfold_context_free(context);
    return too_many;
}

/* The items are 2^k times a large number, so there are 2^count sums if nothing folds them. */
static void a_sample_refuses_nothing_that_may_fit(void **state) {
    (void)state;
    int64_t items[32];
    for (size_t k = 0; k < TEST_LENGTH(items); k++)
        items[k] = INT64_C(1000003) << k;
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = items, .count = 32};
    question.modulus = (UINT64_C(1) << 61) - 1;
    assert_true(forecast(&question));
    question.modulus = UINT64_C(1) << 61; /* periods may shorten the lists */
    assert_false(forecast(&question));
    question.modulus = 0;
    question.flags |= NFOLD_WITH_MAX;
    question.max = items[26];
    assert_false(forecast(&question));
    question.max = INT64_MAX;
    for (size_t k = 26; k < TEST_LENGTH(items); k++)
        items[k] = items[k - 26];
    assert_false(forecast(&question));
}

static uint64_t proved_work(const nfold_question *question, uint64_t size) {
    nfold_context *context = test_context(test_tuning());
    context->algorithm = NFOLD_ALGORITHM_PROVED;
    nfold_set *sums = NULL;
    REQUIRE_OK(context, nfold_sums(context, &sums, question));
    assert_int_equal(nfold_set_size(sums), size);
    uint64_t work = context->counters[NF_COUNT_WORK];
    nfold_set_free(sums);
    nfold_context_free(context);
    return work;
}

/* A pass over the whole sum for each item would be 2^24 words for the first, and 2^26 for the
 * second; the third would never end. */
static void long_runs_quotients_and_fixed_points_save_work(void **state) {
    (void)state;
    enum { ITEMS = 4096, MODULUS = 1 << 20 };
    int64_t *items = test_allocate(ITEMS, sizeof *items), total = 0;
    for (size_t i = 0; i < ITEMS; i++)
        total += items[i] = 1 + (int64_t)i % 128;
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = items, .count = ITEMS};
    assert_true(proved_work(&question, (uint64_t)total + 1) < 1 << 22);
    for (size_t i = 0; i < ITEMS; i++)
        items[i] = INT64_C(1) << i % 20;
    question.modulus = MODULUS;
    assert_true(proved_work(&question, MODULUS) < 1 << 23);
    free(items);

    nfold_context *context = test_context(test_tuning());
    nfold_set *stamps = TEST_SET(context, 0, 0, 3, 5);
    question = (nfold_question){.flags = NFOLD_WITH_TIMES | NFOLD_WITH_MAX,
                                .summands = &stamps,
                                .count = 1,
                                .times = INT64_MAX,
                                .max = 1000};
    assert_true(proved_work(&question, 1001 - 4) < 1 << 20);
    nfold_set_free(stamps);
    nfold_context_free(context);
}

/* The uses of the tree, and in *work the operations, for the subset sums of the items. */
static uint64_t nodes_used(uint64_t *work, const int64_t *items, size_t count, uint64_t modulus,
                           nf_policy policy) {
    nf_tuning tuning = test_tuning();
    tuning.shortcuts[NF_SHORTCUT_PROVED_TREE] = policy;
    nfold_context *context = test_context(tuning), *plain = test_context(test_tuning());
    context->algorithm = NFOLD_ALGORITHM_PROVED;
    nfold_question question = {
        .flags = NFOLD_SUBSETS, .modulus = modulus, .items = items, .count = count};
    nfold_set *sums = NULL, *expected = NULL;
    REQUIRE_OK(context, nfold_sums(context, &sums, &question));
    REQUIRE_OK(plain, nfold_sums(plain, &expected, &question));
    assert_true(nfold_set_equal(sums, expected));
    *work = context->counters[NF_COUNT_WORK];
    uint64_t nodes = context->counters[NF_COUNT_SHORTCUTS + NF_SHORTCUT_PROVED_TREE];
    test_free_sets((nfold_set *[]){sums, expected}, 2);
    nfold_context_free(context);
    nfold_context_free(plain);
    return nodes;
}

/* The last items generate a subgroup. Each shows its period only once the next has been divided
 * out, so the tree takes a level for each, while a chain lists all 2^18 sums. */
static void the_tree_is_used_where_a_group_has_a_period(void **state) {
    (void)state;
    enum { SCATTERED = 6, LEVELS = 12, COUNT = SCATTERED + LEVELS };
    const uint64_t prime = (UINT64_C(1) << 31) - 1;
    int64_t items[COUNT];
    test_random random = test_random_new(3);
    for (size_t i = 0; i < COUNT; i++)
        items[i] =
            (int64_t)(i < SCATTERED ? test_random_below(&random, prime) : prime << (i - SCATTERED));
    uint64_t tree, chain;
    assert_true(nodes_used(&tree, items, COUNT, prime << LEVELS, NF_BY_COST) >= LEVELS);
    assert_int_equal(nodes_used(&chain, items, COUNT, prime << LEVELS, NF_NEVER), 0);
    assert_true(16 * tree < chain);
    /* The integers and a prime field have no small subgroup. */
    assert_int_equal(nodes_used(&chain, items, 10, 0, NF_BY_COST), 0);
    assert_int_equal(nodes_used(&chain, items, SCATTERED, prime, NF_BY_COST), 0);
    assert_int_equal(nodes_used(&tree, items, 10, 0, NF_ALWAYS), 8);
}

/* Items that share many factors with m, so that the index falls in several steps. */
static void subgroups_are_confirmed(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_random random = test_random_new(4);
    const uint64_t moduli[] = {1, 12, UINT64_C(1) << 62, UINT64_C(897612484786617600), INT64_MAX};
    for (size_t round = test_iterations(2000); round > 0; round--) {
        uint64_t m = moduli[round % TEST_LENGTH(moduli)], expected = m, index = 0;
        int64_t items[6];
        size_t count = round % 7;
        for (size_t i = 0; i < count; i++) {
            uint64_t step = m / nf_gcd(m, 1 + test_random_below(&random, 5000));
            items[i] = (int64_t)(step * test_random_below(&random, INT64_MAX / step + 1));
            expected = nf_gcd(expected, (uint64_t)items[i]);
            items[i] = i % 2 ? -items[i] : items[i];
        }
        REQUIRE_OK(context, nf_subgroup_index(context, &index, items, count, m));
        assert_int_equal(index, expected);
    }
    nfold_context_free(context);
}

static void random_questions(void **state) {
    (void)state;
    fuzz_totals totals = {0};
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(300); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, fuzz_proved, &sample);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wrong_element_is_caught),
        cmocka_unit_test(a_flaw_in_a_later_period_is_caught),
        cmocka_unit_test(faults_end_the_call_cleanly),
        cmocka_unit_test(what_cannot_be_proved_is_refused),
        cmocka_unit_test(a_sample_refuses_many_huge_items_before_the_engine_runs),
        cmocka_unit_test(a_sample_refuses_nothing_that_may_fit),
        cmocka_unit_test(the_tree_is_used_where_a_group_has_a_period),
        cmocka_unit_test(subgroups_are_confirmed),
        cmocka_unit_test(long_runs_quotients_and_fixed_points_save_work),
        cmocka_unit_test(random_questions),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
