/* Sums by proved code, for questions that have passed nf_enter_question(). */
#ifndef NFOLD_CERTIFY_CERTIFY_H
#define NFOLD_CERTIFY_CERTIFY_H

#include "base/question.h"

/* Code that finds the sums, and is not trusted. */
typedef nfold_status nf_engine(nfold_context *context, nfold_set **out,
                               const nfold_question *question);

/* The sums as `engine` finds them, once proved code has confirmed them; or if that is NULL, as the
 * proved driver does. NFOLD_ERROR_ARGUMENT for a kind of question that proved code cannot answer,
 * and NFOLD_ERROR_LIMIT for one that is too large; the engine has then not run. */
nfold_status nf_proved_sums(nfold_context *context, nfold_set **out, const nfold_question *question,
                            nf_engine *engine);

#endif
