/* fuzz_flawed FLAW: the harness for other projects' functions, on those of flawed.c, with random
 * inputs in place of a fuzzer's. It aborts if it finds the flaw. */
#include "common/sample.h"
#include "flawed.h"
#include "harnesses.h"

#include <sys/resource.h>

enum { SAMPLES = 100 };

int main(int argc, char **argv) {
    choose_flaw(argc > 1 ? argv[1] : "");
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    fuzz_totals totals = {0};
    test_random random = test_random_new(1);
    for (size_t i = 0; i < SAMPLES; i++) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, fuzz_downstream, &sample);
    }
    return 0;
}
