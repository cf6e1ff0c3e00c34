/* The way down the ladder: an element of a multiple as a sum. */
#ifndef NFOLD_MULTIPLE_DESCENT_H
#define NFOLD_MULTIPLE_DESCENT_H

#include "multiple/witness.h"
#include "set/set.h"

/* Sets *found, and if `target` is in times * base (see basis.h), fills an empty list with elements
 * of the base whose counts add up to at most `times`; the other summands are 0. The terms depend
 * on the base, `times` and the target alone. */
nfold_status nf_descend(nfold_context *context, bool *found, nf_terms *list, const nfold_set *base,
                        uint64_t times, uint64_t target);

#endif
