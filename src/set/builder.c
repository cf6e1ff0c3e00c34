#include "set/builder.h"

#include "base/costs.h"
#include "set/bits.h"

#include <string.h>

bool nf_batch_next(nf_batch *batch, const nf_shape *shape) {
    batch->count = nf_min(NF_BATCH_SIZE, shape->size - batch->seen);
    if (batch->count == 0)
        return false;
    if (shape->form == NF_ARRAY)
        memcpy(batch->values, shape->data + batch->seen, batch->count * sizeof *batch->values);
    else
        nf_shape_elements(batch->values, batch->count, shape, batch->from);
    batch->seen += batch->count;
    batch->from = batch->values[batch->count - 1] + 1;
    return true;
}

nfold_status nf_builder_open(nfold_context *context, nf_builder *builder, uint64_t count,
                             uint64_t last) {
    size_t length = nf_words_through(last);
    bool bits = count > NF_FEW_WORDS && length <= count;
    uint64_t *data = bits ? nf_alloc_zero(context, length, sizeof *data)
                          : nf_alloc(context, count, sizeof *data);
    *builder = (nf_builder){.data = data, .length = length, .form = bits ? NF_BITS : NF_ARRAY};
    return data ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

nfold_status nf_builder_add(nfold_context *context, nf_builder *builder, const nf_batch *batch) {
    uint64_t *data = builder->data;
    size_t count = batch->count;
    if (builder->form == NF_ARRAY)
        memcpy(data + builder->count, batch->values, count * sizeof *data);
    else
        for (size_t i = 0; i < count; i++)
            nf_bit_set(data, batch->values[i]);
    builder->count += count;
    return builder->count % NF_POLL_EVERY < count ? nf_poll(context) : NFOLD_OK;
}

nfold_status nf_builder_close(nfold_context *context, nf_shape *out, nf_builder *builder,
                              nfold_status status) {
    if (status != NFOLD_OK) {
        nf_free(builder->data);
        return status;
    }
    return builder->form == NF_BITS
               ? nf_shape_finish(context, out, builder->data, builder->length, NF_BITS)
               : nf_shape_from_unsorted(context, out, builder->data, builder->count);
}
