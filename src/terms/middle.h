/* Sums that are one long run and two ends. A method declines if it finds no such run. */
#ifndef NFOLD_TERMS_MIDDLE_H
#define NFOLD_TERMS_MIDDLE_H

#include "terms/core.h"

typedef struct {
    nf_shortcut shortcut;
    nfold_status (*find_run)(nfold_context *, nf_height_run *, const nf_selection *, uint64_t);
    nf_heights_fn *find_end;
} nf_run_method;

/* An nf_heights_fn that looks for the run by `method`, given whether that `pays`. */
nfold_status nf_heights_by_run(nfold_context *context, nfold_set **out, const nf_run_method *method,
                               const nf_selection *s, uint64_t cap, bool pays);

/* For many terms of many small items. */
nf_heights_fn nf_heights_by_core;

#endif
