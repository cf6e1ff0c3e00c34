/* The proved driver's meter: progress, cancelling, and refusing a job that would take too long. It
 * can stop the driver, but cannot change a result. */
#ifndef NFOLD_CERTIFY_PACE_H
#define NFOLD_CERTIFY_PACE_H

#include "certify/summands.h"

typedef struct {
    nf_meter meter; /* first, so that the callbacks find the rest */
    nfold_context *context;
    const nf_restated *job;
    double spent, polled; /* work so far, and at the latest progress point */
    double later;         /* passes that the summands after the present one need */
    nfold_status status;  /* why the driver was stopped */
} nf_pace;

nf_pace nf_pace_of(nfold_context *context, const nf_restated *job);

/* The capacity to try after `capacity` (at first 0), or 0 if there is no greater one. */
size_t nf_next_capacity(nfold_context *context, const nf_restated *job, size_t capacity);

#endif
