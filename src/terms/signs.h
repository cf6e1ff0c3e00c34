/* Signed sums with any number of terms. */
#ifndef NFOLD_TERMS_SIGNS_H
#define NFOLD_TERMS_SIGNS_H

#include "base/question.h"

/* For a question with NFOLD_SUBSETS_SIGNED, and without NFOLD_WITH_TERMS or NFOLD_WITH_MIN. */
nfold_status nf_signed_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question);

#endif
