/* The proved driver's meter: progress, cancelling, the shape of the tree, and refusing a job that
 * would take too long. It can stop the driver, but cannot change a result. */
#ifndef NFOLD_CERTIFY_PACE_H
#define NFOLD_CERTIFY_PACE_H

#include "certify/groups.h"

typedef struct {
    nf_meter meter; /* first, so that the callbacks find the rest */
    nfold_context *context;
    const nf_restated *job;
    nf_summand_arrays queue; /* the summands, as the tree's nodes so far have left them */
    nf_level level;
    double spent, polled; /* work so far, and at the latest progress point */
    double later;         /* passes that the summands after the present one need */
    nfold_status status;  /* why the driver was stopped */
} nf_pace;

nf_pace nf_pace_of(nfold_context *context, const nf_restated *job);

/* Prepares a run of the driver from its start: replaces *capacity, at first 0, by the next one to
 * try. Refuses the job if no greater one can do. */
nfold_status nf_next_capacity(nf_pace *pace, size_t *capacity);

#endif
