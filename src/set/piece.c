#include "set/piece.h"

#include "base/sort.h"
#include "kernel/modular.h"
#include "set/costs.h"

enum { PIECES_BETWEEN_POLLS = 1024 };

nfold_status nf_overflow(nfold_context *context) {
    return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                   "overflow: a set of integers must fit in 64 bits and span less than 2^63");
}

nfold_status nf_pieces_reserve(nfold_context *context, nf_pieces *list, uint64_t more) {
    if (more <= list->capacity - list->count)
        return NFOLD_OK;
    uint64_t capacity = list->count + nf_max(more, list->count + 4);
    nf_piece *grown = nf_resize(context, list->at, capacity, sizeof *grown);
    if (!grown)
        return NFOLD_ERROR_MEMORY;
    list->at = grown;
    list->capacity = capacity;
    return NFOLD_OK;
}

nfold_status nf_pieces_push(nfold_context *context, nf_pieces *list, nf_piece piece) {
    if (piece.shape.size == 0)
        return NFOLD_OK;
    if (nf_pieces_reserve(context, list, 1) != NFOLD_OK) {
        nf_shape_free(&piece.shape);
        return NFOLD_ERROR_MEMORY;
    }
    list->at[list->count++] = piece;
    return list->count % PIECES_BETWEEN_POLLS == 0 ? nf_poll(context) : NFOLD_OK;
}

void nf_pieces_free(nf_pieces *list) {
    for (size_t i = 0; i < list->count; i++)
        nf_shape_free(&list->at[i].shape);
    nf_free(list->at);
    *list = (nf_pieces){0};
}

static nfold_status make_modular(nfold_context *context, nf_piece *out, const nf_shape *shape,
                                 nf_i128 offset, uint64_t stride, uint64_t period) {
    uint64_t first, step;
    nf_piece piece;
    NF_TRY(nf_shape_normalise(context, &piece.shape, &first, &step, shape));
    if (offset < 0 || offset >= period)
        offset = (offset % period + period) % period;
    piece.offset = (int64_t)nf_add_mod((uint64_t)offset, nf_mul_mod(first, stride, period), period);
    piece.stride = shape->size > 1 ? nf_mul_mod(stride, step, period) : 1;
    if (piece.stride == 0) {
        nf_shape_free(&piece.shape);
        NF_TRY(nf_shape_interval(context, &piece.shape, 0, 0));
        piece.stride = 1;
    }
    *out = piece;
    return NFOLD_OK;
}

nfold_status nf_piece_make(nfold_context *context, nf_piece *out, const nf_shape *shape,
                           nf_i128 offset, uint64_t stride, uint64_t period) {
    if (period)
        return make_modular(context, out, shape, offset, stride, period);
    uint64_t first = nf_shape_next(shape, 0), step;
    nf_u128 span = (nf_u128)(shape->last - first) * stride;
    nf_i128 least;
    if (span > INT64_MAX || __builtin_add_overflow(offset, (nf_i128)first * stride, &least) ||
        least < INT64_MIN || least > INT64_MAX - (nf_i128)span)
        return nf_overflow(context);
    NF_TRY(nf_shape_normalise(context, &out->shape, &first, &step, shape));
    out->offset = (int64_t)least;
    out->stride = span ? stride * step : 1;
    return NFOLD_OK;
}

/* Elements j and k of a piece's shape give one residue modulo the new stride exactly if they agree
 * modulo `columns`. So column c, which is {q : c + columns * q in shape}, gives one class, in which
 * a step of q is `factor` new strides. */
typedef struct {
    const nf_piece *piece;
    uint64_t stride, columns, factor;
} splitting;

/* Frees `column`. */
static nfold_status push_column(nfold_context *context, nf_pieces *list, const splitting *split,
                                uint64_t c, nf_shape *column) {
    if (column->size == 0)
        return NFOLD_OK;
    uint64_t first = nf_shape_next(column, 0);
    uint64_t distance = split->piece->stride * (c + split->columns * first);
    nf_piece piece = {(int64_t)((uint64_t)split->piece->offset + distance), split->stride, {0}};
    nf_shape moved;
    nfold_status status = nf_shape_slice(context, &moved, column, first, column->last, 0);
    nf_shape_free(column);
    NF_TRY(status);
    status = nf_shape_scale(context, &piece.shape, &moved, split->factor, 0);
    nf_shape_free(&moved);
    NF_TRY(status);
    return nf_pieces_push(context, list, piece);
}

static nfold_status split_by_columns(nfold_context *context, nf_pieces *list,
                                     const splitting *split) {
    const nf_shape *shape = &split->piece->shape;
    for (uint64_t c = 0; c < split->columns && c <= shape->last; c++) {
        nf_shape column;
        NF_TRY(nf_shape_decimate(context, &column, shape, c, shape->last, split->columns));
        NF_TRY(push_column(context, list, split, c, &column));
    }
    return NFOLD_OK;
}

/* `keys` holds c * rows + q for each element, in order. */
static nfold_status push_sorted(nfold_context *context, nf_pieces *list, const splitting *split,
                                const uint64_t *keys, size_t count, uint64_t rows) {
    for (size_t done = 0, length; done < count; done += length) {
        uint64_t c = keys[done] / rows;
        length = nf_lower_bound(keys + done, count - done, (c + 1) * rows);
        uint64_t *data = nf_alloc(context, length, sizeof *data);
        if (!data)
            return NFOLD_ERROR_MEMORY;
        for (size_t i = 0; i < length; i++)
            data[i] = keys[done + i] - c * rows;
        nf_shape column;
        NF_TRY(nf_shape_finish(context, &column, data, length, NF_ARRAY));
        NF_TRY(push_column(context, list, split, c, &column));
    }
    return NFOLD_OK;
}

static nfold_status split_by_sorting(nfold_context *context, nf_pieces *list,
                                     const splitting *split) {
    const nf_shape *shape = &split->piece->shape;
    uint64_t rows = shape->last / split->columns + 1;
    uint64_t *keys = nf_alloc(context, shape->size, sizeof *keys);
    if (!keys)
        return NFOLD_ERROR_MEMORY;
    size_t count = nf_shape_elements(keys, shape->size, shape, 0);
    for (size_t i = 0; i < count; i++)
        keys[i] = keys[i] % split->columns * rows + keys[i] / split->columns;
    nfold_status status = nf_sort(context, keys, count);
    if (status == NFOLD_OK)
        status = push_sorted(context, list, split, keys, count, rows);
    nf_free(keys);
    return status;
}

nfold_status nf_piece_split(nfold_context *context, nf_pieces *list, const nf_piece *piece,
                            uint64_t stride) {
    const nf_shape *shape = &piece->shape;
    uint64_t common = nf_gcd(piece->stride, stride);
    splitting split = {piece, stride, stride / common, piece->stride / common};
    NF_CHECK(split.columns > 0);
    /* A run alone meets as many columns as it has elements. */
    NF_TRY(nf_pieces_reserve(context, list, nf_min(split.columns, nf_shape_mean_run(shape))));
    uint64_t probes = nf_min(nf_saturating_mul(split.columns, shape->runs), shape->last);
    return probes / NF_SPLIT_PROBES <= shape->size ? split_by_columns(context, list, &split)
                                                   : split_by_sorting(context, list, &split);
}

bool nf_classes_pay(const nfold_context *context, double class_words, double plain_words) {
    bool pays = context->tuning.shrink
                    ? class_words < NF_SHRUNK_FACTOR * plain_words
                    : NF_PLAIN_FACTOR * class_words + NF_PLAIN_WORDS < plain_words;
    return class_words < NF_FORCED_FACTOR * plain_words + NF_PLAIN_WORDS &&
           nf_try_shortcut(context, NF_SHORTCUT_RESIDUE_CLASSES, pays);
}
