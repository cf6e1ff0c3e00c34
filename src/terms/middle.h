/* Sums that are one long run and two ends. Both methods decline if they find no such run. */
#ifndef NFOLD_TERMS_MIDDLE_H
#define NFOLD_TERMS_MIDDLE_H

#include "terms/selection.h"

/* For many terms of many small items. */
nf_heights_fn nf_heights_by_core;

/* For few terms of very many bounded items. */
nf_heights_fn nf_heights_by_sample;

#endif
