#include "base/arith.h"

#include <stddef.h>

static uint64_t power_mod(uint64_t base, uint64_t exponent, uint64_t m) {
    uint64_t power = 1;
    for (; exponent; exponent /= 2, base = nf_mul_mod(base, base, m))
        if (exponent & 1)
            power = nf_mul_mod(power, base, m);
    return power;
}

static bool is_strong_probable_prime(uint64_t n, uint64_t base) {
    int twos = __builtin_ctzll(n - 1);
    uint64_t x = power_mod(base, (n - 1) >> twos, n);
    if (x == 1)
        return true;
    for (; twos > 1 && x != n - 1; twos--)
        x = nf_mul_mod(x, x, n);
    return x == n - 1;
}

/* No composite below 3e23 is a strong pseudoprime to the first twelve primes, and none below
 * 3,215,031,751 to the first four (OEIS A014233). */
bool nf_is_prime(uint64_t n) {
    static const uint64_t BASES[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    const size_t all = sizeof BASES / sizeof *BASES;
    if (n < 2)
        return false;
    for (size_t i = 0; i < all; i++)
        if (n % BASES[i] == 0)
            return n == BASES[i];
    for (size_t i = 0; i < (n < 3215031751 ? 4 : all); i++)
        if (!is_strong_probable_prime(n, BASES[i]))
            return false;
    return true;
}

uint64_t nf_next_prime(uint64_t n) {
    while (!nf_is_prime(n))
        n++;
    return n;
}

/* A factor other than 1 and n of a composite n that has no small one, by Pollard's rho method with
 * Floyd's cycle finding. A walk that closes modulo all of n at once is tried with another constant.
 */
static uint64_t proper_factor(uint64_t n) {
    for (uint64_t c = 1;; c++) {
        uint64_t slow = 2, fast = 2, factor = 1;
        while (factor == 1) {
            slow = (nf_mul_mod(slow, slow, n) + c) % n;
            fast = (nf_mul_mod(fast, fast, n) + c) % n;
            fast = (nf_mul_mod(fast, fast, n) + c) % n;
            factor = nf_gcd(n, nf_max(slow, fast) - nf_min(slow, fast));
        }
        if (factor < n)
            return factor;
    }
}

static uint64_t prime_factor(uint64_t n) {
    enum { TRIAL_DIVISORS = 1024 };
    for (uint64_t p = 2; p < TRIAL_DIVISORS; p++) {
        if (p * p > n)
            return n;
        if (n % p == 0)
            return p;
    }
    while (!nf_is_prime(n))
        n = proper_factor(n);
    return n;
}

uint64_t nf_take_prime(uint64_t *n) {
    uint64_t p = prime_factor(*n);
    while (*n % p == 0)
        *n /= p;
    return p;
}

uint64_t nf_inverse_mod(uint64_t a, uint64_t m) {
    nf_i128 x = 1, next_x = 0;
    for (uint64_t b = m; b;) {
        uint64_t rest = a % b;
        nf_i128 after = x - (nf_i128)(a / b) * next_x;
        a = b;
        b = rest;
        x = next_x;
        next_x = after;
    }
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): a modulus is positive */
    return (uint64_t)(x < 0 ? x + m : x) % m;
}
