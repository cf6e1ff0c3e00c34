/* The FFT Lemma's moduli, which are all that its two variants differ in. */
#ifndef NFOLD_CONVOLVE_MODULUS_H
#define NFOLD_CONVOLVE_MODULUS_H

#include "convolve/sorted.h"

/* A set in buckets by x mod q. */
typedef struct {
    uint64_t q;
    size_t *loads;      /* of each bucket; for nf_free(), also after a failure */
    size_t isolated;    /* elements alone in their bucket */
    nf_u128 collisions; /* pairs that share one */
} nf_hash;

/* Replaces *hash, which may be zeroed, by one that isolates at least half of the non-empty `set`.
 * Its modulus is odd and at least `least`. */
nfold_status nf_isolate_half(nfold_context *context, nf_hash *hash, nf_sorted set, uint64_t least);

#endif
