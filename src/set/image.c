/* Images of a set under x -> factor * x + shift, and in a quotient group. */
#include "set/costs.h"
#include "set/set.h"

static uint64_t magnitude(int64_t x) { return x < 0 ? -(uint64_t)x : (uint64_t)x; }

/* `value` as an element: reduced in Z_period, and over the integers false if it does not fit. */
static bool place(int64_t *element, nf_i128 value, uint64_t period) {
    if (period && (value < 0 || value >= period))
        value = value < 0 && value >= -(nf_i128)period ? value + period
                                                       : (value % period + period) % period;
    *element = (int64_t)value;
    return *element == value;
}

/* For a plain set of a few elements that does not repeat. They are taken in the order that leaves
 * their images sorted. */
static nfold_status map_few(nfold_context *context, nfold_set **out, const nfold_set *set,
                            int64_t factor, nf_i128 shift) {
    uint64_t steps[NF_FEW_ELEMENTS];
    int64_t images[NF_FEW_ELEMENTS];
    size_t count = nf_shape_elements(steps, NF_FEW_ELEMENTS, &set->shape, 0);
    for (size_t i = 0; i < count; i++) {
        int64_t element = set->offset + (int64_t)(steps[i] * set->stride);
        if (!place(&images[factor < 0 ? count - 1 - i : i], (nf_i128)factor * element + shift,
                   set->modulus))
            return nf_overflow(context);
    }
    return nf_set_from_parts(context, out, images, count, NULL, 0, set->modulus);
}

/* The same for -set + shift over the integers, from an array: its size, runs and span stay. */
static nfold_status reflect_few(nfold_context *context, nfold_set **out, const nfold_set *set,
                                nf_i128 shift) {
    uint64_t mirrored[NF_FEW_ELEMENTS];
    nf_shape view = set->shape;
    for (size_t i = 0; i < view.length; i++)
        mirrored[i] = view.last - view.data[view.length - 1 - i];
    view.data = mirrored;
    return nf_set_from_view(context, out, &view, shift - set->top, set->stride, 0);
}

static nfold_status map_classes(nfold_context *context, nf_pieces *list, const nfold_set *set,
                                int64_t factor, nf_i128 shift, uint64_t period) {
    for (const nf_piece *part = set->classes; part < set->classes + set->class_count; part++) {
        nf_piece image = {.stride =
                              period ? nf_mul_mod(magnitude(factor), set->stride, period) + period
                                     : nf_saturating_mul(magnitude(factor), set->stride)};
        int64_t start = factor < 0 ? nf_piece_top(part) : part->offset;
        if (!place(&image.offset, (nf_i128)factor * start + shift, period))
            return nf_overflow(context);
        if (factor < 0)
            NF_TRY(nf_shape_reflect(context, &image.shape, &part->shape));
        else
            image.shape = nf_shape_share(&part->shape);
        NF_TRY(nf_pieces_push(context, list, image));
    }
    return NFOLD_OK;
}

/* The image of the base and its repeats. The subgroup that the period generates goes to the one
 * that factor * period does. */
static nfold_status map_base(nfold_context *context, nfold_set **out, const nfold_set *set,
                             int64_t factor, nf_i128 shift, uint64_t modulus) {
    uint64_t period =
        modulus ? nf_gcd(modulus, nf_mul_mod(magnitude(factor), set->period, modulus)) : 0;
    nf_pieces list = {0};
    nfold_status status = map_classes(context, &list, set, factor, shift, period);
    if (status == NFOLD_OK)
        status = nf_set_from_pieces(context, out, list.at, list.count, 0, period, modulus);
    nf_pieces_free(&list);
    return status;
}

static nfold_status map_set(nfold_context *context, nfold_set **out, const nfold_set *set,
                            int64_t factor, nf_i128 shift, uint64_t modulus) {
    nfold_set *classes = NULL;
    NF_TRY(nf_set_classes(context, &classes, set));
    nfold_status status = map_base(context, out, classes, factor, shift, modulus);
    nfold_set_free(classes);
    return status;
}

/* A map that takes the interval, or the group, onto another commutes with the complement. */
static nfold_status map_complement(nfold_context *context, nfold_set **out, const nfold_set *set,
                                   int64_t factor, nf_i128 shift) {
    int64_t least = 0, greatest = 0, first = 0, last = 0;
    nfold_set *base = NULL, *image = NULL;
    if (!set->modulus) {
        (void)nfold_set_bounds(&least, &greatest, set);
        if (!place(&first, (nf_i128)factor * (factor < 0 ? greatest : least) + shift, 0) ||
            !place(&last, (nf_i128)factor * (factor < 0 ? least : greatest) + shift, 0))
            return nf_overflow(context);
        NF_TRY(nf_set_from_base(context, &base, set, least, greatest, 0, 0));
    }
    nfold_status status = map_base(context, &image, base ? base : set, factor, shift, set->modulus);
    if (status == NFOLD_OK)
        status = set->modulus ? nf_set_complement(context, out, image, NULL)
                              : nf_set_complement_between(context, out, image, first, last);
    nfold_set_free(base);
    nfold_set_free(image);
    return status;
}

nfold_status nf_set_affine(nfold_context *context, nfold_set **out, const nfold_set *set,
                           int64_t factor, nf_i128 shift) {
    uint64_t modulus = set->modulus;
    if (nf_set_is_plain(set) && set->period == modulus && set->base_size <= NF_FEW_ELEMENTS)
        return factor == -1 && !modulus && set->shape.form == NF_ARRAY
                   ? reflect_few(context, out, set, shift)
                   : map_few(context, out, set, factor, shift);
    if (nfold_set_size(set) == 0)
        return nf_set_from_parts(context, out, NULL, 0, NULL, 0, modulus);
    if (factor == 0) {
        int64_t image = 0;
        return place(&image, shift, modulus)
                   ? nf_set_from_parts(context, out, &image, 1, NULL, 0, modulus)
                   : nf_overflow(context);
    }
    bool onto = modulus ? nf_gcd(modulus, magnitude(factor)) == 1 : magnitude(factor) == 1;
    if (set->inverted && onto &&
        (context->tuning.shrink || nf_set_plain_words(set) > NF_EXPANDED_COMPLEMENT))
        return map_complement(context, out, set, factor, shift);
    return map_set(context, out, set, factor, shift, modulus);
}

nfold_status nf_set_reduce(nfold_context *context, nfold_set **out, const nfold_set *set,
                           uint64_t modulus) {
    if (modulus != set->modulus)
        return map_set(context, out, set, 1, 0, modulus);
    *out = nf_set_share(set);
    return NFOLD_OK;
}
