/* A question's fields, with the defaults of those that are not set. */
#ifndef NFOLD_BASE_QUESTION_H
#define NFOLD_BASE_QUESTION_H

#include "base/context.h"
#include "kernel/modular.h"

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

static inline uint64_t nf_magnitude(int64_t item) {
    return item < 0 ? -(uint64_t)item : (uint64_t)item;
}

/* The integer nearest to 0 that is congruent to the item. */
static inline int64_t nf_nearest_residue(int64_t item, uint64_t modulus) {
    uint64_t residue = nf_residue(item, modulus);
    return (int64_t)residue - (residue > modulus / 2 ? (int64_t)modulus : 0);
}

#endif
