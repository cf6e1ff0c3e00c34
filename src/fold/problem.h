/* A sum in the form that the driver takes: offset + scale * (a sum of parts) + some outliers. */
#ifndef NFOLD_FOLD_PROBLEM_H
#define NFOLD_FOLD_PROBLEM_H

#include "lift/lift.h"
#include "pair/add.h"
#include "set/set.h"

/* A summand that is added last, class by class. Its own offset is in the problem's. */
typedef struct {
    nfold_set *set;
    size_t owner;
} nf_outlier;

typedef struct {
    nf_part *parts; /* one for each other summand with more than one element modulo `period` */
    size_t count;
    nf_outlier *outliers;
    size_t outlier_count;
    nf_i128 offset;
    uint64_t scale;
    uint64_t modulus;
    uint64_t period; /* a period of the sum, modulo which the above holds */
    nf_domain domain;
    nf_lift *lift; /* unless NULL, the parts are its images, whose sum it projects to the domain */
    bool empty;    /* the sum is; nothing else is then set */

    /* For a witness, and otherwise NULL: each part's summand, and the element of each summand that
     * 0 stands for. */
    size_t *owners;
    int64_t *origins;
} nf_problem;

/* The caller of these two sets `modulus`, and `period` to one that the sum is known to have (the
 * modulus will do), in a zeroed problem. It must be closed, on failure too. */

/* Summands of several classes become outliers. */
nfold_status nf_problem_of_sets(nfold_context *context, nf_problem *p, nfold_set *const *summands,
                                size_t count, const int64_t *max, bool for_witness);

/* For `offset` plus the summands {0, w}. */
nfold_status nf_problem_of_weights(nfold_context *context, nf_problem *p, const uint64_t *weights,
                                   size_t count, int64_t offset, const int64_t *max);

/* Appends an outlier, and takes over the set, on failure too. */
nfold_status nf_problem_add_outlier(nfold_context *context, nf_problem *p, nfold_set *set,
                                    size_t owner);

/* Divides out the parts' common stride, and in Z_m turns each part until it is short. */
nfold_status nf_problem_simplify(nfold_context *context, nf_problem *p);

/* Where the parts are added. */
static inline nf_domain nf_parts_domain(const nf_problem *p) {
    return p->lift ? (nf_domain){0, NF_NONE} : p->domain;
}

/* offset + scale * part, for a part in the problem's domain that is repeated with `period`. */
nfold_status nf_problem_set(nfold_context *context, nfold_set **out, const nf_problem *p,
                            const nf_part *part, uint64_t period, nf_i128 offset);

void nf_problem_close(nf_problem *p);

#endif
