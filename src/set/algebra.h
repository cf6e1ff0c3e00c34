/* Set algebra on the compact form, for two sets of one modulus. */
#ifndef NFOLD_SET_ALGEBRA_H
#define NFOLD_SET_ALGEBRA_H

#include "set/set.h"

nfold_status nf_set_union(nfold_context *context, nfold_set **out, const nfold_set *a,
                          const nfold_set *b);
nfold_status nf_set_intersection(nfold_context *context, nfold_set **out, const nfold_set *a,
                                 const nfold_set *b);
nfold_status nf_set_difference(nfold_context *context, nfold_set **out, const nfold_set *a,
                               const nfold_set *b);
nfold_status nf_set_symmetric_difference(nfold_context *context, nfold_set **out,
                                         const nfold_set *a, const nfold_set *b);

/* The size of the intersection. */
nfold_status nf_set_count_common(nfold_context *context, uint64_t *out, const nfold_set *a,
                                 const nfold_set *b);

/* For a set in Z_m: its elements below `length`, a multiple of its period, as a set of integers. */
nfold_status nf_set_unroll(nfold_context *context, nfold_set **out, const nfold_set *set,
                           uint64_t length);

#endif
