#include "convolve/sorted.h"

#include "base/sort.h"

nf_sorted nf_sorted_share(nf_sorted list) {
    nf_retain(list.at);
    return list;
}

void nf_sorted_free(nf_sorted *list) { nf_sorted_replace(list, (nf_sorted){0}); }

void nf_sorted_replace(nf_sorted *list, nf_sorted next) {
    nf_free(list->at);
    *list = next;
}

nfold_status nf_sorted_finish(nfold_context *context, nf_sorted *out, uint64_t *data, size_t size) {
    uint64_t *kept = data;
    if (nf_block_size(data) / sizeof *data > 2 * size + NF_SLACK_WORDS)
        kept = nf_resize(context, data, size, sizeof *data);
    if (!kept) {
        nf_free(data);
        return NFOLD_ERROR_MEMORY;
    }
    *out = (nf_sorted){kept, size};
    return NFOLD_OK;
}

nfold_status nf_sorted_from_unsorted(nfold_context *context, nf_sorted *out, uint64_t *data,
                                     size_t count) {
    nfold_status status = nf_sort(context, data, count);
    if (status == NFOLD_OK)
        return nf_sorted_finish(context, out, data, nf_unique(data, count));
    nf_free(data);
    return status;
}

nfold_status nf_sorted_from_shape(nfold_context *context, nf_sorted *out, const nf_shape *shape) {
    nf_shape array;
    NF_TRY(nf_shape_as(context, &array, shape, NF_ARRAY));
    *out = (nf_sorted){array.data, array.length};
    return NFOLD_OK;
}

nfold_status nf_sorted_to_shape(nfold_context *context, nf_shape *out, nf_sorted list) {
    return nf_shape_finish(context, out, nf_sorted_share(list).at, list.size, NF_ARRAY);
}

nfold_status nf_sorted_zero(nfold_context *context, nf_sorted *out) {
    uint64_t *zero = nf_alloc_zero(context, 1, sizeof *zero);
    return zero ? nf_sorted_finish(context, out, zero, 1) : NFOLD_ERROR_MEMORY;
}

nfold_status nf_sorted_mod(nfold_context *context, nf_sorted *out, nf_sorted a, uint64_t m) {
    if (m == 0 || a.size == 0 || nf_sorted_last(a) < m) {
        *out = nf_sorted_share(a);
        return NFOLD_OK;
    }
    uint64_t *residues = nf_alloc(context, a.size, sizeof *residues);
    if (!residues)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < a.size; i++)
        residues[i] = a.at[i] % m;
    nf_count(context, NF_COUNT_WORK, a.size);
    return nf_sorted_from_unsorted(context, out, residues, a.size);
}

nfold_status nf_sorted_reduce(nfold_context *context, nf_sorted *list, uint64_t m) {
    nf_sorted reduced;
    NF_TRY(nf_sorted_mod(context, &reduced, *list, m));
    nf_sorted_replace(list, reduced);
    return NFOLD_OK;
}

nf_sorted nf_sorted_between(nf_sorted list, uint64_t first, uint64_t last) {
    size_t begin = nf_lower_bound(list.at, list.size, first);
    return (nf_sorted){list.at + begin, nf_lower_bound(list.at, list.size, last + 1) - begin};
}
