#include "target/witness.h"

#include "base/question.h"

#include <stdlib.h>
#include <string.h>

nfold_status nf_term_list_add(nfold_context *context, nf_term_list *list, size_t position,
                              nf_i128 element, nf_i128 count) {
    if (count == 0)
        return NFOLD_OK;
    if (!list->terms || list->size == nf_block_size(list->terms) / sizeof *list->terms) {
        nf_witness_term *grown = nf_resize(context, list->terms, 2 * list->size + 8, sizeof *grown);
        if (!grown)
            return NFOLD_ERROR_MEMORY;
        list->terms = grown;
    }
    list->terms[list->size++] = (nf_witness_term){position, (int64_t)element, (int64_t)count};
    return NFOLD_OK;
}

static int compare_terms(const void *left, const void *right) {
    const nf_witness_term *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->element > b->element) - (a->element < b->element);
}

void nf_term_list_tidy(nf_term_list *list) {
    nf_witness_term *terms = list->terms;
    size_t ordered = 1, kept = 0;
    while (ordered < list->size && compare_terms(&terms[ordered - 1], &terms[ordered]) < 0)
        ordered++;
    if (ordered >= list->size)
        return;
    qsort(terms, list->size, sizeof *terms, compare_terms);
    for (size_t i = 0; i < list->size; i++) {
        if (kept > 0 && compare_terms(&terms[kept - 1], &terms[i]) == 0)
            terms[kept - 1].count += terms[i].count;
        else
            terms[kept++] = terms[i];
        kept -= terms[kept - 1].count == 0;
    }
    list->size = kept;
}

nf_i128 nf_term_list_total(const nf_term_list *list) {
    nf_i128 total = 0;
    for (size_t i = 0; i < list->size; i++)
        total += list->terms[i].count < 0 ? -list->terms[i].count : list->terms[i].count;
    return total;
}

static bool chooses_items(const nf_term_list *list, const nfold_question *q) {
    int64_t most = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) ? INT64_MAX : 1;
    int64_t least = nf_asks(q, NFOLD_SUBSETS_SIGNED) ? -most : 0;
    return nf_terms_are_items(list->terms, list->size, q->items, q->count, least, most) &&
           (list->size > 0 || !nf_asks(q, NFOLD_SUBSETS_NONEMPTY)) &&
           (!nf_asks(q, NFOLD_WITH_TERMS) ||
            nf_terms_number_between(list->terms, list->size, q->least_terms, q->most_terms));
}

static bool chooses_elements(const nf_term_list *list, const nfold_question *q) {
    if (!nf_terms_fill_positions(list->terms, list->size, q->count, nf_question_times(q)))
        return false;
    for (size_t i = 0; i < list->size; i++)
        if (!nfold_set_contains(q->summands[list->terms[i].position], list->terms[i].element))
            return false;
    return true;
}

nfold_status nf_witness_make(nfold_context *context, nfold_witness **out, const nf_term_list *list,
                             const nfold_question *question, int64_t target) {
    bool allowed = nf_asks(question, NFOLD_SUBSETS) ? chooses_items(list, question)
                                                    : chooses_elements(list, question);
    if (!allowed || !nf_terms_add_up(list->terms, list->size, question->modulus, target))
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "the witness failed its check");
    nfold_witness *witness =
        nf_alloc(context, sizeof *witness + list->size * sizeof *list->terms, 1);
    if (!witness)
        return NFOLD_ERROR_MEMORY;
    witness->size = list->size;
    if (list->size)
        memcpy(witness->terms, list->terms, list->size * sizeof *list->terms);
    *out = witness;
    return NFOLD_OK;
}
