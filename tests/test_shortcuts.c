/* The default path's shortcuts: each gives the right answer, and spares the work that it should. */
#include "kernel/modular.h"
#include "support/variants.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

enum { MOST = 20000 };

typedef struct {
    nfold_context *context;
    uint64_t modulus, state;
    nfold_set *sets[MOST];
    size_t count;
} sum;

static sum *start(uint64_t modulus) {
    sum *s = calloc(1, sizeof *s);
    assert_non_null(s);
    s->context = test_context(test_tuning());
    s->modulus = modulus;
    assert_int_equal(nfold_context_set_memory(s->context, 256 << 20), NFOLD_OK);
    return s;
}

static int64_t draw(sum *s, uint64_t bound) { return (int64_t)(nf_random_next(&s->state) % bound); }

static void add_item(sum *s, int64_t item) {
    s->sets[s->count++] = TEST_SET(s->context, s->modulus, 0, item);
}

static uint64_t counter(const sum *s, const char *name) {
    return nfold_context_counter(s->context, name);
}

static nfold_set *solve(const sum *s, const int64_t *max) {
    nfold_set *result = NULL;
    assert_int_equal(nfold_multiple(s->context, &result, s->sets, s->count, s->modulus, 1, max),
                     NFOLD_OK);
    return result;
}

/* The answer by a tree of plain shift-or, which takes none of the shortcuts. */
static void assert_plain_answer(const sum *s, const nfold_set *result) {
    nf_tuning tuning = test_tuning();
    tuning.method = NF_METHOD_SHIFT;
    test_switch_all(&tuning, NF_NEVER);
    nfold_context *plain = test_context(tuning);
    nfold_set *expected = test_sum_of(plain, s->sets, s->count, s->modulus);
    assert_true(nfold_set_equal(result, expected));
    nfold_set_free(expected);
    nfold_context_free(plain);
}

static void end(sum *s, nfold_set *result) {
    nfold_set_free(result);
    test_free_sets(s->sets, s->count);
    nfold_context_free(s->context);
    free(s);
}

static void assert_witness(const sum *s, int64_t target) {
    nfold_witness *witness = NULL;
    assert_int_equal(
        nfold_multiple_witness(s->context, &witness, s->sets, s->count, s->modulus, 1, target),
        NFOLD_OK);
    assert_non_null(witness);
    nfold_witness_free(witness);
}

static void scattered_items_fill_a_group_without_its_bits(void **state) {
    (void)state;
    sum *s = start(268435459);
    for (int i = 0; i < 100; i++)
        add_item(s, draw(s, s->modulus));
    nfold_set *result = solve(s, NULL);
    assert_int_equal(nfold_set_size(result), s->modulus);
    assert_int_equal(counter(s, "saturations"), 1);
    assert_true(counter(s, "peak_memory") < s->modulus / 32);
    assert_witness(s, 123456789);
    end(s, result);
}

static void scattered_items_fill_a_subgroup_without_its_bits(void **state) {
    (void)state;
    const uint64_t order = 268435459;
    sum *s = start(3 * order);
    add_item(s, 1);
    for (int i = 0; i < 1000; i++)
        add_item(s, 3 * draw(s, order));
    nfold_set *result = solve(s, NULL);
    assert_int_equal(nfold_set_size(result), 2 * order);
    assert_false(nfold_set_contains(result, 5));
    assert_int_equal(counter(s, "saturations"), 1);
    assert_witness(s, 123456790);
    end(s, result);
}

static void a_bridging_run_leaves_only_the_ends(void **state) {
    (void)state;
    sum *s = start(0);
    for (int i = 0; i < 600; i++)
        add_item(s, 20 + draw(s, 600));
    nfold_set *result = solve(s, NULL);
    assert_true(counter(s, "merges") < s->count / 2);
    assert_plain_answer(s, result);
    end(s, result);
}

static void a_run_at_the_cap_lowers_it(void **state) {
    (void)state;
    const int64_t max = 10000;
    sum *s = start(0);
    for (int64_t item = 1000; item < max; item += 2)
        add_item(s, item + (item == 1002));
    nfold_set *result = solve(s, &max);
    /* 0, the even numbers from 1000 but 1002, 1003, and the odd ones from 2003 but 2005. */
    assert_int_equal(nfold_set_size(result), 1 + (4501 - 1) + 1 + (3999 - 1));
    assert_true(counter(s, "merges") < s->count / 4);
    assert_witness(s, max);
    end(s, result);
}

static void a_sample_of_like_items_lowers_the_cap(void **state) {
    (void)state;
    const int64_t max = 150000;
    sum *s = start(0);
    while (s->count < 6000)
        add_item(s, 30000 + draw(s, 30000));
    nfold_set *result = solve(s, &max);
    assert_in_range(counter(s, "merges"), 1, s->count / 3);
    s->context->tuning.shortcuts[NF_SHORTCUT_LONG_RUN] = NF_NEVER;
    nfold_set *expected = solve(s, &max);
    assert_true(nfold_set_equal(result, expected));
    nfold_set_free(expected);
    end(s, result);
}

/* The sums of k of them are an interval. */
static void consecutive_items_keep_their_runs(void **state) {
    (void)state;
    const uint64_t least = 100000, count = 10000;
    sum *s = start(0);
    while (s->count < count)
        add_item(s, (int64_t)(least + s->count));
    nfold_set *result = solve(s, NULL);
    uint64_t size = 1;
    for (uint64_t k = 1, top = 0; k <= count; k++) {
        uint64_t first = k * least + k * (k - 1) / 2, last = first + k * (count - k);
        size += last - nf_max(first - 1, top);
        top = last;
    }
    assert_int_equal(nfold_set_size(result), size);
    assert_in_range(counter(s, "work"), 1, 1000 * count);
    end(s, result);
}

static void copies_beyond_the_cap_are_passed_over(void **state) {
    (void)state;
    const int64_t max = 3000;
    sum *s = start(0);
    while (s->count < 1000)
        add_item(s, s->count % 2 ? 1000 : 1499);
    nfold_set *result = solve(s, &max);
    nfold_set *expected = TEST_SET(s->context, 0, 0, 1000, 1499, 2000, 2499, 2998, 3000);
    assert_true(nfold_set_equal(result, expected));
    assert_true(counter(s, "merges") < 10);
    nfold_set_free(expected);
    end(s, result);
}

static void large_items_share_a_pass_over_the_bits(void **state) {
    (void)state;
    const int64_t max = 1 << 22;
    sum *s = start(0);
    for (int i = 0; i < 200; i++)
        add_item(s, max / 32 + draw(s, (uint64_t)max / 2));
    nfold_set *result = solve(s, &max);
    assert_in_range(counter(s, "method_shift"), 1, s->count / 3);
    end(s, result);
}

static void odd_items_do_not_spoil_a_stride(void **state) {
    (void)state;
    sum *s = start(0);
    for (int i = 0; i < 3; i++)
        add_item(s, 1 + 6 * draw(s, 10));
    for (int i = 0; i < 400; i++)
        add_item(s, 6 * (1 + draw(s, 300)));
    nfold_set *result = solve(s, NULL);
    assert_true(counter(s, "work") < nfold_set_size(result));
    assert_plain_answer(s, result);
    end(s, result);
}

static void odd_items_do_not_spoil_a_lift(void **state) {
    (void)state;
    const uint64_t m = (1ULL << 61) - 1;
    sum *s = start(m);
    uint64_t unit = (uint64_t)draw(s, m), target = 0;
    for (uint64_t i = 1; i <= 203; i++) {
        uint64_t item = i <= 200 ? nf_mul_mod(i, unit, m) : (uint64_t)draw(s, m);
        add_item(s, (int64_t)item);
        target = (target + i % 2 * item) % m;
    }
    nfold_set *result = solve(s, NULL);
    assert_int_equal(counter(s, "lifts"), 1);
    assert_int_equal(nfold_set_size(result), (200 * 201 / 2 + 1) << 3);
    assert_witness(s, (int64_t)target);
    end(s, result);
}

static void an_early_period_spares_the_other_summands(void **state) {
    (void)state;
    sum *s = start(500);
    while (s->count < MOST - 1)
        add_item(s, 5 * draw(s, 100));
    add_item(s, 1);
    nfold_set *result = solve(s, NULL);
    assert_int_equal(nfold_set_size(result), 200);
    assert_true(counter(s, "merges") < 200);
    end(s, result);
}

static void a_sum_that_cannot_wrap_keeps_its_stride(void **state) {
    (void)state;
    sum *s = start((1ULL << 62) - 1);
    for (int i = 31; i < 62; i++)
        add_item(s, INT64_C(1) << i);
    nfold_set *result = solve(s, NULL);
    assert_int_equal(nfold_set_size(result), 1ULL << 31);
    assert_true(counter(s, "peak_memory") < 1 << 20);
    end(s, result);
}

static nfold_set *random_set(sum *s, size_t count, uint64_t bound, int64_t extra) {
    int64_t *elements = malloc((count + 1) * sizeof *elements);
    assert_non_null(elements);
    for (size_t i = 0; i < count; i++)
        elements[i] = draw(s, bound);
    elements[count] = extra;
    nfold_set *set = test_set_of(s->context, elements, count + 1, s->modulus);
    free(elements);
    return set;
}

static void a_set_plus_itself_takes_half_the_pairs(void **state) {
    (void)state;
    const size_t size = 400;
    sum *s = start(0);
    s->sets[s->count++] = random_set(s, size - 1, 1ULL << 60, 0);
    s->sets[s->count++] = nf_set_share(s->sets[0]);
    nfold_set *result = solve(s, NULL);
    assert_true(counter(s, "work") < size * size * 6 / 10);
    test_require_sum(s->context, s->sets, 2, 0);
    end(s, result);
}

/* Legendre: exactly the numbers 4^k (8j + 7) are no sums of three squares. */
static void residues_that_no_sum_has_are_not_searched(void **state) {
    (void)state;
    enum { ROOTS = 2048 };
    int64_t squares[ROOTS], max = (int64_t)ROOTS * ROOTS - 1;
    for (int64_t x = 0; x < ROOTS; x++)
        squares[x] = x * x;
    sum *s = start(0);
    while (s->count < 3)
        s->sets[s->count++] = test_set_of(s->context, squares, ROOTS, 0);
    nfold_set *result = solve(s, &max);
    uint64_t missing = 0;
    for (int64_t power = 1; power <= max; power *= 4)
        missing += (uint64_t)(max / power + 1) / 8;
    assert_int_equal(nfold_set_size(result), (uint64_t)max + 1 - missing);
    assert_true(counter(s, "work") < (uint64_t)max / 64 * ROOTS / 3);
    end(s, result);
}

static void a_far_element_is_split_off(void **state) {
    (void)state;
    sum *s = start(0);
    s->context->tuning.shortcuts[NF_SHORTCUT_LIFT] = NF_NEVER;
    s->sets[s->count++] = random_set(s, 8000, 20000, 1LL << 40);
    s->sets[s->count++] = random_set(s, 8000, 20000, 0);
    nfold_set *result = solve(s, NULL);
    assert_int_equal(counter(s, "method_outliers"), 1);
    assert_int_equal(nfold_set_count_between(result, 1LL << 40, INT64_MAX),
                     nfold_set_size(s->sets[1]));
    assert_true(counter(s, "work") < 50 * nfold_set_size(result));
    end(s, result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scattered_items_fill_a_group_without_its_bits),
        cmocka_unit_test(scattered_items_fill_a_subgroup_without_its_bits),
        cmocka_unit_test(a_bridging_run_leaves_only_the_ends),
        cmocka_unit_test(a_run_at_the_cap_lowers_it),
        cmocka_unit_test(a_sample_of_like_items_lowers_the_cap),
        cmocka_unit_test(consecutive_items_keep_their_runs),
        cmocka_unit_test(copies_beyond_the_cap_are_passed_over),
        cmocka_unit_test(large_items_share_a_pass_over_the_bits),
        cmocka_unit_test(odd_items_do_not_spoil_a_stride),
        cmocka_unit_test(odd_items_do_not_spoil_a_lift),
        cmocka_unit_test(an_early_period_spares_the_other_summands),
        cmocka_unit_test(a_sum_that_cannot_wrap_keeps_its_stride),
        cmocka_unit_test(a_set_plus_itself_takes_half_the_pairs),
        cmocka_unit_test(residues_that_no_sum_has_are_not_searched),
        cmocka_unit_test(a_far_element_is_split_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
