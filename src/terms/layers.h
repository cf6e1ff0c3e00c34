/* The general method for terms: a set of sums for each number of terms. */
#ifndef NFOLD_TERMS_LAYERS_H
#define NFOLD_TERMS_LAYERS_H

#include "terms/selection.h"

nf_heights_fn nf_layered_heights;

#endif
