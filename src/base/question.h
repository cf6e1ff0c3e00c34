/* A question's fields, with the defaults of those that are not set. */
#ifndef NFOLD_BASE_QUESTION_H
#define NFOLD_BASE_QUESTION_H

#include "base/context.h"

static inline bool nf_asks(const nfold_question *question, unsigned flags) {
    return (question->flags & flags) != 0;
}

static inline uint64_t nf_question_times(const nfold_question *question) {
    return nf_asks(question, NFOLD_WITH_TIMES) ? question->times : 1;
}

/* NULL if there is no cap. */
static inline const int64_t *nf_question_max(const nfold_question *question) {
    return nf_asks(question, NFOLD_WITH_MAX) ? &question->max : NULL;
}

#endif
