/* The witness object, and the list in which its terms are gathered. */
#ifndef NFOLD_TARGET_WITNESS_H
#define NFOLD_TARGET_WITNESS_H

#include "base/memory.h"
#include "kernel/witness.h"

struct nfold_witness {
    size_t size;
    nf_witness_term terms[];
};

/* Starts zeroed; the owner frees `terms`. */
typedef struct {
    nf_witness_term *terms;
    size_t size;
} nf_term_list;

/* Appends a term, unless its count is 0. */
nfold_status nf_term_list_add(nfold_context *context, nf_term_list *list, size_t position,
                              nf_i128 element, nf_i128 count);

/* Orders the terms, joins those with the same position and element, and drops any that cancel. */
void nf_term_list_tidy(nf_term_list *list);

/* The counts' absolute values, added up. */
nf_i128 nf_term_list_total(const nf_term_list *list);

/* Makes a witness of a tidy list. It is NFOLD_ERROR_INTERNAL unless the proved checker finds that
 * the terms are a choice of the question whose sum is the target. */
nfold_status nf_witness_make(nfold_context *context, nfold_witness **out, const nf_term_list *list,
                             const nfold_question *question, int64_t target);

#endif
