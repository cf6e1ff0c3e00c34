/* Questions about one target, for those that have passed nf_enter_question() and
 * nf_check_finite(), and a context whose algorithm is the default.
 */
#ifndef NFOLD_TARGET_TARGET_H
#define NFOLD_TARGET_TARGET_H

#include "target/choices.h"

/* Sets *found, and if it is true, the sum that the goal wants. It need not fit 64 bits. */
nfold_status nf_target_sum(nfold_context *context, bool *found, nf_i128 *sum,
                           const nfold_question *question, nf_goal goal);

/* Stores a checked witness, or NULL if there is none. */
nfold_status nf_target_witness(nfold_context *context, nfold_witness **out,
                               const nfold_question *question, int64_t target, bool fewest);

#endif
