/* Published results, each under its source. */
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    const int64_t *at;
    size_t size;
} list;

#define LIST(...) ((list){(const int64_t[]){__VA_ARGS__}, TEST_LENGTH(((int64_t[]){__VA_ARGS__}))})

static nfold_set *subset_sums(nfold_context *context, list items, unsigned flags,
                              const int64_t *max) {
    nfold_set *sums;
    REQUIRE_OK(context, nfold_subset_sums(context, &sums, items.at, items.size, 0, flags, max));
    return sums;
}

static nfold_set *multiple(nfold_context *context, list elements, uint64_t modulus, uint64_t times,
                           const int64_t *max) {
    nfold_set *set = test_set_of(context, elements.at, elements.size, modulus), *sums;
    REQUIRE_OK(context, nfold_multiple(context, &sums, &set, 1, modulus, times, max));
    nfold_set_free(set);
    return sums;
}

static void require_each(const nfold_set *set, bool contained, list numbers) {
    for (size_t i = 0; i < numbers.size; i++)
        assert_int_equal(nfold_set_contains(set, numbers.at[i]), contained);
}

/* Of 0..max the set lacks `count` numbers, the last being `last`. Frees the set. */
static void require_gaps(nfold_set *set, int64_t max, uint64_t count, int64_t last) {
    assert_int_equal(nfold_set_size(set), (uint64_t)max + 1 - count);
    assert_false(nfold_set_contains(set, last));
    assert_int_equal(nfold_set_count_between(set, last, max), max - last);
    nfold_set_free(set);
}

static bool has_witness(nfold_context *context, list items, unsigned flags, int64_t target) {
    nfold_witness *witness;
    REQUIRE_OK(context,
               nfold_subset_witness(context, &witness, items.at, items.size, 0, flags, target));
    bool found = witness != NULL;
    nfold_witness_free(witness);
    return found;
}

static void solvable(nfold_context *context, int64_t target, list items) {
    nfold_set *sums = subset_sums(context, items, 0, NULL);
    assert_true(nfold_set_contains(sums, target) && has_witness(context, items, 0, target));
    nfold_set_free(sums);
}

static void subset_sum_instances(void **state) {
    nfold_context *context = *state;
    /* J. Burkardt's test values for subset sum and partition. */
    solvable(context, 53, LIST(15, 22, 14, 26, 32, 9, 16, 8));
    solvable(context, 2463098,
             LIST(518533, 1037066, 2074132, 1648264, 796528, 1593056, 686112, 1372224, 244448,
                  488896, 977792, 1955584, 1411168, 322336, 644672, 1289344, 78688, 157376, 314752,
                  629504, 1259008));
    solvable(context, 100, LIST(81, 80, 43, 40, 30, 26, 12, 11, 9));
    solvable(context, 50, LIST(25, 27, 3, 12, 6, 15, 9, 30, 21, 19));
    solvable(context, 1419, LIST(484, 114, 205, 288, 506, 503, 201, 127, 410));
    solvable(context, 27, LIST(2, 10, 3, 8, 5, 7, 9, 5, 3, 2));

    /* The US electoral college of 2012 can tie. */
    list votes =
        LIST(3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5, 5, 6, 6, 6, 6, 6, 6, 7, 7, 7, 8, 8, 9, 9,
             9, 10, 10, 10, 10, 11, 11, 11, 11, 12, 13, 14, 15, 16, 16, 18, 20, 20, 29, 29, 38, 55);
    nfold_set *totals = subset_sums(context, votes, 0, NULL);
    require_each(totals, true, LIST(0, 269, 538));
    require_each(totals, false, LIST(1, 2, 536, 537));
    nfold_set_free(totals);
}

static void require_greatest(nfold_set *set, int64_t expected) {
    int64_t least, greatest;
    assert_true(nfold_set_bounds(&least, &greatest, set));
    assert_int_equal(greatest, expected);
    nfold_set_free(set);
}

/* From the tests of OR-Tools. */
static void capped_knapsacks(void **state) {
    nfold_context *context = *state;
    list items = LIST(9, 2, 1, 9, 7, 10, 3, 4, 5, 5, 5, 8, 1, 3, 1, 7, 9, 5, 2, 7, 9, 6, 1, 5, 2, 2,
                      2, 3, 1, 2, 3, 5, 9, 8, 4, 1, 5, 3, 5, 4, 6, 7, 9, 1, 1, 3);
    require_greatest(subset_sums(context, items, 0, &(int64_t){109}), 109);
    nfold_set *weights,
        *classes[] = {TEST_SET(context, 0, 0, 3, 10, 19), TEST_SET(context, 0, 0, 2, 4, 40),
                      TEST_SET(context, 0, 0, 3, 7, 8, 16)};
    REQUIRE_OK(context, nfold_multiple(context, &weights, classes, 3, 0, 1, &(int64_t){34}));
    require_greatest(weights, 31);
    test_free_sets(classes, 3);
}

static void frobenius(nfold_context *context, int64_t number, list coins) {
    int64_t max = number + 2 * coins.at[coins.size - 1];
    nfold_set *sums = subset_sums(context, coins, NFOLD_SUBSETS_UNBOUNDED, &max);
    assert_false(nfold_set_contains(sums, number));
    assert_int_equal(nfold_set_count_between(sums, number, max), max - number);
    nfold_set_free(sums);
}

static void frobenius_numbers(void **state) {
    nfold_context *context = *state;
    /* J. Burkardt's test values. */
    frobenius(context, 9701, LIST(99, 100));
    frobenius(context, 41, LIST(5, 17, 23));
    frobenius(context, 240, LIST(31, 41, 47, 61));
    frobenius(context, 67, LIST(10, 18, 26, 33, 35));
    frobenius(context, 47350, LIST(1000, 1476, 3764, 4864, 4871, 7773));
    /* Aardal and Lenstra's cuww1, cuww3, cuww5, prob2, prob4 and prob7, by way of LattE. */
    frobenius(context, 89643481, LIST(12223, 12224, 36674, 61119, 85569));
    frobenius(context, 58925134, LIST(12137, 24269, 36405, 36407, 48545, 60683));
    frobenius(context, 45094583, LIST(13429, 26850, 26855, 40280, 40281, 53711, 53714, 67141));
    frobenius(context, 14215206, LIST(11948, 23330, 30635, 44197, 92754, 123389, 136951, 140745));
    frobenius(context, 60575665, LIST(48709, 55893, 62177, 65919, 86271, 87692, 102881, 109765));
    frobenius(context, 27267751,
              LIST(18902, 26720, 34538, 34868, 49201, 49531, 65167, 66800, 84069, 137179));
}

/* From the GAP package numericalsgps. */
static void numerical_semigroups(void **state) {
    nfold_context *context = *state;
    nfold_set *sums = subset_sums(context, LIST(5, 7, 11), NFOLD_SUBSETS_UNBOUNDED, &(int64_t){35});
    require_each(sums, false, LIST(1, 2, 3, 4, 6, 8, 9, 13));
    require_gaps(sums, 35, 8, 13);
    for (uint64_t length = 3; length <= 9; length += 2) {
        sums = multiple(context, LIST(101, 113, 196, 272, 278, 286), 0, length, NULL);
        assert_int_equal(nfold_set_contains(sums, 1100), length == 9);
        nfold_set_free(sums);
    }
}

/* With this many stamps, every amount up to `range` can be paid, but not the next. */
static void stamps(nfold_context *context, uint64_t times, int64_t range, list values) {
    nfold_set *sums = multiple(context, values, 0, times, NULL);
    int64_t first, last;
    assert_int_equal(nfold_set_runs(&first, &last, 1, sums, 0), 1);
    assert_true(first == 0 && last == range);
    nfold_set_free(sums);
}

static void postage_stamps(void **state) {
    nfold_context *context = *state;
    /* The extremal bases of J.-G. Dumas's GStamps. */
    stamps(context, 22, 902, LIST(0, 1, 20, 92));
    stamps(context, 43, 43592, LIST(0, 1, 34, 389, 3376));
    stamps(context, 30, 66771, LIST(0, 1, 24, 201, 1718, 7596));
    stamps(context, 90, 8525267, LIST(0, 1, 70, 1412, 32085, 371775));
    stamps(context, 14, 24466, LIST(0, 1, 12, 52, 225, 546, 3033, 5464));
    stamps(context, 3, 4737,
           LIST(0, 1, 2, 5, 8, 11, 14, 15, 32, 37, 49, 59, 66, 83, 116, 144, 158, 173, 187, 230,
                330, 430, 530, 630, 730, 830, 930, 1030, 1130, 1230, 1330, 1430, 1470, 1490, 1510,
                1550, 3048, 3088, 3128, 3168, 3208));
    stamps(context, 5, 11589,
           LIST(0, 1, 4, 5, 19, 50, 67, 105, 127, 260, 345, 511, 853, 1288, 1438, 2038, 2713, 3388,
                3538, 3763, 3838));
    /* Challis and Robinson, J. Integer Seq. 13 (2010). */
    stamps(context, 8, 3485, LIST(0, 1, 8, 13, 58, 169, 295, 831, 1036));
    /* OEIS A001212 and A001208. */
    stamps(context, 2, 152,
           LIST(0, 1, 3, 4, 5, 8, 14, 20, 26, 32, 38, 44, 50, 56, 62, 68, 71, 72, 73, 75, 76));
    stamps(context, 1000, 50051902, LIST(0, 1, 669, 149410));
}

/* The optimal ruler with 28 marks, from distributed.net: no two sums agree. */
static void golomb_ruler(void **state) {
    list marks = LIST(0, 3, 15, 41, 66, 95, 97, 106, 142, 152, 220, 221, 225, 242, 295, 330, 338,
                      354, 382, 388, 402, 415, 486, 504, 523, 546, 553, 585);
    nfold_set *sums = multiple(*state, marks, 0, 2, NULL);
    assert_int_equal(nfold_set_size(sums), 406);
    nfold_set_free(sums);
}

/* Valid until the next call. */
static list powers_up_to(int64_t max, int exponent) {
    static int64_t powers[128];
    for (size_t base = 0;; base++) {
        powers[base] = 1;
        for (int i = 0; i < exponent; i++)
            powers[base] *= (int64_t)base;
        if (powers[base] > max)
            return (list){powers, base};
    }
}

/* OEIS A001661 and A173563. */
static void distinct_powers(void **state) {
    int64_t max = 100000;
    require_gaps(subset_sums(*state, powers_up_to(max, 3), 0, &max), max, 2788, 12758);
    max = 100000000;
    require_gaps(subset_sums(*state, powers_up_to(max, 5), 0, &max), max, 13912682, 67898771);
}

static void warings_problem(void **state) {
    int64_t max = 1000000;
    /* OEIS A018889. */
    nfold_set *sums = multiple(*state, powers_up_to(max, 3), 0, 8, &max);
    require_each(sums, false, LIST(23));
    require_gaps(sums, max, 2, 239);
    /* OEIS A099591. */
    sums = multiple(*state, powers_up_to(max, 4), 0, 16, &max);
    require_each(sums, false,
                 LIST(47, 62, 63, 77, 78, 79, 127, 142, 143, 157, 158, 159, 207, 222, 223, 237, 238,
                      239, 287, 302, 303, 317, 318, 319, 367, 382, 383, 397, 398, 399, 447, 462,
                      463, 477, 478, 479, 527, 542, 543, 557, 558, 559, 607, 622, 623, 687, 702,
                      703, 752, 767, 782, 783));
    require_gaps(sums, max, 96, 13792);
    /* OEIS A287286. */
    sums = multiple(*state, LIST(0, 1, 8), 9, 3, NULL);
    assert_false(nfold_set_contains(sums, 4));
    nfold_set_free(sums);
    sums = multiple(*state, LIST(0, 1, 22), 23, 11, NULL);
    assert_int_equal(nfold_set_size(sums), 23);
    nfold_set_free(sums);
}

int main(void) {
    nfold_context *context = test_context(test_tuning());
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(subset_sum_instances, context),
        cmocka_unit_test_prestate(capped_knapsacks, context),
        cmocka_unit_test_prestate(frobenius_numbers, context),
        cmocka_unit_test_prestate(numerical_semigroups, context),
        cmocka_unit_test_prestate(postage_stamps, context),
        cmocka_unit_test_prestate(golomb_ruler, context),
        cmocka_unit_test_prestate(distinct_powers, context),
        cmocka_unit_test_prestate(warings_problem, context),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    nfold_context_free(context);
    return failures;
}
