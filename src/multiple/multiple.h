/* h(A1 + ... + An), for summands that have passed nf_check_summands(). */
#ifndef NFOLD_MULTIPLE_MULTIPLE_H
#define NFOLD_MULTIPLE_MULTIPLE_H

#include "multiple/basis.h"
#include "multiple/witness.h"

typedef struct {
    nfold_set *const *summands;
    size_t count;
    uint64_t modulus, times;
} nf_multiple;

/* Starts a public call on the multiple; `out` is only tested against NULL. */
nfold_status nf_multiple_enter(nfold_context *context, const void *out,
                               const nf_multiple *multiple);

/* The least and greatest sum over the integers; one beyond 64 bits may be replaced by another
 * such. Returns false if a summand is empty. */
bool nf_multiple_bounds(nf_i128 *least, nf_i128 *greatest, const nf_multiple *multiple);

/* The basis of A1 + ... + An, which is not empty. Over the integers only what is at most `room`,
 * which is below 2^63, above its least element, which must fit. */
nfold_status nf_multiple_basis(nfold_context *context, nf_basis *out, const nf_multiple *multiple,
                               uint64_t room);

nfold_status nf_multiple_sum(nfold_context *context, nfold_set **out, const nf_multiple *multiple,
                             const int64_t *max);

/* Sets *found, and if `target` is a sum, fills an empty list with the terms of a witness. */
nfold_status nf_multiple_terms(nfold_context *context, bool *found, nf_terms *list,
                               const nf_multiple *multiple, int64_t target);

#endif
