/* The structure-aware decoder: moduli and sets of the kinds that random bytes never form. */
#ifndef NFOLD_FUZZ_DECODE_H
#define NFOLD_FUZZ_DECODE_H

#include "common/run.h"

#define FUZZ_LAST_PRIME (INT64_MAX - 24)

enum { FUZZ_RANK = 3 };

/* How a set is drawn: a pattern, and what is then done to it. */
typedef struct {
    unsigned pattern;
    bool dilated, cosets, moved, outlier;
} fuzz_style;

/* What the sets of one case share, without which their sum would have no structure. */
typedef struct {
    uint64_t modulus;
    uint64_t width;            /* patterns mostly lie in 0..width */
    size_t room;               /* the most elements of a set */
    uint64_t factor;           /* of dilated sets */
    uint64_t order;            /* of the subgroup whose cosets are taken */
    uint64_t steps[FUZZ_RANK]; /* of generalised progressions */
    fuzz_style style;          /* of most sets */
} fuzz_universe;

/* Integers in any order, with repeats, not reduced. Release `at` with free(). */
typedef struct {
    int64_t *at;
    size_t count;
} fuzz_list;

/* 0 or a modulus: tiny, at a word boundary, smooth, prime or at the 64-bit edge. It is prime if the
 * run's algorithm needs that. */
uint64_t fuzz_decode_modulus(fuzz_run *run);

/* A divisor of a modulus; for 0, any modulus. */
uint64_t fuzz_decode_divisor(fuzz_input *input, uint64_t modulus);

fuzz_universe fuzz_decode_universe(fuzz_input *input, uint64_t modulus, size_t room);

/* Over the integers, the list spans less than 2^63. */
fuzz_list fuzz_decode_list(fuzz_input *input, const fuzz_universe *universe);

/* The same as a set of the reference. */
ref_set fuzz_decode_elements(fuzz_input *input, const fuzz_universe *universe);

/* The library's set of these elements, in a form that the input chooses. */
nfold_set *fuzz_make_set(fuzz_run *run, const int64_t *elements, size_t count, uint64_t modulus);

/* x reduced into 0..modulus-1, or x itself for modulus 0. */
nf_i128 fuzz_residue(nf_i128 x, uint64_t modulus);

/* An element of a set that is not empty. */
int64_t fuzz_decode_member(fuzz_input *input, const nfold_set *set);

/* A bound on sums, mostly at or next to one of these. */
int64_t fuzz_decode_cap(fuzz_input *input, ref_set sums);

/* A target for a witness: in the set, next to an element or anywhere, but not above *max. */
int64_t fuzz_decode_target(fuzz_input *input, const nfold_set *set, const int64_t *max);

#endif
