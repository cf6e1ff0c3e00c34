/* Seeded random cases for a harness, plain and under faults. */
#ifndef NFOLD_TESTS_SAMPLES_H
#define NFOLD_TESTS_SAMPLES_H

#include "common/sample.h"

/* About `usual` cases, with the settings that each draws. */
static inline fuzz_totals test_run_samples(fuzz_harness *harness, size_t usual) {
    fuzz_totals totals = {0};
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(usual); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, harness, &sample);
    }
    return totals;
}

/* About `usual` cases for each kind of fault, which strikes at each of its first `points`. */
static inline void test_run_faults(fuzz_harness *harness, size_t usual, size_t points) {
    test_random random = test_random_new(2);
    for (test_fault kind = TEST_FAULT_NONE + 1; kind < TEST_FAULT_KINDS; kind++) {
        fuzz_totals totals = {0};
        for (size_t left = nf_max(test_iterations(usual), usual); left; left--) {
            fuzz_sample sample = fuzz_draw_sample(&random);
            sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
            sample.settings.threads = 1;
            sample.settings.fault = kind;
            sample.settings.first_point = 1;
            sample.settings.last_point = points;
            fuzz_run_sample(&totals, harness, &sample);
        }
        REQUIRE(totals.faults > 0);
    }
}

#define TEST_SHORTCUT_USES(counters, id) ((counters)[NF_COUNT_SHORTCUTS + NF_SHORTCUT_##id])

#endif
