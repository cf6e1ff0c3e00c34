/* Multiples, subset sums and their witnesses on random small inputs, against the reference. */
#include "questions.h"
#include "support/random.h"
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { MOST_SUMMANDS = 3, MOST_NUMBERS = 90, TARGETS = 4 };

typedef struct {
    test_random random;
    nfold_context *context, *other; /* with different settings */
    uint64_t modulus;
    int64_t offset, step; /* numbers are offset + step * x */
    int64_t cap;
    const int64_t *max;
} trial;

static int64_t between(trial *t, int64_t low, int64_t high) {
    return low + (int64_t)test_random_below(&t->random, (uint64_t)(high - low + 1));
}

static bool one_in(trial *t, uint64_t n) { return test_random_below(&t->random, n) == 0; }

static int64_t clamp(nf_i128 x) {
    return x < INT64_MIN ? INT64_MIN : x > INT64_MAX ? INT64_MAX : (int64_t)x;
}

static void begin(trial *t) {
    static const uint64_t moduli[] = {1, 2, 64, 360, 1009, 7ULL << 50, (1ULL << 61) - 1, INT64_MAX};
    t->modulus = one_in(t, 2)   ? 0
                 : one_in(t, 2) ? (uint64_t)between(t, 2, 400)
                                : moduli[between(t, 0, TEST_LENGTH(moduli) - 1)];
    t->offset = one_in(t, 2) ? 0 : between(t, -30, 30);
    t->step = one_in(t, 2) ? 1 : between(t, 1, 12);
    if (t->modulus && one_in(t, 3))
        t->step = one_in(t, 2) ? between(t, 1, (int64_t)t->modulus)
                               : (int64_t)t->modulus / between(t, 1, 8);
    t->max = !t->modulus && one_in(t, 2) ? &t->cap : NULL;
    t->cap = between(t, -200, 1500);

    nf_tuning tuning = test_tuning();
    t->context = test_context(tuning);
    tuning.shrink = true;
    tuning.simd = NF_SIMD_PORTABLE;
    t->other = test_context(tuning);
    nfold_context_set_seed(t->other, test_random_word(&t->random));
    nfold_context_set_memory(t->other, 64 << 20);
    nfold_context_set_algorithm(t->other, (nfold_algorithm)between(t, 0, NFOLD_ALGORITHM_PRIME));
}

static void end(trial *t) {
    nfold_context_free(t->context);
    nfold_context_free(t->other);
}

/* Near 0, 2^63 / 4 or 2^63 / 2, or a multiple of those. */
static int64_t edge_number(trial *t) {
    nf_i128 anchor = (nf_i128)between(t, -4, 4) * (1LL << 61);
    return clamp(anchor + (one_in(t, 2) ? 0 : between(t, -1, 2)));
}

static int64_t number(trial *t, int64_t x) {
    nf_i128 value = t->offset + (nf_i128)t->step * x;
    return (int64_t)(t->modulus ? value % t->modulus : value);
}

/* Scattered numbers, runs or repeats. */
static size_t fill(trial *t, int64_t *numbers, int64_t most, int64_t low, int64_t high) {
    size_t count = (size_t)between(t, one_in(t, 20) ? 0 : 1, most);
    int64_t x = between(t, low, high), stay = between(t, 1, 3), slope = between(t, 0, 1);
    for (size_t i = 0; i < count; i++) {
        x = one_in(t, (uint64_t)(stay * stay)) ? between(t, low, high) : x + slope;
        numbers[i] = number(t, x);
    }
    return count;
}

/* Mostly a sum or next to one. */
static int64_t target_for(trial *t, ref_set sums) {
    if (sums.size == 0 || one_in(t, 8))
        return between(t, -1, 1);
    int64_t x = sums.elements[between(t, 0, (int64_t)sums.size - 1)];
    return clamp((nf_i128)x + (one_in(t, 3) ? between(t, -2, 2) : 0));
}

static void require_result(trial *t, nfold_status status, nfold_set *set, bool fits, ref_set sums) {
    REQUIRE_STATUS(t->context, status, fits ? NFOLD_OK : NFOLD_ERROR_OVERFLOW);
    if (fits)
        test_require_set(set, sums, t->modulus);
    nfold_set_free(set);
}

typedef struct {
    size_t position;
    int64_t element;
    uint64_t count;
} term;

/* The two witnesses exist just if the target is a sum, agree, and add up to it. Frees them, and
 * returns the number of terms stored. */
static size_t take_terms(term *terms, const trial *t, nfold_witness *witness, nfold_witness *again,
                         ref_set sums, int64_t target) {
    nf_i128 m = t->modulus, rest = target;
    assert_int_equal(witness != NULL,
                     ref_contains(sums, m ? (int64_t)((rest % m + m) % m) : target));
    assert_int_equal(witness != NULL, again != NULL);
    if (!witness || !again)
        return 0;
    size_t size = 0;
    for (term x, y; nfold_witness_term(&x.position, &x.element, &x.count, witness, size);) {
        assert_true(nfold_witness_term(&y.position, &y.element, &y.count, again, size));
        assert_true(x.position == y.position && x.element == y.element && x.count == y.count);
        assert_true(x.count > 0);
        if (size > 0)
            assert_true(
                terms[size - 1].position < x.position ||
                (terms[size - 1].position == x.position && terms[size - 1].element < x.element));
        rest -= m ? (nf_i128)x.element * x.count % m : (nf_i128)x.element * x.count;
        terms[size++] = x;
    }
    assert_true((m ? rest % m : rest) == 0);
    assert_true(size == nfold_witness_size(witness) && size == nfold_witness_size(again));
    nfold_witness_free(witness);
    nfold_witness_free(again);
    return size;
}

static void try_multiple(trial *t, const ref_set *summands, size_t count, uint64_t times,
                         bool witnesses) {
    nfold_set *sets[MOST_SUMMANDS], *result = NULL;
    for (size_t i = 0; i < count; i++)
        sets[i] = test_set_of(t->context, summands[i].elements, summands[i].size, t->modulus);
    ref_set sums;
    bool fits = ref_multiple(&sums, summands, count, t->modulus, times, t->max);
    nfold_status status =
        nfold_multiple(t->context, &result, sets, count, t->modulus, times, t->max);
    require_result(t, status, result, fits, sums);
    for (int i = 0; i < TARGETS && fits && witnesses; i++) {
        int64_t target = target_for(t, sums);
        if (t->max && target > *t->max)
            continue;
        nfold_witness *found[2];
        for (int j = 0; j < 2; j++) {
            nfold_context *context = j ? t->other : t->context;
            REQUIRE_OK(context, nfold_multiple_witness(context, &found[j], sets, count, t->modulus,
                                                       times, target));
        }
        term terms[MOST_SUMMANDS * MOST_NUMBERS];
        uint64_t totals[MOST_SUMMANDS] = {0}, expected = found[0] ? times : 0;
        for (size_t j = take_terms(terms, t, found[0], found[1], sums, target); j-- > 0;) {
            assert_true(ref_contains(summands[terms[j].position], terms[j].element));
            totals[terms[j].position] += terms[j].count;
        }
        for (size_t j = 0; j < count; j++)
            assert_int_equal(totals[j], expected);
    }
    ref_free(&sums);
    test_free_sets(sets, count);
}

static void try_subsets(trial *t, const int64_t *items, size_t count, unsigned flags,
                        bool witnesses) {
    bool nonempty = flags & NFOLD_SUBSETS_NONEMPTY, unbounded = flags & NFOLD_SUBSETS_UNBOUNDED;
    ref_set sums;
    bool fits = ref_subset_sums(&sums, items, count, t->modulus, nonempty, unbounded, t->max);
    nfold_set *result = NULL;
    nfold_status status =
        nfold_subset_sums(t->context, &result, items, count, t->modulus, flags, t->max);
    require_result(t, status, result, fits, sums);
    for (int i = 0; i < TARGETS && fits && witnesses; i++) {
        int64_t target = i ? target_for(t, sums) : 0;
        if (t->max && target > *t->max)
            continue;
        nfold_witness *found[2];
        for (int j = 0; j < 2; j++) {
            nfold_context *context = j ? t->other : t->context;
            REQUIRE_OK(context, nfold_subset_witness(context, &found[j], items, count, t->modulus,
                                                     flags, target));
        }
        assert_true(!found[0] || !nonempty || nfold_witness_size(found[0]) > 0);
        term terms[MOST_NUMBERS];
        for (size_t j = take_terms(terms, t, found[0], found[1], sums, target); j-- > 0;) {
            assert_int_equal(terms[j].element, items[terms[j].position]);
            assert_true(unbounded || terms[j].count == 1);
        }
    }
    ref_free(&sums);
}

static void multiples(trial *t) {
    size_t count = one_in(t, 3) ? (size_t)between(t, 0, MOST_SUMMANDS) : 1;
    int64_t numbers[MOST_NUMBERS], most = count == 1 && one_in(t, 4) ? 30 : 4;
    ref_set summands[MOST_SUMMANDS];
    for (size_t i = 0; i < count; i++) {
        size_t size = fill(t, numbers, most, 0, between(t, 1, most == 4 ? 14 : 60));
        summands[i] = ref_set_of(numbers, size, t->modulus);
    }
    try_multiple(t, summands, count, (uint64_t)between(t, 0, most == 4 && count < 2 ? 70 : 18),
                 true);
    for (size_t i = 0; i < count; i++)
        ref_free(&summands[i]);
}

static void multiples_at_the_edge(trial *t) {
    size_t count = (size_t)between(t, 1, 2);
    int64_t times = between(t, 1, 5), numbers[3];
    ref_set summands[2];
    for (size_t i = 0; i < count; i++) {
        size_t size = (size_t)between(t, 1, 3);
        for (size_t j = 0; j < size; j++)
            numbers[j] = edge_number(t) / (one_in(t, 2) ? times : 2);
        summands[i] = ref_set_of(numbers, size, t->modulus);
        ref_set *set = &summands[i];
        if (set->elements[set->size - 1] - (nf_i128)set->elements[0] > INT64_MAX)
            set->size = 1;
    }
    t->cap = edge_number(t);
    try_multiple(t, summands, count, (uint64_t)times, t->max == NULL);
    for (size_t i = 0; i < count; i++)
        ref_free(&summands[i]);
}

static void subsets(trial *t) {
    int64_t items[MOST_NUMBERS], high = between(t, 1, 50);
    size_t count = fill(t, items, one_in(t, 3) ? 18 : 6, one_in(t, 2) ? -high : 1, high);
    try_subsets(t, items, count, one_in(t, 3) ? 0 : NFOLD_SUBSETS_NONEMPTY, true);
}

static void subsets_at_the_edge(trial *t) {
    int64_t items[5];
    size_t count = (size_t)between(t, 1, 5);
    for (size_t i = 0; i < count; i++)
        items[i] = edge_number(t) / between(t, 1, 2);
    /* With the least sum -2^63, whether the result fits depends on 0. */
    if (count > 2 && one_in(t, 3)) {
        items[0] = -(1LL << 62) - between(t, 0, 1) * (1LL << 61);
        items[1] = INT64_MIN - items[0];
        for (size_t i = 2; i < count; i++)
            items[i] = items[i] < 0 ? -(items[i] + 1) : items[i];
    }
    t->cap = one_in(t, 3) ? between(t, -1, 2) : edge_number(t);
    try_subsets(t, items, count, one_in(t, 2) ? 0 : NFOLD_SUBSETS_NONEMPTY, t->max == NULL);
}

/* Points of a square, far apart in a large group or in the integers. */
static void multiples_of_lattices(trial *t) {
    t->modulus = t->modulus ? (1ULL << 61) - 1 : 0;
    int64_t across = between(t, 1, 1LL << 50), down = between(t, 1, 1LL << 50), numbers[14];
    for (size_t i = 0; i < TEST_LENGTH(numbers); i++)
        numbers[i] = across * between(t, 0, 3) + down * between(t, 0, 3);
    ref_set summand = ref_set_of(numbers, TEST_LENGTH(numbers), t->modulus);
    t->cap = (across + down) * between(t, 1, 90);
    try_multiple(t, &summand, 1, (uint64_t)between(t, 8, 28), true);
    ref_free(&summand);
}

static void unbounded_subsets(trial *t) {
    bool many = one_in(t, 12);
    t->modulus %= 1000;
    t->offset = 0;
    t->step = t->step % 4 + 1;
    t->max = t->modulus ? NULL : &t->cap;
    int64_t items[MOST_NUMBERS] = {0}, low = many ? between(t, 30, 100) : between(t, 0, 25);
    size_t count = fill(t, items, 4, low, low + 25);
    items[0] *= !one_in(t, 8);
    for (; many && count < 90; count++)
        items[count] = number(t, low + 3 * (int64_t)count + one_in(t, 30));
    try_subsets(t, items, count,
                NFOLD_SUBSETS_UNBOUNDED | (one_in(t, 2) ? 0 : NFOLD_SUBSETS_NONEMPTY), true);
}

typedef struct {
    void (*run)(trial *);
    size_t iterations;
} suite;

static void repeat(void **state) {
    const suite *chosen = *state;
    trial t = {.random = test_random_new(chosen->iterations)};
    for (size_t i = test_iterations(chosen->iterations); i > 0; i--) {
        begin(&t);
        chosen->run(&t);
        end(&t);
    }
}

#define SUITE(function, iterations)                                                                \
    {                                                                                              \
#function, repeat, NULL, NULL, &(suite) { function, iterations }                           \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        SUITE(multiples, 700),
        SUITE(multiples_at_the_edge, 3000),
        SUITE(subsets, 2000),
        SUITE(subsets_at_the_edge, 4000),
        SUITE(unbounded_subsets, 300),

        SUITE(multiples_of_lattices, 6),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
