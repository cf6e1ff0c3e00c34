/* The choice of a method for a selection of bounded items. */
#ifndef NFOLD_TERMS_HEIGHTS_H
#define NFOLD_TERMS_HEIGHTS_H

#include "terms/selection.h"

nf_heights_fn nf_bounded_heights;

#endif
