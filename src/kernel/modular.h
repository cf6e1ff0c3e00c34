/* Arithmetic in Z_m, for every m up to 2^64 - 1. */
#ifndef NFOLD_KERNEL_MODULAR_H
#define NFOLD_KERNEL_MODULAR_H

#include "kernel/contract.h"

/*@ requires residues: a < m && b < m;
    assigns \nothing;
    ensures sum: \result == add_mod(a, b, m);
    ensures remainder: \result == (a + b) % m;
*/
static inline uint64_t nf_add_mod(uint64_t a, uint64_t b, uint64_t m) {
    NF_CHECK(a < m && b < m);
    return a < m - b ? a + b : a - (m - b);
}

/*@ requires residues: a < m && b < m;
    assigns \nothing;
    ensures residue: \result < m;
    ensures difference: add_mod(\result, b, m) == a;
*/
static inline uint64_t nf_sub_mod(uint64_t a, uint64_t b, uint64_t m) {
    NF_CHECK(a < m && b < m);
    return a >= b ? a - b : a + (m - b);
}

/* The element of 0..m-1 congruent to x. */
/*@ requires modulus: m > 0;
    assigns \nothing;
    ensures residue: \result < m;
    ensures congruent: x == m * floor_quotient(x, m) + \result;
*/
static inline uint64_t nf_residue(int64_t x, uint64_t m) {
    NF_CHECK(m > 0);
    if (x < 0)
        return m - 1 - (uint64_t)(-(x + 1)) % m;
    return (uint64_t)x < m ? (uint64_t)x : (uint64_t)x % m;
}

/* A natural number's residue, where d = 0 stands for the integers. */
/*@ requires natural: x >= 0;
    assigns \nothing;
    ensures residue: \result == residue(x, d);
    ensures range: d == 0 ? \result == x : \result < d;
*/
static inline uint64_t nf_shift_of(int64_t x, uint64_t d) {
    NF_CHECK(x >= 0);
    return d == 0 || (uint64_t)x < d ? (uint64_t)x : (uint64_t)x % d;
}

#endif
