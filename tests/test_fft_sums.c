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
    uint64_t least = nf_max(a.last, b.last); /* the chooser drops elements above a limit */
    uint64_t limit =
        least + test_random_below(random, nf_min(a.last + b.last, INT64_MAX) - least + 1);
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

/* Every number from 0 to `last`, or every `step`-th. */
static nf_shape progression(nfold_context *context, uint64_t last, uint64_t step) {
    uint64_t *elements = new_elements(context, last / step + 1);
    for (uint64_t i = 0; i <= last / step; i++)
        elements[i] = i * step;
    return shape_of(context, elements, last / step + 1, step < 64 ? NF_BITS : NF_ARRAY);
}

static uint64_t counted(nfold_context *context, nf_counter counter) {
    uint64_t count = context->counters[counter];
    context->counters[counter] = 0;
    return count;
}

/* The greatest counts for a range, with zeros between them. */
static void progressions_stay_progressions(void **state) {
    (void)state;
    for (size_t round = 0; round < 6; round++) {
        nfold_context *context = varied_context(round);
        for (uint64_t step = 2; step <= 3; step++) {
            uint64_t last = step * (round < 3 ? 400000 : 20000);
            nf_shape a = progression(context, last, step),
                     b = progression(context, last - step, step);
            nf_shape sum, expected = progression(context, 2 * last - step, step);
            nf_pair pair = pair_of(&a, &b, 0, INT64_MAX);
            REQUIRE_OK(context, nf_fft_sum(context, &sum, &pair));
            require_equal(context, &sum, &expected);
            nf_shape_free(&a), nf_shape_free(&b), nf_shape_free(&sum), nf_shape_free(&expected);
        }
        nfold_context_free(context);
    }
}

/* Steps that many primes divide, and ends whose second moments pass 2^128. */
static void hashed_separates_structured_sums(void **state) {
    (void)state;
    const uint64_t steps[] = {1ULL << 52,
                              2ULL * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41,
                              67ULL * 71 * 73 * 79 * 83 * 89 * 97 * 101, INT64_MAX / 300};
    for (size_t round = 0; round < 6 * TEST_LENGTH(steps); round++) {
        nfold_context *context = varied_context(round);
        uint64_t step = steps[round / 6];
        nf_shape a = progression(context, step * (round % 2 ? 299 : 40), step);
        require_sum(context, nf_hashed_sum, pair_of(&a, &a, INT64_MAX, INT64_MAX), 0);
        nf_shape_free(&a);
        nfold_context_free(context);
    }
}

static uint64_t fft_work(nfold_context *context, const nf_shape *a, const nf_shape *b,
                         uint64_t modulus, uint64_t limit) {
    counted(context, NF_COUNT_WORK);
    require_sum(context, nf_fft_sum, pair_of(a, b, modulus, limit), 0);
    return counted(context, NF_COUNT_WORK);
}

static void fft_saves_work_where_it_can(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_random random = test_random_new(3);
    const uint64_t range = 1 << 18;
    nf_shape a = uniform_shape(context, &random, 300, range);
    nf_shape b = uniform_shape(context, &random, 300, range);
    nf_shape small = uniform_shape(context, &random, 300, 1000);
    uint64_t whole = fft_work(context, &a, &b, 0, INT64_MAX);
    REQUIRE(whole <= 3 * range);
    REQUIRE(fft_work(context, &a, &a, 0, INT64_MAX) == whole / 3 * 2);
    REQUIRE(fft_work(context, &a, &small, 0, INT64_MAX) <= whole / 8 * 5);
    REQUIRE(fft_work(context, &a, &b, range, INT64_MAX) <= whole / 4 * 3);

    nf_shape capped;
    context->tuning.method = NF_METHOD_FFT;
    REQUIRE_OK(context, nf_pair_sum(context, &capped, &a, &b, 0, range / 8 - 1));
    REQUIRE(counted(context, (nf_counter)NF_METHOD_FFT) == 1);
    REQUIRE(counted(context, NF_COUNT_WORK) <= whole / 8);
    nf_shape_free(&capped);
    nf_shape_free(&a), nf_shape_free(&b), nf_shape_free(&small);
    nfold_context_free(context);
}

/* Lowers the budget while the cost is bearable, which must mean that the sum fits. Returns about
 * the last such budget. */
static uint64_t least_budget(method add, double (*cost)(nfold_context *, const nf_pair *),
                             nf_pair pair, uint64_t budget) {
    for (;; budget = budget / 3 * 2) {
        nfold_context *context = test_context(test_tuning());
        REQUIRE_OK(context, nfold_context_set_memory(context, budget));
        bool fits = cost(context, &pair) < 2e8;
        if (fits)
            require_sum(context, add, pair, budget);
        REQUIRE(context->counters[NF_COUNT_PEAK_MEMORY] <= budget);
        nfold_context_free(context);
        if (!fits)
            return budget / 2 * 3;
    }
}

static void fft_works_in_pieces_under_a_tight_budget(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_random random = test_random_new(4);
    const uint64_t range = 300007;
    nf_shape a = uniform_shape(context, &random, 300, range), sum = {0};
    nf_shape b = uniform_shape(context, &random, 300, range);
    nf_pair pair = pair_of(&a, &b, range, INT64_MAX);
    require_sum(context, nf_fft_sum, pair, 0);
    uint64_t ample = context->counters[NF_COUNT_PEAK_MEMORY];
    REQUIRE(least_budget(nf_fft_sum, nf_fft_cost, pair, ample) < ample / 5);
    REQUIRE(least_budget(nf_fft_sum, nf_fft_cost, pair_of(&a, &a, 0, range), ample / 4) <
            ample / 5);
    REQUIRE_OK(context, nfold_context_set_memory(context, range / 2));
    REQUIRE(isinf(nf_fft_cost(context, &pair)));
    REQUIRE_STATUS(context, nf_fft_sum(context, &sum, &pair), NFOLD_ERROR_MEMORY);
    nf_shape_free(&a), nf_shape_free(&b);
    nfold_context_free(context);
}

static void hashed_is_output_sensitive_and_keeps_to_a_budget(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_random random = test_random_new(5);
    const uint64_t modulus = (1ULL << 61) - 1, side = 40, sums = 2 * 4 * side * side;
    const uint64_t steps[2] = {test_random_below(&random, modulus),
                               test_random_below(&random, modulus)};
    nf_shape a = random_shape(context, &random, 800, modulus, side, steps), sum = {0};
    nf_shape b = random_shape(context, &random, 800, modulus, side, steps);
    nf_pair pair = pair_of(&a, &b, modulus, INT64_MAX);
    require_sum(context, nf_hashed_sum, pair, 0);
    REQUIRE(counted(context, NF_COUNT_WORK) < 150 * sums);
    uint64_t ample = counted(context, NF_COUNT_PEAK_MEMORY);
    require_sum(context, nf_hashed_sum, pair, ample / 10 * 9);
    pair.sums = (double)sums / 2;
    REQUIRE(least_budget(nf_hashed_sum, nf_hashed_cost, pair, 2 * ample) < 2 * ample);
    REQUIRE_OK(context, nfold_context_set_memory(context, ample / 12));
    REQUIRE_STATUS(context, nf_hashed_sum(context, &sum, &pair), NFOLD_ERROR_MEMORY);
    nf_shape_free(&a), nf_shape_free(&b);
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fft_agrees_with_the_definition),
        cmocka_unit_test(hashed_agrees_with_the_definition),
        cmocka_unit_test(progressions_stay_progressions),
        cmocka_unit_test(hashed_separates_structured_sums),
        cmocka_unit_test(fft_saves_work_where_it_can),
        cmocka_unit_test(fft_works_in_pieces_under_a_tight_budget),
        cmocka_unit_test(hashed_is_output_sensitive_and_keeps_to_a_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
