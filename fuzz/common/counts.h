/* Whole weights, as the library and as the reference hold them. */
#ifndef NFOLD_FUZZ_COUNTS_H
#define NFOLD_FUZZ_COUNTS_H

#include "common/run.h"
#include "spec/counts.h"

/* 0 for exact weights, or a modulus for them: often one that makes residues of 0. */
uint64_t fuzz_decode_weight_modulus(fuzz_input *input);

/* Counting refuses the proved driver, so this sets the default algorithm in its place. */
void fuzz_allow_counting(fuzz_run *run);

/* Whether the indices fit 64 bits and span less than 2^63. */
bool fuzz_indices_fit(ref_vector vector);

/* Requires these very terms, reduced unless `weight_modulus` is 0. */
void fuzz_require_weights(const nfold_vector *vector, ref_vector expected, uint64_t weight_modulus);

/* Requires that a whole vector's text reads back as its terms that are not 0. */
void fuzz_require_weights_return(fuzz_run *run, const nfold_vector *vector, uint64_t modulus);

#endif
