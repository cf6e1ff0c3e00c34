#include "common/sample.h"

fuzz_sample fuzz_draw_sample(test_random *random) {
    fuzz_sample sample;
    for (size_t i = 0; i < sizeof sample.bytes; i++)
        sample.bytes[i] = (uint8_t)test_random_word(random);
    sample.settings =
        fuzz_decode_settings(&(fuzz_input){.bytes = sample.bytes, .left = FUZZ_SETTINGS_BYTES});
    sample.settings.fault = TEST_FAULT_NONE;
    return sample;
}

void fuzz_run_sample(fuzz_totals *totals, fuzz_harness *harness, const fuzz_sample *sample) {
    fuzz_execute(totals, harness, sample->settings,
                 (fuzz_input){.bytes = sample->bytes + FUZZ_SETTINGS_BYTES,
                              .left = sizeof sample->bytes - FUZZ_SETTINGS_BYTES});
}
