/* Sets from elements and ranges. */
#include "base/sort.h"
#include "kernel/modular.h"
#include "set/builder.h"
#include "set/costs.h"
#include "set/set.h"

#include <stdlib.h>
#include <string.h>

/* ---- Elements ---- */

/* They are least + stride * x, for x up to `last`. */
typedef struct {
    const int64_t *at;
    size_t count;
    uint64_t modulus;
    int64_t least;
    uint64_t stride, last;
} element_list;

static int64_t element_at(const element_list *list, size_t i) {
    return list->modulus ? (int64_t)nf_residue(list->at[i], list->modulus) : list->at[i];
}

/* Finds the last three fields. Returns false if the elements span too much. */
static bool find_progression(element_list *list) {
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    for (size_t i = 0; i < list->count; i++) {
        int64_t x = element_at(list, i);
        least = x < least ? x : least;
        greatest = x > greatest ? x : greatest;
    }
    if ((nf_i128)greatest - least > INT64_MAX)
        return false;
    uint64_t stride = 0, span = (uint64_t)greatest - (uint64_t)least;
    for (size_t i = 0; i < list->count && stride != 1; i++)
        stride = nf_gcd((uint64_t)(element_at(list, i) - least), stride);
    list->least = least;
    list->stride = nf_max(stride, 1);
    list->last = stride > 1 ? span / stride : span;
    return true;
}

/* Stores x for `count` elements from number `from` on. */
static void fetch(uint64_t *values, const element_list *list, size_t from, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = (uint64_t)(element_at(list, from + i) - list->least);
    for (size_t i = 0; list->stride > 1 && i < count; i++)
        values[i] /= list->stride;
}

static nfold_status shape_of_elements(nfold_context *context, nf_shape *out,
                                      const element_list *list) {
    nf_builder builder;
    NF_TRY(nf_builder_open(context, &builder, list->count, list->last));
    nfold_status status = NFOLD_OK;
    nf_batch batch;
    for (size_t done = 0; done < list->count && status == NFOLD_OK; done += batch.count) {
        batch.count = nf_min(list->count - done, NF_BATCH_SIZE);
        fetch(batch.values, list, done, batch.count);
        status = nf_builder_add(context, &builder, &batch);
    }
    return nf_builder_close(context, out, &builder, status);
}

static nfold_status set_of_few(nfold_context *context, nfold_set **out, const element_list *list) {
    uint64_t values[NF_FEW_ELEMENTS], scratch[NF_FEW_ELEMENTS];
    fetch(values, list, 0, list->count);
    nf_sort_with(values, scratch, list->count);
    nf_shape view = nf_shape_view(values, nf_unique(values, list->count), NF_ARRAY);
    return nf_set_from_view(context, out, &view, list->least, list->stride, list->modulus);
}

/* ---- Ranges ---- */

/* Ranges of one step and residue are the runs of one piece. */
static int by_class(const void *left, const void *right) {
    const nf_range *a = left, *b = right;
    if (a->step != b->step || a->step == 1)
        return (a->step > b->step) - (a->step < b->step);
    uint64_t x = nf_residue(a->first, a->step), y = nf_residue(b->first, b->step);
    return (x > y) - (x < y);
}

/* Stores the one or two runs within 0..modulus-1 that a range of step 1 covers, and returns their
 * end. */
static uint64_t *wrap_run(uint64_t *runs, const nf_range *range, uint64_t modulus) {
    uint64_t first = nf_residue(range->first, modulus);
    uint64_t last = first + nf_min((uint64_t)range->last - (uint64_t)range->first, modulus - 1);
    *runs++ = first;
    *runs++ = nf_min(last, modulus - 1);
    if (last >= modulus) {
        *runs++ = 0;
        *runs++ = last - modulus;
    }
    return runs;
}

/* Only with step 1 can a run pass 2^63, so only those are reduced here. */
static nfold_status push_class(nfold_context *context, nf_pieces *pieces, const nf_range *ranges,
                               size_t count, uint64_t modulus) {
    nf_piece piece = {.offset = INT64_MAX, .stride = ranges[0].step};
    bool reduced = modulus && piece.stride == 1;
    for (size_t i = 0; i < count; i++)
        piece.offset = ranges[i].first < piece.offset ? ranges[i].first : piece.offset;
    uint64_t *runs = nf_alloc(context, count, (reduced ? 4 : 2) * sizeof *runs), *end = runs;
    if (!runs)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        if (reduced) {
            end = wrap_run(end, &ranges[i], modulus);
            continue;
        }
        *end++ = ((uint64_t)ranges[i].first - (uint64_t)piece.offset) / piece.stride;
        *end++ = ((uint64_t)ranges[i].last - (uint64_t)piece.offset) / piece.stride;
        if (end[-1] > INT64_MAX) {
            nf_free(runs);
            return nf_overflow(context);
        }
    }
    piece.offset = reduced ? 0 : piece.offset;
    NF_TRY(nf_shape_from_runs(context, &piece.shape, runs, (size_t)(end - runs) / 2));
    return nf_pieces_push(context, pieces, piece);
}

static nfold_status push_ranges(nfold_context *context, nf_pieces *pieces, const nf_range *ranges,
                                size_t count, uint64_t modulus) {
    size_t ordered = 1;
    while (ordered < count && by_class(&ranges[ordered - 1], &ranges[ordered]) <= 0)
        ordered++;
    nf_range *sorted = NULL;
    if (ordered < count) {
        sorted = nf_alloc(context, count, sizeof *sorted);
        if (!sorted)
            return NFOLD_ERROR_MEMORY;
        qsort(memcpy(sorted, ranges, count * sizeof *sorted), count, sizeof *sorted, by_class);
        ranges = sorted;
    }
    nfold_status status = NFOLD_OK;
    for (size_t first = 0, end = 0; first < count && status == NFOLD_OK; first = end) {
        while (end < count && by_class(&ranges[first], &ranges[end]) == 0)
            end++;
        status = push_class(context, pieces, ranges + first, end - first, modulus);
    }
    nf_free(sorted);
    return status;
}

nfold_status nf_set_from_parts(nfold_context *context, nfold_set **out, const int64_t *elements,
                               size_t element_count, const nf_range *ranges, size_t range_count,
                               uint64_t modulus) {
    element_list list = {.at = elements, .count = element_count, .modulus = modulus};
    if (!find_progression(&list))
        return nf_overflow(context);
    if (range_count == 0 && element_count <= NF_FEW_ELEMENTS)
        return set_of_few(context, out, &list);
    nf_piece points = {list.least, list.stride, {0}};
    if (element_count > 0)
        NF_TRY(shape_of_elements(context, &points.shape, &list));
    if (range_count == 0)
        return nf_set_take(context, out, &points.shape, list.least, list.stride, modulus, modulus);
    nf_pieces pieces = {0};
    nfold_status status = nf_pieces_push(context, &pieces, points);
    if (status == NFOLD_OK)
        status = push_ranges(context, &pieces, ranges, range_count, modulus);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, out, pieces.at, pieces.count, 0, modulus, modulus);
    nf_pieces_free(&pieces);
    return status;
}
