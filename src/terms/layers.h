/* The general method for terms: a set of sums for each number of terms. */
#ifndef NFOLD_TERMS_LAYERS_H
#define NFOLD_TERMS_LAYERS_H

#include "terms/selection.h"

/* The heights of the selection's sums up to `cap`, which is below 2^63 and ignored in Z_m. */
nfold_status nf_layered_heights(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap);

#endif
