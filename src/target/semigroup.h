/* Unbounded items with any number of terms: a numerical semigroup, or a subgroup of Z_m. */
#ifndef NFOLD_TARGET_SEMIGROUP_H
#define NFOLD_TARGET_SEMIGROUP_H

#include "target/apery.h"
#include "target/choices.h"
#include "target/witness.h"

/* Whether the least positive item is so small that a table of its residues is made at once. */
bool nf_semigroup_is_small(const nf_choices *choices);

/* As nf_find_choice(), over the integers. It takes as many of the greatest item as it can, then of
 * the next, as one does with coins. */
nfold_status nf_semigroup_find_choice(nfold_context *context, bool *found, nf_term_list *list,
                                      const nf_choices *choices, nf_i128 target);

/* As nf_find_sum(), for a goal within the bounds. */
nfold_status nf_semigroup_find_sum(nfold_context *context, bool *found, nf_i128 *sum,
                                   const nf_choices *choices, nf_goal goal);

/* A table of residues that is made at once, and the longest that a search makes: 1 GiB. */
#define NF_FEW_RESIDUES (UINT64_C(1) << 16)
#define NF_MOST_RESIDUES (UINT64_C(1) << 27)

#endif
