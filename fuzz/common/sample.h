/* Seeded random bytes in place of a fuzzer's, for the CMocka suites. */
#ifndef NFOLD_FUZZ_SAMPLE_H
#define NFOLD_FUZZ_SAMPLE_H

#include "common/run.h"
#include "support/random.h"

typedef struct {
    uint8_t bytes[384];
    fuzz_settings settings; /* what the bytes ask for, but without a fault */
} fuzz_sample;

fuzz_sample fuzz_draw_sample(test_random *random);
void fuzz_run_sample(fuzz_totals *totals, fuzz_harness *harness, const fuzz_sample *sample);

#endif
