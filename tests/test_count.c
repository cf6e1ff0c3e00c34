/* Counting at sizes that the reference cannot list: against tables of GMP's integers, under faults,
 * and for its work and its refusals. */
#include "convolve/vector.h"
#include "support/faults.h"
#include "support/random.h"
#include "support/suite.h"
#include "support/variants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITEMS = 120, CAP = 700, MOST_TERMS = 3 };

#define SET(context, m, ...)                                                                       \
    set_of(context, (const int64_t[]){__VA_ARGS__}, TEST_LENGTH(((const int64_t[]){__VA_ARGS__})), \
           m)

static nfold_set *set_of(nfold_context *context, const int64_t *elements, size_t count,
                         uint64_t m) {
    nfold_set *set;
    REQUIRE_OK(context, nfold_set_from_elements(context, &set, elements, count, m));
    return set;
}

static nfold_context *plain_context(void) { return test_variant(NFOLD_ALGORITHM_AUTO, false); }

/* Counts of 0..CAP, by the number of terms if the question bounds it. */
typedef struct {
    mpz_t ways[MOST_TERMS + 1][CAP + 1];
} table;

static void fill_table(table *t, const nfold_question *q) {
    bool layered = q->flags & NFOLD_WITH_TERMS, upwards = q->flags & NFOLD_SUBSETS_UNBOUNDED;
    for (size_t j = 0; j <= MOST_TERMS; j++)
        for (size_t s = 0; s <= CAP; s++)
            mpz_init_set_ui(t->ways[j][s], j + s == 0);
    for (size_t i = 0; q->items && i < q->count; i++)
        for (int64_t k = 0, a = q->items[i]; k + a <= CAP; k++)
            for (size_t j = layered; j <= (layered ? MOST_TERMS : 0); j++) {
                int64_t from = upwards ? k : CAP - a - k;
                mpz_add(t->ways[j][from + a], t->ways[j][from + a], t->ways[j - layered][from]);
            }
    int64_t elements[MOST_ITEMS];
    size_t size = q->summands ? nfold_set_elements(elements, MOST_ITEMS, q->summands[0], 1) : 0;
    for (uint64_t round = 0; round < q->times; round++)
        for (int64_t s = CAP; s > 0; s--)
            for (size_t i = 0; i < size && elements[i] <= s; i++)
                mpz_add(t->ways[0][s], t->ways[0][s], t->ways[0][s - elements[i]]);
}

static void require_table(const nfold_vector *vector, const table *t, size_t layer, int64_t first,
                          int64_t last, uint64_t p) {
    size_t term = 0, length;
    mpz_t expected, found;
    mpz_init(expected);
    for (int64_t s = first, index; s <= last; s++) {
        const uint64_t *limbs;
        if (first < last && mpz_sgn(t->ways[layer][s]) == 0)
            continue;
        REQUIRE(nfold_vector_limbs_term(&index, &limbs, &length, vector, term++) && index == s);
        mpz_set(expected, t->ways[layer][s]);
        if (p)
            mpz_mod_ui(expected, expected, p);
        REQUIRE(mpz_cmp(expected, mpz_roinit_n(found, NF_MPN(limbs), (mp_size_t)length)) == 0);
    }
    assert_int_equal(nfold_vector_size(vector), term);
    mpz_clear(expected);
}

static void *refuse_gmp(size_t size) {
    (void)size;
    test_abort(__FILE__, __LINE__, "the library lets GMP allocate", "");
}

/* The rivals of a method are turned off, so that it runs at any cost. */
static nfold_context *context_for(nf_shortcut method) {
    nfold_context *context = plain_context();
    for (nf_shortcut s = NF_SHORTCUT_COUNT_LEMMA; s <= NF_SHORTCUT_COUNT_LAYER_TREE; s++)
        context->tuning.shortcuts[s] = NF_NEVER;
    context->tuning.shortcuts[method] = NF_ALWAYS;
    return context;
}

/* All counts and the last one, exactly and as residues, with GMP forbidden to allocate. */
static void check_method(nf_shortcut method, nfold_question q) {
    static const uint64_t moduli[] = {0, 998244353, 12};
    table *t = test_allocate(1, sizeof *t);
    q.flags |= NFOLD_WITH_MAX;
    q.max = CAP;
    fill_table(t, &q);
    nfold_context *context = context_for(method);
    for (size_t k = 0; k < TEST_LENGTH(moduli); k++) {
        nfold_vector *all, *one;
        mp_set_memory_functions(refuse_gmp, NULL, NULL);
        REQUIRE_OK(context, nfold_ways(context, &all, &q, moduli[k]));
        REQUIRE_OK(context, nfold_ways_at(context, &one, &q, CAP, moduli[k]));
        mp_set_memory_functions(NULL, NULL, NULL);
        require_table(all, t, q.most_terms, 0, CAP, moduli[k]);
        require_table(one, t, q.most_terms, CAP, CAP, moduli[k]);
        nfold_vector_free(all);
        nfold_vector_free(one);
    }
    assert_true(context->counters[NF_COUNT_SHORTCUTS + method] > 0);
    nfold_context_free(context);
    for (size_t j = 0; j <= MOST_TERMS; j++)
        for (size_t s = 0; s <= CAP; s++)
            mpz_clear(t->ways[j][s]);
    free(t);
}

static nfold_question items_question(const int64_t *items, size_t count, unsigned flags) {
    uint64_t terms = flags & NFOLD_WITH_TERMS ? MOST_TERMS : 0;
    return (nfold_question){NFOLD_SUBSETS | flags, .items = items, .count = count,
                            .least_terms = terms, .most_terms = terms};
}

static void every_method_agrees_with_a_table(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    int64_t items[MOST_ITEMS];
    for (size_t i = 0; i < MOST_ITEMS; i++)
        items[i] = 2 + (int64_t)test_random_below(&random, i % 4 ? 20 : CAP);
    const nf_shortcut both[] = {NF_SHORTCUT_COUNT_TABLE, NF_SHORTCUT_COUNT_SERIES,
                                NF_SHORTCUT_COUNT_TRANSFORM, NF_SHORTCUT_COUNT_LAYER_TREE};
    for (size_t k = 0; k < 2 * TEST_LENGTH(both); k++) {
        unsigned flags = (k % 2 ? NFOLD_SUBSETS_UNBOUNDED : 0) |
                         (both[k / 2] == NF_SHORTCUT_COUNT_LAYER_TREE ? NFOLD_WITH_TERMS : 0);
        check_method(both[k / 2], items_question(items, MOST_ITEMS, flags));
    }
    check_method(NF_SHORTCUT_COUNT_HALVING, items_question(items, 30, NFOLD_SUBSETS_UNBOUNDED));
    check_method(NF_SHORTCUT_COUNT_LEMMA, items_question(items, 40, 0));

    nfold_context *context = plain_context();
    nfold_set *set = SET(context, 0, 0, 2, 3, 7, 650);
    nfold_question power = {NFOLD_WITH_TIMES, .summands = &set, .count = 1, .times = 201};
    check_method(NF_SHORTCUT_COUNT_RECURRENCE, power);
    check_method(NF_SHORTCUT_COUNT_TRANSFORM, power);
    check_method(NF_SHORTCUT_COUNT_LEMMA, power);
    nfold_set_free(set);
    nfold_context_free(context);
}

static nfold_vector *all_ones(nfold_context *context, size_t bits) {
    enum { SIZE = 16, LENGTH = 3 };
    uint64_t limbs[SIZE][LENGTH] = {0};
    size_t lengths[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        lengths[i] = LENGTH;
        for (size_t bit = 0; bit < bits; bit++)
            limbs[i][bit / 64] |= UINT64_C(1) << bit % 64;
    }
    nfold_vector *vector;
    REQUIRE_OK(context, nfold_vector_from_limbs(context, &vector, NULL, (uint64_t *)limbs, lengths,
                                                SIZE, 0));
    return vector;
}

/* The middle weight is as great as its bound allows, at every size where one more prime is needed.
 */
static void transforms_take_enough_primes(void **state) {
    (void)state;
    nfold_context *context = plain_context();
    for (size_t bits = 2; bits < 270; bits++) {
        nfold_vector *both[] = {all_ones(context, bits / 2), all_ones(context, bits - bits / 2)};
        nfold_vector *products[2];
        for (size_t i = 0; i < 2; i++) {
            context->tuning.shortcuts[NF_SHORTCUT_COUNT_TRANSFORM] = i ? NF_ALWAYS : NF_NEVER;
            REQUIRE_OK(context, nfold_convolve_all(context, &products[i], both, 2, 0, 1, NULL, 0));
        }
        assert_int_equal(products[0]->width, products[1]->width);
        assert_memory_equal(products[0]->limbs, products[1]->limbs,
                            products[0]->size * products[0]->width * sizeof(uint64_t));
        for (size_t i = 0; i < 2; i++) {
            nfold_vector_free(both[i]);
            nfold_vector_free(products[i]);
        }
    }
    nfold_context_free(context);
}

static void survive_every_fault(nf_shortcut method, const nfold_question *q, uint64_t p) {
    for (test_fault kind = TEST_FAULT_ALLOCATION; kind < TEST_FAULT_KINDS; kind++) {
        nfold_context *context = context_for(method);
        test_faults faults;
        test_faults_attach(&faults, context, kind);
        nfold_vector *all = NULL, *one = NULL;
        TEST_SURVIVE(&faults, all, nfold_ways(context, &all, q, p))
        REQUIRE_OK(context, faults.status);
        int64_t index;
        double expected, found;
        REQUIRE(nfold_vector_real_term(&index, &expected, all, nfold_vector_size(all) - 1));
        TEST_SURVIVE(&faults, one, nfold_ways_at(context, &one, q, index, p))
        REQUIRE_OK(context, faults.status);
        REQUIRE(nfold_vector_real_term(&index, &found, one, 0) && found == expected);
        /* A tight budget may leave the work to another method. */
        assert_true(kind == TEST_FAULT_BUDGET ||
                    context->counters[NF_COUNT_SHORTCUTS + method] > 0);
        assert_true(faults.survived > 0);
        nfold_vector_free(all);
        nfold_vector_free(one);
        nfold_context_free(context);
    }
}

static void every_method_survives_every_fault(void **state) {
    (void)state;
    const int64_t items[] = {3, 5, 5, 9};
    const unsigned capped = NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_MAX;
    nfold_question coins = items_question(items, 4, capped | NFOLD_SUBSETS_NONEMPTY);
    coins.max = 20;
    survive_every_fault(NF_SHORTCUT_COUNT_TABLE, &coins, 0);
    survive_every_fault(NF_SHORTCUT_COUNT_SERIES, &coins, 0);
    survive_every_fault(NF_SHORTCUT_COUNT_SERIES, &coins, 23);
    survive_every_fault(NF_SHORTCUT_COUNT_HALVING, &coins, 0);
    nfold_question signs =
        items_question(items, 4, NFOLD_SUBSETS_SIGNED | NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_TERMS);
    signs.modulus = 11;
    survive_every_fault(NF_SHORTCUT_COUNT_LAYER_TREE, &signs, 0);

    nfold_context *context = plain_context();
    nfold_set *set = SET(context, 0, 0, 2, 14);
    nfold_question power = {NFOLD_WITH_TIMES, .summands = &set, .count = 1, .times = 5};
    survive_every_fault(NF_SHORTCUT_COUNT_RECURRENCE, &power, 0);
    survive_every_fault(NF_SHORTCUT_COUNT_TRANSFORM, &power, 7);
    survive_every_fault(NF_SHORTCUT_COUNT_LEMMA, &power, 0);
    nfold_set_free(set);
    nfold_context_free(context);
}

static uint64_t work_of_power(int64_t far, uint64_t times, uint64_t p) {
    nfold_context *context = plain_context();
    nfold_set *set = SET(context, 0, 0, 1, far);
    nfold_question q = {NFOLD_WITH_TIMES, .summands = &set, .count = 1, .times = times};
    nfold_vector *ways;
    REQUIRE_OK(context, nfold_ways(context, &ways, &q, p));
    assert_int_equal(nfold_vector_size(ways), (times + 1) * (times + 2) / 2);
    uint64_t work = context->counters[NF_COUNT_WORK];
    nfold_vector_free(ways);
    nfold_set_free(set);
    nfold_context_free(context);
    return work;
}

static void work_follows_the_support(void **state) {
    (void)state;
    assert_in_range(work_of_power(1000000000000000, 50, 0), 1, 100000);
    /* Twice the times make four times the sums, and sixteen times the pairs. */
    assert_in_range(work_of_power(1000000000000000, 400, 1000003), 1,
                    9 * work_of_power(1000000000000000, 200, 1000003));
}

static void require_refused(nfold_context *context, nfold_status found, nfold_status expected) {
    REQUIRE_STATUS(context, found, expected);
    assert_in_range(context->counters[NF_COUNT_WORK], 0, 100000);
    assert_in_range(context->counters[NF_COUNT_PEAK_MEMORY], 0, 4 << 20);
}

static void what_cannot_fit_is_refused_before_the_work(void **state) {
    (void)state;
    nfold_context *context = plain_context();
    REQUIRE_OK(context, nfold_context_set_memory(context, 64 << 20));
    nfold_set *die = SET(context, 0, 1, 2, 3, 4, 5, 6), *residues = SET(context, 7, 1, 2);
    nfold_vector *out = NULL;
    nfold_question q = {NFOLD_WITH_TIMES, .summands = &die, .count = 1, .times = 20000};
    require_refused(context, nfold_ways(context, &out, &q, 0), NFOLD_ERROR_MEMORY);
    q.times = 1000000000;
    require_refused(context, nfold_ways(context, &out, &q, 5), NFOLD_ERROR_MEMORY);
    require_refused(context, nfold_ways_at(context, &out, &q, 3500000000, 0), NFOLD_ERROR_MEMORY);
    require_refused(context, nfold_ways_at(context, &out, &q, 3500000000, 5), NFOLD_ERROR_MEMORY);
    q.times = INT64_MAX;
    require_refused(context, nfold_ways(context, &out, &q, 0), NFOLD_ERROR_OVERFLOW);
    q.summands = &residues;
    q.modulus = 7;
    require_refused(context, nfold_ways_at(context, &out, &q, 3, 0), NFOLD_ERROR_MEMORY);

    const int64_t coins[] = {1, 2, 5};
    q = items_question(coins, 3, NFOLD_SUBSETS_UNBOUNDED | NFOLD_WITH_MAX);
    q.max = 5000000;
    require_refused(context, nfold_ways(context, &out, &q, 0), NFOLD_ERROR_MEMORY);

    test_random random = test_random_new(2);
    int64_t large[MOST_ITEMS], half = 0;
    for (size_t i = 0; i < MOST_ITEMS; i++) {
        large[i] = (int64_t)(test_random_word(&random) >> 14);
        half += large[i] / 2;
    }
    q = items_question(large, MOST_ITEMS, 0);
    require_refused(context, nfold_ways(context, &out, &q, 0), NFOLD_ERROR_MEMORY);
    require_refused(context, nfold_ways_at(context, &out, &q, half, 0), NFOLD_ERROR_MEMORY);
    assert_null(out);
    nfold_set_free(die);
    nfold_set_free(residues);
    nfold_context_free(context);
}

static nfold_vector *reals_of(nfold_context *context, const double *weights, size_t count,
                              uint64_t m) {
    nfold_vector *vector;
    REQUIRE_OK(context, nfold_vector_from_reals(context, &vector, NULL, weights, count, m));
    return vector;
}

static void underflow_is_refused_before_the_work(void **state) {
    (void)state;
    enum { SIZE = 20000 };
    nfold_context *context = plain_context();
    double *bell = test_allocate(SIZE, sizeof *bell);
    for (size_t i = 0; i < SIZE; i++)
        bell[i] = exp(-700 * pow(2.0 * (double)i / SIZE - 1, 2));
    nfold_vector *coin = reals_of(context, (double[]){0.5, 0.5}, 2, 0), *out = NULL;
    nfold_vector *wide = reals_of(context, bell, SIZE, 0);
    require_refused(context, nfold_convolve(context, &out, wide, wide), NFOLD_ERROR_OVERFLOW);
    require_refused(context, nfold_convolve_all(context, &out, &coin, 1, 0, 1023, NULL, 0),
                    NFOLD_ERROR_OVERFLOW);
    REQUIRE_OK(context, nfold_convolve_all(context, &out, &coin, 1, 0, 1022, NULL, 0));
    assert_true(out->reals[0] == 0x1p-1022 && out->reals[1] == 1022 * 0x1p-1022);
    nfold_vector_free(out);
    nfold_vector_free(coin);
    nfold_vector_free(wide);
    free(bell);
    nfold_context_free(context);
}

static void real_errors_do_not_pile_up(void **state) {
    (void)state;
    nfold_context *context = plain_context();
    /* The walk spreads evenly, and its total is exactly 1. */
    nfold_vector *walk = reals_of(context, (double[]){0.25 + 0x1p-54, 0.25 - 0x1p-54, 0.5}, 3, 5);
    nfold_vector *out;
    REQUIRE_OK(context, nfold_convolve_all(context, &out, &walk, 1, 5, INT64_MAX, NULL, 0));
    for (size_t i = 0; i < 5; i++)
        assert_true(out->reals[i] == 0.2);
    nfold_vector_free(out);
    nfold_vector_free(walk);

    /* Only the result need be within the range of doubles. */
    nfold_vector *tiny = reals_of(context, (double[]){0x1p-900}, 1, 0);
    nfold_vector *huge = reals_of(context, (double[]){0x1p900}, 1, 0);
    nfold_vector *all[] = {tiny, tiny, huge, huge};
    REQUIRE_OK(context, nfold_convolve_all(context, &out, all, 4, 0, 1000, NULL, 0));
    assert_true(out->size == 1 && out->reals[0] == 1);
    nfold_vector_free(out);
    nfold_vector_free(tiny);
    nfold_vector_free(huge);
    nfold_context_free(context);
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    nfold_context *context = plain_context();
    const int64_t items[] = {-3, -5, 4}, max = 5;
    const uint64_t too_large = UINT64_C(1) << 63;
    nfold_vector *out = NULL, *real = reals_of(context, (double[]){0.5}, 1, 3), *missing = NULL;
    nfold_question mixed = items_question(items, 3, NFOLD_SUBSETS_UNBOUNDED);
    nfold_question negative = items_question(items, 2, NFOLD_SUBSETS_UNBOUNDED);
    nfold_question uncapped = items_question(items + 2, 1, NFOLD_SUBSETS_UNBOUNDED);
    nfold_question fine = items_question(items, 3, 0);
    const nfold_status refused[] = {
        nfold_ways_at(context, &out, &mixed, 1, 0),
        nfold_ways(context, &out, &negative, 0),
        nfold_ways(context, &out, &uncapped, 0),
        nfold_ways(context, NULL, &fine, 0),
        nfold_ways(context, &out, NULL, 0),
        nfold_ways(context, &out, &fine, too_large),
        nfold_convolve_all(context, &out, &real, 1, 3, 1, NULL, 7),
        nfold_convolve_all(context, &out, &real, 1, 0, 1, NULL, 0),
        nfold_convolve_all(context, &out, &real, 1, 3, 1, &max, 0),
        nfold_convolve_all(context, &out, &real, 1, 3, too_large, NULL, 0),
        nfold_convolve_all(context, &out, &missing, 1, 0, 1, NULL, 0),
        nfold_vector_from_limbs(context, &out, NULL, NULL, (size_t[]){1}, 1, 0),
        nfold_vector_from_limbs(context, &out, NULL, &too_large, NULL, 1, 0)};
    for (size_t i = 0; i < TEST_LENGTH(refused); i++)
        assert_int_equal(refused[i], NFOLD_ERROR_ARGUMENT);

    REQUIRE_OK(context, nfold_context_set_certify(context, true));
    assert_int_equal(nfold_ways(context, &out, &fine, 0), NFOLD_ERROR_ARGUMENT);
    assert_int_equal(nfold_convolve(context, &out, real, real), NFOLD_ERROR_ARGUMENT);
    assert_non_null(strstr(nfold_context_message(context), "cannot certify"));
    assert_null(out);

    REQUIRE_OK(context, nfold_context_set_certify(context, false));
    REQUIRE_OK(context, nfold_ways_at(context, &out, &negative, -30, 0));
    assert_true(out->size == 1 && out->indices[0] == -30 && out->limbs[0] == 3);
    nfold_vector_free(out);
    nfold_vector_free(real);
    nfold_context_free(context);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_agrees_with_a_table),
        cmocka_unit_test(transforms_take_enough_primes),
        cmocka_unit_test(every_method_survives_every_fault),
        cmocka_unit_test(work_follows_the_support),
        cmocka_unit_test(what_cannot_fit_is_refused_before_the_work),
        cmocka_unit_test(underflow_is_refused_before_the_work),
        cmocka_unit_test(real_errors_do_not_pile_up),
        cmocka_unit_test(bad_requests_are_refused),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
