/* Sums by proved code, for questions that have passed nf_enter_question(). */
#ifndef NFOLD_CERTIFY_CERTIFY_H
#define NFOLD_CERTIFY_CERTIFY_H

#include "base/question.h"

/* Refuses, with NFOLD_ERROR_ARGUMENT, a kind of question that proved code cannot answer. Both
 * functions below start with this; it takes no time, so it can also come before the engine. */
nfold_status nf_check_provable(nfold_context *context, const nfold_question *question);

/* The sums, by the proved driver. */
nfold_status nf_proved_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question);

/* Succeeds only if proved code confirms that `claim` is the set of sums. */
nfold_status nf_certify(nfold_context *context, const nfold_question *question,
                        const nfold_set *claim);

#endif
