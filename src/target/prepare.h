/* From a question to its choices, and from their terms back to a witness. */
#ifndef NFOLD_TARGET_PREPARE_H
#define NFOLD_TARGET_PREPARE_H

#include "target/choices.h"
#include "target/witness.h"

typedef struct {
    nfold_question question; /* its arrays are borrowed */
    nf_choices choices;
    nf_span window;      /* the question's, and empty if there are no choices */
    int64_t *items;      /* those of the choices */
    uint64_t *positions; /* where each of them stands in the question */
} nf_prepared;

/* Refuses unbounded items whose sums run on in both directions, with no terms to stop them. */
nfold_status nf_check_finite(nfold_context *context, const nfold_question *question);

/* The caller frees *out, also on failure. */
nfold_status nf_prepare(nfold_context *context, nf_prepared *out, const nfold_question *question);
void nf_prepared_free(nf_prepared *prepared);

/* The checked witness for terms of the choices. Spoils the list. */
nfold_status nf_prepared_witness(nfold_context *context, nfold_witness **out,
                                 const nf_prepared *prepared, nf_term_list *list, int64_t target);

#endif
