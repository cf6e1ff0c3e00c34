/* What holds for every sum, and so judges those that are too large for the reference. */
#ifndef NFOLD_FUZZ_LAWS_H
#define NFOLD_FUZZ_LAWS_H

#include "common/decode.h"

/* Kneser's theorem for n summands, Cauchy-Davenport, and the facts about symmetry groups. */
void fuzz_require_kneser(fuzz_run *run, const nfold_set *sum, nfold_set *const *summands,
                         size_t count);

/* The run's latest call, which made this sum, did work near-linear in its input and output. */
void fuzz_require_thrift(fuzz_run *run, const nfold_set *sum, nfold_set *const *summands,
                         size_t count);

/* The witness, which is then freed, is what nfold_multiple_witness() promises for `target`. */
void fuzz_require_witness(nfold_witness *witness, nfold_set *const *summands, size_t count,
                          uint64_t modulus, uint64_t times, int64_t target);

#endif
