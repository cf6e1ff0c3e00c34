/* The multiples hB of a base B (see basis.h), in O(log h) sums. */
#ifndef NFOLD_MULTIPLE_DOUBLING_H
#define NFOLD_MULTIPLE_DOUBLING_H

#include "set/set.h"

/* Whether Kneser's theorem shows that the multiple is all of Z_n. */
bool nf_must_fill_group(const nfold_set *base, uint64_t times);

/* times * B as a plain set, for times >= 1. Over the integers only the sums up to `limit`, which is
 * below 2^63. */
nfold_status nf_multiply_base(nfold_context *context, nfold_set **out, const nfold_set *base,
                              uint64_t times, uint64_t limit);

#endif
