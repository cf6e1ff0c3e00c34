/* What a cap leaves of a selection. */
#ifndef NFOLD_TERMS_TRIM_H
#define NFOLD_TERMS_TRIM_H

#include "terms/selection.h"

/* A selection over the integers with the same heights up to `cap`: without the copies that every
 * such choice takes, and those that none takes. */
nfold_status nf_selection_trim(nfold_context *context, nf_selection *out,
                               const nf_selection *selection, uint64_t cap);

#endif
