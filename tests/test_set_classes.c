/* Sets of astronomical size that are a few residue classes: every view, in little memory. */
#include "algebra.h"
#include "support/sets.h"
#include "text.h"

#define E9 INT64_C(1000000000)
#define E12 (1000 * E9)
#define E18 (E9 * E9)

enum { MOST_RANGES = 8, MOST_BYTES = 1 << 20, WINDOW = 100 };

static int set_up(void **state) {
    open_context(state);
    return (int)nfold_context_set_memory(*state, MOST_BYTES);
}

static nfold_set *ranges_of(nfold_context *context, const nf_range *ranges, size_t count,
                            uint64_t modulus) {
    nfold_set *set = NULL;
    REQUIRE_OK(context, nf_set_from_parts(context, &set, NULL, 0, ranges, count, modulus));
    test_require_valid(set);
    return set;
}

/* RANGES(context, 0, {0, 70, 7}, {1, 1, 1}) is {0..70:7, 1}. */
#define RANGES(context, modulus, ...)                                                              \
    ranges_of(context, (const nf_range[]){__VA_ARGS__},                                            \
              TEST_LENGTH(((const nf_range[]){__VA_ARGS__})), modulus)

typedef nfold_status operation(nfold_context *, nfold_set **, const nfold_set *, const nfold_set *);

static nfold_set *combined(nfold_context *context, operation *call, const nfold_set *a,
                           const nfold_set *b) {
    nfold_set *set = NULL;
    REQUIRE_OK(context, call(context, &set, a, b));
    test_require_valid(set);
    return set;
}

static nfold_set *complement_of(nfold_context *context, const nfold_set *set) {
    nfold_set *lacking = NULL;
    REQUIRE_OK(context, nfold_set_complement(context, &lacking, set, NULL));
    return lacking;
}

/* Frees `found`. */
static void require_equal(nfold_set *found, const nfold_set *expected) {
    assert_true(nfold_set_equal(found, expected) && nfold_set_equal(expected, found));
    nfold_set_free(found);
}

static void require_returns(nfold_context *context, const nfold_set *set, nfold_format format) {
    buffer text = written(context, set, format);
    nfold_set **sets = NULL;
    size_t count = 0;
    REQUIRE_OK(context, nfold_read_sets(context, &sets, &count, text.text, text.length, 0,
                                        NFOLD_LAYOUT_AUTO));
    assert_int_equal(count, 1);
    require_equal(sets[0], set);
    nfold_array_free(sets);
    free(text.text);
}

/* Checks the summary, that the set is read back, and that negating it twice restores it. */
static void require_views(nfold_context *context, const nfold_set *set, const char *summary) {
    buffer text = written(context, set, NFOLD_FORMAT_SUMMARY);
    assert_string_equal(text.text, summary);
    free(text.text);
    free(written(context, set, NFOLD_FORMAT_SVG).text);
    require_returns(context, set, NFOLD_FORMAT_JSON);
    require_returns(context, set, NFOLD_FORMAT_COMPACT);
    nfold_set *negated = NULL, *restored = NULL;
    REQUIRE_OK(context, nfold_set_negate(context, &negated, set));
    REQUIRE_OK(context, nfold_set_negate(context, &restored, negated));
    require_equal(restored, set);
    nfold_set_free(negated);
}

static void require_text(nfold_context *context, const nfold_set *set, nfold_format format,
                         const char *expected) {
    buffer text = written(context, set, format);
    assert_mentions(text.text, expected, "a set");
    free(text.text);
}

static void one_odd_element(void **state) {
    nfold_set *set = RANGES(*state, 0, {0, E12, 7}, {1, 1, 1});
    require_views(*state, set,
                  "size 142857142859\nleast 0\ngreatest 999999999999\nperiod none\nfirst gap 2\n"
                  "longest run 0..1\n");
    require_text(*state, set, NFOLD_FORMAT_JSON,
                 "\"version\":2,\"modulus\":null,\"size\":142857142859,\"period\":null,"
                 "\"runs\":[[0,999999999999,7],[1,1,7]]}\n");
    int64_t x = 0;
    assert_true(nfold_set_element_at(&x, set, E9) && x == 7 * (E9 - 1));
    assert_true(nfold_set_previous(&x, set, 6) && x == 1);
    nfold_set *reduced = NULL, *all = RANGES(*state, 14, {0, 1, 1}, {7, 7, 1});
    REQUIRE_OK(*state, nfold_set_reduce(*state, &reduced, set, 14));
    require_equal(reduced, all);
    test_free_sets((nfold_set *[]){set, all}, 2);
}

/* The sums of 6, 10 and 10^9 + 1: the evens but 2, 4, 8 and 14, and the same moved by 10^9 + 1. */
static void a_semigroup_and_its_gaps(void **state) {
    const int64_t odd = E9 + 1;
    nfold_set *set = RANGES(*state, 0, {0, 12, 6}, {10, 10, 1}, {16, E18, 2}, {odd, odd + 12, 6},
                            {odd + 10, odd + 10, 1}, {odd + 16, E18, 2});
    nfold_set *gaps = complement_of(*state, set);
    require_views(*state, set,
                  "size 999999999499999993\nleast 0\ngreatest 1000000000000000000\nperiod none\n"
                  "first gap 1\nlongest run 1000000016..1000000000000000000\n");
    require_views(*state, gaps,
                  "size 500000008\nleast 1\ngreatest 1000000015\nperiod none\nfirst gap 6\n"
                  "longest run 1..5\n");
    test_free_sets((nfold_set *[]){set, gaps}, 2);
}

static void full_classes_become_one_run(void **state) {
    nfold_set *set = RANGES(*state, 0, {0, E18, 6}, {2, E18, 6}, {4, E18, 6});
    assert_true(nf_set_is_plain(set));
    require_text(*state, set, NFOLD_FORMAT_JSON, "\"runs\":[[0,1000000000000000000,2]]}");
    nfold_set_free(set);
}

static void a_long_run_covers_a_long_step(void **state) {
    nfold_set *set = RANGES(*state, 0, {0, E18, E9}, {5, E18 - 5, 1});
    assert_int_equal(nfold_set_size(set), E18 - 7);
    nfold_set_free(set);
}

/* Equality skips what repeats, but neither a late part of a long period nor the row after. */
static void sets_that_almost_agree(void **state) {
    nf_range evens[100];
    for (int64_t i = 0; i < 100; i++)
        evens[i] = (nf_range){2 * i + (i == 75), E12 - 1, 200};
    nfold_set *sets[] = {
        ranges_of(*state, evens, 100, 0), RANGES(*state, 0, {0, E12 - 1, 2}),
        RANGES(*state, 0, {0, 7 * E9 - 1, 7}, {7 * E9 + 7, E12, 7}, {3, E12, 7}),
        RANGES(*state, 0, {0, 14 * E9 - 1, 7}, {14 * E9 + 7, E12, 7}, {3, E12, 7})};
    for (size_t i = 0; i < TEST_LENGTH(sets); i += 2) {
        assert_int_equal(nfold_set_size(sets[i]), nfold_set_size(sets[i + 1]));
        assert_false(nfold_set_equal(sets[i], sets[i + 1]));
    }
    test_free_sets(sets, TEST_LENGTH(sets));
}

static void the_period_of_several_classes(void **state) {
    /* The order of the symmetry group is a product of two large primes. */
    const int64_t m = INT64_C(6) * 1000000007 * 1000000009;
    nfold_set *set = RANGES(*state, m, {0, m - 1, 6}, {1, m - 1, 6}, {4, m - 1, 6});
    nfold_set *almost = RANGES(*state, m, {0, m - 1, 6}, {1, m - 7, 6}, {m - 4, m - 4, 1});
    nfold_set *halves =
        RANGES(*state, m, {0, m - 1, 6}, {5, E12, 6}, {m / 2 + 5, m / 2 + E12, 6}, {3, m - 1, 6});
    assert_int_equal(nfold_set_period(set), 6);
    assert_int_equal(nfold_set_period(almost), m);
    assert_int_equal(nfold_set_period(halves), m / 2);
    test_free_sets((nfold_set *[]){set, almost, halves}, 3);
}

static void a_progression_that_laps_twice(void **state) {
    nfold_set *set = RANGES(*state, 1000000007, {0, 3 * E9 / 2, 2});
    require_views(*state, set,
                  "size 750000001\nleast 0\ngreatest 1000000006\nperiod 1000000007\n"
                  "first gap 499999995\nlongest run 0..499999994\n");
    nfold_set_free(set);
}

/* x is term x / step of the progression. */
static void a_progression_that_laps_very_often(void **state) {
    const uint64_t m = 1000000007, terms = 30000000;
    REQUIRE_OK(*state, nfold_context_set_memory(*state, 32 * MOST_BYTES));
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(2); left; left--) {
        uint64_t step = 1 + test_random_below(&random, m - 1), inverse = nf_inverse_mod(step, m);
        nfold_set *set = RANGES(*state, m, {0, (int64_t)((terms - 1) * step), step});
        assert_int_equal(nfold_set_size(set), terms);
        uint8_t present[100 * WINDOW];
        uint64_t from = test_random_below(&random, m - sizeof present);
        nfold_set_indicator(present, sizeof present, set, (int64_t)from);
        for (size_t i = 0; i < sizeof present; i++)
            assert_int_equal(present[i], nf_mul_mod(from + i, inverse, m) < terms);
        nfold_set_free(set);
    }
}

static void algebra_on_long_steps(void **state) {
    const int64_t p = E9 + 7, q = E9 + 9, end = 9 * E18;
    nfold_set *a = RANGES(*state, 0, {0, end, p}), *b = RANGES(*state, 0, {0, end, q});
    nfold_set *common = RANGES(*state, 0, {0, end, p * q}), *all = RANGES(*state, 0, {-5, end, 1});
    nfold_set *rest = combined(*state, nfold_set_difference, all, a), *negated = NULL;
    require_equal(combined(*state, nfold_set_intersection, a, b), common);
    require_equal(combined(*state, nfold_set_union, rest, a), all);
    require_equal(combined(*state, nfold_set_symmetric_difference, all, rest), a);
    require_returns(*state, rest, NFOLD_FORMAT_JSON);
    REQUIRE_OK(*state, nfold_set_negate(*state, &negated, rest));
    assert_true(nfold_set_contains(negated, 5) && !nfold_set_contains(negated, -p));
    bool answer = false;
    assert_true(nfold_set_is_subset(*state, &answer, a, all) == NFOLD_OK && answer);
    assert_true(nfold_set_is_subset(*state, &answer, b, rest) == NFOLD_OK && !answer);
    assert_true(nfold_set_is_disjoint(*state, &answer, a, rest) == NFOLD_OK && answer);
    test_free_sets((nfold_set *[]){a, b, common, all, rest, negated}, 6);
}

static void algebra_on_subgroups(void **state) {
    const int64_t p = E9 + 7, q = E9 + 9, m = 6 * p * q;
    nfold_set *a = RANGES(*state, m, {1, m, p}), *b = RANGES(*state, m, {1, m, q});
    nfold_set *common = RANGES(*state, m, {1, m, p * q});
    require_equal(combined(*state, nfold_set_intersection, a, b), common);
    assert_int_equal(nfold_set_period(common), p * q);
    test_free_sets((nfold_set *[]){a, b, common}, 3);
}

/* ---- Random unions of long ranges, against their definition ---- */

enum { STEPS_DIVIDE = 60 };

typedef struct {
    nf_range at[MOST_RANGES];
    size_t count;
} range_list;

static bool holds(const range_list *list, int64_t x) {
    for (const nf_range *r = list->at; r < list->at + list->count; r++)
        if (x >= r->first && x <= r->last && (uint64_t)(x - r->first) % r->step == 0)
            return true;
    return false;
}

/* Every end is near a multiple of 10^15. */
static range_list draw_ranges(test_random *random) {
    static const uint64_t STEPS[] = {1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60};
    range_list list = {.count = 1 + test_random_below(random, MOST_RANGES)};
    for (nf_range *r = list.at; r < list.at + list.count; r++) {
        r->first = (int64_t)test_random_below(random, 4) * 1000 * E12;
        r->last = r->first + (int64_t)test_random_below(random, 3) * 1000 * E12 + WINDOW / 2;
        r->first += (int64_t)test_random_below(random, WINDOW / 2);
        r->last += (int64_t)test_random_below(random, WINDOW / 2);
        r->step = STEPS[test_random_below(random, TEST_LENGTH(STEPS))];
    }
    return list;
}

/* Reads the window at each multiple of 10^15 and one period after it, which then repeats. */
static void require_members(const nfold_set *set, ref_operation kind, const range_list *a,
                            const range_list *b) {
    enum { READ = WINDOW + STEPS_DIVIDE };
    const int64_t apart = 1000 * E12;
    uint64_t size = 0;
    for (int64_t from = 0; from <= 5 * apart; from += apart) {
        uint8_t present[READ];
        nfold_set_indicator(present, READ, set, from);
        for (int64_t i = 0; i < READ; i++) {
            assert_int_equal(present[i], ref_keeps(kind, holds(a, from + i), holds(b, from + i)));
            size += present[i] * (uint64_t)(i < WINDOW ? 1 : (apart - 1 - i) / STEPS_DIVIDE + 1);
        }
        assert_int_equal(nfold_set_count_between(set, INT64_MIN, from + apart - 1), size);
    }
    assert_int_equal(nfold_set_size(set), size);
}

static void random_long_ranges(void **state) {
    operation *const calls[REF_OPERATIONS] = {nfold_set_union, nfold_set_intersection,
                                              nfold_set_difference, nfold_set_symmetric_difference};
    test_random random = test_random_new(2);
    for (size_t left = test_iterations(60); left; left--) {
        range_list x = draw_ranges(&random), y = draw_ranges(&random);
        nfold_set *a = ranges_of(*state, x.at, x.count, 0),
                  *b = ranges_of(*state, y.at, y.count, 0);
        nfold_set *results[REF_OPERATIONS];
        for (ref_operation kind = 0; kind < REF_OPERATIONS; kind++) {
            results[kind] = combined(*state, calls[kind], a, b);
            require_members(results[kind], kind, &x, &y);
            require_returns(*state, results[kind], NFOLD_FORMAT_JSON);
        }
        /* The same set under another stride; then with one element moved, far from both ends. */
        require_equal(combined(*state, nfold_set_symmetric_difference, results[REF_UNION],
                               results[REF_DIFFERENCE]),
                      b);
        int64_t in = 0, out = (int64_t)test_random_below(&random, 4000 * E12);
        if (nfold_set_element_at(&in, a, nfold_set_size(a) / 3) && !nfold_set_contains(a, out)) {
            nfold_set *two = TEST_SET(*state, 0, in, out);
            nfold_set *moved = combined(*state, nfold_set_symmetric_difference, a, two);
            assert_int_equal(nfold_set_size(moved), nfold_set_size(a));
            assert_false(nfold_set_equal(moved, a));
            test_free_sets((nfold_set *[]){two, moved}, 2);
        }
        test_free_sets(results, REF_OPERATIONS);
        test_free_sets((nfold_set *[]){a, b}, 2);
    }
}

/* ---- The JSON form ---- */

static void short_lists_keep_version_1(void **state) {
    const int64_t end = 10000000;
    nfold_set *set = RANGES(*state, 0, {0, end, 1000}, {1, end, 1000});
    nfold_set *even = RANGES(*state, 0, {0, end, 1000}, {2, end, 1000}, {4, end, 1000});
    assert_true(set->class_count == 2 && even->class_count == 3);
    require_text(*state, set, NFOLD_FORMAT_JSON,
                 "\"version\":1,\"modulus\":null,\"size\":20001,\"period\":null,"
                 "\"runs\":[[0,1],[1000,1001],");
    require_text(*state, even, NFOLD_FORMAT_JSON, "\"runs\":[[0,4,2],[1000,1004,2],");
    require_text(*state, set, NFOLD_FORMAT_COMPACT, "[[0,10000000,1000],[1,9999001,1000]]}");
    test_free_sets((nfold_set *[]){set, even}, 2);
}

static void strings_may_have_escapes(void **state) {
    const char *text = "{\"f\\u006Frmat\":\"nfold\\u002dset\",\"\\u0072uns\":[[3,4]]}";
    nfold_set **sets = NULL, *expected = TEST_SET(*state, 0, 3, 4);
    size_t count = 0;
    REQUIRE_OK(*state,
               nfold_read_sets(*state, &sets, &count, text, strlen(text), 0, NFOLD_LAYOUT_AUTO));
    require_equal(sets[0], expected);
    nfold_array_free(sets);
    nfold_set_free(expected);
}

/* ---- Small sets and bad arguments ---- */

static void *count_and_allocate(void *count, size_t size) {
    ++*(size_t *)count;
    return malloc(size);
}

static void release(void *user, void *block, size_t size) {
    (void)user;
    (void)size;
    free(block);
}

static void a_small_set_is_one_allocation(void **state) {
    size_t count = 0;
    REQUIRE_OK(*state, nfold_context_set_allocator(*state, count_and_allocate, release, &count));
    for (uint64_t modulus = 0; modulus <= 101; modulus += 101) {
        nfold_set *set = TEST_SET(*state, modulus, 14, 0, 2, 3, 4, 7, 11, 12), *negated = NULL;
        REQUIRE_OK(*state, nfold_set_negate(*state, &negated, set));
        test_free_sets((nfold_set *[]){set, negated}, 2);
    }
    assert_int_equal(count, 4);
}

static void bad_arguments_are_refused(void **state) {
    nfold_set *a = TEST_SET(*state, 0, INT64_MIN, -1), *b = TEST_SET(*state, 5, 1);
    nfold_set *far = TEST_SET(*state, 0, 0), *out = NULL;
    bool answer = false;
    assert_int_equal(nfold_set_union(*state, &out, a, b), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_set_intersection(*state, &out, a, NULL), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_set_is_subset(*state, &answer, b, a), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_set_is_disjoint(*state, NULL, a, a), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_set_complement_between(*state, &out, b, 0, 3), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_set_union(*state, &out, a, far), NFOLD_ERROR_OVERFLOW);
    assert_int_equal(nfold_set_dilate(*state, &out, a, 2), NFOLD_ERROR_OVERFLOW);
    assert_null(out);
    test_free_sets((nfold_set *[]){a, b, far}, 3);
}

int main(void) {
#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, close_context)
    const struct CMUnitTest tests[] = {
        CASE(one_odd_element),
        CASE(a_semigroup_and_its_gaps),
        CASE(full_classes_become_one_run),
        CASE(a_long_run_covers_a_long_step),
        CASE(sets_that_almost_agree),
        CASE(the_period_of_several_classes),
        CASE(a_progression_that_laps_twice),
        CASE(a_progression_that_laps_very_often),
        CASE(algebra_on_long_steps),
        CASE(algebra_on_subgroups),
        CASE(random_long_ranges),
        CASE(short_lists_keep_version_1),
        CASE(strings_may_have_escapes),
        CASE(a_small_set_is_one_allocation),
        CASE(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
