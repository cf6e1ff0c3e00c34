/* Set algebra: random cases against the reference, under every kind of fault. */
#include "common/sample.h"
#include "harnesses.h"
#include "support/suite.h"

static void random_cases_agree_with_the_reference(void **state) {
    (void)state;
    fuzz_totals totals = {0};
    test_random random = test_random_new(1);
    for (size_t left = test_iterations(600); left; left--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        if (left % 8 == 0) {
            sample.settings.fault = 1 + left / 8 % (TEST_FAULT_KINDS - 1);
            sample.settings.first_point = 1;
            sample.settings.last_point = 60;
        }
        fuzz_run_sample(&totals, fuzz_algebra, &sample);
    }
    assert_true(totals.counters[NF_COUNT_SHORTCUTS + NF_SHORTCUT_RESIDUE_CLASSES] > 0);
    assert_true(totals.faults > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_cases_agree_with_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
