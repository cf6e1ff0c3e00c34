/* Unbounded items with a given number of terms, by multiples of sets. */
#ifndef NFOLD_TERMS_UNBOUNDED_H
#define NFOLD_TERMS_UNBOUNDED_H

#include "terms/selection.h"

/* Whether the selection of an unbounded question is a sum of multiples: it has no signs, or zeros
 * that can stand in for any terms that cancel. */
bool nf_is_multiple(const nf_selection *selection);

/* For a selection of which the above is true. */
nf_heights_fn nf_multiple_heights;

/* The number of ways to give each item of a signed, unbounded question one sign. */
double nf_sign_patterns(const nf_selection *selection);

/* For such a question, by a multiple for each of those patterns. */
nf_heights_fn nf_pattern_heights;

#endif
