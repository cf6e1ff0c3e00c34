/* Subset sums of many integers, which are a fringe, one long run, and the fringe's mirror image.
 *
 * A small sample shows the run. Each weight that is no longer than the run just lengthens it, and
 * only those below its start can change the fringe, so most weights are never added to a set. */
#ifndef NFOLD_SUBSETS_DENSE_H
#define NFOLD_SUBSETS_DENSE_H

#include "subsets/weights.h"

/* `offset` plus the subset sums, up to *max unless `max` is NULL. Any weights will do. */
nfold_status nf_dense_subset_sums(nfold_context *context, nfold_set **out, nf_weights weights,
                                  int64_t offset, const int64_t *max);

/* Sets *found, and if `target` is a subset sum, counts the weights used in `picks`. */
nfold_status nf_dense_subset_choose(nfold_context *context, bool *found, nf_picks *picks,
                                    int64_t target);

/* `head`, which starts at 0 and lies in the multiples of `step`, continued by those multiples up to
 * `last`; or if `mirrored`, until its mirror image, which ends at `last`, begins. Plus `offset`. */
nfold_status nf_continue_run(nfold_context *context, nfold_set **out, const nfold_set *head,
                             uint64_t step, uint64_t last, bool mirrored, int64_t offset);

#endif
