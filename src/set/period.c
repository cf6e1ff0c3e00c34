/* The least period of a shape. The symmetry group's order divides both m and the shape's number of
 * points, so a few probes rule most periods out before KMP reads the whole shape. */
#include "kernel/period.h"
#include "kernel/symmetry.h"
#include "set/shape.h"

/* Whether a symmetry of some prime order p takes the first point to the one that it must. */
static bool may_repeat(const uint64_t *points, size_t count, size_t pitch, uint64_t modulus) {
    uint64_t orders = nf_gcd(modulus, count);
    while (orders > 1) {
        uint64_t p = nf_take_prime(&orders);
        if (points[count / p * pitch] - points[0] == modulus / p)
            return true;
    }
    return false;
}

/* The period of points[0], points[pitch], ... */
static nfold_status period_of_points(nfold_context *context, uint64_t *period,
                                     const uint64_t *points, size_t count, size_t pitch,
                                     uint64_t modulus) {
    *period = modulus;
    if (!may_repeat(points, count, pitch, modulus))
        return NFOLD_OK;
    uint64_t *gaps = nf_alloc(context, count, (pitch > 1 ? 2 : 1) * sizeof *gaps);
    size_t *borders = gaps ? nf_alloc(context, count, sizeof *borders) : NULL;
    if (borders) {
        for (size_t i = 0; pitch > 1 && i < count; i++)
            gaps[count + i] = points[i * pitch];
        *period = nf_least_period(pitch > 1 ? gaps + count : points, count, modulus, gaps, borders);
    }
    nfold_status status = borders ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    nf_free(gaps);
    nf_free(borders);
    return status;
}

/* A shift fixes the runs exactly when it fixes their firsts and their lasts. */
static nfold_status period_of_runs(nfold_context *context, uint64_t *period, const nf_shape *shape,
                                   uint64_t modulus) {
    size_t joined = shape->data[0] == 0 && shape->last == modulus - 1; /* one run across the end */
    size_t count = shape->length - joined;
    uint64_t of_firsts, of_lasts = modulus;
    NF_TRY(period_of_points(context, &of_firsts, shape->data + 2 * joined, count, 2, modulus));
    if (of_firsts < modulus)
        NF_TRY(period_of_points(context, &of_lasts, shape->data + 1, count, 2, modulus));
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): periods are positive */
    *period = of_firsts / nf_gcd(of_firsts, of_lasts) * of_lasts;
    return NFOLD_OK;
}

/* KMP would need 24 bytes an element, so bits are compared a word at a time for each prime. */
static uint64_t period_of_bits(const nf_shape *shape, uint64_t modulus) {
    uint64_t period = modulus, orders = nf_gcd(modulus, shape->size);
    while (orders > 1) {
        uint64_t p = nf_take_prime(&orders);
        while (period % p == 0 &&
               nf_bits_have_period(shape->data, shape->length, period, period / p))
            period /= p;
    }
    return period;
}

static nfold_status find_period(nfold_context *context, uint64_t *period, const nf_shape *shape,
                                uint64_t modulus) {
    if (shape->size == 0 || shape->size == modulus)
        *period = 1;
    else if (shape->last < modulus / 2)
        *period = modulus;
    else if (shape->form == NF_BITS)
        *period = period_of_bits(shape, modulus);
    else if (shape->form == NF_RUNS)
        return period_of_runs(context, period, shape, modulus);
    else
        return period_of_points(context, period, shape->data, shape->length, 1, modulus);
    return NFOLD_OK;
}

/* A wrong period would be a wrong answer, so proved code confirms it. */
nfold_status nf_shape_period(nfold_context *context, uint64_t *period, const nf_shape *shape,
                             uint64_t modulus) {
    uint64_t found;
    NF_TRY(find_period(context, &found, shape, modulus));
    if (found < modulus &&
        !(shape->form == NF_BITS ? nf_bits_have_period(shape->data, shape->length, modulus, found)
                                 : nf_pieces_have_period(shape->data, shape->length,
                                                         shape->form == NF_RUNS, modulus, found)))
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "a period was not confirmed");
    *period = found;
    return NFOLD_OK;
}
