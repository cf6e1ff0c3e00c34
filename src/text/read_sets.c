/* The reader of sets. A group is dropped by the condenser; or it waits to be made a set with many
 * other small ones; or it is made one at once. */
#include "fold/condense.h"
#include "set/costs.h"
#include "text/gather.h"
#include "text/read.h"

enum {
    WAITING_FROM = 1 << 12,      /* bytes of text */
    MOST_WAITING = 1 << 18,      /* numbers */
    SPARE_FOR_WAITING = 1 << 10, /* bytes of budget for each of them */
    SHRUNK_WAITING = 16
};

typedef struct {
    nf_gatherer gatherer;
    nfold_context *context;
    uint64_t modulus;
    nf_condenser condenser;
    size_t seen;  /* the text's sets so far */
    nf_list sets; /* those that have been made */
    /* The rows that wait, as in nf_number_rows but for the last bound. They follow the sets. */
    nf_list numbers, bounds;
    size_t most_waiting; /* numbers */
} set_reader;

static nfold_status reserve(set_reader *reader, nfold_set ***slot, size_t count) {
    NF_TRY(nf_list_reserve(reader->context, &reader->sets, count, sizeof **slot));
    *slot = (nfold_set **)reader->sets.data + reader->sets.count;
    return NFOLD_OK;
}

static inline nfold_status push_bound(set_reader *reader) {
    uint32_t bound = (uint32_t)reader->numbers.count;
    return nf_list_push(reader->context, &reader->bounds, &bound, sizeof bound);
}

static nfold_status make_waiting_sets(set_reader *reader) {
    size_t count = reader->bounds.count;
    if (count == 0)
        return NFOLD_OK;
    nfold_set **slots = NULL;
    NF_TRY(push_bound(reader));
    NF_TRY(reserve(reader, &slots, count));
    reader->sets.count += count;
    reader->numbers.count = reader->bounds.count = 0;
    nf_number_rows rows = {reader->numbers.data, reader->bounds.data, count};
    return nf_small_sets(reader->context, slots, rows, reader->modulus);
}

/* A row that may overflow must not wait, or a later fault of the text would be reported first. */
static inline bool may_wait(const set_reader *reader, const int64_t *row, size_t count) {
    if (count == 0 || count > NF_FEW_ELEMENTS || reader->most_waiting == 0)
        return false;
    uint64_t shifted = 0; /* its top bit stays 0 for numbers from -2^62 to below 2^62 */
    for (size_t i = 0; !reader->modulus && i < count; i++)
        shifted |= (uint64_t)row[i] + (UINT64_C(1) << 62);
    return shifted <= INT64_MAX;
}

static inline nfold_status let_wait(set_reader *reader, const int64_t *row, size_t count) {
    NF_TRY(push_bound(reader));
    NF_TRY(nf_list_append(reader->context, &reader->numbers, row, count, sizeof *row));
    bool full = reader->numbers.count + NF_FEW_ELEMENTS > reader->most_waiting;
    return full ? make_waiting_sets(reader) : NFOLD_OK;
}

/* For the latest set that was seen. */
static nfold_status make_set(set_reader *reader, const int64_t *numbers, size_t count,
                             const nf_list *ranges) {
    nfold_set **slot = NULL;
    NF_TRY(make_waiting_sets(reader));
    NF_TRY(reserve(reader, &slot, 1));
    nfold_status status = nf_set_from_parts(reader->context, slot, numbers, count, ranges->data,
                                            ranges->count, reader->modulus);
    if (status == NFOLD_ERROR_OVERFLOW)
        return nf_fail(reader->context, status, "overflow: set %zu spans 2^63 or more",
                       reader->seen);
    reader->sets.count += status == NFOLD_OK;
    return status;
}

/* The scanner has passed `unseen` more sets. The rest of the text is taken to be like its start. */
static inline nfold_status review_if_due(set_reader *reader, size_t unseen) {
    if (reader->sets.count + reader->bounds.count < reader->condenser.review_at)
        return NFOLD_OK;
    NF_TRY(make_waiting_sets(reader));
    const nf_scanner *scanner = &reader->gatherer.scanner;
    nf_u128 ahead = (nf_u128)(reader->seen + unseen) * (size_t)(scanner->end - scanner->at) /
                    nf_max((size_t)(scanner->at - scanner->text), 1);
    NF_TRY(nf_condense_review(&reader->condenser, reader->sets.data, reader->sets.count,
                              unseen + (uint64_t)ahead));
    reader->gatherer.skims = nf_condenser_is_full(&reader->condenser);
    return NFOLD_OK;
}

static inline nfold_status keep_row(set_reader *reader, const int64_t *row, size_t count) {
    return may_wait(reader, row, count) ? let_wait(reader, row, count)
                                        : make_set(reader, row, count, &(nf_list){0});
}

static nfold_status take_group(nf_gatherer *gatherer, nf_group *group) {
    set_reader *reader = (set_reader *)gatherer;
    const int64_t *numbers = group->numbers.data;
    size_t count = group->numbers.count;
    reader->seen++;
    if (group->ranges.count > 0)
        NF_TRY(make_set(reader, numbers, count, &group->ranges));
    else if (!nf_condense_row(&reader->condenser, numbers, count))
        NF_TRY(keep_row(reader, numbers, count));
    return review_if_due(reader, 0);
}

static nfold_status take_rows(nf_gatherer *gatherer, nf_number_rows rows) {
    set_reader *reader = (set_reader *)gatherer;
    size_t before = reader->seen;
    for (size_t i = 0; (i = nf_condense_rows(&reader->condenser, &rows, i)) < rows.count; i++) {
        reader->seen = before + i + 1;
        NF_TRY(
            keep_row(reader, rows.numbers + rows.bounds[i], rows.bounds[i + 1] - rows.bounds[i]));
        NF_TRY(review_if_due(reader, rows.count - i - 1));
    }
    reader->seen = before + rows.count;
    return NFOLD_OK;
}

static nfold_status take_json(nf_gatherer *gatherer) {
    set_reader *reader = (set_reader *)gatherer;
    nfold_set **slot = NULL;
    NF_TRY(make_waiting_sets(reader));
    NF_TRY(reserve(reader, &slot, 1));
    NF_TRY(nf_read_json(&gatherer->scanner, slot, reader->modulus));
    reader->seen++;
    reader->sets.count++;
    return review_if_due(reader, 0);
}

static nfold_status append_condensed(set_reader *reader) {
    size_t count = nf_condensed_count(&reader->condenser);
    if (count == 0)
        return NFOLD_OK;
    nfold_set **slots = NULL;
    NF_TRY(reserve(reader, &slots, count));
    reader->sets.count += count;
    return nf_condensed_sets(&reader->condenser, slots);
}

static size_t most_waiting(nfold_context *context, size_t length) {
    bool shrink = context->tuning.shrink;
    if (!nf_try_shortcut(context, NF_SHORTCUT_BULK_READ, shrink || length >= WAITING_FROM))
        return 0;
    return nf_min(shrink ? NF_FEW_ELEMENTS + SHRUNK_WAITING : MOST_WAITING,
                  nf_memory_left(context) / SPARE_FOR_WAITING);
}

nfold_status nf_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                          const char *text, size_t length, uint64_t modulus, nfold_layout layout,
                          bool condense) {
    set_reader reader = {
        .gatherer = {.take_group = take_group, .take_rows = take_rows, .take_json = take_json},
        .context = context,
        .modulus = modulus,
        .condenser = nf_condenser_open(context, modulus, condense),
        .most_waiting = most_waiting(context, length)};
    nfold_status status = nf_gather(&reader.gatherer, context, text, length, layout);
    if (status == NFOLD_OK)
        status = make_waiting_sets(&reader);
    nf_free(reader.numbers.data);
    nf_free(reader.bounds.data);
    if (status == NFOLD_OK)
        status = append_condensed(&reader);
    nf_condenser_close(&reader.condenser);
    nfold_set **read = reader.sets.data;
    if (status == NFOLD_OK) {
        *sets = read;
        *count = reader.sets.count;
        return NFOLD_OK;
    }
    for (size_t i = 0; i < reader.sets.count; i++)
        nfold_set_free(read[i]);
    nf_free(read);
    return status;
}
