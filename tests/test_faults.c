/* Fails allocation 1, 2, 3, ..., cancels at every progress point and tightens the budget, until the
 * call gets through. support/faults.c judges each failure, and the final answer must be right. */
#include "common/laws.h"
#include "common/sample.h"
#include "common/text.h"
#include "harnesses.h"
#include "questions.h"
#include "support/suite.h"

#include <string.h>

/* Like FUZZ_CALL, and the call must have an allocation to fail. */
#define SWEEP(run, output, call)                                                                   \
    do {                                                                                           \
        size_t before = (run)->faults.survived;                                                    \
        FUZZ_CALL(run, output, call);                                                              \
        REQUIRE((run)->faults.survived > before || (run)->faults.kind == TEST_FAULT_CANCEL);       \
    } while (0)

enum { STREAM_BYTES = 300000 };

static const int64_t ITEMS[] = {3, 14, 15, 92, 65, 35, 14, 14};

static uint64_t modulus_for(const fuzz_run *run) {
    return run->context->algorithm == NFOLD_ALGORITHM_PRIME ? 1009 : 1008;
}

static void constructors(fuzz_run *run) {
    nfold_context *context = run->context;
    nfold_set *sets[6] = {NULL};
    SWEEP(run, sets[0], nfold_set_from_elements(context, &sets[0], (int64_t[]){9, 1, 5}, 3, 0));
    SWEEP(run, sets[1], nfold_set_reduce(context, &sets[1], sets[0], 4));
    SWEEP(run, sets[2], nfold_set_complement(context, &sets[2], sets[1], NULL));
    SWEEP(run, sets[3], nfold_set_negate(context, &sets[3], sets[2]));
    SWEEP(run, sets[4], nfold_set_from_indicator(context, &sets[4], (uint8_t[]){1, 1, 1}, 3, 4));
    SWEEP(run, sets[5],
          nfold_set_from_ranges(context, &sets[5], &(int64_t){4}, &(int64_t){6}, NULL, 1, 4));
    for (size_t i = 3; i < 6; i++)
        test_require_set(sets[i], (ref_set){(int64_t[]){0, 1, 2}, 3}, 4);
    test_free_sets(sets, 6);
}

static void sums(fuzz_run *run) {
    nfold_context *context = run->context;
    uint64_t m = modulus_for(run);
    ref_set lists[] = {ref_set_of(ITEMS, 6, m), ref_set_of((int64_t[]){0, 336, 672, 1}, 4, m)};
    nfold_set *in[2], *out[3] = {NULL};
    for (size_t i = 0; i < 2; i++)
        in[i] = test_set_of(context, lists[i].elements, lists[i].size, m);
    ref_set once, twice;
    REQUIRE(ref_fold(&once, lists, 2, m) && ref_multiple(&twice, lists, 2, m, 2, NULL));
    SWEEP(run, out[0], nfold_sum(context, &out[0], in, 2, m));
    SWEEP(run, out[1], nfold_sum_within(context, &out[1], in[0], in[1], out[0]));
    SWEEP(run, out[2], nfold_multiple(context, &out[2], in, 2, m, 2, NULL));
    test_require_set(out[0], once, m);
    test_require_set(out[1], once, m);
    test_require_set(out[2], twice, m);
    nfold_witness *witness = NULL;
    SWEEP(run, witness, nfold_multiple_witness(context, &witness, in, 2, m, 2, 3 + 92 + 336 + 1));
    fuzz_require_witness(witness, in, 2, m, 2, 3 + 92 + 336 + 1);
    test_free_sets(in, 2);
    test_free_sets(out, 3);
    ref_free(&lists[0]);
    ref_free(&lists[1]);
    ref_free(&once);
    ref_free(&twice);
}

static void subsets(fuzz_run *run) {
    nfold_context *context = run->context;
    uint64_t m = modulus_for(run);
    const size_t count = TEST_LENGTH(ITEMS);
    ref_set expected;
    REQUIRE(ref_subset_sums(&expected, ITEMS, count, m, false, false, NULL));
    nfold_set *set = NULL;
    SWEEP(run, set, nfold_subset_sums(context, &set, ITEMS, count, m, 0, NULL));
    test_require_set(set, expected, m);
    nfold_witness *witness = NULL;
    SWEEP(run, witness, nfold_subset_witness(context, &witness, ITEMS, count, m, 0, 3 + 15));
    REQUIRE(witness != NULL && nfold_witness_size(witness) == 2);
    nfold_witness_free(witness);
    nfold_set_free(set);
    ref_free(&expected);
}

static void vectors(fuzz_run *run) {
    nfold_context *context = run->context;
    nfold_vector *v[5] = {NULL};
    SWEEP(run, v[0], nfold_vector_from_integers(context, &v[0], ITEMS, ITEMS, 4, 0));
    SWEEP(run, v[1], nfold_vector_from_reals(context, &v[1], ITEMS, (double[]){0.5, 1e200}, 2, 0));
    SWEEP(run, v[2], nfold_read_vector(context, &v[2], "0:2 1000000:7", 13, 0, false));
    SWEEP(run, v[3], nfold_convolve(context, &v[3], v[0], v[2]));
    SWEEP(run, v[4], nfold_convolve(context, &v[4], v[1], v[2]));
    int64_t index;
    double weight;
    REQUIRE(nfold_vector_real_term(&index, &weight, v[3], 7) && index == 1000092 && weight == 644);
    REQUIRE(nfold_vector_real_term(&index, &weight, v[4], 2) && index == 1000003 && weight > 3.49 &&
            weight < 3.51);
    for (size_t i = 0; i < TEST_LENGTH(v); i++) {
        fuzz_require_vector_returns(run, v[i], 0);
        nfold_vector_free(v[i]);
    }
}

static bool supply(void *user, size_t *length, char *bytes, size_t capacity) {
    size_t *left = user;
    *length = nf_min(*left, capacity);
    memset(bytes, ' ', *length);
    *left -= *length;
    return true;
}

static size_t *refilled(size_t *left) {
    *left = STREAM_BYTES;
    return left;
}

static void stream(fuzz_run *run) {
    char *bytes = NULL;
    size_t length = 0, left;
    SWEEP(run, bytes, nfold_read_text(run->context, &bytes, &length, supply, refilled(&left)));
    REQUIRE(length == STREAM_BYTES && bytes[length - 1] == ' ');
    nfold_array_free(bytes);
}

static void text(fuzz_run *run) {
    static const char table[] = "a,b\n1,20\n2,30\n9,\n";
    fuzz_sets found = fuzz_read_sets(run, table, strlen(table), 12, NFOLD_LAYOUT_COLUMNS);
    REQUIRE(found.count == 2);
    test_require_set(found.sets[1], (ref_set){(int64_t[]){6, 8}, 2}, 12);
    for (nfold_format format = 0; format <= NFOLD_FORMAT_SVG; format++)
        fuzz_require_set_returns(run, found.sets[0], format);
    fuzz_free_sets(found);
    int64_t *items = NULL;
    size_t count = 0;
    SWEEP(run, items, nfold_read_items(run->context, &items, &count, "4 1..3 4", 8, 0));
    REQUIRE(count == 5 && items[3] == 3);
    nfold_array_free(items);
}

static fuzz_settings sweeping(test_fault fault) {
    return (fuzz_settings){.tuning = test_tuning(),
                           .threads = 1,
                           .fault = fault,
                           .first_point = 1,
                           .last_point = SIZE_MAX};
}

static void every_public_operation(void **state) {
    fuzz_harness *const groups[] = {constructors, sums, subsets, vectors, stream, text};
    fuzz_settings settings = sweeping(*(test_fault *)*state);
    fuzz_totals totals = {0};
    for (settings.algorithm = 0; settings.algorithm <= NFOLD_ALGORITHM_PRIME; settings.algorithm++)
        for (size_t i = 0; i < TEST_LENGTH(groups); i++)
            fuzz_execute(&totals, groups[i], settings, (fuzz_input){0});
    assert_true(totals.faults > 20);
}

static void every_method_in_blocks_and_threads(void **state) {
    fuzz_settings settings = sweeping(*(test_fault *)*state);
    nf_tuning *tuning = &settings.tuning;
    tuning->shortcuts[NF_SHORTCUT_TINY] = NF_NEVER;
    tuning->shrink = true;
    settings.threads = 2;
    for (tuning->method = 0; tuning->method < NF_METHOD_AUTO; tuning->method++) {
        fuzz_totals totals = {0};
        fuzz_execute(&totals, sums, settings, (fuzz_input){0});
        assert_true(totals.faults > 0);
    }
}

/* A sweep is quadratic in its points, so these try a window of them. */
static void random_cases(void **state) {
    enum { WINDOW = 48 };
    fuzz_harness *const harnesses[] = {fuzz_shape,   fuzz_set,    fuzz_pair,     fuzz_pair,
                                       fuzz_sum,     fuzz_sum,    fuzz_compact,  fuzz_multiple,
                                       fuzz_subsets, fuzz_within, fuzz_convolve, fuzz_roundtrip};
    fuzz_totals totals = {0};
    test_fault fault = *(test_fault *)*state;
    test_random random = test_random_new(fault);
    for (size_t i = 0, count = test_iterations(15) * TEST_LENGTH(harnesses); i < count; i++) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        sample.settings.fault = fault;
        sample.settings.first_point = fault == TEST_FAULT_BUDGET ? 20 : 1;
        sample.settings.last_point = sample.settings.first_point + WINDOW;
        fuzz_run_sample(&totals, harnesses[i % TEST_LENGTH(harnesses)], &sample);
    }
    assert_true(totals.faults > 0);
}

#define UNDER(test, fault)                                                                         \
    {                                                                                              \
#test ", " #fault, test, NULL, NULL, &(test_fault) { TEST_FAULT_##fault }                  \
    }
#define UNDER_EACH(test) UNDER(test, ALLOCATION), UNDER(test, CANCEL), UNDER(test, BUDGET)

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        UNDER_EACH(every_public_operation),
        UNDER_EACH(every_method_in_blocks_and_threads),
        UNDER_EACH(random_cases),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
