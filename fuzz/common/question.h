/* A question about subset sums, and the check of the library's answers to it. */
#ifndef NFOLD_FUZZ_QUESTION_H
#define NFOLD_FUZZ_QUESTION_H

#include "common/decode.h"

typedef struct {
    int64_t *items;
    size_t count;
    uint64_t modulus;
    unsigned flags;
    int64_t cap;
    const int64_t *max; /* NULL, or &cap */
} fuzz_question;

/* The sums are `expected`, or overflow if that is NULL, and a target's witness agrees with them. */
void fuzz_require_subset_sums(fuzz_run *run, const fuzz_question *q, const ref_set *expected);

#endif
