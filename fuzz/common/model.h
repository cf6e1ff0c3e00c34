/* A set as its maximal runs: the oracle for accessors, and for sets of any size with few runs. */
#ifndef NFOLD_FUZZ_MODEL_H
#define NFOLD_FUZZ_MODEL_H

#include "algebra.h"
#include "common/run.h"

typedef struct {
    nf_i128 first, last;
} fuzz_interval;

/* Start from {.modulus = m}, add intervals, settle; release `runs` with free(). */
typedef struct {
    uint64_t modulus;
    fuzz_interval *runs;
    size_t count, room;
} fuzz_model;

/* Adds first..last, reduced by the modulus; nothing if first > last. */
void fuzz_model_add(fuzz_model *model, nf_i128 first, nf_i128 last);

/* Sorts and joins the intervals. Returns whether the library can hold the set. */
bool fuzz_model_settle(fuzz_model *model);

/* For settled models. The combination's intervals are in order, but not yet joined. */
bool fuzz_model_equal(const fuzz_model *a, const fuzz_model *b);
fuzz_model fuzz_model_combine(ref_operation operation, const fuzz_model *a, const fuzz_model *b);

/* Every accessor agrees with the settled model, at its corners and where the input says. */
void fuzz_require_model(fuzz_input *input, const nfold_set *set, const fuzz_model *model);

/* Negates, reduces and complements the set a few times over, checking each result. Frees both. */
void fuzz_transform(fuzz_run *run, nfold_set *set, fuzz_model model);

#endif
