/* Inputs that are too many for the reference but not for a plain sum of all their summands. They
 * reach the shortcuts that need many items or a large multiple, also under injected faults. */
#include "support/faults.h"
#include "support/random.h"
#include "support/sets.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { MOST = 2000 };

typedef struct {
    int64_t numbers[MOST];
    size_t count;
    uint64_t modulus;
    uint64_t times; /* 0 for subset sums */
    int64_t max;
} question;

static int64_t up_to_bits(test_random *random, uint64_t bits) {
    return 1 + (int64_t)test_random_below(random, 1ULL << test_random_below(random, bits + 1));
}

static void draw(question *q, test_random *random, bool subsets) {
    int64_t low = up_to_bits(random, 10), width = up_to_bits(random, subsets ? 12 : 9);
    int64_t step = up_to_bits(random, 2), negative = test_random_below(random, 3) == 0;
    q->count = (size_t)(subsets ? 64 + up_to_bits(random, 10) : 1 + up_to_bits(random, 6));
    q->times = subsets ? 0 : (uint64_t)(1 + up_to_bits(random, 9));
    for (size_t i = 0; i < q->count; i++) {
        q->numbers[i] = step * (low + (int64_t)test_random_below(random, (uint64_t)width));
        if (test_random_below(random, q->count) == 0)
            q->numbers[i] = up_to_bits(random, subsets ? 22 : 11);
        q->numbers[i] *= negative && i % 2 ? -1 : 1;
    }
    /* An item about as long as the run of all the others. */
    if (subsets && test_random_below(random, 2)) {
        q->numbers[0] = -step * up_to_bits(random, 12);
        for (size_t i = 1; i < q->count; i++)
            q->numbers[0] += q->numbers[i] < 0 ? -q->numbers[i] : q->numbers[i];
    }
    q->modulus = test_random_below(random, 3) ? 0 : (uint64_t)(step * up_to_bits(random, 18));
    q->max = q->modulus || test_random_below(random, 2) ? INT64_MAX : up_to_bits(random, 19);
}

static nfold_set *plain_sum(nfold_context *context, const question *q) {
    static nfold_set *summands[MOST];
    size_t count = q->times ? q->times : q->count;
    for (size_t i = 0; i < count; i++)
        summands[i] = q->times ? test_set_of(context, q->numbers, q->count, q->modulus)
                               : TEST_SET(context, q->modulus, 0, q->numbers[i]);
    nfold_set *sum;
    REQUIRE_OK(context, nfold_multiple(context, &sum, summands, count, q->modulus, 1,
                                       q->modulus ? NULL : &q->max));
    test_free_sets(summands, count);
    return sum;
}

/* Asks for the sums, and for witnesses at every distance from both ends. */
static void ask(const question *q, test_random *random, test_fault kind, int targets) {
    nfold_context *plain = test_context(test_tuning()), *c = test_context(test_tuning());
    nfold_set *expected = plain_sum(plain, q), *sums = NULL;
    nfold_set *set = test_set_of(plain, q->numbers, q->count, q->modulus);
    test_faults faults;
    test_faults_attach(&faults, c, kind);
    const int64_t *max = q->modulus ? NULL : &q->max;
    TEST_SURVIVE(&faults, sums,
                 q->times ? nfold_multiple(c, &sums, &set, 1, q->modulus, q->times, max)
                          : nfold_subset_sums(c, &sums, q->numbers, q->count, q->modulus, 0, max));
    REQUIRE_OK(c, faults.status);
    assert_true(nfold_set_equal(sums, expected));
    int64_t least, greatest;
    for (int i = 0; i < targets && nfold_set_bounds(&least, &greatest, expected); i++) {
        int64_t distance = up_to_bits(random, 20) % (greatest - least + 1);
        int64_t target = i % 2 ? greatest - distance : least + distance;
        nfold_witness *witness = NULL;
        TEST_SURVIVE(
            &faults, witness,
            q->times
                ? nfold_multiple_witness(c, &witness, &set, 1, q->modulus, q->times, target)
                : nfold_subset_witness(c, &witness, q->numbers, q->count, q->modulus, 0, target));
        REQUIRE_OK(c, faults.status);
        assert_int_equal(witness != NULL, nfold_set_contains(expected, target));
        nfold_witness_free(witness);
    }
    test_free_sets((nfold_set *[]){expected, sums, set}, 3);
    nfold_context_free(c);
    nfold_context_free(plain);
}

static void agree_with_plain_sums(void **state) {
    test_random random = test_random_new(1);
    for (size_t i = test_iterations(300); i > 0; i--) {
        draw(*state, &random, i % 2);
        ask(*state, &random, TEST_FAULT_NONE, 4);
    }
}

static void survive_faults(void **state) {
    question *q = *state;
    test_random random = test_random_new(2);
    static const struct {
        size_t count;
        uint64_t modulus, times;
        int64_t max, row;
    } shapes[] = {{100, 0, 0, INT64_MAX, 9},
                  {100, 0, 0, 400, 9},
                  {1100, 1511, 0, INT64_MAX, 4},
                  {5, 0, 200, INT64_MAX, 9},
                  {12, 0, 12, INT64_MAX, 123456789}};
    for (size_t i = 0; i < TEST_LENGTH(shapes); i++) {
        *q = (question){{0}, shapes[i].count, shapes[i].modulus, shapes[i].times, shapes[i].max};
        for (int64_t j = 0; j < (int64_t)q->count; j++)
            q->numbers[j] = 5 + j % 4 * 2 + j / 4 * shapes[i].row;
        q->numbers[0] += q->times ? 0 : 99999;
        ask(q, &random, TEST_FAULT_ALLOCATION, 2);
        ask(q, &random, TEST_FAULT_CANCEL, 1);
    }
}

int main(void) {
    static question q;
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(agree_with_plain_sums, &q),
                                       cmocka_unit_test_prestate(survive_faults, &q)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
