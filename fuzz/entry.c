/* What a fuzzing engine calls. Compiled once for each harness, which FUZZ_HARNESS names. */
#include "harnesses.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_one_input(FUZZ_HARNESS, bytes, size);
    return 0;
}
