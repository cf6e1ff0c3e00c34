/* What the public functions for one target share. */
#ifndef NFOLD_API_TARGET_H
#define NFOLD_API_TARGET_H

#include "target/choices.h"

/* Whether the context asks for answers that proved code has computed or confirmed. */
static inline bool nf_wants_proof(const nfold_context *context) {
    return context->certify || context->algorithm == NFOLD_ALGORITHM_PROVED;
}

/* Refuses to compute `what` if the context wants a proof, since there is none for it. */
nfold_status nf_refuse_proof(nfold_context *context, const char *what);

/* As nf_target_sum(), from the whole set of sums by nf_answer(). */
nfold_status nf_answer_goal(nfold_context *context, bool *found, nf_i128 *sum,
                            const nfold_question *question, nf_goal goal);

#endif
