/* A multiple of a base (see basis.h) as a plain sum of copies. That beats the ladder for a base in
 * a progression of several dimensions, which the fold sees whole and lifts just once. */
#ifndef NFOLD_MULTIPLE_COPIES_H
#define NFOLD_MULTIPLE_COPIES_H

#include "set/set.h"

/* Stores an array of `times` borrowed references to the base, for the caller to free, or NULL if
 * the ladder is better. That depends on the arguments alone. Over the integers only sums up to
 * `limit` are wanted. */
nfold_status nf_copies_if_cheaper(nfold_context *context, nfold_set ***out, nfold_set *base,
                                  uint64_t times, uint64_t limit);

#endif
