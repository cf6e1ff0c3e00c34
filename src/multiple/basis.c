#include "multiple/basis.h"

#include "base/costs.h"
#include "lift/lift.h"

/* The element after the widest gap of a shape that contains 0, going round Z_n. */
static uint64_t after_widest_gap(const nf_shape *shape, uint64_t n) {
    uint64_t start = 0, widest = n - shape->last, previous = 0;
    for (nf_walk walk = nf_walk_from(shape, 0); widest < shape->last && nf_walk_next(&walk);) {
        if (walk.first - previous > widest) {
            widest = walk.first - previous;
            start = walk.first;
        }
        previous = walk.last;
    }
    return start;
}

/* Replaces a shape in Z_n by the same set in units of `unit`, turned until it is shortest. The
 * shape is freed on failure. */
static nfold_status recast(nfold_context *context, nf_basis *basis, nf_shape *shape, uint64_t unit,
                           uint64_t n) {
    nf_shape divided = {0}, turned = {0};
    uint64_t start = 0, offset, stride;
    nfold_status status = nf_shape_wrap(context, &divided, shape, nf_inverse_mod(unit, n), 0, n);
    nf_shape_free(shape);
    if (status == NFOLD_OK) {
        start = after_widest_gap(&divided, n);
        status = nf_shape_wrap(context, &turned, &divided, 1, n - start, n);
    }
    if (status == NFOLD_OK)
        status = nf_shape_normalise(context, shape, &offset, &stride, &turned);
    if (status == NFOLD_OK) {
        basis->scale = nf_mul_mod(basis->scale, unit, basis->period);
        basis->origin =
            (int64_t)(((uint64_t)basis->origin + (nf_u128)basis->scale * start) % basis->period);
        basis->scale = nf_mul_mod(basis->scale, stride, basis->period);
    }
    nf_shape_free(&divided);
    nf_shape_free(&turned);
    return status;
}

static nfold_status find_modular(nfold_context *context, nf_basis *basis, const nfold_set *plain) {
    if (plain->shape.size == 1)
        basis->scale = basis->period;
    uint64_t n = basis->period / nf_gcd(basis->scale, basis->period);
    nf_shape shape = nf_shape_share(&plain->shape);
    if (n > 1) {
        /* {0, 2, n - 1} has a stride only by chance, so turn it as it is unless that breaks runs.
         */
        uint64_t stride = shape.size > 2 * shape.runs ? 1 : basis->scale / (basis->period / n);
        NF_TRY(recast(context, basis, &shape, nf_inverse_mod(stride, n), n));
    }
    return nf_set_take(context, &basis->base, &shape, 0, 1, n, n);
}

nfold_status nf_basis_find(nfold_context *context, nf_basis *out, const nfold_set *set) {
    NF_CHECK(nf_set_is_plain(set));
    *out = (nf_basis){NULL, set->offset, set->stride, set->period, set->modulus};
    return set->modulus ? find_modular(context, out, set)
                        : nf_set_make(context, &out->base, &set->shape, 0, 1, 0, 0);
}

/* With 1 in B, the sums that differ only in their number of 1s make a run. The new unit is no loss
 * unless the sums must be listed in the old one; and elements that are close together, or all
 * small, make runs as they are. */
nfold_status nf_basis_seek_runs(nfold_context *context, nf_basis *basis, uint64_t times) {
    const nf_shape *base = &basis->base->shape;
    uint64_t n = basis->base->modulus, unit = 1, closest = n, previous = 0;
    if (!n || base->runs < base->size)
        return NFOLD_OK;
    for (nf_walk walk = nf_walk_from(base, 1); nf_walk_next(&walk); previous = walk.first) {
        closest = nf_min(closest, walk.first - previous);
        unit = unit == 1 && nf_gcd(walk.first, n) == 1 ? walk.first : unit;
    }
    bool pays = nf_multisets(base->size, times) >= NF_SURE_COVER * (double)n &&
                nf_saturating_mul(base->last, nf_min(base->last, times)) >= n &&
                closest > NF_CLOSE_ELEMENTS;
    if (unit == 1 || !nf_try_shortcut(context, NF_SHORTCUT_UNIT_ELEMENT, pays))
        return NFOLD_OK;
    nf_took_shortcut(context, NF_SHORTCUT_UNIT_ELEMENT);
    nf_shape shape = nf_shape_share(base);
    nfold_set_free(basis->base);
    basis->base = NULL;
    NF_TRY(recast(context, basis, &shape, unit, n));
    return nf_set_take(context, &basis->base, &shape, 0, 1, n, n);
}

nfold_status nf_basis_project(nfold_context *context, nfold_set **out, const nf_basis *basis,
                              const nfold_set *multiple, uint64_t times) {
    NF_CHECK(nf_set_is_plain(multiple) && multiple->offset == 0);
    uint64_t period = basis->modulus ? multiple->period * nf_gcd(basis->scale, basis->period) : 0;
    uint64_t stride = period ? nf_mul_mod(basis->scale, multiple->stride, period)
                             : basis->scale * multiple->stride;
    nf_piece piece = {0, stride ? stride : period, multiple->shape};
    return nf_set_from_pieces(context, out, &piece, 1, (nf_i128)basis->origin * times, period,
                              basis->modulus);
}
