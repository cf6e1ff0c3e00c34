/* The harnesses: harness/NAME.c defines fuzz_NAME(). */
#ifndef NFOLD_FUZZ_HARNESSES_H
#define NFOLD_FUZZ_HARNESSES_H

#include "common/run.h"

/* The build lists the files there, as FUZZ_HARNESSES(X) X(first) X(second) ... */
#include "harness_list.h"

#define FUZZ_DECLARE(name) fuzz_harness fuzz_##name;
FUZZ_HARNESSES(FUZZ_DECLARE)

#endif
