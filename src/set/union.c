/* Unions of shapes and of runs. */
#include "kernel/union.h"
#include "base/sort.h"
#include "kernel/coalesce.h"
#include "set/bits.h"
#include "set/shape.h"

#include <string.h>

size_t nf_runs_union(uint64_t *out, const uint64_t *a, size_t a_count, const uint64_t *b,
                     size_t b_count) {
    const uint64_t *a_end = a + 2 * a_count, *b_end = b + 2 * b_count;
    uint64_t *next = out;
    for (; a < a_end && b < b_end; next += 2) {
        size_t from_a = a[0] <= b[0];
        memcpy(next, from_a ? a : b, 2 * sizeof *next);
        a += 2 * from_a;
        b += 2 - 2 * from_a;
    }
    memcpy(next, a < a_end ? a : b, (size_t)((a_end - a) + (b_end - b)) * sizeof *next);
    return nf_coalesce(out, a_count + b_count);
}

/* Pairing the sorted firsts with the sorted lasts covers the same points. */
static nfold_status sort_ends(nfold_context *context, uint64_t *runs, size_t count) {
    uint64_t *ends = nf_alloc(context, count, sizeof *ends);
    nfold_status status = ends ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    for (size_t side = 0; side < 2 && status == NFOLD_OK; side++) {
        for (size_t i = 0; i < count; i++)
            ends[i] = runs[2 * i + side];
        status = nf_sort(context, ends, count);
        for (size_t i = 0; i < count; i++)
            runs[2 * i + side] = ends[i];
    }
    nf_free(ends);
    return status;
}

nfold_status nf_shape_from_runs(nfold_context *context, nf_shape *out, uint64_t *runs,
                                size_t count) {
    size_t ordered = 1;
    while (ordered < count && runs[2 * ordered - 2] <= runs[2 * ordered])
        ordered++;
    nfold_status status = ordered < count ? sort_ends(context, runs, count) : NFOLD_OK;
    if (status == NFOLD_OK)
        return nf_shape_finish(context, out, runs, nf_coalesce(runs, count), NF_RUNS);
    nf_free(runs);
    return status;
}

static nfold_status union_of_lists(nfold_context *context, nf_shape *out, const nf_shape *a,
                                   const nf_shape *b) {
    nf_form form = a->form;
    uint64_t *data =
        nf_alloc(context, nf_shape_words(a, form) + nf_shape_words(b, form), sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    size_t length =
        (form == NF_RUNS ? nf_runs_union : nf_union)(data, a->data, a->length, b->data, b->length);
    return nf_shape_finish(context, out, data, length, form);
}

nfold_status nf_shape_union(nfold_context *context, nf_shape *out, const nf_shape *a,
                            const nf_shape *b) {
    if (a->size == 0 || b->size == 0) {
        *out = nf_shape_share(a->size ? a : b);
        return NFOLD_OK;
    }
    nf_shape bound = {.size = nf_max(a->size + b->size, a->size),
                      .runs = a->runs + b->runs,
                      .last = nf_max(a->last, b->last)};
    nf_form form = nf_shape_best_form(&bound);
    if (form == NF_BITS) {
        size_t length = nf_words_through(bound.last);
        uint64_t *words = nf_alloc_zero(context, length, sizeof *words);
        if (!words)
            return NFOLD_ERROR_MEMORY;
        nf_bits_paint(context->tuning.simd, words, a);
        nf_bits_paint(context->tuning.simd, words, b);
        return nf_shape_finish(context, out, words, length, NF_BITS);
    }
    nf_shape x = {0}, y = {0};
    nfold_status status = nf_shape_as(context, &x, a, form);
    if (status == NFOLD_OK)
        status = nf_shape_as(context, &y, b, form);
    if (status == NFOLD_OK)
        status = union_of_lists(context, out, &x, &y);
    nf_shape_free(&x);
    nf_shape_free(&y);
    return status;
}

nfold_status nf_shape_include(nfold_context *context, nf_shape *whole, nf_shape *more) {
    nf_shape both = {0};
    nfold_status status = nf_shape_union(context, &both, whole, more);
    nf_shape_free(whole);
    nf_shape_free(more);
    *whole = both;
    return status;
}
