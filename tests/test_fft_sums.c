/* The FFT and hashed FFT methods for A + B, called directly. */
#include "base/machine.h"
#include "pair/pair.h"
#include "support/random.h"
#include "support/sets.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

typedef nfold_status (*method)(nfold_context *context, nf_shape *out, const nf_pair *pair);

static nfold_context *varied_context(size_t round) {
    nf_tuning tuning = test_tuning();
    tuning.simd = (nf_simd)(round % (nf_simd_available() + 1U));
    tuning.shrink = round / 3 % 2;
    tuning.fail_threads = round % 5 != 0;
    return test_context(tuning);
}

static uint64_t *new_elements(nfold_context *context, size_t count) {
    uint64_t *elements = nf_alloc(context, count, sizeof *elements);
    REQUIRE(elements);
    return elements;
}

static nf_shape shape_of(nfold_context *context, uint64_t *elements, size_t count, nf_form form) {
    nf_shape compact, shape;
    REQUIRE_OK(context, nf_shape_from_unsorted(context, &compact, elements, count));
    REQUIRE_OK(context, nf_shape_as(context, &shape, &compact, form));
    nf_shape_free(&compact);
    return shape;
}

/* Up to `count` numbers x * steps[0] + y * steps[1] mod `range`, with x and y below `side`. */
static nf_shape random_shape(nfold_context *context, test_random *random, size_t count,
                             uint64_t range, uint64_t side, const uint64_t steps[2]) {
    uint64_t *elements = new_elements(context, count);
    for (size_t i = 0; i < count; i++)
        elements[i] = (nf_mul_mod(test_random_below(random, side), steps[0], range) +
                       nf_mul_mod(test_random_below(random, side), steps[1], range)) %
                      range;
    return shape_of(context, elements, count,
                    (nf_form)test_random_below(random, range < 1 << 26 ? 3 : 2));
}

static nf_shape uniform_shape(nfold_context *context, test_random *random, size_t count,
                              uint64_t range) {
    return random_shape(context, random, count, range, range, (const uint64_t[]){1, 0});
}

static nf_pair pair_of(const nf_shape *a, const nf_shape *b, uint64_t modulus, uint64_t limit) {
    uint64_t last = a->last + b->last;
    bool wraps = modulus && last >= modulus;
    return (nf_pair){.a = a->size < b->size ? b : a,
                     .b = a->size < b->size ? a : b,
                     .modulus = wraps ? modulus : 0,
                     .last = wraps ? modulus - 1 : nf_min(last, limit),
                     .sums = 1};
}

static void require_equal(nfold_context *context, const nf_shape *shape, const nf_shape *expected) {
    nf_shape converted;
    REQUIRE(nf_shape_valid(shape) && shape->size == expected->size);
    REQUIRE_OK(context, nf_shape_as(context, &converted, shape, expected->form));
    REQUIRE(!shape->size || !memcmp(converted.data, expected->data,
                                    (expected->form == NF_RUNS ? 16 : 8) * expected->length));
    nf_shape_free(&converted);
}

static nf_shape sum_by_definition(nfold_context *context, const nf_pair *pair) {
    nf_shape a, b;
    REQUIRE_OK(context, nf_shape_as(context, &a, pair->a, NF_ARRAY));
    REQUIRE_OK(context, nf_shape_as(context, &b, pair->b, NF_ARRAY));
    uint64_t *sums = new_elements(context, a.size * b.size);
    size_t count = 0;
    for (size_t i = 0; i < a.size; i++)
        for (size_t j = 0; j < b.size; j++) {
            uint64_t sum = a.data[i] + b.data[j];
            sums[count] = pair->modulus ? sum % pair->modulus : sum;
            count += sums[count] <= pair->last;
        }
    nf_shape_free(&a), nf_shape_free(&b);
    return shape_of(context, sums, count, NF_ARRAY);
}

/* Within `budget` bytes, unless that is 0. */
static void require_sum(nfold_context *context, method add, nf_pair pair, uint64_t budget) {
    nfold_context *checker = test_context(test_tuning());
    nf_shape sum, expected = sum_by_definition(checker, &pair);
    REQUIRE_OK(context, nfold_context_set_memory(context, budget));
    REQUIRE_OK(context, add(context, &sum, &pair));
    require_equal(checker, &sum, &expected);
    nf_shape_free(&sum), nf_shape_free(&expected);
    nfold_context_free(checker);
}

static void require_variants(nfold_context *context, method add, test_random *random, nf_shape a,
                             nf_shape b, uint64_t modulus) {
    uint64_t limit = test_random_below(random, nf_min(a.last + b.last, INT64_MAX) + 1);
    const nf_shape *other = test_random_below(random, 4) ? &b : &a;
    require_sum(context, add, pair_of(&a, other, modulus, INT64_MAX), 0);
    require_sum(context, add,
                pair_of(&a, other, 0, test_random_below(random, 2) ? limit : INT64_MAX), 0);
    nf_shape_free(&a), nf_shape_free(&b);
}

static void fft_agrees_with_the_definition(void **state) {
    (void)state;
    test_random random = test_random_new(1);
    for (size_t round = 0; round < test_iterations(400); round++) {
        nfold_context *context = varied_context(round);
        uint64_t range = 1 + test_random_below(&random, 2ULL << test_random_below(&random, 18));
        if (round % 7 == 0) /* often a length that the transform can wrap around */
            range = (1 + range % 16) << (9 + test_random_below(&random, 6));
        uint64_t other = round % 4 ? range : 1 + test_random_below(&random, range);
        nf_shape a = uniform_shape(context, &random, 1 + test_random_below(&random, 150), range);
        nf_shape b = uniform_shape(context, &random, 1 + test_random_below(&random, 150), other);
        require_variants(context, nf_fft_sum, &random, a, b, range);
        nfold_context_free(context);
    }
}

static void hashed_agrees_with_the_definition(void **state) {
    (void)state;
    test_random random = test_random_new(2);
    for (size_t round = 0; round < test_iterations(200); round++) {
        nfold_context *context = varied_context(round);
        uint64_t range =
            round % 4 ? 1 + test_random_below(&random, INT64_MAX >> test_random_below(&random, 63))
                      : INT64_MAX;
        uint64_t steps[2] = {test_random_below(&random, range),
                             test_random_below(&random, 3) ? test_random_below(&random, range)
                                                           : range - 1};
        uint64_t side = 1 + test_random_below(&random, 30);
        nf_shape a =
            random_shape(context, &random, 1 + test_random_below(&random, 100), range, side, steps);
        nf_shape b =
            random_shape(context, &random, 1 + test_random_below(&random, 100), range, side, steps);
        require_variants(context, nf_hashed_sum, &random, a, b, range);
        nfold_context_free(context);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(fft_agrees_with_the_definition),
                                       cmocka_unit_test(hashed_agrees_with_the_definition)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
