/* The set of sums of a question that has passed nf_enter_question(). */
#ifndef NFOLD_SUMS_SUMS_H
#define NFOLD_SUMS_SUMS_H

#include "base/question.h"

/* For a question without NFOLD_WITH_MIN. */
nfold_status nf_sums(nfold_context *context, nfold_set **out, const nfold_question *question);

#endif
