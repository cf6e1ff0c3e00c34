/* Outliers: a few summands that would spoil a stride that all the others share. The others are
 * added in units of that stride, and the outliers then join them one residue class at a time. */
#ifndef NFOLD_FOLD_OUTLIERS_H
#define NFOLD_FOLD_OUTLIERS_H

#include "fold/problem.h"

/* Moves such parts, if there are any, to the problem's outliers. */
nfold_status nf_set_outliers_aside(nfold_context *context, nf_problem *p);

/* x + (y - y->offset), up to *max unless `max` is NULL. Neither set is empty or inverted. */
nfold_status nf_add_by_classes(nfold_context *context, nfold_set **out, const nfold_set *x,
                               const nfold_set *y, const int64_t *max);

#endif
