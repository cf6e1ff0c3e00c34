/* Complements. They are kept as a flag, because what a strided set lacks has no compact shape. */
#include "set/bits.h"
#include "set/set.h"

/* What the shape lacks of 0..last. */
static nfold_status invert(nfold_context *context, nf_shape *out, const nf_shape *shape,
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

nfold_status nf_set_plain(nfold_context *context, nfold_set **out, const nfold_set *set) {
    if (!set->inverted) {
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    nf_shape present, missing;
    NF_TRY(nf_shape_scale(context, &present, &set->shape, set->stride,
                          (uint64_t)(set->offset - set->low)));
    nfold_status status = invert(context, &missing, &present,
                                 set->modulus ? set->period - 1 : (uint64_t)(set->high - set->low));
    nf_shape_free(&present);
    NF_TRY(status);
    return nf_set_take(context, out, &missing, set->low, 1, set->period, set->modulus);
}

/* The base's elements from `low` >= offset to `high` >= low, over the integers. */
static nfold_status base_between(nfold_context *context, nfold_set **out, const nfold_set *set,
                                 int64_t low, int64_t high) {
    uint64_t first = nf_ceil_div((uint64_t)low - (uint64_t)set->offset, set->stride);
    nf_shape kept;
    NF_TRY(nf_shape_slice(context, &kept, &set->shape, first,
                          ((uint64_t)high - (uint64_t)set->offset) / set->stride, 0));
    return nf_set_take(context, out, &kept, set->offset + (nf_i128)first * set->stride, set->stride,
                       0, 0);
}

static nfold_status complement_modular(nfold_context *context, nfold_set **out,
                                       const nfold_set *set) {
    nf_shape shape = {0};
    if (set->period == 1) {
        if (set->shape.size == 0)
            NF_TRY(nf_shape_interval(context, &shape, 0, 0));
        return nf_set_take(context, out, &shape, 0, 1, 1, set->modulus);
    }
    NF_TRY(nf_set_make(context, out, &set->shape, set->offset, set->stride, set->period,
                       set->modulus));
    (*out)->inverted = !set->inverted;
    (*out)->high = (int64_t)set->modulus - 1;
    return NFOLD_OK;
}

static nfold_status complement_integers(nfold_context *context, nfold_set **out,
                                        const nfold_set *set, const int64_t *max) {
    int64_t low, high;
    if (!nfold_set_bounds(&low, &high, set) || (max && *max < low))
        return nf_set_make(context, out, &(nf_shape){0}, 0, 1, 0, 0);
    if (max)
        high = *max;
    if ((nf_i128)high - low > INT64_MAX)
        return nf_overflow(context);
    if (set->inverted && high <= set->high)
        return base_between(context, out, set, low, high);
    nfold_set *plain;
    NF_TRY(nf_set_plain(context, &plain, set));
    nfold_status status = base_between(context, out, plain, low, high);
    nfold_set_free(plain);
    NF_TRY(status);
    (*out)->inverted = true;
    (*out)->low = low;
    (*out)->high = high;
    return NFOLD_OK;
}

nfold_status nfold_set_complement(nfold_context *context, nfold_set **out, const nfold_set *set,
                                  const int64_t *max) {
    NF_TRY(nf_enter(context, out && set, 0));
    if (set->modulus && max)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "a maximum needs the integers, not a modulus");
    return set->modulus ? complement_modular(context, out, set)
                        : complement_integers(context, out, set, max);
}
