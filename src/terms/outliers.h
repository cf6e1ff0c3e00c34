/* A few bounded items that lie far from the others, or outside their progression. */
#ifndef NFOLD_TERMS_OUTLIERS_H
#define NFOLD_TERMS_OUTLIERS_H

#include "terms/selection.h"

/* Declines if there are none, or too many. The other items go to `bulk_heights`. */
nfold_status nf_heights_by_outliers(nfold_context *context, nfold_set **out,
                                    const nf_selection *selection, uint64_t cap,
                                    nf_heights_fn *bulk_heights);

#endif
