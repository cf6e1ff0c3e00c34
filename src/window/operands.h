/* The operands of a question's last sum, from which any window of its sums follows. */
#ifndef NFOLD_WINDOW_OPERANDS_H
#define NFOLD_WINDOW_OPERANDS_H

#include "base/question.h"
#include "window/between.h"

/* Sets of integers, two by two. Within nf_window_of() the question, its sums are the union of the
 * sums of these pairs; in Z_m, its residues are. */
typedef struct {
    nfold_set **sets;
    size_t count;
} nf_operands;

/* The interval outside which the question has no sum, or keeps none. */
nf_interval nf_window_of(const nfold_question *question);

/* About log2 of the number of choices, not counting the order of equal summands. */
double nf_log_choices(const nfold_question *question);

/* Whether the question is a sum of smaller ones. */
bool nf_has_operands(const nfold_question *question);

typedef nfold_status nf_window_fn(nfold_context *context, nfold_set **out,
                                  const nfold_question *question);

/* For such a question. An operand is the window of a smaller question, which `window_sums` finds.
 * The caller frees the operands, on failure too. */
nfold_status nf_operands_of(nfold_context *context, nf_operands *operands,
                            const nfold_question *question, nf_window_fn *window_sums);
void nf_operands_free(nf_operands *operands);

/* The sums in a part of the question's window, as integers. */
nfold_status nf_operands_sums(nfold_context *context, nfold_set **out, const nf_operands *operands,
                              nf_interval window);

#endif
