/* What the harnesses for one target share. */
#ifndef NFOLD_FUZZ_TARGETS_H
#define NFOLD_FUZZ_TARGETS_H

#include "common/choices.h"

/* Decodes a question. Half of the time a semigroup's cap is left to the reference alone, and
 * *limit, otherwise INT64_MAX, is then the greatest target that the reference can answer for. */
void fuzz_decode_target_question(fuzz_run *run, fuzz_choices *out, int64_t *limit);

/* Whether the latest call has an answer. It may have overflowed only if some terms' magnitudes
 * add up to 2^63, or have given up in one of the paper's algorithms; it may not fail otherwise. */
bool fuzz_has_answer(const fuzz_run *run, const fuzz_choices *choices);

/* A fingerprint of the terms of a witness, and the same of a choice of the reference. */
uint64_t fuzz_witness_print(const nfold_witness *witness);
uint64_t fuzz_choice_print(const ref_question *question, const ref_choice *choice);

/* The counts' absolute values, added up. */
uint64_t fuzz_witness_terms(const nfold_witness *witness);

#endif
