#include "base/context.h"

/* SplitMix64 (Steele, Lea and Flood, 2014). */
uint64_t nf_random_next(uint64_t *state) {
    uint64_t x = *state += 0x9E3779B97F4A7C15;
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
    x = (x ^ x >> 27) * 0x94D049BB133111EB;
    return x ^ x >> 31;
}

uint64_t nf_random_below(nfold_context *context, uint64_t bound) {
    nf_count(context, NF_COUNT_RANDOM_DRAWS, 1);
    return (uint64_t)((nf_u128)nf_random_next(&context->random) * bound >> 64);
}
