/* The Apery set of a numerical semigroup: the least sum in each residue class of one generator. */
#ifndef NFOLD_TARGET_APERY_H
#define NFOLD_TARGET_APERY_H

#include "base/memory.h"

/* Positive and increasing, with repeats allowed. */
typedef struct {
    const uint64_t *values;
    size_t count;
} nf_generators;

typedef struct {
    uint64_t *least; /* by residue; UINT64_MAX where there is none below that */
    uint64_t modulus;
} nf_apery;

/* For sums of the generators and `modulus`. Only entries up to `cap` are sure to be made. The
 * caller frees out->least. */
nfold_status nf_apery_make(nfold_context *context, nf_apery *out, nf_generators generators,
                           uint64_t modulus, uint64_t cap);

static inline bool nf_apery_contains(const nf_apery *apery, uint64_t x) {
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the modulus is a generator */
    return apery->least[x % apery->modulus] <= x;
}

/* The most copies of a generator that can be taken from `sum` and leave a sum. */
uint64_t nf_apery_most_copies(const nf_apery *apery, uint64_t sum, uint64_t generator);

/* What nf_apery_sieve() finds out about the numbers that are no sums. */
typedef struct {
    bool complete; /* it reached the cap or the last gap; otherwise the rest means nothing */
    int64_t greatest;
    uint64_t count;
} nf_gaps;

/* apery_sieve.c: marks the sums in increasing order, 64 at a time, for as long as that should be
 * quicker than a table. Unless `least` is NULL, it receives the Apery set for the least generator,
 * as far as the sieve went. */
nfold_status nf_apery_sieve(nfold_context *context, nf_gaps *gaps, uint64_t *least,
                            nf_generators generators, uint64_t cap);

#endif
