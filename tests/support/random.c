#include "random.h"

#include "base/context.h"

#include <stdlib.h>

test_random test_random_new(uint64_t seed) {
    const char *text = getenv("NFOLD_TEST_SEED");
    return (test_random){seed ^ (text ? (uint64_t)strtoull(text, NULL, 10) << 32 : 0)};
}

uint64_t test_random_word(test_random *random) { return nf_random_next(&random->state); }

uint64_t test_random_below(test_random *random, uint64_t bound) {
    return test_random_word(random) % bound;
}

size_t test_iterations(size_t usual) {
    const char *text = getenv("NFOLD_TEST_SCALE");
    double scaled = (double)usual * (text ? strtod(text, NULL) : 1);
    return scaled >= 1 ? (size_t)scaled : 1;
}
