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
