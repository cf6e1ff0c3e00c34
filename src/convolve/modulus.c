/* Both variants rest on one fact: a difference below U has at most log U prime factors. */
#include "convolve/modulus.h"

#include "base/paper_costs.h"

#include <math.h>

enum { LEAST_ODD_PRIME = 3 };

static nfold_status rehash(nfold_context *context, nf_hash *hash, nf_sorted set, uint64_t q) {
    nf_free(hash->loads);
    size_t *loads = nf_alloc_zero(context, q, sizeof *loads);
    *hash = (nf_hash){.q = q, .loads = loads};
    if (!loads)
        return NFOLD_ERROR_MEMORY;
    size_t isolated = 0;
    nf_u128 collisions = 0;
    for (size_t i = 0; i < set.size; i++) {
        NF_TRY(nf_tick(context, i));
        size_t others = loads[set.at[i] % q]++;
        isolated = isolated + (others == 0) - (others == 1);
        collisions += others;
    }
    *hash = (nf_hash){q, loads, isolated, collisions};
    nf_count(context, NF_COUNT_WORK, set.size);
    return nf_poll(context);
}

static bool isolates_half(const nf_hash *hash, nf_sorted set) {
    return 2 * hash->isolated >= set.size;
}

/* Uniform among the primes from `from` to 3/2 of it; there is one for every `from` above 1. */
static uint64_t random_prime(nfold_context *context, uint64_t from) {
    for (;;) {
        uint64_t candidate = from + nf_random_below(context, from / 2 + 1);
        if (nf_is_prime(candidate))
            return candidate;
    }
}

/* Las Vegas. Once the primes have grown to O(|set| log U), each succeeds with probability 1/2. */
static nfold_status random_modulus(nfold_context *context, nf_hash *hash, nf_sorted set,
                                   uint64_t from) {
    for (;; from += from / 2) {
        NF_TRY(rehash(context, hash, set, random_prime(context, from)));
        if (isolates_half(hash, set))
            return NFOLD_OK;
    }
}

/* Multiplies the modulus by a prime that divides the collisions by `factor`. A colliding pair
 * survives at most log U primes, so one among any factor * log U of them does. */
static nfold_status refine(nfold_context *context, nf_hash *hash, nf_sorted set, uint64_t factor) {
    uint64_t q = hash->q;
    nf_u128 goal = hash->collisions / factor;
    for (uint64_t p = nf_next_prime(nf_max(factor, LEAST_ODD_PRIME));; p = nf_next_prime(p + 1)) {
        NF_TRY(rehash(context, hash, set, nf_saturating_mul(q, p)));
        if (hash->collisions <= goal || isolates_half(hash, set))
            return NFOLD_OK;
    }
}

/* The greedy product. Half of n elements are isolated once n / 4 pairs collide, which takes
 * log 2n / log D factors of size D polylog U. For log D = sqrt(log n log log U), both the product
 * and the search are within n 2^O(log D). */
static nfold_status product_modulus(nfold_context *context, nf_hash *hash, nf_sorted set,
                                    uint64_t least) {
    unsigned log_log_u = nf_bit_length(nf_bit_length(nf_sorted_last(set)));
    uint64_t d = UINT64_C(2) << (unsigned)sqrt(nf_bit_length(set.size) * log_log_u);
    nf_count(context, NF_COUNT_PRODUCT_MODULI, 1);
    NF_TRY(rehash(context, hash, set, 1));
    while (!isolates_half(hash, set)) {
        uint64_t enough = (uint64_t)(4 * hash->collisions / set.size) + 1;
        NF_TRY(refine(context, hash, set, nf_min(d, enough)));
    }
    if (hash->q >= least)
        return NFOLD_OK;
    return rehash(context, hash, set, hash->q * (nf_ceil_div(least, hash->q) | 1));
}

nfold_status nf_isolate_half(nfold_context *context, nf_hash *hash, nf_sorted set, uint64_t least) {
    uint64_t from = nf_max(nf_max(2 * set.size, least), LEAST_ODD_PRIME);
    if (context->algorithm != NFOLD_ALGORITHM_DETERMINISTIC &&
        context->algorithm != NFOLD_ALGORITHM_PRIME)
        return random_modulus(context, hash, set, from);

    /* A few primes cost nothing in the bound, and one of them nearly always does. */
    for (unsigned tries = context->tuning.shrink ? 1 : NF_FIRST_PRIMES; tries > 0; tries--) {
        NF_TRY(rehash(context, hash, set, nf_next_prime(from)));
        if (isolates_half(hash, set))
            return NFOLD_OK;
        from = hash->q + 1;
    }
    return product_modulus(context, hash, set, least);
}
