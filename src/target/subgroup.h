/* A residue as a sum of generators, by the chain of subgroups that they generate one by one. */
#ifndef NFOLD_TARGET_SUBGROUP_H
#define NFOLD_TARGET_SUBGROUP_H

#include "target/choices.h"
#include "target/witness.h"

/* Sets *found if the choices' items generate the target in Z_m, however many terms it takes, and
 * then appends such terms. There are fewer of them than the subgroup has elements. */
nfold_status nf_find_in_subgroup(nfold_context *context, bool *found, nf_term_list *list,
                                 const nf_choices *choices, nf_i128 target);

#endif
