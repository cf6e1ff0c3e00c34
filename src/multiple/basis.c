#include "multiple/basis.h"

#include "multiple/witness.h"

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
        basis->origin = nf_basis_element(basis, start);
        basis->scale = nf_mul_mod(basis->scale, stride, basis->period);
    }
    nf_shape_free(&divided);
    nf_shape_free(&turned);
    return status;
}

/* The least q > 0 for which q * x is within about sqrt(n) of 0 in Z_n, by Euclid's algorithm. */
static uint64_t denominator(uint64_t x, uint64_t n) {
    uint64_t above = n, q = 1, q_before = 0;
    for (x = nf_min(x, n - x); (nf_u128)x * x > n;) {
        uint64_t rest = above % x, q_next = q_before + above / x * q;
        above = x;
        x = rest;
        q_before = q;
        q = q_next;
    }
    return q;
}

/* A unit of which a sample of the shape are small multiples, or else 1. Elements that lie closer
 * together than those multiples promise runs as they are, and then it is 1 too. */
static uint64_t hidden_unit(const nf_shape *shape, uint64_t n) {
    enum { SAMPLE_SIZE = 24 };
    uint64_t sample[SAMPLE_SIZE], inverse = 0, closest = n, reach = 0;
    size_t count = nf_shape_elements(sample, SAMPLE_SIZE, shape, 0);
    for (size_t i = 1; i < count; i++) {
        closest = nf_min(closest, sample[i] - sample[i - 1]);
        if (inverse == 0 && nf_gcd(sample[i], n) == 1)
            inverse = nf_inverse_mod(sample[i], n);
    }
    for (size_t i = 1; i < count; i++)
        inverse = nf_mul_mod(inverse, denominator(nf_mul_mod(sample[i], inverse, n), n), n);
    for (size_t i = 1; i < count; i++) {
        uint64_t x = nf_mul_mod(sample[i], inverse, n);
        reach = nf_max(reach, nf_min(x, n - x));
    }
    bool pays = reach < closest && shape->runs == shape->size && nf_gcd(inverse, n) == 1;
    return pays ? nf_inverse_mod(inverse, n) : 1;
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
        uint64_t unit = hidden_unit(&shape, n);
        if (unit != 1)
            NF_TRY(recast(context, basis, &shape, unit, n));
    }
    return nf_set_take(context, &basis->base, &shape, 0, 1, n, n);
}

nfold_status nf_basis_find(nfold_context *context, nf_basis *out, const nfold_set *set) {
    nfold_set *plain;
    NF_TRY(nf_set_plain(context, &plain, set));
    nf_basis basis = {NULL, plain->offset, plain->stride, plain->period, plain->modulus};
    nfold_status status = basis.modulus
                              ? find_modular(context, &basis, plain)
                              : nf_set_make(context, &basis.base, &plain->shape, 0, 1, 0, 0);
    nfold_set_free(plain);
    if (status == NFOLD_OK)
        *out = basis;
    return status;
}

nfold_status nf_basis_project(nfold_context *context, nfold_set **out, const nf_basis *basis,
                              const nfold_set *multiple, uint64_t times) {
    /* The multiple contains 0, so its own offset is 0. */
    nf_i128 offset = (nf_i128)basis->origin * times;
    if (!basis->modulus)
        return nf_set_make(context, out, &multiple->shape, offset, basis->scale * multiple->stride,
                           0, 0);
    uint64_t period = multiple->period * nf_gcd(basis->scale, basis->period);
    uint64_t stride = nf_mul_mod(basis->scale, multiple->stride, period);
    return nf_set_make(context, out, &multiple->shape, nf_wide_residue(offset, period),
                       stride ? stride : period, period, basis->modulus);
}

int64_t nf_basis_element(const nf_basis *basis, uint64_t x) {
    nf_i128 element = basis->origin + (nf_i128)basis->scale * x;
    return (int64_t)(basis->modulus ? nf_wide_residue(element, basis->period) : element);
}

uint64_t nf_basis_coordinate(const nf_basis *basis, int64_t target, uint64_t times) {
    nf_i128 difference = target - (nf_i128)basis->origin * times;
    if (!basis->modulus)
        return difference % basis->scale ? NF_NONE : (uint64_t)(difference / basis->scale);
    uint64_t n = basis->base->modulus, index = basis->period / n;
    uint64_t residue = nf_wide_residue(difference, basis->period);
    if (residue % index)
        return NF_NONE;
    return n == 1 ? 0 : nf_mul_mod(residue / index, nf_inverse_mod(basis->scale / index, n), n);
}
