/* A host's thread may round in another direction, flush subnormal numbers to zero or trap on
 * exceptions. The answers stay the same, and the host gets its mode back. */
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"

#include <fenv.h>
#include <float.h>
#include <string.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

typedef enum { UPWARD, DOWNWARD, TOWARD_ZERO, FLUSHING, TRAPPING, MODES } float_mode;

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

static void flush_to_zero(void) {
#if defined(__x86_64__)
    _mm_setcsr(_mm_getcsr() | 0x8040); /* results and operands */
#elif defined(__aarch64__)
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | 1 << 24));
#endif
}

static void set_mode(float_mode mode) {
    static const int DIRECTIONS[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    fesetenv(FE_DFL_ENV);
    if (mode == FLUSHING)
        flush_to_zero();
    else if (mode == TRAPPING)
        feenableexcept(TRAPS); /* which some processors cannot do */
    else if (mode < FLUSHING)
        fesetround(DIRECTIONS[mode]);
}

/* A number that tells the modes apart. */
static int current_mode(void) {
    volatile double least = DBL_MIN, half = least / 2;
    return (fegetround() * 2 + (half == 0)) * 2 + (fegetexcept() != 0);
}

static int restore_mode(void **state) {
    (void)state;
    return fesetenv(FE_DFL_ENV);
}

/* ---- Sets ---- */

static void transforms_agree_with_the_reference(void **state) {
    (void)state;
    fuzz_totals totals = {0};
    test_random random = test_random_new(4);
    for (float_mode mode = 0; mode < MODES; mode++)
        for (size_t left = nf_max(test_iterations(12), 12); left; left--) {
            fuzz_sample sample = fuzz_draw_sample(&random);
            sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
            sample.settings.tuning.method = left % 2 ? NF_METHOD_FFT : NF_METHOD_HASHED;
            set_mode(mode);
            int before = current_mode();
            fuzz_run_sample(&totals, fuzz_pair, &sample);
            assert_int_equal(current_mode(), before);
        }
    assert_true(totals.counters[NF_METHOD_FFT] > 0 && totals.counters[NF_METHOD_HASHED] > 0);
}

/* ---- Real weights ---- */

typedef struct {
    char bytes[1024];
    size_t length;
} text;

static bool append(void *user, const char *bytes, size_t length) {
    text *out = user;
    if (length >= sizeof out->bytes - out->length)
        return false;
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
    return true;
}

/* Inexact decimals, a subnormal weight that counts, and an integer that is no double. */
static text convolve_reals(nfold_context *context) {
    static const char *const OPERANDS[] = {"0:0.1 1:0.7 1:1e-17 50:1e-310", "0:1e20 1:3.3e19"};
    nfold_vector *vectors[2] = {NULL, NULL}, *product = NULL, *whole = NULL;
    for (size_t i = 0; i < 2; i++)
        REQUIRE_OK(context, nfold_read_vector(context, &vectors[i], OPERANDS[i],
                                              strlen(OPERANDS[i]), 0, false));
    REQUIRE_OK(context, nfold_convolve(context, &product, vectors[0], vectors[1]));
    text written = {0};
    REQUIRE_OK(context, nfold_write_vector(context, append, &written, product));

    int64_t index, weights[] = {(INT64_C(1) << 53) + 1};
    double rounded;
    REQUIRE_OK(context, nfold_vector_from_integers(context, &whole, NULL, weights, 1, 0));
    REQUIRE(nfold_vector_real_term(&index, &rounded, whole, 0) && rounded == 0x1p53);
    nfold_vector_free(whole);
    nfold_vector_free(product);
    nfold_vector_free(vectors[0]);
    nfold_vector_free(vectors[1]);
    return written;
}

static void real_weights_keep_every_digit(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    text expected = convolve_reals(context);
    assert_non_null(strstr(expected.bytes, "\n50\t"));
    for (float_mode mode = 0; mode < MODES; mode++) {
        set_mode(mode);
        int before = current_mode();
        text written = convolve_reals(context);
        assert_string_equal(written.bytes, expected.bytes);
        assert_int_equal(current_mode(), before);
    }
    nfold_context_free(context);
}

/* ---- Every computation ----
 *
 * Estimates of cost are doubles too. They choose methods and witnesses, and may divide by zero. */

/* Notes the mode inside a call, and ends the call, so that it leaves nothing to free. */
static bool note_mode(void *user, double fraction) {
    (void)fraction;
    *(int *)user = current_mode();
    return false;
}

static bool ignore_part(void *user, const nfold_set *part) {
    (void)user, (void)part;
    return true;
}

#define ASSERT_DEFAULT_IN(call)                                                                    \
    do {                                                                                           \
        inside = host;                                                                             \
        REQUIRE_STATUS(context, call, NFOLD_ERROR_CANCELLED);                                      \
        if (inside != usual || current_mode() != host)                                             \
            fail_msg("%s runs in the host's mode, or does not restore it", #call);                 \
    } while (0)

static void computations_run_in_the_default_mode(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    const int64_t items[] = {10007, 21001, 35003, 48017, 59999};
    nfold_set *a = TEST_SET(context, 0, 0, 1000, 70001), *sets[] = {a, a}, *set;
    nfold_question q = {.flags = NFOLD_SUBSETS, .items = items, .count = TEST_LENGTH(items)};
    nfold_set *superset = test_sum_of(context, sets, 2, 0);
    nfold_search *search = NULL;
    REQUIRE_OK(context, nfold_search_new(context, &search, &q, 45010, 0));
    int usual = current_mode(), inside;
    set_mode(UPWARD);
    int host = current_mode();
    REQUIRE_OK(context, nfold_context_set_progress(context, note_mode, &inside));

    ASSERT_DEFAULT_IN(nfold_sum(context, &set, sets, 2, 0));
    ASSERT_DEFAULT_IN(nfold_multiple(context, &set, sets, 1, 0, 3, NULL));
    ASSERT_DEFAULT_IN(nfold_subset_sums(context, &set, items, q.count, 0, 0, NULL));
    ASSERT_DEFAULT_IN(nfold_sum_within(context, &set, a, a, superset));
    ASSERT_DEFAULT_IN(nfold_sums(context, &set, &q));
    ASSERT_DEFAULT_IN(nfold_sums_in_parts(context, ignore_part, NULL, &q));
    ASSERT_DEFAULT_IN(nfold_write_sums(context, append, &(text){0}, &q, NFOLD_FORMAT_JSON));

    bool found;
    int64_t sum, *sums;
    ASSERT_DEFAULT_IN(nfold_contains(context, &found, &q, 45010, 45010));
    ASSERT_DEFAULT_IN(nfold_least_sum(context, &found, &sum, &q, 45000, 46000));
    ASSERT_DEFAULT_IN(nfold_count_sums(context, &(uint64_t){0}, &q));
    ASSERT_DEFAULT_IN(nfold_closest_sum(context, &found, &sum, &q, 45000, NFOLD_EITHER));
    ASSERT_DEFAULT_IN(nfold_frobenius(context, &sum, &(uint64_t){0}, items, q.count));
    ASSERT_DEFAULT_IN(nfold_apery_set(context, &sums, &(size_t){0}, items, q.count));

    nfold_witness *witness;
    ASSERT_DEFAULT_IN(nfold_multiple_witness(context, &witness, sets, 2, 0, 1, 71001));
    ASSERT_DEFAULT_IN(nfold_subset_witness(context, &witness, items, q.count, 0, 0, 45010));
    ASSERT_DEFAULT_IN(nfold_find_witness(context, &witness, &q, 45010, 0));
    ASSERT_DEFAULT_IN(nfold_search_next(context, &witness, search));

    nfold_vector *ways;
    ASSERT_DEFAULT_IN(nfold_ways(context, &ways, &q, 0));
    ASSERT_DEFAULT_IN(nfold_ways_at(context, &ways, &q, 45010, 0));
    nfold_search_free(search);
    nfold_set_free(superset);
    nfold_set_free(a);
    nfold_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(transforms_agree_with_the_reference, restore_mode),
        cmocka_unit_test_teardown(real_weights_keep_every_digit, restore_mode),
        cmocka_unit_test_teardown(computations_run_in_the_default_mode, restore_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
