/* Telling from a sample that a sum is too large for the proved driver. It can only refuse a job. */
#ifndef NFOLD_CERTIFY_FORECAST_H
#define NFOLD_CERTIFY_FORECAST_H

#include "certify/summands.h"

/* Sets *too_many if the sum fits the largest arrays neither as a list nor as a bitset, in any
 * quotient that the driver can reach. It may miss that. The sample depends on the job alone. */
nfold_status nf_forecast_too_many(nfold_context *context, bool *too_many, const nf_restated *job);

#endif
