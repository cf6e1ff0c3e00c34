/* Images of a shape under maps that keep the order. */
#include "base/sort.h"
#include "kernel/coalesce.h"
#include "set/bits.h"
#include "set/builder.h"

static nfold_status slice_bits(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t first, uint64_t last, uint64_t to) {
    size_t length = nf_words_through(to + (last - first));
    uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    nf_bits_or(context->tuning.simd, words, to, shape->data, first, last);
    return nf_shape_finish(context, out, words, length, NF_BITS);
}

static nfold_status slice_list(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t first, uint64_t last, uint64_t to) {
    size_t width = shape->form == NF_RUNS ? 2 : 1, words = shape->length * width;
    size_t begin = nf_lower_bound(shape->data, words, first) / width * width;
    size_t end = nf_ceil_div(nf_lower_bound(shape->data, words, last + 1), width) * width;
    uint64_t *data = nf_alloc(context, end - begin, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = begin; i < end; i++)
        data[i - begin] = nf_min(nf_max(shape->data[i], first), last) - first + to;
    return nf_shape_finish(context, out, data, (end - begin) / width, shape->form);
}

nfold_status nf_shape_slice(nfold_context *context, nf_shape *out, const nf_shape *shape,
                            uint64_t first, uint64_t last, uint64_t to) {
    last = nf_min(last, shape->last);
    if (shape->size == 0 || first > last) {
        *out = (nf_shape){0};
        return NFOLD_OK;
    }
    if (first == to && last == shape->last && (first == 0 || nf_shape_next(shape, 0) >= first)) {
        *out = nf_shape_share(shape);
        return NFOLD_OK;
    }
    if (shape->form != NF_BITS)
        return slice_list(context, out, shape, first, last, to);
    if (to / 64 <= shape->length + shape->runs)
        return slice_bits(context, out, shape, first, last, to);
    nf_shape runs; /* bits would be mostly leading zeros */
    NF_TRY(nf_shape_as(context, &runs, shape, NF_RUNS));
    nfold_status status = slice_list(context, out, &runs, first, last, to);
    nf_shape_free(&runs);
    return status;
}

static nfold_status decimate_runs(nfold_context *context, nf_shape *out, const nf_shape *shape,
                                  uint64_t first, uint64_t last, uint64_t step) {
    uint64_t *runs = nf_alloc(context, shape->runs, 2 * sizeof *runs);
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (nf_walk walk = nf_walk_from(shape, first); nf_walk_next(&walk) && walk.first <= last;) {
        runs[2 * count] = nf_ceil_div(walk.first - first, step);
        runs[2 * count + 1] = (nf_min(walk.last, last) - first) / step;
        count += runs[2 * count] <= runs[2 * count + 1];
    }
    return nf_shape_finish(context, out, runs, nf_coalesce(runs, count), NF_RUNS);
}

static nfold_status decimate_by_probing(nfold_context *context, nf_shape *out,
                                        const nf_shape *shape, uint64_t first, uint64_t steps,
                                        uint64_t step) {
    size_t length = nf_words_through(steps);
    uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (uint64_t k = 0; k <= steps; k++)
        words[k / 64] |= (uint64_t)nf_shape_contains(shape, first + k * step) << k % 64;
    return nf_shape_finish(context, out, words, length, NF_BITS);
}

nfold_status nf_shape_decimate(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t first, uint64_t last, uint64_t step) {
    last = nf_min(last, shape->last);
    if (step == 1 || first > last || shape->size == 0)
        return nf_shape_slice(context, out, shape, first, last, 0);
    uint64_t steps = (last - first) / step;
    return steps / 2 < shape->runs ? decimate_by_probing(context, out, shape, first, steps, step)
                                   : decimate_runs(context, out, shape, first, last, step);
}

/* Each byte of the bits spreads to `factor` <= 8 bytes. */
static nfold_status scale_bits(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t factor, uint64_t offset) {
    uint64_t spread[256] = {0};
    for (unsigned byte = 1; byte < 256; byte++)
        spread[byte] = spread[byte / 2] << factor | (uint64_t)(byte % 2) << offset;
    size_t length = shape->length * factor + 1;
    uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    const unsigned char *bytes = (const unsigned char *)shape->data;
    for (size_t i = 0, count = 8 * shape->length; i < count; i++)
        *(nf_loose_word *)((unsigned char *)words + i * factor) = spread[bytes[i]];
    return nf_shape_finish(context, out, words, length, NF_BITS);
}

/* Each run becomes a pattern of every `factor`-th bit, for factor < 64. */
static nfold_status scale_runs(nfold_context *context, nf_shape *out, const nf_shape *shape,
                               uint64_t factor, uint64_t offset) {
    uint64_t pattern = 0, slip = factor - 64 % factor;
    for (uint64_t bit = 0; bit < 64; bit += factor)
        pattern |= 1ULL << bit;
    size_t length = nf_words_through(shape->last * factor + offset);
    uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
        uint64_t first = walk.first * factor + offset, last = walk.last * factor + offset;
        uint64_t bits = pattern << first % 64, phase = first % 64 % factor;
        for (size_t i = first / 64; i < last / 64; i++, bits = pattern << phase) {
            words[i] |= bits;
            phase = nf_min(phase + slip, phase + slip - factor);
        }
        words[last / 64] |= bits & nf_mask_through(last);
    }
    return nf_shape_finish(context, out, words, length, NF_BITS);
}

nfold_status nf_shape_scale(nfold_context *context, nf_shape *out, const nf_shape *shape,
                            uint64_t factor, uint64_t offset) {
    if (factor == 1 || shape->last == 0)
        return nf_shape_slice(context, out, shape, 0, shape->last, offset);
    if (shape->form == NF_BITS && factor <= NF_MOST_SPREAD && offset < factor)
        return scale_bits(context, out, shape, factor, offset);
    if (shape->form == NF_RUNS && factor < 64 && (shape->last * factor + offset) / 64 < shape->size)
        return scale_runs(context, out, shape, factor, offset);
    nf_builder image;
    NF_TRY(nf_builder_open(context, &image, shape->size, shape->last * factor + offset));
    nfold_status status = NFOLD_OK;
    for (nf_batch batch = {0}; status == NFOLD_OK && nf_batch_next(&batch, shape);) {
        for (size_t i = 0; i < batch.count; i++)
            batch.values[i] = batch.values[i] * factor + offset;
        status = nf_builder_add(context, &image, &batch);
    }
    return nf_builder_close(context, out, &image, status);
}

/* The gcd of the distances from `first`, the least element; 1 if that is the only one. */
static uint64_t common_step(const nf_shape *shape, uint64_t first) {
    if (shape->size == 1 || shape->runs < shape->size)
        return 1;
    uint64_t step = shape->last - first;
    for (nf_walk walk = nf_walk_from(shape, first + 1);
         step > 1 && nf_walk_next(&walk) && walk.first < shape->last;)
        step = nf_gcd(walk.first - first, step);
    return step;
}

bool nf_shape_is_normal(const nf_shape *shape) {
    return nf_shape_contains(shape, 0) && common_step(shape, 0) == 1;
}

nfold_status nf_shape_normalise(nfold_context *context, nf_shape *out, uint64_t *offset,
                                uint64_t *stride, const nf_shape *shape) {
    uint64_t first = shape->size ? nf_shape_next(shape, 0) : 0;
    uint64_t step = shape->size ? common_step(shape, first) : 1;
    *offset = first;
    *stride = step;
    if (step == 1)
        return nf_shape_slice(context, out, shape, first, shape->last, 0);
    nf_builder quotient;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): common_step() is positive */
    NF_TRY(nf_builder_open(context, &quotient, shape->size, (shape->last - first) / step));
    nfold_status status = NFOLD_OK;
    for (nf_batch batch = {0}; status == NFOLD_OK && nf_batch_next(&batch, shape);) {
        for (size_t i = 0; i < batch.count; i++)
            batch.values[i] = (batch.values[i] - first) / step;
        status = nf_builder_add(context, &quotient, &batch);
    }
    return nf_builder_close(context, out, &quotient, status);
}
