/* Sums with signs or a given number of terms: random cases, faults, and large cases whose answers
 * are known in closed form. */
#include "harnesses.h"
#include "support/samples.h"
#include "support/suite.h"

#include <stdlib.h>

enum { UNBOUNDED = NFOLD_SUBSETS_UNBOUNDED, SIGNED = NFOLD_SUBSETS_SIGNED, SMALL_BUDGET = 8 << 20 };

static const int64_t TRILLION = 1000000000000;

static void against_the_choices(void **state) {
    (void)state;
    fuzz_totals totals = test_run_samples(fuzz_terms, 1000);
    assert_true(TEST_SHORTCUT_USES(totals.counters, TERMS_HALVES) > 0);
    assert_true(TEST_SHORTCUT_USES(totals.counters, SIGN_PATTERNS) > 0);
}

static void against_the_table(void **state) {
    (void)state;
    test_run_samples(fuzz_terms_table, 100);
}

/* Each of these would take many of the cases that another could. */
static void each_method_alone(void **state) {
    (void)state;
    enum { CASES = 80 };
    const nf_shortcut methods[] = {NF_SHORTCUT_TERMS_CORE, NF_SHORTCUT_TERMS_SAMPLE,
                                   NF_SHORTCUT_TERMS_OUTLIERS};
    test_random random = test_random_new(5);
    for (size_t i = 0; i < TEST_LENGTH(methods); i++) {
        fuzz_totals totals = {0};
        for (size_t left = nf_max(test_iterations(CASES), CASES); left; left--) {
            fuzz_sample sample = fuzz_draw_sample(&random);
            sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
            sample.settings.threads = 1;
            sample.settings.tuning.shrink = true;
            for (size_t j = 0; j < TEST_LENGTH(methods); j++)
                sample.settings.tuning.shortcuts[methods[j]] = i == j ? NF_ALWAYS : NF_NEVER;
            fuzz_run_sample(&totals, fuzz_terms_table, &sample);
        }
        assert_true(totals.counters[NF_COUNT_SHORTCUTS + methods[i]] > 0);
    }
}

static void against_the_theorem(void **state) {
    (void)state;
    test_run_samples(fuzz_hamidoune, 20);
}

static void under_faults(void **state) {
    (void)state;
    test_run_faults(fuzz_terms, 25, 120);
    test_run_faults(fuzz_terms_table, 4, 120);
}

static nfold_question terms_of(const int64_t *items, size_t count, unsigned flags, int64_t least,
                               int64_t most) {
    return (nfold_question){.flags = NFOLD_SUBSETS | NFOLD_WITH_TERMS | flags,
                            .items = items,
                            .count = count,
                            .least_terms = (uint64_t)least,
                            .most_terms = (uint64_t)most};
}

/* The sums are `size` numbers from `least` to `greatest`, and are found within a small budget. */
static void require_compact(nfold_question question, int64_t least, int64_t greatest,
                            uint64_t size) {
    nfold_context *context = test_context(test_tuning());
    REQUIRE_OK(context, nfold_context_set_memory(context, SMALL_BUDGET));
    nfold_set *sums;
    REQUIRE_OK(context, nfold_sums(context, &sums, &question));
    int64_t first = 0, last = 0;
    assert_true(nfold_set_bounds(&first, &last, sums));
    assert_int_equal(first, least);
    assert_int_equal(last, greatest);
    assert_int_equal(nfold_set_size(sums), size);
    nfold_set_free(sums);
    nfold_context_free(context);
}

static int64_t *progression(size_t count, int64_t first, int64_t step) {
    int64_t *items = test_allocate(count, sizeof *items);
    for (size_t i = 0; i < count; i++)
        items[i] = first + step * (int64_t)i;
    return items;
}

static void many_small_items(void **state) {
    (void)state;
    const int64_t n = 20000, k = 7000, low = k * (k + 1) / 2, high = low + k * (n - k);
    int64_t *items = progression(n, 1, 1);
    require_compact(terms_of(items, n, 0, k, k), low, high, k * (n - k) + 1);
    require_compact(terms_of(items, n, 0, 0, k), 0, high, high + 1);
    require_compact(terms_of(items, n, SIGNED, k, k), -high, high, 2 * high + 1);
    nfold_question capped = terms_of(items, n, NFOLD_WITH_MAX, k, k);
    capped.max = low + 99;
    require_compact(capped, low, low + 99, 100);
    nfold_question modular = terms_of(items, n, 0, k, k);
    modular.modulus = 10000019;
    require_compact(modular, 0, 10000018, 10000019);

    /* One huge item gives two runs. */
    items[n - 1] = TRILLION;
    require_compact(terms_of(items, n, 0, k, k), low, TRILLION + high - n,
                    k * (n - 1 - k) + (k - 1) * (n - k) + 2);
    free(items);

    /* Large items in a progression are as easy as small ones. */
    items = progression(n, -TRILLION, 1000003);
    int64_t base = k * (-TRILLION - 1000003);
    require_compact(terms_of(items, n, 0, k, k), base + 1000003 * low, base + 1000003 * high,
                    k * (n - k) + 1);
    free(items);
}

static void many_copies(void **state) {
    (void)state;
    const int64_t each = 30000;
    int64_t *items = test_allocate(3 * each, sizeof *items);
    for (int64_t i = 0; i < 3 * each; i++)
        items[i] = (int64_t[]){0, 1, 3}[i % 3];
    /* As for any multiple of {0, 1, 3}, only the number below the greatest is missing. */
    require_compact(terms_of(items, 3 * each, 0, each, each), 0, 3 * each, 3 * each);
    free(items);
}

static void a_trillion_terms(void **state) {
    (void)state;
    const int64_t h = TRILLION, stamps[] = {1, 2, 4}, mixed[] = {-3, -2, 0};
    require_compact(terms_of(stamps, 3, UNBOUNDED, h, h), h, 4 * h, 3 * h);
    require_compact(terms_of(stamps, 3, UNBOUNDED, 0, h), 0, 4 * h, 4 * h);
    require_compact(terms_of(mixed, 3, UNBOUNDED, h, h), -3 * h, 0, 3 * h);
    require_compact(terms_of(stamps + 2, 1, UNBOUNDED | SIGNED, h, h), -4 * h, 4 * h, 2);
    require_compact(terms_of(stamps, 3, UNBOUNDED | SIGNED, h, h), -4 * h, 4 * h, 8 * h - 1);

    /* Too many items to go through their signs. */
    int64_t *items = progression(60, 1, 1);
    require_compact(terms_of(items, 60, UNBOUNDED | SIGNED, h, h), -60 * h, 60 * h, 120 * h + 1);
    nfold_question modular = terms_of(items, 60, UNBOUNDED | SIGNED, h, h);
    modular.modulus = 1000;
    require_compact(modular, 0, 999, 1000);
    free(items);
}

static void refusals(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    const int64_t items[] = {3, INT64_MAX / 2};
    nfold_set *sums = NULL;
    nfold_question endless = {
        .flags = NFOLD_SUBSETS | UNBOUNDED | SIGNED, .items = items, .count = 2};
    REQUIRE_STATUS(context, nfold_sums(context, &sums, &endless), NFOLD_ERROR_ARGUMENT);
    nfold_question large = terms_of(items, 2, UNBOUNDED, 3, 3);
    REQUIRE_STATUS(context, nfold_sums(context, &sums, &large), NFOLD_ERROR_OVERFLOW);

    /* The only odd item is the largest, which no core may use. */
    int64_t *evens = progression(30, 2, 2);
    evens[29]++;
    nfold_question coreless = terms_of(evens, 30, UNBOUNDED | SIGNED, TRILLION, TRILLION);
    REQUIRE_STATUS(context, nfold_sums(context, &sums, &coreless), NFOLD_ERROR_LIMIT);
    free(evens);

    int64_t random_items[100];
    test_random random = test_random_new(3);
    for (size_t i = 0; i < TEST_LENGTH(random_items); i++)
        random_items[i] = (int64_t)(test_random_word(&random) >> 10);
    nfold_question hopeless = terms_of(random_items, 100, 0, 50, 50);
    REQUIRE_OK(context, nfold_context_set_memory(context, SMALL_BUDGET));
    REQUIRE_STATUS(context, nfold_sums(context, &sums, &hopeless), NFOLD_ERROR_MEMORY);
    assert_null(sums);
    nfold_context_free(context);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(against_the_choices),
        cmocka_unit_test(against_the_table),
        cmocka_unit_test(each_method_alone),
        cmocka_unit_test(against_the_theorem),
        cmocka_unit_test(under_faults),
        cmocka_unit_test(many_small_items),
        cmocka_unit_test(many_copies),
        cmocka_unit_test(a_trillion_terms),
        cmocka_unit_test(refusals),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
