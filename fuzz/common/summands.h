/* Summands few and small enough for the reference, each as it and as the library holds it. */
#ifndef NFOLD_FUZZ_SUMMANDS_H
#define NFOLD_FUZZ_SUMMANDS_H

#include "common/decode.h"

/* Follows a growing sum, to keep it within what the reference can afford. */
typedef struct {
    uint64_t modulus; /* for the integers a large prime, so that nothing overflows */
    ref_set sum;      /* for ref_free() */
    size_t most_pairs, pairs_left;
} fuzz_gauge;

/* Allows `pairs` pairs for one summand, and a few times as many for all; fewer if the run's
 * algorithm is one of the paper's, which are slower. */
fuzz_gauge fuzz_gauge_new(const fuzz_run *run, uint64_t modulus, size_t pairs);

/* Returns false, adding nothing, if the summand would take too many. */
bool fuzz_gauge_add(fuzz_gauge *gauge, ref_set summand);

enum { FUZZ_MOST_SUMMANDS = 200 };

typedef struct {
    uint64_t modulus;
    size_t count;
    ref_set lists[FUZZ_MOST_SUMMANDS];
    nfold_set *sets[FUZZ_MOST_SUMMANDS];
} fuzz_summands;

/* Decodes up to `most` summands, as many as a gauge of `pairs` pairs allows. */
void fuzz_decode_summands(fuzz_run *run, fuzz_summands *out, size_t most, size_t pairs);
void fuzz_free_summands(fuzz_summands *summands);

#endif
