/* Outliers: a few summands that would spoil a structure that all the others share, be it a stride
 * or a progression of low rank. The others are added in the units of that structure, and the
 * outliers then join them one residue class at a time. */
#ifndef NFOLD_FOLD_OUTLIERS_H
#define NFOLD_FOLD_OUTLIERS_H

#include "fold/problem.h"

/* Simplifies the problem, lifts it if that pays, and moves the parts that stand in the way of
 * either to its outliers. */
nfold_status nf_find_structure(nfold_context *context, nf_problem *p);

/* x + (y - y->offset), up to *max unless `max` is NULL. Neither set is empty or inverted. */
nfold_status nf_add_by_classes(nfold_context *context, nfold_set **out, const nfold_set *x,
                               const nfold_set *y, const int64_t *max);

#endif
