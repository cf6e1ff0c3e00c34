/* How many sums some choices have, and whether a set can hold them compactly.
 *
 * These decide which witness is found, so they are computed in integers, and from the question
 * alone. A poor estimate costs time, never exactness. */
#ifndef NFOLD_TARGET_ESTIMATE_H
#define NFOLD_TARGET_ESTIMATE_H

#include "target/choices.h"

/* The longest list of sums that a search stores, and the most sums that it visits. */
#define NF_LONGEST_LIST (UINT64_C(1) << 25)
#define NF_LONGEST_SEARCH (UINT64_C(1) << 45)

/* For the sums that nf_choices_sums() would compute. Both stop at UINT64_MAX. */
typedef struct {
    uint64_t size;   /* about how many there are if none agree by design; at most `places` */
    uint64_t places; /* the numbers that could be among them */
} nf_estimate;

nf_estimate nf_estimate_choices(const nf_choices *choices, nf_span window);

/* Whether the sums fill much of their range, so that a bitset or runs hold them best. */
static inline bool nf_estimate_is_dense(nf_estimate estimate) {
    return estimate.size > estimate.places / 2;
}

/* Whether this is so high a multiple that only doubling, not choice by choice, gets there. */
static inline bool nf_has_many_rounds(const nf_choices *choices) {
    return (choices->unbounded ? choices->most_terms : choices->times) > 1024;
}

/* n choose k, or UINT64_MAX if that is less. */
uint64_t nf_binomial(uint64_t n, uint64_t k);

/* Whether a summand is too long to list, or mostly long runs: its sums are best left to sets. */
bool nf_is_compact_summand(const nfold_set *set);

/* Whether the sums of a sample of the choices agree or touch far more often than by chance, as in
 * a lattice. The sample's cost is small beside `stake`, the sums that a search would visit. */
nfold_status nf_looks_structured(nfold_context *context, bool *structured,
                                 const nf_choices *choices, uint64_t stake);

/* Up to about `size` elements of the set, spread over `window`, which holds one. */
nfold_status nf_sample_set(nfold_context *context, nfold_set **out, nfold_set *set, nf_span window,
                           uint64_t size, uint64_t *random);

#endif
