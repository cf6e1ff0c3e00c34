/* The set value's normal form, its ownership, and its images. */
#include "set/set.h"

nfold_status nf_overflow(nfold_context *context) {
    return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                   "overflow: a set of integers must fit in 64 bits and span less than 2^63");
}

/* Normalises `shape` into the set, whose offset and stride were those of `shape`. */
static nfold_status settle(nfold_context *context, nfold_set *set, nf_shape *shape) {
    uint64_t first, step;
    nfold_status status = nf_shape_normalise(context, &set->shape, &first, &step, shape);
    nf_shape_free(shape);
    set->offset += (int64_t)(first * set->stride);
    set->stride = set->shape.size > 1 ? set->stride * step : 1;
    return status;
}

/* Places offset + stride * shape, for a normalised shape, in 0..period-1. */
static nfold_status place(nfold_context *context, nfold_set *set, const nf_shape *shape,
                          uint64_t offset, uint64_t stride) {
    if (stride > 0 && (nf_u128)stride * shape->last + offset < set->period) {
        set->offset = (int64_t)offset;
        set->stride = shape->size > 1 ? stride : 1;
        set->shape = nf_shape_share(shape);
        return NFOLD_OK;
    }
    uint64_t common = nf_gcd(set->period, stride), order = set->period / common;
    uint64_t turn = offset / common, least = 0;
    if (stride == common && shape->last < order) /* a rotation: one pass also moves it to 0 */
        least = nf_shape_next(shape, order - turn) - (order - turn);
    nf_shape wrapped;
    NF_TRY(nf_shape_wrap(context, &wrapped, shape, stride / common, turn - least, order));
    set->offset = (int64_t)(offset % common + least * common);
    set->stride = common;
    return settle(context, set, &wrapped);
}

/* A shorter period is a difference of elements, so the stride divides it. */
static nfold_status shorten_period(nfold_context *context, nfold_set *set) {
    if (set->period % set->stride != 0)
        return NFOLD_OK;
    uint64_t steps = set->period / set->stride, least;
    NF_TRY(nf_shape_period(context, &least, &set->shape, steps));
    if (least == steps)
        return NFOLD_OK;
    nf_shape lap;
    NF_TRY(nf_shape_slice(context, &lap, &set->shape, 0, least - 1, 0));
    nf_shape_free(&set->shape);
    set->period = least * set->stride;
    return settle(context, set, &lap);
}

static nfold_status fill_modular(nfold_context *context, nfold_set *set, const nf_shape *shape,
                                 nf_i128 offset, uint64_t stride) {
    uint64_t first, step, period = set->period;
    nf_shape normal;
    NF_TRY(nf_shape_normalise(context, &normal, &first, &step, shape));
    if (offset < 0 || offset >= period)
        offset = (offset % period + period) % period;
    nfold_status status = place(context, set, &normal,
                                (uint64_t)(((nf_u128)first * stride + (uint64_t)offset) % period),
                                nf_mul_mod(stride, step, period));
    nf_shape_free(&normal);
    return status == NFOLD_OK ? shorten_period(context, set) : status;
}

static nfold_status fill_integers(nfold_context *context, nfold_set *set, const nf_shape *shape,
                                  nf_i128 offset, uint64_t stride) {
    uint64_t first, step;
    NF_TRY(nf_shape_normalise(context, &set->shape, &first, &step, shape));
    nf_u128 span = (nf_u128)(shape->last - first) * stride;
    nf_i128 least;
    if (span > INT64_MAX || __builtin_add_overflow(offset, (nf_i128)first * stride, &least) ||
        least < INT64_MIN || least > INT64_MAX - (nf_i128)span)
        return nf_overflow(context);
    set->offset = (int64_t)least;
    set->stride = span ? stride * step : 1;
    return NFOLD_OK;
}

static nfold_status hand_over(nfold_set **out, nfold_set *set, nfold_status status) {
    if (status == NFOLD_OK)
        *out = set;
    else
        nfold_set_free(set);
    return status;
}

nfold_status nf_set_make(nfold_context *context, nfold_set **out, const nf_shape *shape,
                         nf_i128 offset, uint64_t stride, uint64_t period, uint64_t modulus) {
    NF_CHECK(modulus ? period > 0 && modulus % period == 0 : period == 0);
    if (shape->size == 0)
        return nf_set_adopt(context, out, &(nf_shape){0}, 0, 1, modulus);
    nfold_set *set = nf_alloc(context, 1, sizeof *set);
    if (!set)
        return NFOLD_ERROR_MEMORY;
    *set = (nfold_set){.modulus = modulus, .period = period, .stride = 1};
    return hand_over(out, set,
                     (modulus ? fill_modular : fill_integers)(context, set, shape, offset, stride));
}

nfold_status nf_set_adopt(nfold_context *context, nfold_set **out, nf_shape *shape, int64_t offset,
                          uint64_t stride, uint64_t modulus) {
    nfold_set *set = nf_alloc(context, 1, sizeof *set);
    if (!set) {
        nf_shape_free(shape);
        return NFOLD_ERROR_MEMORY;
    }
    *set = (nfold_set){.modulus = modulus,
                       .period = modulus,
                       .offset = shape->size ? offset : 0,
                       .stride = stride,
                       .shape = *shape};
    return hand_over(out, set, modulus ? shorten_period(context, set) : NFOLD_OK);
}

nfold_status nf_set_take(nfold_context *context, nfold_set **out, nf_shape *shape, nf_i128 offset,
                         uint64_t stride, uint64_t period, uint64_t modulus) {
    nfold_status status = nf_set_make(context, out, shape, offset, stride, period, modulus);
    nf_shape_free(shape);
    return status;
}

nfold_set *nf_set_share(const nfold_set *set) {
    nfold_set *shared = (nfold_set *)set;
    nf_retain(shared);
    return shared;
}

void nfold_set_free(nfold_set *set) {
    if (!set || !nf_let_go(set))
        return;
    nf_shape_free(&set->shape);
    nf_free(set);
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

nfold_status nfold_set_negate(nfold_context *context, nfold_set **out, const nfold_set *set) {
    NF_TRY(nf_enter(context, out && set, 0));
    nfold_set *plain;
    NF_TRY(nf_set_plain(context, &plain, set));
    nf_shape mirrored;
    nfold_status status = nf_shape_reflect(context, &mirrored, &plain->shape);
    if (status == NFOLD_OK)
        status = nf_set_take(context, out, &mirrored, -(nf_i128)nf_set_top(plain), plain->stride,
                             plain->period, plain->modulus);
    nfold_set_free(plain);
    return status;
}

nfold_status nfold_set_reduce(nfold_context *context, nfold_set **out, const nfold_set *set,
                              uint64_t modulus) {
    NF_TRY(nf_enter(context, out && set, modulus));
    if (modulus == set->modulus) {
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    if (modulus == 0 || set->modulus % modulus != 0)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "a set modulo %llu can only be reduced modulo a divisor of that",
                       (unsigned long long)set->modulus);
    nfold_set *plain;
    NF_TRY(nf_set_plain(context, &plain, set));
    nfold_status status = nf_set_make(context, out, &plain->shape, plain->offset, plain->stride,
                                      nf_gcd(plain->period, modulus), modulus);
    nfold_set_free(plain);
    return status;
}
