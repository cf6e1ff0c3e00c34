/* The image of a shape in Z_m. */
#include "base/costs.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "kernel/modular.h"
#include "kernel/rotate.h"
#include "set/bits.h"
#include "set/builder.h"

static nfold_status wrap_runs(nfold_context *context, nf_shape *out, const nf_shape *shape,
                              uint64_t offset, uint64_t modulus) {
    uint64_t *runs = nf_alloc(context, 4 * shape->runs, sizeof *runs), *end = runs;
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
        uint64_t first = (walk.first + offset) % modulus;
        uint64_t last = first + nf_min(walk.last - walk.first, modulus - 1);
        *end++ = first;
        *end++ = nf_min(last, modulus - 1);
        if (last >= modulus) {
            *end++ = 0;
            *end++ = last - modulus;
        }
    }
    return nf_shape_from_runs(context, out, runs, (size_t)(end - runs) / 2);
}

static nfold_status wrap_bits(nfold_context *context, nf_shape *out, const nf_shape *shape,
                              uint64_t offset, uint64_t modulus) {
    size_t length = nf_words_through(modulus - 1);
    uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
    if (!words)
        return NFOLD_ERROR_MEMORY;
    for (uint64_t first = 0, to = offset; first <= shape->last; first += modulus - to, to = 0)
        nf_bits_or(context->tuning.simd, words, to, shape->data, first,
                   nf_min(shape->last, first + (modulus - to - 1)));
    return nf_shape_finish(context, out, words, length, NF_BITS);
}

typedef struct {
    const nf_shape *shape;
    uint64_t *data;
    uint64_t offset, modulus;
    size_t staying; /* the elements that do not wrap */
    size_t task_words;
} rotation;

static void rotate_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    const rotation *r = job;
    const uint64_t *from = r->shape->data;
    size_t length = r->shape->length, first = task * r->task_words;
    size_t end = nf_min(length, first + r->task_words);
    size_t middle = nf_min(nf_max(r->staying, first), end);
    if (first < middle)
        nf_rotate(r->data + length - r->staying + first, from + first, middle - first, r->offset,
                  r->modulus);
    if (middle < end)
        nf_rotate(r->data + middle - r->staying, from + middle, end - middle, r->offset,
                  r->modulus);
}

static nfold_status rotate_array(nfold_context *context, nf_shape *out, const nf_shape *shape,
                                 uint64_t offset, uint64_t modulus) {
    size_t length = shape->length, staying = nf_lower_bound(shape->data, length, modulus - offset);
    rotation r = {shape,   nf_alloc(context, length, sizeof *r.data),
                  offset,  modulus,
                  staying, nf_copy_task_words(context)};
    if (!r.data)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = nf_parallel(context, rotate_task, &r, nf_ceil_div(length, r.task_words),
                                      nf_workers(context, NF_COST_WORD * (double)length));
    if (status != NFOLD_OK) {
        nf_free(r.data);
        return status;
    }
    /* Runs on the circle stay the same, and one that passes 0 counts twice in an array. */
    uint64_t runs = shape->runs - (shape->data[0] == 0 && shape->last == modulus - 1) +
                    (r.data[0] == 0 && r.data[length - 1] == modulus - 1);
    return nf_shape_finish_array(context, out, r.data, length, runs);
}

static nfold_status wrap_elements(nfold_context *context, nf_shape *out, const nf_shape *shape,
                                  uint64_t factor, uint64_t offset, uint64_t modulus) {
    nf_multiplier by = nf_multiplier_of(factor, modulus);
    nf_builder image;
    NF_TRY(nf_builder_open(context, &image, shape->size, modulus - 1));
    nfold_status status = NFOLD_OK;
    for (nf_batch batch = {0}; status == NFOLD_OK && nf_batch_next(&batch, shape);) {
        for (size_t i = 0; i < batch.count; i++)
            batch.values[i] = nf_add_mod(nf_multiply(by, batch.values[i]), offset, modulus);
        status = nf_builder_add(context, &image, &batch);
    }
    return nf_builder_close(context, out, &image, status);
}

static nfold_status translate(nfold_context *context, nf_shape *out, const nf_shape *shape,
                              uint64_t offset, uint64_t modulus) {
    if (shape->last + offset < modulus)
        return nf_shape_scale(context, out, shape, 1, offset);
    if (shape->form == NF_BITS && modulus / 64 <= shape->length + shape->runs)
        return wrap_bits(context, out, shape, offset, modulus);
    if (shape->form != NF_ARRAY)
        return wrap_runs(context, out, shape, offset, modulus);
    if (shape->last < modulus)
        return rotate_array(context, out, shape, offset, modulus);
    return wrap_elements(context, out, shape, 1, offset, modulus);
}

/* Whether spreading the bits a word at a time is cheaper than moving each element, and has room. */
static bool pays_to_spread(nfold_context *context, const nf_shape *shape, uint64_t factor) {
    return shape->form == NF_BITS && factor <= NF_MOST_SPREAD &&
           factor * shape->length <= shape->size &&
           factor * shape->length < nf_memory_left(context) / 32;
}

static nfold_status wrap_spread(nfold_context *context, nf_shape *out, const nf_shape *shape,
                                uint64_t factor, uint64_t offset, uint64_t modulus) {
    nf_shape spread;
    NF_TRY(nf_shape_scale(context, &spread, shape, factor, 0));
    nfold_status status = translate(context, out, &spread, offset, modulus);
    nf_shape_free(&spread);
    return status;
}

nfold_status nf_shape_wrap(nfold_context *context, nf_shape *out, const nf_shape *shape,
                           uint64_t factor, uint64_t offset, uint64_t modulus) {
    factor %= modulus;
    offset %= modulus;
    if (shape->size == 0) {
        *out = (nf_shape){0};
        return NFOLD_OK;
    }
    if (factor == 0)
        return nf_shape_interval(context, out, offset, offset);
    if (factor == 1)
        return translate(context, out, shape, offset, modulus);
    if ((nf_u128)shape->last * factor + offset < modulus)
        return nf_shape_scale(context, out, shape, factor, offset);
    if (pays_to_spread(context, shape, factor))
        return wrap_spread(context, out, shape, factor, offset, modulus);

    /* Elements that agree modulo the factor's order have one image, so long runs shrink first. */
    uint64_t order = modulus / nf_gcd(modulus, factor);
    nf_shape classes;
    NF_TRY(translate(context, &classes, shape, 0, order));
    nfold_status status = classes.size == modulus
                              ? nf_shape_interval(context, out, 0, modulus - 1)
                              : wrap_elements(context, out, &classes, factor, offset, modulus);
    nf_shape_free(&classes);
    return status;
}
