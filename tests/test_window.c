/* Windows and parts: random cases, faults, and the work and memory of large cases. */
#include "harnesses.h"
#include "support/samples.h"
#include "support/suite.h"

#include <stdlib.h>

static void windows_against_the_choices(void **state) {
    (void)state;
    fuzz_totals totals = test_run_samples(fuzz_window, 1200);
    assert_true(TEST_SHORTCUT_USES(totals.counters, WINDOW_OPERANDS) > 0);
    assert_true(TEST_SHORTCUT_USES(totals.counters, WINDOW_PAIRS) > 0);
}

static void parts_against_the_choices(void **state) {
    (void)state;
    test_run_samples(fuzz_parts, 500);
}

static void under_faults(void **state) {
    (void)state;
    test_run_faults(fuzz_window, 25, 80);
    test_run_faults(fuzz_parts, 12, 80);
}

static void a_window_costs_its_own_sums(void **state) {
    (void)state;
    enum { ROOT = 100000, WIDTH = 100000 };
    const int64_t first = (int64_t)ROOT * ROOT;
    int64_t *squares = test_allocate(ROOT + 1, sizeof *squares);
    int64_t *sums = test_allocate(WIDTH, sizeof *sums);
    size_t pairs = 0;
    for (int64_t x = 0, y = ROOT; x <= ROOT; x++) {
        squares[x] = x * x;
        while (y > 0 && x * x + (y - 1) * (y - 1) >= first)
            y--;
        for (int64_t z = y; z <= x && x * x + z * z <= first + WIDTH; z++)
            sums[pairs++] = x * x + z * z;
    }
    nfold_context *context = test_context(test_tuning());
    nfold_set *set = test_set_of(context, squares, ROOT + 1, 0), *window;
    nfold_set *expected = test_set_of(context, sums, pairs, 0);
    nfold_question question = {.flags = NFOLD_WITH_TIMES | NFOLD_WITH_MIN | NFOLD_WITH_MAX,
                               .summands = &set,
                               .count = 1,
                               .times = 2,
                               .min = first,
                               .max = first + WIDTH};
    REQUIRE_OK(context, nfold_sums(context, &window, &question));
    assert_true(nfold_set_equal(window, expected));
    assert_in_range(nfold_context_counter(context, "work"), pairs, 4 * (ROOT + pairs));
    assert_in_range(nfold_context_counter(context, "peak_memory"), 1, 80 * ROOT);
    test_free_sets((nfold_set *[]){set, window, expected}, 3);
    nfold_context_free(context);
    free(squares);
    free(sums);
}

typedef struct {
    const nfold_set *whole; /* NULL if no part may come */
    uint64_t seen;
    size_t parts, most_parts;
} receiver;

static bool receive(void *user, const nfold_set *part) {
    receiver *r = user;
    assert_non_null(r->whole);
    int64_t ours[256], theirs[256], from = INT64_MIN, next = 0;
    assert_true(nfold_set_element_at(&next, r->whole, r->seen));
    for (size_t count; (count = nfold_set_elements(ours, TEST_LENGTH(ours), part, from));) {
        assert_int_equal(nfold_set_elements(theirs, count, r->whole, next), count);
        assert_memory_equal(ours, theirs, count * sizeof *ours);
        next = from = ours[count - 1] + 1;
        r->seen += count;
    }
    return ++r->parts != r->most_parts;
}

/* The question's sums come whole without a budget, and the same in many parts under one. */
static void require_parts(const nfold_question *question) {
    enum { BUDGET = 256 << 10 };
    nfold_context *ample = test_context(test_tuning()), *tight = test_context(test_tuning());
    nfold_set *whole;
    REQUIRE_OK(ample, nfold_sums(ample, &whole, question));
    uint64_t work = nfold_context_counter(ample, "work");
    receiver r = {.whole = whole};
    REQUIRE_OK(ample, nfold_sums_in_parts(ample, receive, &r, question));
    assert_int_equal(r.parts, 1);
    assert_int_equal(nfold_context_counter(ample, "work"), 2 * work);

    r = (receiver){.whole = whole};
    REQUIRE_OK(tight, nfold_context_set_memory(tight, BUDGET));
    REQUIRE_OK(tight, nfold_sums_in_parts(tight, receive, &r, question));
    assert_int_equal(r.seen, nfold_set_size(whole));
    assert_in_range(r.parts, 2, 200);
    uint64_t count = 0;
    REQUIRE_OK(tight, nfold_count_sums(tight, &count, question));
    assert_int_equal(count, r.seen);

    r = (receiver){.whole = whole, .most_parts = 2};
    REQUIRE_STATUS(tight, nfold_sums_in_parts(tight, receive, &r, question), NFOLD_ERROR_CANCELLED);
    assert_int_equal(r.parts, 2);
    REQUIRE_OK(tight, nfold_context_set_algorithm(tight, NFOLD_ALGORITHM_LAS_VEGAS));
    REQUIRE_STATUS(tight, nfold_sums_in_parts(tight, receive, &(receiver){0}, question),
                   NFOLD_ERROR_MEMORY);
    nfold_set_free(whole);
    nfold_context_free(ample);
    nfold_context_free(tight);
}

enum { ITEMS = 400 };

static void draw_items(int64_t items[ITEMS]) {
    test_random random = test_random_new(4);
    for (size_t i = 0; i < ITEMS; i++)
        items[i] = (int64_t)(test_random_word(&random) >> 10) - (INT64_C(1) << 52);
}

static void parts_are_the_whole(void **state) {
    (void)state;
    int64_t items[ITEMS];
    draw_items(items);
    nfold_context *context = test_context(test_tuning());
    for (uint64_t modulus = 0; modulus <= 1000000000039; modulus += 1000000000039) {
        nfold_set *sets[] = {test_set_of(context, items, 200, modulus),
                             test_set_of(context, items + 200, 200, modulus)};
        require_parts(&(nfold_question){.modulus = modulus, .summands = sets, .count = 2});
        test_free_sets(sets, 2);
        require_parts(&(nfold_question){
            .flags = NFOLD_SUBSETS, .modulus = modulus, .items = items, .count = 16});
    }
    require_parts(&(nfold_question){.flags = NFOLD_SUBSETS | NFOLD_WITH_TERMS,
                                    .items = items,
                                    .count = 18,
                                    .least_terms = 9,
                                    .most_terms = 9});
    nfold_context_free(context);
}

/* The operands fit, but their pairs would take days. */
static void a_hopeless_job_delivers_nothing(void **state) {
    (void)state;
    int64_t items[ITEMS];
    draw_items(items);
    nfold_context *context = test_context(test_tuning());
    REQUIRE_OK(context, nfold_context_set_memory(context, 128 << 20));
    nfold_question question = {.flags = NFOLD_SUBSETS, .items = items, .count = 40};
    REQUIRE_STATUS(context, nfold_sums_in_parts(context, receive, &(receiver){0}, &question),
                   NFOLD_ERROR_MEMORY);
    assert_in_range(nfold_context_counter(context, "work"), 0, 1 << 26);
    REQUIRE_STATUS(context, nfold_sums_in_parts(context, NULL, NULL, &question),
                   NFOLD_ERROR_ARGUMENT);
    nfold_context_free(context);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(windows_against_the_choices),
        cmocka_unit_test(parts_against_the_choices),
        cmocka_unit_test(under_faults),
        cmocka_unit_test(a_window_costs_its_own_sums),
        cmocka_unit_test(parts_are_the_whole),
        cmocka_unit_test(a_hopeless_job_delivers_nothing),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
