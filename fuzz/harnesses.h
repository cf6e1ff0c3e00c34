/* The harnesses: harness/NAME.c defines fuzz_NAME(). */
#ifndef NFOLD_FUZZ_HARNESSES_H
#define NFOLD_FUZZ_HARNESSES_H

#include "common/run.h"

/* clang-format off */
#define FUZZ_HARNESSES(X) \
    X(compact) X(convolve) X(crowd) X(downstream) X(kneser) X(multiple) X(pair) X(read) \
    X(roundtrip) X(set) X(shape) X(subsets) X(sum) X(within)
/* clang-format on */

#define FUZZ_DECLARE(name) fuzz_harness fuzz_##name;
FUZZ_HARNESSES(FUZZ_DECLARE)

#endif
