/* The symmetry group of a subset of Z_m, by Knuth-Morris-Pratt on its gaps. */
#ifndef NFOLD_KERNEL_SYMMETRY_H
#define NFOLD_KERNEL_SYMMETRY_H

#include "kernel/contract.h"

/* The least d > 0 with A + d = A, a divisor of m, for the n >= 1 increasing residues `a`. Takes
 * O(n) time. `gaps` and `borders` are scratch space of n entries each. */
/*@ requires set: n > 0 && \valid_read(a + (0 .. n - 1)) && residue_set(a, n, m);
    requires scratch: \valid(gaps + (0 .. n - 1)) && \valid(borders + (0 .. n - 1));
    requires apart: \separated(a + (0 .. n - 1), gaps + (0 .. n - 1), borders + (0 .. n - 1));
    assigns gaps[0 .. n - 1], borders[0 .. n - 1];
    ensures range: 0 < \result <= m;
    ensures divides: divides(\result, m);
    ensures symmetry: symmetry(a, n, m, \result);
    ensures least: no_symmetry_below(a, n, m, \result);
*/
uint64_t nf_least_period(const uint64_t *a, size_t n, uint64_t m, uint64_t *gaps, size_t *borders);

#endif
