#include "multiple/witness.h"

#include <stdlib.h>
#include <string.h>

nfold_status nf_terms_add(nfold_context *context, nf_terms *list, size_t position, int64_t element,
                          uint64_t count) {
    if (count == 0)
        return NFOLD_OK;
    if (!list->terms || list->size == nf_block_size(list->terms) / sizeof(nf_term)) {
        nf_term *grown = nf_resize(context, list->terms, 2 * list->size + 8, sizeof(nf_term));
        if (!grown)
            return NFOLD_ERROR_MEMORY;
        list->terms = grown;
    }
    list->terms[list->size++] = (nf_term){position, element, count};
    return NFOLD_OK;
}

static int compare_terms(const void *left, const void *right) {
    const nf_term *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->element > b->element) - (a->element < b->element);
}

void nf_terms_tidy(nf_terms *list) {
    size_t ordered = 1;
    while (ordered < list->size &&
           compare_terms(&list->terms[ordered - 1], &list->terms[ordered]) < 0)
        ordered++;
    if (ordered >= list->size)
        return;
    qsort(list->terms, list->size, sizeof(nf_term), compare_terms);
    size_t last = 0;
    for (size_t i = 1; i < list->size; i++) {
        if (compare_terms(&list->terms[last], &list->terms[i]) == 0)
            list->terms[last].count += list->terms[i].count;
        else
            list->terms[++last] = list->terms[i];
    }
    list->size = last + 1;
}

static bool adds_up(const nf_terms *list, uint64_t modulus, int64_t target) {
    /* The exact difference is `rest` + 2^128 * `carries`. */
    nf_i128 rest = -(nf_i128)target;
    int64_t carries = 0;
    for (size_t i = 0; i < list->size; i++) {
        nf_i128 product = (nf_i128)list->terms[i].element * list->terms[i].count;
        if (__builtin_add_overflow(rest, modulus ? nf_wide_residue(product, modulus) : product,
                                   &rest))
            carries += product < 0 ? -1 : 1;
    }
    return carries == 0 && (modulus ? rest % modulus : rest) == 0;
}

nfold_status nf_witness_make(nfold_context *context, nfold_witness **out, const nf_terms *list,
                             bool allowed, uint64_t modulus, int64_t target) {
    if (!allowed || !adds_up(list, modulus, target))
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "the witness failed its check");
    nfold_witness *witness = nf_alloc(context, sizeof *witness + list->size * sizeof(nf_term), 1);
    if (!witness)
        return NFOLD_ERROR_MEMORY;
    witness->size = list->size;
    if (list->size)
        memcpy(witness->terms, list->terms, list->size * sizeof(nf_term));
    *out = witness;
    return NFOLD_OK;
}

size_t nfold_witness_size(const nfold_witness *witness) { return witness->size; }

bool nfold_witness_term(size_t *position, int64_t *element, uint64_t *count,
                        const nfold_witness *witness, size_t term) {
    if (term >= witness->size)
        return false;
    *position = witness->terms[term].position;
    *element = witness->terms[term].element;
    *count = witness->terms[term].count;
    return true;
}

void nfold_witness_free(nfold_witness *witness) { nf_free(witness); }
