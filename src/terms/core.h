/* A long run among the sums of many terms, shown by a few of the items. */
#ifndef NFOLD_TERMS_CORE_H
#define NFOLD_TERMS_CORE_H

#include "terms/height_run.h"

/* A run of heights up to `cap`, over the integers; NF_NO_RUN if no core shows one. */
nfold_status nf_core_run(nfold_context *context, nf_height_run *run, const nf_selection *selection,
                         uint64_t cap);

#endif
