/* Many terms of many small items: one long run, found from a few of them, and two ends. */
#ifndef NFOLD_TERMS_CORE_H
#define NFOLD_TERMS_CORE_H

#include "terms/selection.h"

/* As nf_layered_heights(), but stores NULL if no core shows a run. */
nfold_status nf_heights_by_core(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap);

#endif
