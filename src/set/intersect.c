/* Intersections and complements of shapes. */
#include "set/bits.h"
#include "set/shape.h"

static nfold_status filter_array(nfold_context *context, nf_shape *out, const nf_shape *array,
                                 const nf_shape *other) {
    uint64_t *data = nf_alloc(context, array->length, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < array->length; i++) {
        data[count] = array->data[i];
        count += nf_shape_contains(other, array->data[i]);
    }
    return nf_shape_finish(context, out, data, count, NF_ARRAY);
}

static nfold_status mask_bits(nfold_context *context, nf_shape *out, const nf_shape *bits,
                              const nf_shape *other) {
    nf_shape near;
    NF_TRY(nf_shape_slice(context, &near, other, 0, bits->last, 0));
    uint64_t *words = nf_alloc_zero(context, bits->length, sizeof *words);
    if (words)
        nf_bits_paint(context->tuning.simd, words, &near);
    nf_shape_free(&near);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < bits->length; i++)
        words[i] &= bits->data[i];
    return nf_shape_finish(context, out, words, bits->length, NF_BITS);
}

static nfold_status intersect_runs(nfold_context *context, nf_shape *out, const nf_shape *a,
                                   const nf_shape *b) {
    uint64_t *runs = nf_alloc(context, a->length + b->length, 2 * sizeof *runs);
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a->length && j < b->length;) {
        const uint64_t *x = a->data + 2 * i, *y = b->data + 2 * j;
        runs[2 * count] = nf_max(x[0], y[0]);
        runs[2 * count + 1] = nf_min(x[1], y[1]);
        count += runs[2 * count] <= runs[2 * count + 1];
        i += x[1] <= y[1];
        j += y[1] <= x[1];
    }
    return nf_shape_finish(context, out, runs, count, NF_RUNS);
}

nfold_status nf_shape_intersect(nfold_context *context, nf_shape *out, const nf_shape *a,
                                const nf_shape *b) {
    const nf_shape *small = a->size <= b->size ? a : b, *large = small == a ? b : a;
    if (small->form == NF_ARRAY)
        return filter_array(context, out, small, large);
    if (large->form == NF_ARRAY)
        return filter_array(context, out, large, small);
    if (small->form == NF_BITS)
        return mask_bits(context, out, small, large);
    if (large->form == NF_BITS)
        return mask_bits(context, out, large, small);
    return intersect_runs(context, out, a, b);
}

nfold_status nf_shape_invert(nfold_context *context, nf_shape *out, const nf_shape *shape,
                             uint64_t last) {
    bool bits = nf_words_through(last) <= 2 * shape->runs;
    size_t words = bits ? nf_words_through(last) : 2 * shape->runs + 2, length = 0;
    uint64_t *data = nf_alloc_zero(context, words, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    if (bits) {
        nf_bits_paint(context->tuning.simd, data, shape);
        for (size_t i = 0; i < words; i++)
            data[i] = ~data[i];
        data[words - 1] &= nf_mask_through(last);
        return nf_shape_finish(context, out, data, words, NF_BITS);
    }
    nf_walk walk = nf_walk_from(shape, 0);
    for (uint64_t from = 0; from <= last; from = walk.last + 1) {
        if (!nf_walk_next(&walk))
            walk.first = walk.last = last + 1;
        if (walk.first > from) {
            data[2 * length] = from;
            data[2 * length++ + 1] = walk.first - 1;
        }
    }
    return nf_shape_finish(context, out, data, length, NF_RUNS);
}
