#include "text/gather.h"
#include "text/read.h"

typedef struct {
    nf_gatherer gatherer;
    uint64_t modulus;
    nf_list sets;
} set_reader;

static nfold_status reserve(set_reader *reader, nfold_set ***slot, size_t count) {
    NF_TRY(nf_list_reserve(reader->gatherer.scanner.context, &reader->sets, count, sizeof **slot));
    *slot = (nfold_set **)reader->sets.data + reader->sets.count;
    return NFOLD_OK;
}

/* Makes set `index` of the text. */
static nfold_status make_set(set_reader *reader, size_t index, const int64_t *numbers, size_t count,
                             const nf_list *ranges) {
    nfold_context *context = reader->gatherer.scanner.context;
    nfold_status status =
        nf_set_from_parts(context, (nfold_set **)reader->sets.data + index, numbers, count,
                          ranges->data, ranges->count, reader->modulus);
    if (status == NFOLD_ERROR_OVERFLOW)
        return nf_fail(context, status, "overflow: set %zu spans 2^63 or more", index + 1);
    return status;
}

static nfold_status take_group(nf_gatherer *gatherer, nf_group *group) {
    set_reader *reader = (set_reader *)gatherer;
    nfold_set **slot = NULL;
    NF_TRY(reserve(reader, &slot, 1));
    NF_TRY(make_set(reader, reader->sets.count, group->numbers.data, group->numbers.count,
                    &group->ranges));
    reader->sets.count++;
    return NFOLD_OK;
}

static nfold_status take_rows(nf_gatherer *gatherer, nf_number_rows rows) {
    set_reader *reader = (set_reader *)gatherer;
    size_t before = reader->sets.count;
    nfold_set **slots = NULL;
    NF_TRY(reserve(reader, &slots, rows.count));
    reader->sets.count += rows.count;
    NF_TRY(nf_small_sets(gatherer->scanner.context, slots, rows, reader->modulus));
    for (size_t i = 0; i < rows.count; i++)
        if (!slots[i])
            NF_TRY(make_set(reader, before + i, rows.numbers + rows.bounds[i],
                            rows.bounds[i + 1] - rows.bounds[i], &(nf_list){0}));
    return NFOLD_OK;
}

static nfold_status take_json(nf_gatherer *gatherer) {
    set_reader *reader = (set_reader *)gatherer;
    nfold_set **slot = NULL;
    NF_TRY(reserve(reader, &slot, 1));
    NF_TRY(nf_read_json(&gatherer->scanner, slot, reader->modulus));
    reader->sets.count++;
    return NFOLD_OK;
}

nfold_status nf_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                          const char *text, size_t length, uint64_t modulus, nfold_layout layout) {
    set_reader reader = {
        .gatherer = {.take_group = take_group, .take_rows = take_rows, .take_json = take_json},
        .modulus = modulus};
    nfold_status status = nf_gather(&reader.gatherer, context, text, length, layout);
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
