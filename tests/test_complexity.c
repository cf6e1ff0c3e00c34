/* The paper's bound, by work counters. As n and the output grow 4 and 16 times, the work for each
 * element of the input and output grows no faster than log^4, except in a plain left fold. */
#include "paper/algorithms.h"
#include "support/random.h"
#include "support/variants.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SCALES = 3, BASE = 4, WIDTH = 4 };

typedef enum { AS_GIVEN, GROUPED, REVERSED, SHUFFLED, ORDERS } order;

/* n sets of WIDTH elements. */
typedef struct {
    uint64_t m;
    size_t n;
    int64_t (*sets)[WIDTH];
} instance;

/* Scale s has 4^s times the summands of scale 0, and about 4^s times its output. */
typedef instance (*family)(unsigned scale);

static instance new_instance(uint64_t m, size_t n) {
    return (instance){m, n, test_allocate(n, WIDTH * sizeof(int64_t))};
}

/* Set i is unit * BASE^(i mod digits) * {0, ..., BASE - 1}. */
static instance digit_sets(uint64_t m, size_t n, unsigned digits, int64_t unit) {
    instance in = new_instance(m, n);
    for (size_t i = 0; i < n; i++)
        for (int64_t d = 0; d < BASE; d++)
            in.sets[i][d] = unit * d << 2 * (i % digits);
    return in;
}

/* Section 1.2 of the paper: any few consecutive sets already add up to the whole group. */
static instance bad_example(unsigned scale) {
    unsigned digits = 3 + scale;
    return digit_sets(UINT64_C(1) << 2 * digits, (size_t)16 << 2 * scale, digits, 1);
}

/* The same in a prime field, where no subgroup gives the answer away early. */
static instance bad_example_in_a_field(unsigned scale) {
    unsigned digits = 3 + scale;
    return digit_sets(nf_next_prime(UINT64_C(1) << 2 * digits), (size_t)16 << 2 * scale, digits, 1);
}

/* The digits fill a subgroup of index 7, and the first set picks three of its cosets. */
static instance cosets(unsigned scale) {
    unsigned digits = 2 + scale;
    instance in = digit_sets(UINT64_C(7) << 2 * digits, (size_t)16 << 2 * scale, digits, 7);
    memcpy(in.sets[0], (int64_t[WIDTH]){0, 1, 3, 3 + 7 * 11}, sizeof in.sets[0]);
    return in;
}

/* Small numbers times a unit of a prime field: no run, period or stride shows. */
static instance progression_in(uint64_t p, unsigned scale) {
    test_random random = {5};
    uint64_t unit = p / 4 + test_random_below(&random, p / 2);
    instance in = new_instance(p, (size_t)16 << 2 * scale);
    for (size_t i = 0; i < in.n; i++)
        for (size_t j = 0; j < WIDTH; j++)
            in.sets[i][j] = (int64_t)nf_mul_mod(unit, test_random_below(&random, 4), p);
    return in;
}

/* The field is about 25 times the sum, which leaves Algorithm 3 few steps. */
static instance hidden_in_a_small_field(unsigned scale) {
    return progression_in(nf_next_prime(UINT64_C(1) << (10 + 2 * scale)), scale);
}

static instance hidden_progression(unsigned scale) {
    return progression_in((UINT64_C(1) << 61) - 1, scale);
}

static int compare_sets(const void *a, const void *b) {
    return memcmp(a, b, WIDTH * sizeof(int64_t));
}

static void reorder(instance in, order how) {
    test_random random = {6};
    if (how == GROUPED)
        qsort(in.sets, in.n, sizeof *in.sets, compare_sets);
    for (size_t i = 0; i < (how == REVERSED ? in.n / 2 : how == SHUFFLED ? in.n : 0); i++) {
        size_t other = how == REVERSED ? in.n - 1 - i : test_random_below(&random, i + 1);
        int64_t held[WIDTH];
        memcpy(held, in.sets[i], sizeof held);
        memmove(in.sets[i], in.sets[other], sizeof held);
        memcpy(in.sets[other], held, sizeof held);
    }
}

/* ((A1 + A2) + A3) + ..., counted as the other algorithms are. Returns the size of the sum. */
static uint64_t left_fold(nfold_context *context, nfold_set *const *sets, instance in) {
    nf_sorted *lists = test_allocate(in.n, sizeof *lists), sum;
    for (size_t i = 0; i < in.n; i++) {
        nf_shape array;
        REQUIRE_OK(context, nf_set_expand(context, &array, sets[i]));
        lists[i] = (nf_sorted){array.data, array.length};
    }
    REQUIRE_OK(context, nf_naive_fold(context, &sum, lists, in.n, in.m, UINT64_MAX));
    uint64_t size = sum.size;
    nf_sorted_free(&sum);
    for (size_t i = 0; i < in.n; i++)
        nf_sorted_free(&lists[i]);
    free(lists);
    return size;
}

static uint64_t library_sum(nfold_context *context, nfold_set *const *sets, instance in) {
    nfold_set *sum = test_sum_of(context, sets, in.n, in.m);
    uint64_t size = nfold_set_size(sum);
    nfold_set_free(sum);
    return size;
}

typedef uint64_t (*method)(nfold_context *context, nfold_set *const *sets, instance in);

/* Leaves the sum's counters in the context, and returns k, the size of input and output. */
static double measure(nfold_context *context, method sum, instance in, order how) {
    reorder(in, how);
    nfold_set **sets = test_allocate(in.n, sizeof *sets);
    uint64_t k = 0;
    for (size_t i = 0; i < in.n; i++) {
        sets[i] = test_set_of(context, in.sets[i], WIDTH, in.m);
        k += nfold_set_size(sets[i]);
    }
    memset(context->counters, 0, sizeof context->counters);
    k += sum(context, sets, in);
    test_free_sets(sets, in.n);
    free(sets);
    free(in.sets);
    return (double)k;
}

#define FAMILY(make)                                                                               \
    { #make, make }

typedef struct {
    const char *name;
    family make;
} named_family;

static const named_family families[] = {FAMILY(bad_example), FAMILY(bad_example_in_a_field),
                                        FAMILY(cosets), FAMILY(hidden_progression)};

typedef struct {
    method sum;
    nf_counter counter;
    unsigned first_scale;
    order how;
} trial;

/* Whether counter / k grows no faster than the fourth power of log k. A lucky early exit sets no
 * standard: the start counts as at least log k for the tree's levels, and for work as log^2 k. */
static bool keeps_the_bound(nfold_context *context, named_family f, trial t) {
    double k[SCALES], ratio[SCALES];
    bool kept = true;
    for (unsigned s = 0; s < SCALES; s++) {
        k[s] = measure(context, t.sum, f.make(t.first_scale + s), t.how);
        ratio[s] = (double)context->counters[t.counter] / k[s];
        double start = fmax(ratio[0], pow(log2(k[0]), t.counter == NF_COUNT_WORK ? 2 : 1));
        kept &= ratio[s] <= start * pow(log2(k[s]) / log2(k[0]), 4);
    }
    if (t.how == AS_GIVEN || !kept)
        print_message("%-23s order %d, k from %4.0f: %8s / k %6.1f %6.1f %6.1f\n", f.name, t.how,
                      k[0], nfold_counter_name(t.counter), ratio[0], ratio[1], ratio[2]);
    return kept;
}

static void a_left_fold_breaks_the_bound(void **state) {
    (void)state;
    nfold_context *context = test_variant(NFOLD_ALGORITHM_AUTO, false);
    for (size_t f = 0; f < TEST_LENGTH(families); f++)
        for (nf_counter counter = NF_COUNT_ELEMENTS; counter <= NF_COUNT_WORK; counter++)
            assert_false(
                keeps_the_bound(context, families[f], (trial){left_fold, counter, 1, AS_GIVEN}));
    nfold_context_free(context);
}

/* Lemma 5.3 bounds the sizes of the sums, and Lemma 6.2 the work for each element of one. On a
 * hidden progression that work grows until Algorithm 3 overtakes its naive route, far beyond these
 * sizes; so there the work is measured with that route off. */
static void require_algorithm2(nfold_algorithm variant) {
    const trial elements = {library_sum, NF_COUNT_ELEMENTS, 1, AS_GIVEN};
    trial work = {library_sum, NF_COUNT_WORK, 1, AS_GIVEN};
    nfold_context *context = test_variant(variant, false);
    for (size_t f = 0; f < TEST_LENGTH(families); f++) {
        assert_true(keeps_the_bound(context, families[f], elements));
        if (families[f].make != hidden_progression)
            assert_true(keeps_the_bound(context, families[f], work));
    }
    context->tuning.shrink = true;
    work.first_scale = 0;
    assert_true(keeps_the_bound(context, (named_family)FAMILY(hidden_in_a_small_field), work));
    nfold_context_free(context);
}

static void las_vegas_keeps_the_bound(void **state) {
    (void)state;
    require_algorithm2(NFOLD_ALGORITHM_LAS_VEGAS);
}

static void deterministic_keeps_the_bound(void **state) {
    (void)state;
    require_algorithm2(NFOLD_ALGORITHM_DETERMINISTIC);
}

/* The driver shifts summands in one by one while that is cheaper than a transform, so its bound
 * shows only from sizes at which transforms pay. */
static void require_default(nf_policy shortcuts) {
    nf_tuning tuning = test_tuning();
    tuning.shortcuts[NF_SHORTCUT_LIFT] = tuning.shortcuts[NF_SHORTCUT_SATURATE] = shortcuts;
    nfold_context *context = test_context(tuning);
    for (size_t f = 0; f < TEST_LENGTH(families); f++) {
        bool random_already = families[f].make == hidden_progression;
        for (order how = AS_GIVEN; how < (random_already ? REVERSED : ORDERS); how++)
            assert_true(
                keeps_the_bound(context, families[f], (trial){library_sum, NF_COUNT_WORK, 3, how}));
    }
    nfold_context_free(context);
}

static void the_default_keeps_the_bound(void **state) {
    (void)state;
    require_default(NF_BY_COST);
}

static void the_default_keeps_it_without_shortcuts(void **state) {
    (void)state;
    require_default(NF_NEVER);
}

/* Whether another seed gives the same counters, on a sum that runs the FFT Lemma. */
static bool counters_ignore_the_seed(nfold_algorithm algorithm, uint64_t seed) {
    nfold_context *contexts[2];
    for (size_t i = 0; i < 2; i++) {
        contexts[i] = test_variant(algorithm, true);
        REQUIRE_OK(contexts[i], nfold_context_set_seed(contexts[i], i * seed));
        measure(contexts[i], library_sum, hidden_in_a_small_field(0), AS_GIVEN);
        assert_true(contexts[i]->counters[NF_COUNT_HASH_ROUNDS] > 0);
    }
    bool same = !memcmp(contexts[0]->counters, contexts[1]->counters, sizeof contexts[0]->counters);
    nfold_context_free(contexts[0]);
    nfold_context_free(contexts[1]);
    return same;
}

static void deterministic_counters_ignore_the_seed(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed; seed <<= 16) {
        assert_true(counters_ignore_the_seed(NFOLD_ALGORITHM_DETERMINISTIC, seed));
        assert_true(counters_ignore_the_seed(NFOLD_ALGORITHM_PRIME, seed));
        assert_false(counters_ignore_the_seed(NFOLD_ALGORITHM_LAS_VEGAS, seed));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_left_fold_breaks_the_bound),
        cmocka_unit_test(las_vegas_keeps_the_bound),
        cmocka_unit_test(deterministic_keeps_the_bound),
        cmocka_unit_test(the_default_keeps_the_bound),
        cmocka_unit_test(the_default_keeps_it_without_shortcuts),
        cmocka_unit_test(deterministic_counters_ignore_the_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
