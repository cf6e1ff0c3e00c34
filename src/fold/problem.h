/* A sum of sets in the form that the driver takes: offset + scale * (a sum of parts). */
#ifndef NFOLD_FOLD_PROBLEM_H
#define NFOLD_FOLD_PROBLEM_H

#include "fold/add.h"
#include "set/set.h"

typedef struct {
    nf_part *parts;
    int64_t *origins; /* the element of each summand that its part's 0 stands for */
    size_t count;
    nf_i128 offset;
    uint64_t scale;
    uint64_t period; /* the gcd of the summands' periods, in which the above holds */
    nf_domain domain;
    bool empty; /* the sum is; nothing else is then set */
} nf_problem;

/* The problem must be closed, on failure too. */
nfold_status nf_problem_open(nfold_context *context, nf_problem *problem,
                             nfold_set *const *summands, size_t count, uint64_t modulus,
                             const int64_t *max);

void nf_problem_close(nf_problem *problem);

#endif
