/* A question, restated for the proved driver. This is part of the trusted glue. */
#ifndef NFOLD_CERTIFY_SUMMANDS_H
#define NFOLD_CERTIFY_SUMMANDS_H

#include "base/question.h"
#include "kernel/queue.h"

/* The sums are `offset` plus what the driver finds for `arrays`, taken `times` times. */
typedef struct {
    nf_summand_arrays arrays;
    uint64_t times;
    nf_i128 offset; /* in Z_m a residue */
    bool empty;     /* there is no sum at all, and the above are not set */
    int64_t *items; /* for subsets, the item behind each summand */
    nf_room room;   /* the blocks behind `arrays` */
} nf_restated;

/* `out` starts zeroed, and is to be freed even after a failure. */
nfold_status nf_restate(nfold_context *context, nf_restated *out, const nfold_question *question);
void nf_restated_free(nf_restated *restated);

/* Lengthens both blocks by `spare` entries, for the nodes of a tree. */
nfold_status nf_widen_room(nfold_context *context, nf_restated *restated, size_t spare);

/* The least that an item can add to a sum over the integers. */
nf_i128 nf_least_of_item(const nfold_question *question, int64_t item);

/* Records why proved code declines, and returns NFOLD_ERROR_LIMIT. */
nfold_status nf_too_large_to_prove(nfold_context *context, const char *reason);

#endif
