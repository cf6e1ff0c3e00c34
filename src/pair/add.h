/* The sum of two parts, whose strides may differ. */
#ifndef NFOLD_PAIR_ADD_H
#define NFOLD_PAIR_ADD_H

#include "set/part.h"

/* Whether the part is mostly long progressions, which a sum should not list. */
bool nf_is_costly_to_expand(const nfold_context *context, const nf_part *part);

/* For parts that lie in the domain. */
nfold_status nf_add(nfold_context *context, nf_part *out, const nf_part *x, const nf_part *y,
                    nf_domain domain);

/* nf_pair_cost() and nf_pair_transform_cost() for parts. */
double nf_add_cost(nfold_context *context, const nf_part *x, const nf_part *y, nf_domain domain);
double nf_add_transform_cost(const nf_part *x, nf_domain domain);

#endif
