/* The sums between two bounds. */
#ifndef NFOLD_WINDOW_WINDOW_H
#define NFOLD_WINDOW_WINDOW_H

#include "base/question.h"

/* For a question with NFOLD_WITH_MIN. */
nfold_status nf_window_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question);

#endif
