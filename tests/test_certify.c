/* NFOLD_ALGORITHM_PROVED and certifying, through the library. */
#include "certify/certify.h"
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

static nfold_status certify_elements(nfold_context *context, const nfold_question *question,
                                     const int64_t *elements, size_t count) {
    nfold_set *claim = test_set_of(context, elements, count, question->modulus);
    nfold_status status = nf_certify(context, question, claim);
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
        REQUIRE_OK(context, nf_certify(context, &e.question, sums));
        ref_set right = test_elements(sums);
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
        cmocka_unit_test(long_runs_quotients_and_fixed_points_save_work),
        cmocka_unit_test(random_questions),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
