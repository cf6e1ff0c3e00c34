/* The sum of two parts, whose strides may differ. */
#ifndef NFOLD_FOLD_ADD_H
#define NFOLD_FOLD_ADD_H

#include "set/part.h"

/* Where sums are taken: Z_modulus, or with modulus 0 the integers up to `limit` (NF_NONE for all).
 * A limit of 2^63 or more makes a sum from 2^63 to it NFOLD_ERROR_OVERFLOW. */
typedef struct {
    uint64_t modulus, limit;
} nf_domain;

/* For parts that lie in the domain. */
nfold_status nf_add(nfold_context *context, nf_part *out, const nf_part *x, const nf_part *y,
                    nf_domain domain);

/* nf_pair_cost() and nf_pair_transform_cost() for parts. */
double nf_add_cost(nfold_context *context, const nf_part *x, const nf_part *y, nf_domain domain);
double nf_add_transform_cost(const nf_part *x, nf_domain domain);

/* stretch.c: the integer sums up to `limit` < 2^63 of parts with coprime strides, without expanding
 * a long progression. *done says whether the parts allowed it. */
nfold_status nf_stretch_attempt(nfold_context *context, nf_shape *out, bool *done, const nf_part *x,
                                const nf_part *y, uint64_t limit);

#endif
