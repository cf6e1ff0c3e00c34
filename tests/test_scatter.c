/* The three ways to scatter pairs, against the reference. */
#include "pair/pair.h"
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"

enum { MOST_ELEMENTS = 60, MOST_RANGE = 3000, WAYS = 3 };

/* Clumps below `range`. */
static ref_set draw_set(test_random *random, uint64_t range) {
    int64_t values[MOST_ELEMENTS];
    size_t count = 1 + test_random_below(random, MOST_ELEMENTS);
    uint64_t x = 0;
    for (size_t i = 0; i < count; i++) {
        x += test_random_below(random, test_random_below(random, 4) ? 30 : range);
        values[i] = (int64_t)(x % range);
    }
    return ref_set_of(values, count, 0);
}

/* By single elements, by clusters, and by the table. */
static nfold_context *context_for(size_t way, test_random *random) {
    nf_tuning tuning = test_tuning();
    tuning.method = NF_METHOD_SCATTER;
    tuning.shrink = test_random_below(random, 2);
    tuning.shortcuts[NF_SHORTCUT_CLUSTERS] = way > 0 ? NF_ALWAYS : NF_NEVER;
    tuning.shortcuts[NF_SHORTCUT_MASK_TABLE] = way > 1 ? NF_ALWAYS : NF_NEVER;
    nfold_context *context = test_context(tuning);
    REQUIRE_OK(context,
               nfold_context_set_threads(context, 1 + (test_random_below(random, 8) == 0)));
    return context;
}

static void every_way_gives_the_sum(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(300); left; left--) {
        uint64_t range = 1 + test_random_below(&random, MOST_RANGE), modulus = left % 2 * range;
        ref_set a = draw_set(&random, range), b = draw_set(&random, range), expected;
        bool doubling = left % 3 == 0;
        ref_sumset(&expected, a, doubling ? a : b, modulus);
        for (size_t way = 0; way < WAYS; way++) {
            nfold_context *context = context_for(way, &random);
            nf_shape x = test_shape_of(context, a, NF_ARRAY), sum = {0};
            nf_shape y = test_shape_of(context, doubling ? a : b, NF_ARRAY);
            REQUIRE_OK(context, nf_pair_sum(context, &sum, &x, &y, modulus, NF_NONE));
            test_require_shape(&sum, expected);
            const uint64_t *uses = context->counters + NF_COUNT_SHORTCUTS;
            assert_int_equal(context->counters[NF_METHOD_SCATTER], 1);
            assert_int_equal(uses[NF_SHORTCUT_CLUSTERS] + uses[NF_SHORTCUT_MASK_TABLE], way);
            nf_shape_free(&x);
            nf_shape_free(&y);
            nf_shape_free(&sum);
            nfold_context_free(context);
        }
        ref_free(&a);
        ref_free(&b);
        ref_free(&expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_way_gives_the_sum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
