/* The number of choices for the sums of a question that has passed nf_enter_question(). */
#ifndef NFOLD_COUNT_WAYS_H
#define NFOLD_COUNT_WAYS_H

#include "base/question.h"

/* See nfold_ways() and nfold_ways_at(). */
nfold_status nf_ways(nfold_context *context, nfold_vector **out, const nfold_question *question,
                     uint64_t weight_modulus);
nfold_status nf_ways_at(nfold_context *context, nfold_vector **out, const nfold_question *question,
                        int64_t target, uint64_t weight_modulus);

#endif
