/* Subset sums with signs, or with a given number of terms. */
#ifndef NFOLD_TERMS_TERMS_H
#define NFOLD_TERMS_TERMS_H

#include "base/question.h"

/* For a question with NFOLD_WITH_TERMS or NFOLD_SUBSETS_SIGNED, and without NFOLD_WITH_MIN. */
nfold_status nf_terms_sums(nfold_context *context, nfold_set **out, const nfold_question *question);

#endif
