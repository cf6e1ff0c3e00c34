/* The function that another project defines to have its own sumset fuzzed against the reference.
 * Configure with -DNFOLD_FUZZ_DOWNSTREAM=FILES; example/sumset.c is the default. */
#ifndef NFOLD_FUZZ_DOWNSTREAM_H
#define NFOLD_FUZZ_DOWNSTREAM_H

#include <stddef.h>
#include <stdint.h>

/* Stores a + b in `out`, in any order, and returns its size. The inputs are increasing, and lie in
 * 0..modulus-1 unless the modulus is 0, for the integers; then every sum fits. `out` has room for
 * a_count * b_count elements. */
size_t downstream_sumset(int64_t *out, const int64_t *a, size_t a_count, const int64_t *b,
                         size_t b_count, uint64_t modulus);

#endif
