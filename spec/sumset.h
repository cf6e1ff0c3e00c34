/* The proved part of the reference: A + B by trying every pair. */
#ifndef NFOLD_SPEC_SUMSET_H
#define NFOLD_SPEC_SUMSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REF_OVERFLOW SIZE_MAX

/* How many elements of the increasing array `set` are less than x. */
size_t ref_rank(const int64_t *set, size_t size, int64_t x);

/* Adds x to an increasing array with room for one more, and returns its new size. */
size_t ref_insert(int64_t *set, size_t size, int64_t x);

/* x + y in Z_m, where both are residues; over the integers (m = 0) the sum must fit. */
int64_t ref_add(int64_t x, int64_t y, uint64_t m);

/* Writes A + B in increasing order to `out`, which has room for na * nb elements. Returns its
 * size, or REF_OVERFLOW if a sum of integers does not fit. The inputs may be in any order. */
size_t ref_sum_arrays(int64_t *out, const int64_t *a, size_t na, const int64_t *b, size_t nb,
                      uint64_t m);

#endif
