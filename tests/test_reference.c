/* The reference against spec/definition.h, transcribed as recursive functions; and its 128-bit
 * functions against its proved ones. */
#include "questions.h"
#include "support/random.h"
#include "support/suite.h"

#include <string.h>

enum { SUMMANDS = 3, MOST_SIZE = 3, ITEMS = 6, REACH = 9 };

static int64_t residue(int64_t x, uint64_t m) {
    return m ? (x % (int64_t)m + (int64_t)m) % (int64_t)m : x;
}

/* NOLINTNEXTLINE(misc-no-recursion): as the definition is */
static bool in_sum(const ref_set *sets, size_t n, uint64_t m, uint64_t t, size_t i, int64_t x) {
    if (i == 0)
        return t > 0 ? in_sum(sets, n, m, t - 1, n, x) : residue(x, m) == 0;
    for (size_t j = 0; j < sets[i - 1].size; j++)
        if (in_sum(sets, n, m, t, i - 1, x - sets[i - 1].elements[j]))
            return true;
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): as the definition is */
static bool in_subset_sums(const int64_t *items, size_t n, uint64_t m, int64_t x) {
    if (n == 0)
        return residue(x, m) == 0;
    return in_subset_sums(items, n - 1, m, x) || in_subset_sums(items, n - 1, m, x - items[n - 1]);
}

static void draw(int64_t *values, size_t count, test_random *random) {
    for (size_t i = 0; i < count; i++)
        values[i] = (int64_t)test_random_below(random, 2 * REACH + 1) - REACH;
}

/* Frees both. */
static void assert_same(ref_set a, ref_set b) {
    assert_int_equal(a.size, b.size);
    assert_true(a.size == 0 || memcmp(a.elements, b.elements, a.size * sizeof(int64_t)) == 0);
    ref_free(&a);
    ref_free(&b);
}

static void multiples_meet_the_definition(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t round = test_iterations(300); round > 0; round--) {
        uint64_t m = round % 2 ? 0 : 1 + test_random_below(&random, 30), times = round % 3;
        size_t n = test_random_below(&random, SUMMANDS + 1), count = 0;
        ref_set sets[SUMMANDS], proved, wide;
        for (size_t k = 0; k < n; k++) {
            int64_t values[MOST_SIZE];
            draw(values, MOST_SIZE, &random);
            sets[k] = ref_set_of(values, test_random_below(&random, MOST_SIZE + 1), m);
        }
        assert_true(ref_try_multiple(&proved, sets, n, m, times, 400) < REF_TOO_LARGE);
        int64_t far = 2 * SUMMANDS * REACH;
        for (int64_t x = m ? 0 : -far; x <= (m ? (int64_t)m - 1 : far); x++)
            if (in_sum(sets, n, m, times, 0, x))
                assert_true(count < proved.size && proved.elements[count++] == x);
        assert_int_equal(count, proved.size);
        assert_true(ref_wide_multiple(&wide, sets, n, m, times, NULL));
        assert_same(proved, wide);
        int64_t cap = (int64_t)(round % 40) - 20;
        assert_true(ref_multiple(&proved, sets, n, m, times, m ? NULL : &cap));
        assert_true(ref_wide_multiple(&wide, sets, n, m, times, m ? NULL : &cap));
        assert_same(proved, wide);
        for (size_t k = 0; k < n; k++)
            ref_free(&sets[k]);
    }
}

static void subset_sums_meet_the_definition(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (size_t round = test_iterations(300); round > 0; round--) {
        uint64_t m = round % 2 ? 0 : 1 + test_random_below(&random, 30);
        int64_t items[ITEMS], sums[2 << ITEMS], next[2 << ITEMS], far = ITEMS * REACH;
        size_t n = test_random_below(&random, ITEMS + 1), count = 0;
        draw(items, ITEMS, &random);
        for (size_t i = 0; i < n; i++)
            items[i] = residue(items[i], m);
        size_t size = ref_subset_arrays(sums, next, 2 << ITEMS, items, n, m);
        for (int64_t x = m ? 0 : -far; x <= (m ? (int64_t)m - 1 : far); x++)
            if (in_subset_sums(items, n, m, x))
                assert_true(count < size && sums[count++] == x);
        assert_int_equal(count, size);
        int64_t cap = (int64_t)(round % 40) - 20;
        ref_set proved, wide;
        assert_true(ref_subset_sums(&proved, items, n, m, false, false, m ? NULL : &cap));
        assert_true(ref_wide_subset_sums(&wide, items, n, m, false, false, m ? NULL : &cap));
        assert_same(proved, wide);
    }
}

static void period_of_every_small_set(void **state) {
    (void)state;
    enum { MOST = 12 };
    for (unsigned m = 1; m <= MOST; m++)
        for (unsigned mask = 0; mask < 1u << m; mask++) {
            int64_t a[MOST];
            size_t n = 0;
            for (unsigned x = 0; x < m; x++)
                if (mask >> x & 1)
                    a[n++] = x;
            unsigned d = 1;
            while ((mask << d | mask >> (m - d)) % (1u << m) != mask)
                d++;
            assert_int_equal(ref_least_period(a, n, m), d);
        }
}

static void arrays_hold_each_element_once(void **state) {
    (void)state;
    int64_t set[4] = {1, 5, 7};
    assert_int_equal(ref_insert(set, 2, 7), 3);
    assert_int_equal(ref_insert(set, 3, 5), 3);
    assert_int_equal(ref_insert(set, 3, 3), 4);
    for (int64_t x = 0; x <= 8; x++) {
        assert_int_equal(ref_rank(set, 4, x), x / 2);
        assert_int_equal(ref_member(set, 4, x), x % 2);
    }
}

static void sums_at_the_edges(void **state) {
    (void)state;
    assert_int_equal(ref_add(INT64_MAX - 1, INT64_MAX - 1, INT64_MAX), INT64_MAX - 2);
    int64_t out[4], next[4];
    const int64_t high[] = {0, INT64_MAX - 1}, low[] = {INT64_MIN + 1};
    assert_int_equal(ref_sum_arrays(out, high, 2, (int64_t[]){0, 1}, 2, 0), 4);
    assert_int_equal(ref_sum_arrays(out, high, 2, (int64_t[]){2}, 1, 0), REF_OVERFLOW);
    assert_int_equal(ref_sum_arrays(out, low, 1, (int64_t[]){-1}, 1, 0), 1);
    assert_int_equal(ref_sum_arrays(out, low, 1, (int64_t[]){-2}, 1, 0), REF_OVERFLOW);
    assert_int_equal(ref_subset_arrays(out, next, 4, (int64_t[]){1, 2}, 2, 0), 4);
    assert_int_equal(ref_subset_arrays(out, next, 4, (int64_t[]){1, 2, 4}, 3, 0), REF_TOO_LARGE);
    assert_int_equal(ref_subset_arrays(out, next, 4, (int64_t[]){2, INT64_MAX}, 2, 0),
                     REF_OVERFLOW);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(multiples_meet_the_definition),
        cmocka_unit_test(subset_sums_meet_the_definition),
        cmocka_unit_test(period_of_every_small_set),
        cmocka_unit_test(arrays_hold_each_element_once),
        cmocka_unit_test(sums_at_the_edges),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
