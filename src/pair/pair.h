/* A + B for two shapes: the chooser, and the methods that it chooses among. */
#ifndef NFOLD_PAIR_PAIR_H
#define NFOLD_PAIR_PAIR_H

#include "set/shape.h"

/* a + b in Z_modulus, where both lie. With modulus 0, the integer sums up to `limit`, which is
 * below 2^63 or else NF_NONE if a->last + b->last is. */
nfold_status nf_pair_sum(nfold_context *context, nf_shape *out, const nf_shape *a,
                         const nf_shape *b, uint64_t modulus, uint64_t limit);

/* The estimated nanoseconds of that sum on one thread, from the shapes' fields and little more. */
double nf_pair_cost(nfold_context *context, const nf_shape *a, const nf_shape *b, uint64_t modulus,
                    uint64_t limit);

/* A sum as methods receive it. The shapes have any form, and 1 <= b->size <= a->size. */
typedef struct {
    const nf_shape *a, *b;
    uint64_t modulus; /* 0 if no sum wraps around */
    uint64_t last;    /* the greatest sum to keep: modulus - 1, or at most a->last + b->last */
    double sums;      /* an estimate of the number of distinct sums, ignoring `last` */
} nf_pair;

/* Each method has a cost, in nanoseconds on one thread (INFINITY where it cannot apply or cannot
 * fit the budget), and a function that computes the sum and counts its NF_COUNT_WORK. */

double nf_fft_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_fft_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_hashed_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_hashed_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

#endif
