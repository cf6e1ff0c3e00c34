/* The functions that another project defines, one or several, to have its own code fuzzed against
 * the reference. Configure with -DNFOLD_FUZZ_DOWNSTREAM=FILES; example/sumset.c is the default.
 *
 * Sets are increasing and may be empty. Elements, items and indices lie in 0..modulus-1 unless the
 * modulus is 0, for the integers; then every partial sum fits. A result may be in any order. */
#ifndef NFOLD_FUZZ_DOWNSTREAM_H
#define NFOLD_FUZZ_DOWNSTREAM_H

#include <stddef.h>
#include <stdint.h>

/* Stores a + b in `out`, which has room for a_count * b_count elements, and returns its size. */
size_t downstream_sumset(int64_t *out, const int64_t *a, size_t a_count, const int64_t *b,
                         size_t b_count, uint64_t modulus);

/* For the next two functions: no result or partial sum has more than DOWNSTREAM_MOST elements, and
 * `out` has room for the square of that. */
enum { DOWNSTREAM_MOST = 256 };

/* Stores a + ... + a, with `times` summands (0 to DOWNSTREAM_MOST), and returns its size. */
size_t downstream_multiple(int64_t *out, const int64_t *a, size_t count, uint64_t times,
                           uint64_t modulus);

/* Stores the sums of all subsets of the items that are at most `max`, and returns their number.
 * Items come in any order, and may repeat. `max` is not negative, and modulus - 1 with a modulus.
 */
size_t downstream_subset_sums(int64_t *out, const int64_t *items, size_t count, uint64_t modulus,
                              int64_t max);

typedef struct {
    int64_t index, weight;
} downstream_term;

/* Stores the convolution's terms in `out`, which has room for a_count * b_count, and returns their
 * number. Indices increase, weights are positive, and those of the result stay below 2^63. */
size_t downstream_convolve(downstream_term *out, const downstream_term *a, size_t a_count,
                           const downstream_term *b, size_t b_count, uint64_t modulus);

/* The least d > 0 with a + d = a. The modulus is not 0. */
uint64_t downstream_period(const int64_t *a, size_t count, uint64_t modulus);

#endif
