/* A growing array under the context's budget. A zeroed list is empty; nf_free() frees its data. */
#ifndef NFOLD_TEXT_LIST_H
#define NFOLD_TEXT_LIST_H

#include "base/memory.h"

#include <string.h>

typedef struct {
    void *data;
    size_t count, capacity;
} nf_list;

/* Makes room for `extra` more items of `size` bytes. */
static inline nfold_status nf_list_reserve(nfold_context *context, nf_list *list, uint64_t extra,
                                           size_t size) {
    if (list->data && extra <= list->capacity - list->count)
        return NFOLD_OK;
    uint64_t capacity = list->count + nf_min(nf_max(extra, nf_max(list->count, 4)), INT64_MAX);
    void *data = nf_resize(context, list->data, capacity, size);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    list->data = data;
    list->capacity = (size_t)capacity;
    return NFOLD_OK;
}

static inline nfold_status nf_list_append(nfold_context *context, nf_list *list, const void *items,
                                          size_t count, size_t size) {
    NF_TRY(nf_list_reserve(context, list, count, size));
    memcpy((char *)list->data + list->count * size, items, count * size);
    list->count += count;
    return NFOLD_OK;
}

static inline nfold_status nf_list_push(nfold_context *context, nf_list *list, const void *item,
                                        size_t size) {
    return nf_list_append(context, list, item, 1, size);
}

#endif
