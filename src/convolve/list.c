#include "convolve/list.h"

#include "base/sort.h"

nf_list nf_list_share(nf_list list) {
    nf_retain(list.at);
    return list;
}

void nf_list_free(nf_list *list) { nf_list_replace(list, (nf_list){0}); }

void nf_list_replace(nf_list *list, nf_list next) {
    nf_free(list->at);
    *list = next;
}

nfold_status nf_list_finish(nfold_context *context, nf_list *out, uint64_t *data, size_t size) {
    uint64_t *kept = data;
    if (nf_block_size(data) / sizeof *data > 2 * size + NF_SLACK_WORDS)
        kept = nf_resize(context, data, size, sizeof *data);
    if (!kept) {
        nf_free(data);
        return NFOLD_ERROR_MEMORY;
    }
    *out = (nf_list){kept, size};
    return NFOLD_OK;
}

nfold_status nf_list_from_unsorted(nfold_context *context, nf_list *out, uint64_t *data,
                                   size_t count) {
    nfold_status status = nf_sort(context, data, count);
    if (status == NFOLD_OK)
        return nf_list_finish(context, out, data, nf_unique(data, count));
    nf_free(data);
    return status;
}

nfold_status nf_list_from_shape(nfold_context *context, nf_list *out, const nf_shape *shape) {
    nf_shape array;
    NF_TRY(nf_shape_as(context, &array, shape, NF_ARRAY));
    *out = (nf_list){array.data, array.length};
    return NFOLD_OK;
}

nfold_status nf_list_to_shape(nfold_context *context, nf_shape *out, nf_list list) {
    return nf_shape_finish(context, out, nf_list_share(list).at, list.size, NF_ARRAY);
}

nfold_status nf_list_zero(nfold_context *context, nf_list *out) {
    uint64_t *zero = nf_alloc_zero(context, 1, sizeof *zero);
    return zero ? nf_list_finish(context, out, zero, 1) : NFOLD_ERROR_MEMORY;
}

nfold_status nf_list_mod(nfold_context *context, nf_list *out, nf_list a, uint64_t m) {
    if (m == 0 || a.size == 0 || nf_list_last(a) < m) {
        *out = nf_list_share(a);
        return NFOLD_OK;
    }
    uint64_t *residues = nf_alloc(context, a.size, sizeof *residues);
    if (!residues)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < a.size; i++)
        residues[i] = a.at[i] % m;
    nf_count(context, NF_COUNT_WORK, a.size);
    return nf_list_from_unsorted(context, out, residues, a.size);
}

nfold_status nf_list_reduce(nfold_context *context, nf_list *list, uint64_t m) {
    nf_list reduced;
    NF_TRY(nf_list_mod(context, &reduced, *list, m));
    nf_list_replace(list, reduced);
    return NFOLD_OK;
}

nf_list nf_list_between(nf_list list, uint64_t first, uint64_t last) {
    size_t begin = nf_lower_bound(list.at, list.size, first);
    return (nf_list){list.at + begin, nf_lower_bound(list.at, list.size, last + 1) - begin};
}
