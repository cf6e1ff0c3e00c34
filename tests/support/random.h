/* Seeded random numbers for tests. */
#ifndef NFOLD_TESTS_RANDOM_H
#define NFOLD_TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} test_random;

/* A generator that depends on `seed` and on the variable NFOLD_TEST_SEED, if it is set. */
test_random test_random_new(uint64_t seed);

uint64_t test_random_word(test_random *random);

/* Below `bound`, which must be positive. */
uint64_t test_random_below(test_random *random, uint64_t bound);

/* `usual` times the variable NFOLD_TEST_SCALE (default 1, fractions allowed); at least 1. */
size_t test_iterations(size_t usual);

#endif
