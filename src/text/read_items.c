#include "text/gather.h"

typedef struct {
    nf_gatherer gatherer;
    nf_list items; /* its data is NULL until the list has been read */
} item_reader;

/* Makes room for the one list. */
static nfold_status reserve(item_reader *reader, nf_list *list, uint64_t extra) {
    nfold_context *context = reader->gatherer.scanner.context;
    if (reader->items.data)
        return nf_fail(context, NFOLD_ERROR_SYNTAX,
                       "it holds several lists of items, not one: --flat joins them");
    return nf_list_reserve(context, list, extra, sizeof(int64_t));
}

static nfold_status take_group(nf_gatherer *gatherer, nf_group *group) {
    item_reader *reader = (item_reader *)gatherer;
    NF_TRY(reserve(reader, &group->numbers, 0));
    reader->items = group->numbers;
    group->numbers = (nf_list){0};
    return NFOLD_OK;
}

static nfold_status take_json(nf_gatherer *gatherer) {
    item_reader *reader = (item_reader *)gatherer;
    nf_list *items = &reader->items;
    nfold_set *set = NULL;
    NF_TRY(nf_read_json(&gatherer->scanner, &set, 0));
    nfold_status status = reserve(reader, items, nfold_set_size(set));
    if (status == NFOLD_OK)
        items->count = nfold_set_elements(items->data, items->capacity, set, INT64_MIN);
    nfold_set_free(set);
    return status;
}

nfold_status nfold_read_items(nfold_context *context, int64_t **items, size_t *count,
                              const char *text, size_t length, nfold_layout layout) {
    NF_TRY(nf_enter(context, items && count && (text || !length), 0));
    item_reader reader = {
        .gatherer = {.expand = true, .take_group = take_group, .take_json = take_json}};
    nfold_status status = nf_gather(&reader.gatherer, context, text, length, layout);
    if (status != NFOLD_OK) {
        nf_free(reader.items.data);
        return status;
    }
    *items = reader.items.data;
    *count = reader.items.count;
    return NFOLD_OK;
}
