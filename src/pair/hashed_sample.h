/* The number of sums, estimated closely enough to size the hashed FFT's tables. */
#ifndef NFOLD_PAIR_HASHED_SAMPLE_H
#define NFOLD_PAIR_HASHED_SAMPLE_H

#include "set/shape.h"

/* For arrays that are not empty, over the integers. The estimate lies between |a| + |b| - 1 and
 * |a| |b|, and takes time about linear in the operands and the sums. */
nfold_status nf_sample_sums(nfold_context *context, double *estimate, const nf_shape *a,
                            const nf_shape *b);

#endif
