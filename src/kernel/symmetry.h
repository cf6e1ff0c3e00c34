/* The symmetry group of a subset of Z_m, by Knuth-Morris-Pratt on its gaps. */
#ifndef NFOLD_KERNEL_SYMMETRY_H
#define NFOLD_KERNEL_SYMMETRY_H

#include "kernel/contract.h"

/* The least d > 0 with A + d = A, a divisor of m, for the n >= 1 increasing residues `a`. Takes
 * O(n) time. `gaps` and `borders` are scratch space of n entries each. */
uint64_t nf_least_period(const uint64_t *a, size_t n, uint64_t m, uint64_t *gaps, size_t *borders);

#endif
