/* What is right for multiples and subset sums.
 *
 * Each function keeps the sums up to *max unless `max` is NULL, and returns false, with *out empty,
 * exactly if a kept sum leaves 64 bits or two of them differ by 2^63 or more. */
#ifndef NFOLD_SPEC_QUESTIONS_H
#define NFOLD_SPEC_QUESTIONS_H

#include "reference.h"

/* A1 + ... + An, added to itself `times` times. The time grows with `times`. */
bool ref_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                  const int64_t *max);

/* The sums of the subsets of the items, or if `unbounded` of the multisets. Over the integers
 * that needs `max`, and no negative item. */
bool ref_subset_sums(ref_set *out, const int64_t *items, size_t n, uint64_t m, bool nonempty,
                     bool unbounded, const int64_t *max);

/* The two above answer small cases with the proved functions of iterated.h, and the others with
 * these, which form sums in 128 bits and are tested against the proved ones. */
bool ref_wide_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                       const int64_t *max);
bool ref_wide_subset_sums(ref_set *out, const int64_t *items, size_t n, uint64_t m, bool nonempty,
                          bool unbounded, const int64_t *max);

#endif
