/* One normal form for each question, so that the method does not depend on how it was asked. */
#ifndef NFOLD_SUMS_NORMAL_H
#define NFOLD_SUMS_NORMAL_H

#include "base/question.h"

/* A question with the same choices at the same positions as the original. A choice whose sum is x
 * here has the sum scale * x there, taken modulo `modulus` unless that is 0. Different sums stay
 * different, so counts carry over too.
 *
 * - A modulus that no sum wraps around is dropped. Items become the residues nearest to 0, and
 *   summands become the integers 0..m-1 that their elements are.
 * - Over the integers, the items' common factor is divided out.
 * - A flag that excludes nothing is cleared: a wide cap, window or range of terms, or one time. */
typedef struct {
    nfold_question question;
    uint64_t scale, modulus;
    int64_t *items;       /* owned, if they had to change */
    nfold_set **summands; /* the same */
} nf_normal;

/* For a question that has passed nf_enter_question(), which `normal` borrows from. The caller frees
 * `normal`, on failure too. The paper's algorithms keep their modulus. */
nfold_status nf_normalise(nfold_context *context, nf_normal *normal,
                          const nfold_question *question);
void nf_normal_free(nf_normal *normal);

typedef struct {
    nf_i128 least, greatest;
} nf_sum_bounds;

/* Bounds on the sums of a question over the integers, before its cap or window. They may be loose,
 * and are 2^100 from 0 where there is none. */
nf_sum_bounds nf_question_bounds(const nfold_question *question);

/* The original's sums, from the normal question's. */
nfold_status nf_normal_restore(nfold_context *context, nfold_set **out, const nf_normal *normal,
                               const nfold_set *sums);

#endif
