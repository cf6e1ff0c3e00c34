/* Seeded random cases of counting, through the fuzzers' decoders and checks, faults included. */
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"

static fuzz_totals run_samples(fuzz_harness *harness, size_t usual) {
    fuzz_totals totals = {0};
    test_random random = test_random_new(15);
    for (size_t left = nf_max(test_iterations(usual), usual); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        if (left % 4 == 0)
            sample.settings = fuzz_decode_settings(
                &(fuzz_input){.bytes = sample.bytes, .left = FUZZ_SETTINGS_BYTES});
        fuzz_run_sample(&totals, harness, &sample);
    }
    assert_true(totals.faults > 0);
    return totals;
}

static void require_taken(const fuzz_totals *totals, nf_shortcut shortcut) {
    if (totals->counters[NF_COUNT_SHORTCUTS + shortcut] == 0)
        fail_msg("no case took %s", nfold_counter_name(NF_COUNT_SHORTCUTS + shortcut));
}

static void ways_agree_with_a_tally(void **state) {
    (void)state;
    fuzz_totals totals = run_samples(fuzz_ways, 1500);
    require_taken(&totals, NF_SHORTCUT_COUNT_TABLE);
    require_taken(&totals, NF_SHORTCUT_COUNT_SERIES);
    require_taken(&totals, NF_SHORTCUT_COUNT_HALVING);
    require_taken(&totals, NF_SHORTCUT_COUNT_LAYER_TREE);
}

static void convolutions_agree_with_the_schoolbook(void **state) {
    (void)state;
    fuzz_totals totals = run_samples(fuzz_convolve_all, 800);
    require_taken(&totals, NF_SHORTCUT_COUNT_TRANSFORM);
    require_taken(&totals, NF_SHORTCUT_COUNT_LEMMA);
    require_taken(&totals, NF_SHORTCUT_COUNT_RECURRENCE);
    require_taken(&totals, NF_SHORTCUT_COUNT_FIXED_POINT);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ways_agree_with_a_tally),
        cmocka_unit_test(convolutions_agree_with_the_schoolbook),
    };
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
