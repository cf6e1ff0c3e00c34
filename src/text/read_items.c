/* One list of items. Its ranges are listed last, when it is known whether a cap may cut them. */
#include "text/gather.h"
#include "text/read.h"

enum { ITEMS_AT_ONCE = 1 << 22 };

typedef struct {
    nf_gatherer gatherer;
    int64_t max;
    bool keep_positions;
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

static bool has_negative(const nf_group *group) {
    const int64_t *numbers = group->numbers.data;
    const nf_range *ranges = group->ranges.data;
    bool negative = false;
    for (size_t i = 0; i < group->numbers.count; i++)
        negative |= numbers[i] < 0;
    for (size_t i = 0; i < group->ranges.count; i++)
        negative |= ranges[i].first < 0;
    return negative;
}

/* Without negative items, a sum is at least each of its items, so those above the cap are in no
 * sum that is kept. A range keeps its first item, so that no list becomes empty. */
static void cut_ranges(const item_reader *reader, nf_group *group) {
    nf_range *ranges = group->ranges.data;
    const size_t *places = group->places.data;
    if (has_negative(group))
        return;
    for (size_t i = 0; i < group->ranges.count; i++) {
        bool ends_list = i + 1 == group->ranges.count && places[i] == group->numbers.count;
        if (ranges[i].last > reader->max && (ends_list || !reader->keep_positions))
            ranges[i].last = ranges[i].first > reader->max ? ranges[i].first : reader->max;
    }
}

/* A range may hold 2^64 items, which is as hopeless as 2^63. */
static uint64_t items_in(const nf_range *range) {
    return nf_min(((uint64_t)range->last - (uint64_t)range->first) / range->step, INT64_MAX) + 1;
}

static nfold_status list_ranges(item_reader *reader, const nf_group *group) {
    const int64_t *numbers = group->numbers.data;
    const nf_range *ranges = group->ranges.data;
    const size_t *places = group->places.data;
    uint64_t total = group->numbers.count;
    for (size_t i = 0; i < group->ranges.count; i++)
        total = nf_min(total + items_in(&ranges[i]), INT64_MAX);
    NF_TRY(reserve(reader, &reader->items, total));
    int64_t *items = reader->items.data;
    size_t count = 0, copied = 0;
    for (size_t i = 0; i < group->ranges.count; i++) {
        while (copied < places[i])
            items[count++] = numbers[copied++];
        for (uint64_t k = 0, size = items_in(&ranges[i]); k < size; k++) {
            items[count++] = (int64_t)((uint64_t)ranges[i].first + k * ranges[i].step);
            if (count % ITEMS_AT_ONCE == 0)
                NF_TRY(nf_poll(reader->gatherer.scanner.context));
        }
    }
    while (copied < group->numbers.count)
        items[count++] = numbers[copied++];
    reader->items.count = count;
    return NFOLD_OK;
}

static nfold_status take_group(nf_gatherer *gatherer, nf_group *group) {
    item_reader *reader = (item_reader *)gatherer;
    if (group->ranges.count > 0) {
        cut_ranges(reader, group);
        return list_ranges(reader, group);
    }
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
    uint64_t count = nfold_set_size(set);
    int64_t least = 0, greatest = 0;
    if (nfold_set_bounds(&least, &greatest, set) && least >= 0)
        count = nfold_set_count_between(set, least, least > reader->max ? least : reader->max);
    nfold_status status = reserve(reader, items, count);
    if (status == NFOLD_OK)
        items->count = nfold_set_elements(items->data, count, set, INT64_MIN);
    nfold_set_free(set);
    return status;
}

nfold_status nf_read_items_up_to(nfold_context *context, int64_t **items, size_t *count,
                                 const char *text, size_t length, nfold_layout layout, int64_t max,
                                 bool keep_positions) {
    item_reader reader = {
        .gatherer = {.ordered = true, .take_group = take_group, .take_json = take_json},
        .max = max,
        .keep_positions = keep_positions};
    nfold_status status = nf_gather(&reader.gatherer, context, text, length, layout);
    if (status != NFOLD_OK) {
        nf_free(reader.items.data);
        return status;
    }
    *items = reader.items.data;
    *count = reader.items.count;
    return NFOLD_OK;
}
