/* The proved checks of witnesses and periods, against plain definitions. */
#include "kernel/period.h"
#include "kernel/witness.h"
#include "kernel/word.h"
#include "support/random.h"
#include "support/suite.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

__extension__ typedef __int128 wide;

static const int64_t EDGES[] = {INT64_MIN, INT64_MIN + 1,     -7,       -1, 0, 1, 2,
                                7,         INT64_MAX / 2 + 1, INT64_MAX};

static int64_t draw_number(test_random *random) {
    if (test_random_below(random, 2))
        return EDGES[test_random_below(random, COUNT(EDGES))];
    return (int64_t)test_random_word(random) >> test_random_below(random, 64);
}

static void word_operations_set_the_right_bits(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (unsigned k = 0; k < 64; k++) {
        uint64_t word = test_random_word(&random), single = UINT64_C(1) << k;
        assert_int_equal(nf_low_bits(word, k + 1), word & (single - 1 + single));
        assert_int_equal(nf_with_bit(word, k), word | single);
        assert_int_equal(nf_count_bits(word), __builtin_popcountll(word));
        assert_int_equal(nf_bit_is_set((uint64_t[]){0, word}, 2, 64 + k), (word & single) != 0);
        assert_false(nf_bit_is_set((uint64_t[]){UINT64_MAX, UINT64_MAX}, 1, 64 + k));
        assert_false(nf_word_is_full(~single));
    }
    assert_true(nf_word_is_full(UINT64_MAX));
}

/* Large products and their negatives, in any order, leave only the small last one. */
static void products_add_up_exactly(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (size_t round = test_iterations(500); round > 0; round--) {
        enum { HALF = 9 };
        nf_witness_term terms[2 * HALF + 1];
        bool same = round % 2;
        for (size_t i = 0; i < HALF; i++) {
            int64_t element = same && i ? terms[0].element : draw_number(&random);
            int64_t count = same ? INT64_MAX : draw_number(&random) | 1;
            terms[i] = (nf_witness_term){i, element, count};
            terms[2 * HALF - 1 - i] = (nf_witness_term){i, element, -count};
        }
        int64_t element = draw_number(&random) / 16, count = (int64_t)(round % 31) - 15;
        terms[2 * HALF] = (nf_witness_term){0, element, count};
        assert_true(nf_terms_add_up(terms, COUNT(terms), 0, element * count));
        assert_false(nf_terms_add_up(terms, COUNT(terms), 0, element * count + 1));
    }
    assert_true(nf_terms_add_up(NULL, 0, 0, 0));
    assert_true(nf_terms_add_up(&(nf_witness_term){0, INT64_MIN, 1}, 1, 0, INT64_MIN));
    assert_false(nf_terms_add_up(&(nf_witness_term){0, INT64_MIN, -1}, 1, 0, INT64_MIN));
}

/* Each of these is 0 to a checker that drops a digit, in base 2^64 or in base 2^64 - 1. */
static void products_that_wrap_do_not_add_up(void **state) {
    (void)state;
    const nf_witness_term square = {0, INT64_MIN, INT64_MIN};
    const nf_witness_term terms[] = {square, square, square, square, {0, INT64_MIN, 4}, {0, 1, 1}};
    assert_false(nf_terms_add_up(terms, 4, 0, 0));
    assert_false(nf_terms_add_up(terms, 6, 0, 0));
    assert_false(nf_terms_add_up(&(nf_witness_term){0, INT64_MIN, -2}, 1, 0, 0));
    assert_false(nf_terms_add_up(&(nf_witness_term){0, INT64_MIN, -2}, 1, 0, 1));
}

static void products_add_up_modulo(void **state) {
    (void)state;
    test_random random = test_random_new(3);
    for (size_t round = test_iterations(2000); round > 0; round--) {
        uint64_t m = 1 + (test_random_word(&random) >> 1 >> test_random_below(&random, 63));
        nf_witness_term terms[3];
        wide sum = 0;
        for (size_t i = 0; i < COUNT(terms); i++) {
            terms[i] = (nf_witness_term){i, draw_number(&random), draw_number(&random)};
            sum = (sum + (wide)terms[i].element * terms[i].count) % m;
        }
        assert_true(nf_terms_add_up(terms, COUNT(terms), m, (int64_t)sum));
        assert_int_equal(nf_terms_add_up(terms, COUNT(terms), m, (int64_t)sum - 1), m == 1);
    }
}

static void terms_must_be_items(void **state) {
    (void)state;
    const int64_t items[] = {5, 7, 5, 9};
    const nf_witness_term first = {1, 7, 1};
    const nf_witness_term wrong[] = {{1, 7, 1}, {0, 5, 1}, {3, 9, 1}, {2, 7, 1},
                                     {2, 5, 0}, {2, 5, 2}, {2, 5, -2}};
    for (size_t i = 0; i < COUNT(wrong); i++)
        assert_false(nf_terms_are_items((nf_witness_term[]){first, wrong[i]}, 2, items, 3, -1, 1));
    assert_true(nf_terms_are_items((nf_witness_term[]){first, {2, 5, -1}}, 2, items, 3, -1, 1));
}

static void terms_are_counted(void **state) {
    (void)state;
    const nf_witness_term few[] = {{0, 1, 2}, {1, 1, -3}};
    for (uint64_t least = 0; least < 8; least++)
        for (uint64_t most = 0; most < 8; most++)
            assert_int_equal(nf_terms_number_between(few, 2, least, most), least <= 5 && 5 <= most);
    const nf_witness_term many[] = {{0, 1, INT64_MIN}, {1, 1, INT64_MIN}};
    assert_true(nf_terms_number_between(many, 1, NF_MAX_SIZE, NF_MAX_SIZE));
    assert_false(nf_terms_number_between(many, 2, 0, UINT64_MAX));
}

static void terms_must_fill_each_position(void **state) {
    (void)state;
    nf_witness_term terms[] = {{0, 1, 1}, {0, 2, 2}, {1, 1, 3}, {2, 1, 3}};
    for (size_t n = 0; n <= 4; n++)
        for (size_t count = 1; count <= 4; count++)
            for (uint64_t times = 1; times <= 4; times++)
                assert_int_equal(nf_terms_fill_positions(terms, n, count, times),
                                 (times == 3 && n == count + 1) ||
                                     (times == 1 && n == 1 && count == 1));
    assert_true(nf_terms_fill_positions(terms, 0, 2, 0));
    terms[2].position = 2;
    assert_false(nf_terms_fill_positions(terms, 4, 3, 3));
}

static bool has_period(const bool *in, uint64_t m, uint64_t d) {
    bool repeats = d > 0 && m % d == 0;
    for (uint64_t x = 0; repeats && x < m; x++)
        repeats = in[x] == in[(x + d) % m];
    return repeats;
}

static void pieces_of_every_small_set(void **state) {
    (void)state;
    enum { MOST = 12 };
    for (uint64_t m = 1; m <= MOST; m++)
        for (unsigned mask = 0; mask < 1u << m; mask++) {
            bool in[MOST];
            uint64_t elements[MOST], runs[MOST];
            size_t size = 0, ends = 0;
            for (uint64_t x = 0; x < m; x++) {
                in[x] = mask >> x & 1;
                if (!in[x])
                    continue;
                elements[size++] = x;
                if (x == 0 || !in[x - 1]) {
                    runs[ends] = x;
                    ends += 2;
                }
                runs[ends - 1] = x;
            }
            for (uint64_t d = 0; d <= m + 1; d++) {
                bool expected = has_period(in, m, d);
                assert_int_equal(nf_pieces_have_period(elements, size, false, m, d), expected);
                assert_int_equal(nf_pieces_have_period(runs, ends / 2, true, m, d), expected);
            }
        }
}

/* Periodic sets, half of them with one number changed, whose last empty words are left out. */
static void bitsets_with_one_flaw(void **state) {
    (void)state;
    enum { MOST = 1024 };
    test_random random = test_random_new(4);
    for (size_t round = test_iterations(3000); round > 0; round--) {
        uint64_t d = 1 + test_random_below(&random, 200), m = d * (1 + round % 5);
        uint64_t rarity = 1 + test_random_below(&random, d), words[MOST / 64] = {0};
        bool in[MOST] = {0};
        for (uint64_t x = 0; x < m; x++)
            in[x] = x < d ? test_random_below(&random, rarity) == 0 : in[x - d];
        uint64_t flaw = test_random_below(&random, m);
        in[flaw] = in[flaw] != (round % 2 == 0);
        size_t length = 0;
        for (uint64_t x = 0; x < m; x++) {
            words[x / 64] |= (uint64_t)in[x] << x % 64;
            length = in[x] ? x / 64 + 1 : length;
        }
        for (size_t i = length; i < COUNT(words); i++)
            words[i] = UINT64_MAX;
        for (uint64_t e = d - 1; e <= d + 1; e++)
            assert_int_equal(nf_bits_have_period(words, length, m, e), has_period(in, m, e));
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(word_operations_set_the_right_bits),
        cmocka_unit_test(products_add_up_exactly),
        cmocka_unit_test(products_that_wrap_do_not_add_up),
        cmocka_unit_test(products_add_up_modulo),
        cmocka_unit_test(terms_must_be_items),
        cmocka_unit_test(terms_are_counted),
        cmocka_unit_test(terms_must_fill_each_position),
        cmocka_unit_test(pieces_of_every_small_set),
        cmocka_unit_test(bitsets_with_one_flaw),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
