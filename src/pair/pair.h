/* A + B for two shapes: the chooser, and the methods that it chooses among. */
#ifndef NFOLD_PAIR_PAIR_H
#define NFOLD_PAIR_PAIR_H

#include "set/part.h"

#include <string.h>

/* a + b in Z_modulus, where both lie. With modulus 0, the integer sums up to `limit`, which is
 * below 2^63 or else NF_NONE if a->last + b->last is. */
nfold_status nf_pair_sum(nfold_context *context, nf_shape *out, const nf_shape *a,
                         const nf_shape *b, uint64_t modulus, uint64_t limit);

/* The same for parts, which are listed without their strides first. */
nfold_status nf_expanded_sum(nfold_context *context, nf_shape *out, const nf_part *x,
                             const nf_part *y, nf_domain domain);

/* The sums in Z_modulus up to `last`, in time near the number of pairs that give them. */
nfold_status nf_pair_prefix(nfold_context *context, nf_shape *out, const nf_shape *a,
                            const nf_shape *b, uint64_t modulus, uint64_t last);

/* The estimated nanoseconds of a sum that has few elements, for planning. It depends on the shapes'
 * size, runs and last alone, so that plans, and with them witnesses, ignore the settings. */
double nf_pair_cost(nfold_context *context, const nf_shape *a, const nf_shape *b, uint64_t modulus,
                    uint64_t limit);

/* The same if every element took part in a transform: at most |a| + |b| times a constant. */
double nf_pair_transform_cost(const nf_shape *a, const nf_shape *b, uint64_t modulus,
                              uint64_t limit);

/* A sum as methods receive it. The shapes have any form, 1 <= b->size <= a->size, and no
 * element is above `last`, except for nf_pair_prefix(). */
typedef struct {
    const nf_shape *a, *b;
    uint64_t modulus; /* 0 if no sum wraps around */
    uint64_t last;    /* the greatest sum to keep: modulus - 1, or at most a->last + b->last */
    double sums;      /* an estimate of the number of distinct sums, ignoring `last` */
} nf_pair;

/* The methods of base/methods.inc. A general one has a cost, in nanoseconds on one thread (INFINITY
 * where it cannot apply or cannot fit the budget), and a function that computes the sum and counts
 * its NF_COUNT_WORK. */

double nf_merge_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_merge_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_pairs_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_pairs_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_scatter_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_scatter_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_runs_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_runs_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_shift_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_shift_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_fft_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_fft_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

double nf_hashed_cost(nfold_context *context, const nf_pair *pair);
nfold_status nf_hashed_sum(nfold_context *context, nf_shape *out, const nf_pair *pair);

/* An attempt works only on some inputs, and says in *done whether it stored the sum. It spends
 * little of `allowance`, the nanoseconds of the best method, on finding out. */

nfold_status nf_long_run_attempt(nfold_context *context, nf_shape *out, bool *done,
                                 const nf_pair *pair, double allowance);
nfold_status nf_outliers_attempt(nfold_context *context, nf_shape *out, bool *done,
                                 const nf_pair *pair, double allowance);
nfold_status nf_shift_attempt(nfold_context *context, nf_shape *out, bool *done,
                              const nf_pair *pair, double allowance);

/* Samples pairs to set pair->sums. */
double nf_estimate_cost(const nf_pair *pair);
nfold_status nf_estimate_sums(nfold_context *context, nf_pair *pair);

/* Whether two shapes are equal and in one form. */
static inline bool nf_look_alike(const nf_shape *a, const nf_shape *b) {
    return a->form == b->form && a->length == b->length &&
           memcmp(a->data, b->data, nf_shape_words(a, a->form) * sizeof *a->data) == 0;
}

static inline double nf_pair_count(const nf_pair *pair) {
    return (double)pair->a->size * (double)pair->b->size;
}

#endif
