/* The union of sets that come one at a time, merged as a balanced tree. */
#ifndef NFOLD_TERMS_UNITE_H
#define NFOLD_TERMS_UNITE_H

#include "set/set.h"

/* Starts zeroed, and is always closed. */
typedef struct {
    nfold_set *stack[64]; /* each is less than half as large as the one below it */
    size_t depth;
} nf_uniter;

/* Takes over `set`, on failure too. */
nfold_status nf_uniter_add(nfold_context *context, nf_uniter *uniter, nfold_set *set);

/* Adds x + y + shift, for two sets whose least element is 0. Over the integers, only up to `cap`,
 * for 0 <= shift <= cap < 2^63. */
nfold_status nf_uniter_add_sum(nfold_context *context, nf_uniter *uniter, nfold_set *x,
                               nfold_set *y, nf_i128 shift, nf_i128 cap);

/* The size of the largest set so far: a lower bound on that of the union. */
static inline uint64_t nf_uniter_size(const nf_uniter *uniter) {
    return uniter->depth ? nfold_set_size(uniter->stack[0]) : 0;
}

/* Stores the union if `status` is NFOLD_OK; otherwise frees the sets and returns `status`. */
nfold_status nf_uniter_close(nfold_context *context, nfold_set **out, nf_uniter *uniter,
                             uint64_t modulus, nfold_status status);

#endif
