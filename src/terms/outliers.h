/* A few bounded items that lie far from the others, or outside their progression. */
#ifndef NFOLD_TERMS_OUTLIERS_H
#define NFOLD_TERMS_OUTLIERS_H

#include "terms/selection.h"

/* Declines if there are none, or too many. */
nf_heights_fn nf_heights_by_outliers;

#endif
