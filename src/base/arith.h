/* Small integer helpers. */
#ifndef NFOLD_BASE_ARITH_H
#define NFOLD_BASE_ARITH_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 nf_u128;
__extension__ typedef __int128 nf_i128;

static inline uint64_t nf_min(uint64_t a, uint64_t b) { return a < b ? a : b; }
static inline uint64_t nf_max(uint64_t a, uint64_t b) { return a > b ? a : b; }
static inline uint64_t nf_ceil_div(uint64_t a, uint64_t b) { return a / b + (a % b != 0); }

/* The number of bits needed to write x; 0 for 0. */
static inline unsigned nf_bit_length(uint64_t x) {
    return x ? 64 - (unsigned)__builtin_clzll(x) : 0;
}

/* a * b, or UINT64_MAX if that is less. */
static inline uint64_t nf_saturating_mul(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

static inline uint64_t nf_mul_mod(uint64_t a, uint64_t b, uint64_t m) {
    return (uint64_t)((nf_u128)a * b % m);
}

/* For many products with one factor, modulo m <= 2^63. Shoup's fraction gives each quotient to
 * within 1 without dividing. */
typedef struct {
    uint64_t factor, fraction, modulus;
} nf_multiplier;

static inline nf_multiplier nf_multiplier_of(uint64_t factor, uint64_t m) {
    return (nf_multiplier){factor % m, (uint64_t)(((nf_u128)(factor % m) << 64) / m), m};
}

static inline uint64_t nf_multiply(nf_multiplier by, uint64_t x) {
    uint64_t product = x * by.factor - (uint64_t)((nf_u128)x * by.fraction >> 64) * by.modulus;
    return nf_min(product, product - by.modulus);
}

static inline uint64_t nf_gcd(uint64_t a, uint64_t b) {
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Deterministic for all 64-bit numbers. */
bool nf_is_prime(uint64_t n);

/* The least prime >= n, for n <= 2^63. */
uint64_t nf_next_prime(uint64_t n);

/* Returns some prime factor of *n, for 2 <= *n <= 2^63, and divides all its powers out of *n. */
uint64_t nf_take_prime(uint64_t *n);

/* The inverse of a modulo m, for gcd(a, m) = 1. */
uint64_t nf_inverse_mod(uint64_t a, uint64_t m);

#endif
