/* Plain sets, and the ownership of all sets. */
#include "set/set.h"

#include <string.h>

/* Hands over a plain set under its least period, or else frees it. A shorter period is a difference
 * of elements, so the stride divides it. */
static nfold_status with_least_period(nfold_context *context, nfold_set **out, nfold_set *set) {
    uint64_t steps = 0, least = 0;
    nfold_status status = NFOLD_OK;
    if (set->period > 1 && set->base_size > 1 && set->period % set->stride == 0) {
        steps = set->period / set->stride;
        status = nf_shape_period(context, &least, &set->shape, steps);
    }
    if (status == NFOLD_OK && least == steps) {
        *out = set;
        return NFOLD_OK;
    }
    nf_shape lap;
    if (status == NFOLD_OK)
        status = nf_shape_slice(context, &lap, &set->shape, 0, least - 1, 0);
    if (status == NFOLD_OK)
        status = nf_set_take(context, out, &lap, set->offset, set->stride, least * set->stride,
                             set->modulus);
    nfold_set_free(set);
    return status;
}

/* Takes over a normalised piece that fits, or an empty one. */
static nfold_status adopt_plain(nfold_context *context, nfold_set **out, nf_piece piece,
                                uint64_t period, uint64_t modulus) {
    nfold_set *set = nf_alloc(context, 1, sizeof *set);
    if (!set) {
        nf_shape_free(&piece.shape);
        return NFOLD_ERROR_MEMORY;
    }
    nf_set_fill(set, set, piece, period, modulus);
    return with_least_period(context, out, set);
}

nfold_status nf_set_make(nfold_context *context, nfold_set **out, const nf_shape *shape,
                         nf_i128 offset, uint64_t stride, uint64_t period, uint64_t modulus) {
    NF_CHECK(modulus ? period > 0 && modulus % period == 0 : period == 0);
    nf_piece piece = {.stride = 1};
    if (shape->size > 0)
        NF_TRY(nf_piece_make(context, &piece, shape, offset, stride, period));
    if (modulus) {
        nf_piece unwrapped = piece;
        nfold_status status = nf_piece_wrap(context, &piece, &unwrapped, period);
        nf_shape_free(&unwrapped.shape);
        NF_TRY(status);
    }
    return adopt_plain(context, out, piece, period, modulus);
}

nfold_status nf_set_take(nfold_context *context, nfold_set **out, nf_shape *shape, nf_i128 offset,
                         uint64_t stride, uint64_t period, uint64_t modulus) {
    nfold_status status = nf_set_make(context, out, shape, offset, stride, period, modulus);
    nf_shape_free(shape);
    return status;
}

/* The shape's words come first in the block, so that sharing the shape shares the block. */
nfold_status nf_set_from_view(nfold_context *context, nfold_set **out, const nf_shape *view,
                              nf_i128 offset, uint64_t stride, uint64_t modulus) {
    if (view->size == 0)
        return nf_set_make(context, out, &(nf_shape){0}, 0, 1, modulus, modulus);
    size_t words = nf_shape_words(view, view->form);
    nf_shape shape = *view;
    shape.data = nf_alloc(context, 1, words * sizeof(uint64_t) + sizeof(nfold_set));
    if (!shape.data)
        return NFOLD_ERROR_MEMORY;
    memcpy(shape.data, view->data, words * sizeof(uint64_t));
    nf_u128 span = (nf_u128)stride * shape.last;
    bool fits = span <= INT64_MAX && offset >= (modulus ? 0 : INT64_MIN) &&
                offset <= (modulus ? (int64_t)modulus - 1 : INT64_MAX) - (nf_i128)span;
    if (!fits || !nf_shape_is_normal(&shape))
        return nf_set_take(context, out, &shape, offset, stride, modulus, modulus);
    nfold_set *set = (nfold_set *)(shape.data + words);
    nf_set_fill(set, shape.data, (nf_piece){(int64_t)offset, span ? stride : 1, shape}, modulus,
                modulus);
    return with_least_period(context, out, set);
}

nfold_status nf_set_adopt(nfold_context *context, nfold_set **out, nf_pieces *classes,
                          uint64_t unit, uint64_t period, uint64_t modulus) {
    nf_pieces list = *classes;
    *classes = (nf_pieces){0};
    if (list.count <= 1) {
        nf_piece only = list.count ? list.at[0] : (nf_piece){.stride = 1};
        nf_free(list.at);
        return adopt_plain(context, out, only, period, modulus);
    }
    nfold_set *set = nf_alloc(context, 1, sizeof *set);
    if (!set) {
        nf_pieces_free(&list);
        return NFOLD_ERROR_MEMORY;
    }
    nf_set_fill(set, set, list.at[0], period, modulus);
    set->classes = list.at;
    set->class_count = list.count;
    set->unit = unit;
    for (size_t i = 1; i < list.count; i++) {
        int64_t top = nf_piece_top(&list.at[i]);
        set->top = top > set->top ? top : set->top;
        set->base_size += list.at[i].shape.size;
    }
    *out = set;
    return NFOLD_OK;
}

nfold_status nf_set_copy(nfold_context *context, nfold_set **out, const nfold_set *set) {
    nfold_set *copy = nf_alloc(context, 1, sizeof *copy);
    if (!copy)
        return NFOLD_ERROR_MEMORY;
    *copy = *set;
    copy->block = copy;
    if (set->class_count > 1) {
        nf_retain(set->classes);
    } else {
        copy->classes = &copy->first;
        nf_retain(set->shape.data);
    }
    *out = copy;
    return NFOLD_OK;
}

nfold_set *nf_set_share(const nfold_set *set) {
    nf_retain(set->block);
    return (nfold_set *)set;
}

void nfold_set_free(nfold_set *set) {
    if (!set)
        return;
    void *block = set->block;
    if (set->shape.data != block) {
        if (!nf_let_go(block))
            return;
        if (set->class_count <= 1)
            nf_shape_free(&set->shape);
        else if (nf_let_go(set->classes))
            nf_pieces_free(&(nf_pieces){.at = set->classes, .count = set->class_count});
    }
    nf_free(block);
}

nfold_status nf_check_summands(nfold_context *context, nfold_set *const *summands, size_t count,
                               uint64_t modulus) {
    for (size_t i = 0; i < count; i++) {
        if (!summands || !summands[i])
            return nf_fail(context, NFOLD_ERROR_ARGUMENT, "summand %zu is a null pointer", i);
        if (summands[i]->modulus != modulus)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "summand %zu has modulus %llu, not %llu (0 stands for the integers)", i,
                           (unsigned long long)summands[i]->modulus, (unsigned long long)modulus);
    }
    return NFOLD_OK;
}

nfold_status nf_set_expand(nfold_context *context, nf_shape *out, const nfold_set *set) {
    uint64_t size = nfold_set_size(set);
    uint64_t *data = nf_alloc(context, size, sizeof *data);
    if (!data)
        return NFOLD_ERROR_MEMORY;
    nfold_set_elements((int64_t *)data, size, set, INT64_MIN);
    for (size_t i = size; set->modulus == 0 && i-- > 0;)
        data[i] -= data[0];
    *out = nf_shape_adopt(data, size, NF_ARRAY);
    return NFOLD_OK;
}
