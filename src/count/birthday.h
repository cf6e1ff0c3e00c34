/* A quick test for a product with far too many terms. */
#ifndef NFOLD_COUNT_BIRTHDAY_H
#define NFOLD_COUNT_BIRTHDAY_H

#include "count/factors.h"

/* Sets *exceeds if a sample shows that the product has more than `most` terms within the window,
 * which counts from the product's least exponent unless the ring has a modulus. The sample depends
 * on the arguments alone. */
nfold_status nf_sample_exceeds(nfold_context *context, bool *exceeds, const nf_factor_list *factors,
                               nf_degrees window, double most);

#endif
