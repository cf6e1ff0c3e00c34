/* The sums between two bounds. */
#ifndef NFOLD_WINDOW_WINDOW_H
#define NFOLD_WINDOW_WINDOW_H

#include "base/question.h"

/* As nf_sums(), for a question that may have NFOLD_WITH_MIN. */
nfold_status nf_window_sums(nfold_context *context, nfold_set **out,
                            const nfold_question *question);

#endif
