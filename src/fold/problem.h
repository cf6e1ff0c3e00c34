/* A sum of sets in the form that the driver takes: offset + scale * (a sum of parts). */
#ifndef NFOLD_FOLD_PROBLEM_H
#define NFOLD_FOLD_PROBLEM_H

#include "fold/add.h"
#include "set/set.h"

typedef struct {
    nf_part *parts; /* one for each summand that has more than one element modulo `period` */
    size_t *owners; /* the summand of each part */
    size_t count;
    int64_t *origins; /* for each summand, the element that 0 stands for */
    nf_i128 offset;
    uint64_t scale;
    uint64_t period; /* a period of the sum, modulo which the above holds */
    nf_domain domain;
    bool empty; /* the sum is; nothing else is then set */
} nf_problem;

/* `period` is one that the sum is known to have: the modulus will do. The problem must be closed,
 * on failure too. */
nfold_status nf_problem_open(nfold_context *context, nf_problem *problem,
                             nfold_set *const *summands, size_t count, uint64_t period,
                             const int64_t *max);

void nf_problem_close(nf_problem *problem);

#endif
