/* What the public functions that take a question share. */
#ifndef NFOLD_API_QUESTION_H
#define NFOLD_API_QUESTION_H

#include "base/question.h"

/* Starts a public call as nf_enter() does, and refuses a question that contradicts itself. Whether
 * its sums are finite is left to the caller, since a target may bound them. */
nfold_status nf_enter_question(nfold_context *context, bool pointers_valid,
                               const nfold_question *question);

/* The set of sums by the context's algorithm, and certified if the context says so. */
nfold_status nf_answer(nfold_context *context, nfold_set **out, const nfold_question *question);

#endif
