/* A sum of parts in up to two stages: those that lift to a progression's coordinates are summed
 * there, and their sum joins the others. */
#ifndef NFOLD_FOLD_SOLVE_H
#define NFOLD_FOLD_SOLVE_H

#include "fold/trace.h"
#include "lift/lift.h"

typedef struct {
    nf_part *parts; /* owned; NULL if the stage takes the caller's */
    size_t count;
    nf_part sum;
    uint64_t period;
    nf_trace trace;
} nf_stage;

typedef struct {
    nf_lift *lift; /* NULL if there is one stage */
    nf_shape *images;
    size_t count;
    nf_stage lifted, final; /* the answer is final.sum, repeated with final.period */
} nf_solution;

/* The solution borrows the parts and must be closed, on failure too. */
nfold_status nf_solve(nfold_context *context, nf_solution *solution, const nf_part *parts,
                      size_t count, nf_domain domain, bool traced);

/* Stores an element of each part, such that they add up to `target`, an element of a traced
 * solution's answer. */
nfold_status nf_solution_split(nfold_context *context, uint64_t *picks, nf_solution *solution,
                               uint64_t target);

void nf_solution_close(nf_solution *solution);

#endif
