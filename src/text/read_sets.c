#include "text/gather.h"
#include "text/read.h"

typedef struct {
    nf_gatherer gatherer;
    uint64_t modulus;
    nf_list sets;
} set_reader;

static nfold_status reserve(set_reader *reader, nfold_set ***slot) {
    NF_TRY(nf_list_reserve(reader->gatherer.scanner.context, &reader->sets, 1, sizeof **slot));
    *slot = (nfold_set **)reader->sets.data + reader->sets.count;
    return NFOLD_OK;
}

static nfold_status take_group(nf_gatherer *gatherer, nf_group *group) {
    set_reader *reader = (set_reader *)gatherer;
    nfold_context *context = gatherer->scanner.context;
    nfold_set **slot = NULL;
    NF_TRY(reserve(reader, &slot));
    nfold_status status =
        nf_set_from_parts(context, slot, group->numbers.data, group->numbers.count,
                          group->ranges.data, group->ranges.count, reader->modulus);
    if (status == NFOLD_ERROR_OVERFLOW)
        return nf_fail(context, status, "overflow: set %zu spans 2^63 or more",
                       reader->sets.count + 1);
    reader->sets.count += status == NFOLD_OK;
    return status;
}

static nfold_status take_json(nf_gatherer *gatherer) {
    set_reader *reader = (set_reader *)gatherer;
    nfold_set **slot = NULL;
    NF_TRY(reserve(reader, &slot));
    NF_TRY(nf_read_json(&gatherer->scanner, slot, reader->modulus));
    reader->sets.count++;
    return NFOLD_OK;
}

nfold_status nf_read_sets(nfold_context *context, nfold_set ***sets, size_t *count,
                          const char *text, size_t length, uint64_t modulus, nfold_layout layout) {
    set_reader reader = {.gatherer = {.take_group = take_group, .take_json = take_json},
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
