/* Seeded random cases that favour corners: the fuzzers' decoder and checks, fed by a generator. */
#include "base/machine.h"
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"
#include "support/variants.h"

static fuzz_totals run_samples(fuzz_harness *harness, size_t usual) {
    fuzz_totals totals = {0};
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(usual); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, harness, &sample);
    }
    return totals;
}

static void require_counted(const fuzz_totals *totals, size_t counter) {
    if (totals->counters[counter] == 0)
        fail_msg("no case counted any %s", nfold_counter_name(counter));
}

/* Runs each case with every method at every SIMD level. */
static void force_every_method(fuzz_harness *harness, size_t usual) {
    fuzz_totals totals[NF_METHOD_AUTO + 1][NF_SIMD_AVX512 + 1] = {0};
    test_random random = test_random_new(2);
    for (size_t left = nf_max(test_iterations(usual), usual); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        nf_tuning *tuning = &sample.settings.tuning;
        sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
        test_switch_all(tuning, NF_BY_COST);
        tuning->shortcuts[NF_SHORTCUT_TINY] = NF_NEVER;
        for (tuning->method = 0; tuning->method <= NF_METHOD_AUTO; tuning->method++)
            for (tuning->simd = 0; tuning->simd <= nf_simd_available(); tuning->simd++)
                fuzz_run_sample(&totals[tuning->method][tuning->simd], harness, &sample);
    }
    for (size_t method = 0; method < NF_METHOD_AUTO; method++)
        for (size_t simd = 0; simd <= nf_simd_available(); simd++)
            require_counted(&totals[method][simd], method);
}

static void pairs_by_every_method(void **state) {
    (void)state;
    force_every_method(fuzz_pair, 60);
}

static void sums_by_every_method(void **state) {
    (void)state;
    force_every_method(fuzz_sum, 40);
}

static void sums_by_every_policy(void **state) {
    (void)state;
    fuzz_totals totals = {0};
    test_random random = test_random_new(3);
    for (size_t left = nf_max(test_iterations(40), 40); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        nf_tuning *tuning = &sample.settings.tuning;
        sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
        tuning->method = NF_METHOD_AUTO;
        /* Each switch in turn is set against all the others. */
        for (size_t shortcut = 0; shortcut < NF_SHORTCUTS; shortcut++) {
            bool alone_on = (left + shortcut) % 2;
            test_switch_all(tuning, alone_on ? NF_NEVER : NF_ALWAYS);
            tuning->shortcuts[NF_SHORTCUT_TINY] = NF_NEVER;
            tuning->shortcuts[shortcut] = alone_on ? NF_ALWAYS : NF_NEVER;
            tuning->shrink = (left + shortcut) / 2 % 2;
            fuzz_run_sample(&totals, fuzz_sum, &sample);
        }
    }
    require_counted(&totals, NF_COUNT_REDUCTIONS);
    require_counted(&totals, NF_COUNT_LIFTS);
    require_counted(&totals, NF_COUNT_SATURATIONS);
}

static void sums_by_every_algorithm(void **state) {
    (void)state;
    fuzz_totals totals = run_samples(fuzz_sum, 1000);
    require_counted(&totals, NF_COUNT_GUESSES);
    require_counted(&totals, NF_COUNT_THREADS);
}

typedef struct {
    fuzz_harness *harness;
    size_t usual;
} plan;

static void run_plan(void **state) {
    const plan *chosen = *state;
    run_samples(chosen->harness, chosen->usual);
}

#define PLAN(harness, usual)                                                                       \
    {                                                                                              \
#harness, run_plan, NULL, NULL, &(plan) { harness, usual }                                 \
    }

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        PLAN(fuzz_shape, 2000),
        PLAN(fuzz_set, 2000),
        cmocka_unit_test(pairs_by_every_method),
        cmocka_unit_test(sums_by_every_method),
        cmocka_unit_test(sums_by_every_policy),
        cmocka_unit_test(sums_by_every_algorithm),
        PLAN(fuzz_compact, 500),
        PLAN(fuzz_kneser, 60),
        PLAN(fuzz_multiple, 300),
        PLAN(fuzz_subsets, 400),
        PLAN(fuzz_many_items, 100),
        PLAN(fuzz_within, 200),
        PLAN(fuzz_convolve, 200),
        PLAN(fuzz_roundtrip, 500),
        PLAN(fuzz_downstream, 100),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
