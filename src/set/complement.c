/* Complements, which are kept as a flag; and the same sets without the flag. */
#include "set/costs.h"
#include "set/scan.h"

/* In a complement, the length less 1 of the interval from `low` that the base is taken from. */
static uint64_t reach(const nfold_set *set) {
    return set->modulus ? set->period - 1 : (uint64_t)(set->high - set->low);
}

double nf_set_plain_words(const nfold_set *set) {
    if (!set->inverted)
        return nf_base_flat_words(set);
    uint64_t runs = set->unit > 1 ? set->base_size : nf_base_progressions(set);
    return (double)nf_min(2 * runs + 2, reach(set) / 64 + 1);
}

/* What to + factor * shape lacks of 0..last. */
static nfold_status invert_at(nfold_context *context, nf_shape *out, const nf_shape *shape,
                              uint64_t factor, uint64_t to, uint64_t last) {
    nf_shape present;
    NF_TRY(nf_shape_scale(context, &present, shape, factor, to));
    nfold_status status = nf_shape_invert(context, out, &present, last);
    nf_shape_free(&present);
    return status;
}

nfold_status nf_set_plain(nfold_context *context, nfold_set **out, const nfold_set *set) {
    if (nf_set_is_plain(set)) {
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    nf_shape base, missing;
    NF_TRY(nf_base_flatten(context, &base, set));
    if (!set->inverted)
        return nf_set_take(context, out, &base, set->offset, set->unit, set->period, set->modulus);
    nfold_status status = invert_at(context, &missing, &base, set->unit,
                                    (uint64_t)(set->offset - set->low), reach(set));
    nf_shape_free(&base);
    NF_TRY(status);
    return nf_set_take(context, out, &missing, set->low, 1, set->period, set->modulus);
}

/* A complement has a class for every residue of the stride. */
static nfold_status invert_classes(nfold_context *context, nf_pieces *list, const nfold_set *set) {
    uint64_t stride = set->stride, turn = stride - (uint64_t)(set->offset - set->low) % stride;
    NF_TRY(nf_pieces_reserve(context, list, stride));
    for (uint64_t r = 0; r < stride; r++) {
        const nf_piece *part = nf_base_class(set, r + turn);
        nf_piece missing = {set->low + (int64_t)r, stride, {0}};
        uint64_t last = (reach(set) - r) / stride;
        NF_TRY(part ? invert_at(context, &missing.shape, &part->shape, 1,
                                (uint64_t)(part->offset - missing.offset) / stride, last)
                    : nf_shape_interval(context, &missing.shape, 0, last));
        NF_TRY(nf_pieces_push(context, list, missing));
    }
    return NFOLD_OK;
}

nfold_status nf_set_classes(nfold_context *context, nfold_set **out, const nfold_set *set) {
    if (!set->inverted) {
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    double words = NF_CLASS_WORDS * (double)set->stride + nf_base_words(set);
    if (set->stride == 1 || !nf_classes_pay(context, words, nf_set_plain_words(set)))
        return nf_set_plain(context, out, set);
    nf_pieces list = {0};
    nfold_status status = invert_classes(context, &list, set);
    if (status == NFOLD_OK)
        status =
            nf_set_from_pieces(context, out, list.at, list.count, 0, set->period, set->modulus);
    nf_pieces_free(&list);
    return status;
}

/* What the base lacks of first..last, over the integers. */
static nfold_status base_lacks(nfold_context *context, nfold_set **out, const nfold_set *set,
                               int64_t first, int64_t last) {
    if (first > last)
        return nf_set_from_pieces(context, out, NULL, 0, 0, 0, 0);
    if ((nf_i128)last - first > INT64_MAX)
        return nf_overflow(context);
    nfold_set *inside = NULL; /* a record of its own, so it may take the flag */
    NF_TRY(nf_set_from_base(context, &inside, set, first, last, 0, 0));
    if (inside->base_size == 0) {
        nfold_set_free(inside);
        return nf_set_from_parts(context, out, NULL, 0, &(nf_range){first, last, 1}, 1, 0);
    }
    inside->inverted = true;
    inside->low = first;
    inside->high = last;
    *out = inside;
    return NFOLD_OK;
}

nfold_status nf_set_between(nfold_context *context, nfold_set **out, const nfold_set *set,
                            int64_t first, int64_t last) {
    NF_CHECK(set->modulus == 0);
    if (set->inverted)
        return base_lacks(context, out, set, first > set->low ? first : set->low,
                          last < set->high ? last : set->high);
    if (first > set->offset || last < set->top)
        return nf_set_from_base(context, out, set, first, last, 0, 0);
    *out = nf_set_share(set);
    return NFOLD_OK;
}

nfold_status nf_set_complement_between(nfold_context *context, nfold_set **out,
                                       const nfold_set *set, int64_t first, int64_t last) {
    if (set->inverted && first >= set->low && last <= set->high)
        return nf_set_from_base(context, out, set, first, last, 0, 0);
    nfold_set *inside = NULL, *classes = NULL;
    NF_TRY(nf_set_between(context, &inside, set, first, last));
    NF_CHECK(inside != NULL);
    nfold_status status = nf_set_classes(context, &classes, inside);
    if (status == NFOLD_OK)
        status = base_lacks(context, out, classes, first, last);
    nfold_set_free(inside);
    nfold_set_free(classes);
    return status;
}

nfold_status nf_set_complement(nfold_context *context, nfold_set **out, const nfold_set *set,
                               const int64_t *max) {
    if (set->modulus == 0) {
        int64_t least = 0, greatest = -1;
        bool any = nfold_set_bounds(&least, &greatest, set);
        return nf_set_complement_between(context, out, set, least, any && max ? *max : greatest);
    }
    if (set->period == 1) { /* the empty set and the whole group take no flag */
        nf_shape shape = {0};
        if (set->base_size == 0)
            NF_TRY(nf_shape_interval(context, &shape, 0, 0));
        return nf_set_take(context, out, &shape, 0, 1, 1, set->modulus);
    }
    NF_TRY(nf_set_copy(context, out, set));
    (*out)->inverted = !set->inverted;
    (*out)->high = (int64_t)set->modulus - 1;
    return NFOLD_OK;
}
