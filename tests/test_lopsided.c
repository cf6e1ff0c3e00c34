/* A large set plus a few shifts, by the methods that have a way of their own for that. */
#include "base/machine.h"
#include "pair/pair.h"
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"

enum { MOST_ELEMENTS = 300, MOST_SHIFTS = 20 };

static ref_set draw_set(test_random *random, size_t most, uint64_t range) {
    int64_t values[MOST_ELEMENTS];
    size_t count = 1 + test_random_below(random, most);
    for (size_t i = 0; i < count; i++)
        values[i] = (int64_t)test_random_below(random, range);
    return ref_set_of(values, count, 0);
}

/* In Z_range, over the integers, and over the integers with a limit, by turns. */
static void require_sums(nf_method method, const uint64_t *ranges, size_t range_count) {
    test_random random = test_random_new(method);
    for (size_t left = test_iterations(150); left; left--) {
        uint64_t range =
            1 + test_random_below(&random, ranges[test_random_below(&random, range_count)]);
        uint64_t modulus = left % 3 == 0 ? range : 0, limit = left % 3 == 1 ? range : NF_NONE;
        nf_tuning tuning = test_tuning();
        tuning.method = method;
        tuning.shrink = test_random_below(&random, 4) > 0;
        tuning.simd = (nf_simd)test_random_below(&random, nf_simd_available() + 1);
        nfold_context *context = test_context(tuning);
        ref_set a = draw_set(&random, MOST_ELEMENTS, range), expected;
        ref_set b = draw_set(&random, MOST_SHIFTS, range);
        ref_sumset(&expected, a, b, modulus);
        while (expected.size > 0 && (uint64_t)expected.elements[expected.size - 1] > limit)
            expected.size--;
        nf_shape x = test_shape_of(context, a, NF_ARRAY), y = test_shape_of(context, b, NF_ARRAY),
                 sum;
        REQUIRE_OK(context, nf_pair_sum(context, &sum, &x, &y, modulus, limit));
        test_require_shape(&sum, expected);
        assert_int_equal(context->counters[method], 1);
        nf_shape_free(&x);
        nf_shape_free(&y);
        nf_shape_free(&sum);
        ref_free(&a);
        ref_free(&b);
        ref_free(&expected);
        nfold_context_free(context);
    }
}

/* With sums that repeat, that touch, and that do neither. */
static void copies_of_a_list_are_merged(void **state) {
    (void)state;
    static const uint64_t ranges[] = {5000, 1 << 20, 1ULL << 62};
    require_sums(NF_METHOD_PAIRS, ranges, TEST_LENGTH(ranges));
}

static void copies_of_bits_are_read_side_by_side(void **state) {
    (void)state;
    static const uint64_t ranges[] = {1 << 17};
    require_sums(NF_METHOD_SHIFT, ranges, TEST_LENGTH(ranges));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_of_a_list_are_merged),
        cmocka_unit_test(copies_of_bits_are_read_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
