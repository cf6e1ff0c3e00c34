/* Differences of elements within the parts, which is all that the search looks at. */
#ifndef NFOLD_LIFT_SAMPLE_H
#define NFOLD_LIFT_SAMPLE_H

#include "lift/lattice.h"
#include "set/part.h"

enum { NF_SAMPLE_DRAWS = 64 };

/* Distinct up to sign, not 0, and in no order. */
typedef struct {
    size_t count;
    uint64_t modulus;
    uint64_t value[NF_LATTICE_COLUMNS];
    double draws[NF_LATTICE_COLUMNS]; /* how often each came up */
} nf_sample;

/* Draws from each part in proportion to its elements other than 0, of which there must be some. */
void nf_sample_draw(nf_sample *sample, const nf_part *parts, size_t count, uint64_t modulus);

/* Brings an element that the draws may have missed to position `at`, if there is space and it is
 * not before that already. Returns whether it did. */
bool nf_sample_promote(nf_sample *sample, size_t at, uint64_t element);

#endif
