/* The harnesses for one target on seeded random bytes, with every switch and every kind of fault.
 */
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"

static fuzz_totals run_samples(fuzz_harness *harness, size_t usual) {
    fuzz_totals totals = {0};
    test_random random = test_random_new(14);
    for (size_t left = nf_max(test_iterations(usual), usual); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, harness, &sample);
    }
    return totals;
}

static void require_taken(const fuzz_totals *totals, nf_shortcut shortcut) {
    if (totals->counters[NF_COUNT_SHORTCUTS + shortcut] == 0)
        fail_msg("no case took %s", nfold_counter_name(NF_COUNT_SHORTCUTS + shortcut));
}

static void targets(void **state) {
    (void)state;
    fuzz_totals totals = run_samples(fuzz_target, 1500);
    require_taken(&totals, NF_SHORTCUT_FOUR_LISTS);
    require_taken(&totals, NF_SHORTCUT_FEW_TERMS);
    require_taken(&totals, NF_SHORTCUT_PLENTIFUL);
}

static void witnesses(void **state) {
    (void)state;
    run_samples(fuzz_witnesses, 600);
}

static void semigroups(void **state) {
    (void)state;
    fuzz_totals totals = run_samples(fuzz_frobenius, 150);
    require_taken(&totals, NF_SHORTCUT_APERY_SIEVE);
    require_taken(&totals, NF_SHORTCUT_FEWEST_RESIDUES);
}

/* Each call is ended at each of its first allocations, progress reports and budgets in turn. */
static void faults(void **state) {
    (void)state;
    fuzz_harness *const harnesses[] = {fuzz_target, fuzz_witnesses, fuzz_frobenius};
    test_random random = test_random_new(15);
    for (test_fault kind = TEST_FAULT_ALLOCATION; kind < TEST_FAULT_KINDS; kind++)
        for (size_t i = 0; i < TEST_LENGTH(harnesses); i++) {
            fuzz_totals totals = {0};
            for (size_t left = nf_max(test_iterations(12), 12); left; left--) {
                fuzz_sample sample = fuzz_draw_sample(&random);
                sample.settings.algorithm = NFOLD_ALGORITHM_AUTO;
                sample.settings.fault = kind;
                sample.settings.first_point = 1;
                sample.settings.last_point = 100;
                fuzz_run_sample(&totals, harnesses[i], &sample);
            }
            assert_true(totals.faults > 0);
        }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(targets), cmocka_unit_test(witnesses),
                                       cmocka_unit_test(semigroups), cmocka_unit_test(faults)};
    fuzz_showing = argc > 2; /* a second argument prints each case */
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
