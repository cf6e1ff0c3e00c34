/* Between vectors and polynomials. */
#include "convolve/vector.h"

#include "base/count_costs.h"
#include "base/floating.h"
#include "base/parallel.h"
#include "set/set.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* mantissa * 2^exponent, with an odd mantissa. */
typedef struct {
    uint64_t mantissa;
    int exponent;
} dyadic;

static inline dyadic dyadic_of(double positive) {
    const uint64_t hidden = UINT64_C(1) << (DBL_MANT_DIG - 1);
    uint64_t bits;
    memcpy(&bits, &positive, sizeof bits);
    int biased = (int)(bits / hidden);
    uint64_t mantissa = bits % hidden + (biased ? hidden : 0);
    int zeros = __builtin_ctzll(mantissa);
    return (dyadic){mantissa >> zeros,
                    (biased ? biased - 1 : 0) + DBL_MIN_EXP - DBL_MANT_DIG + zeros};
}

nf_fixed_point nf_vector_fixed_point(const nfold_vector *vector) {
    int low = DBL_MAX_EXP, high = DBL_MIN_EXP - DBL_MANT_DIG;
    for (size_t i = 0; i < vector->size; i++) {
        dyadic x = dyadic_of(vector->reals[i]);
        int top = x.exponent + (int)nf_bit_length(x.mantissa);
        low = x.exponent < low ? x.exponent : low;
        high = top > high ? top : high;
    }
    return vector->size ? (nf_fixed_point){low, (uint64_t)(high - low)} : (nf_fixed_point){0, 1};
}

static void fill_reals(nf_poly *p, const nfold_vector *vector, nf_fixed_point form) {
    p->scale = form.scale;
    p->bits = form.bits;
    for (size_t i = 0; i < p->size; i++) {
        dyadic x = dyadic_of(vector->reals[i]);
        size_t shift = (size_t)(x.exponent - form.scale), limb = shift / 64;
        nf_u128 moved = (nf_u128)x.mantissa << shift % 64;
        nf_poly_term(p, i)[limb] = (uint64_t)moved;
        if (limb + 1 < p->width)
            nf_poly_term(p, i)[limb + 1] = (uint64_t)(moved >> 64);
    }
}

nfold_status nf_poly_of_vector(nfold_context *context, nf_poly *out, const nfold_vector *vector,
                               uint64_t weight_modulus) {
    nf_fixed_point form = vector->reals ? nf_vector_fixed_point(vector) : (nf_fixed_point){0};
    nf_poly p;
    NF_TRY(nf_poly_new(context, &p, vector->size,
                       vector->reals ? nf_limbs_for(form.bits) : vector->width));
    p.offset = vector->size ? vector->indices[0] : 0;
    for (size_t i = 0; i < p.size; i++)
        p.at[i] = (uint64_t)vector->indices[i] - (uint64_t)p.offset;
    nfold_status status = NFOLD_OK;
    if (vector->reals) {
        fill_reals(&p, vector, form);
    } else {
        memcpy(p.limbs, vector->limbs, p.size * p.width * sizeof *p.limbs);
        status = nf_poly_finish(context, &p, weight_modulus);
    }
    if (status == NFOLD_OK)
        *out = p;
    else
        nf_poly_free(&p);
    return status;
}

nfold_status nf_weight_out_of_range(nfold_context *context, bool large) {
    return nf_fail(context, NFOLD_ERROR_OVERFLOW,
                   "a weight of the convolution is too %s for a double", large ? "large" : "small");
}

typedef struct {
    const nf_poly *p;
    nfold_vector *vector;
    uint64_t weight_modulus;
    atomic_bool too_small, too_large;
} conversion;

/* The vector may have the polynomial's own blocks. */
static void convert_task(void *job, size_t task, unsigned worker) {
    (void)worker;
    conversion *c = job;
    const nf_poly *p = c->p;
    size_t begin = task * NF_PACK_TASK, end = nf_min(begin + NF_PACK_TASK, p->size);
    int64_t *indices = c->vector->indices;
    uint64_t offset = (uint64_t)p->offset, *limbs = c->vector->limbs;
    for (size_t i = begin; (offset || (uint64_t *)indices != p->at) && i < end; i++)
        indices[i] = (int64_t)(offset + p->at[i]);
    if (limbs && limbs != p->limbs)
        memcpy(limbs + begin * p->width, nf_poly_term(p, begin),
               (end - begin) * p->width * sizeof *limbs);
    for (size_t i = begin; limbs && c->weight_modulus && i < end; i++)
        if (limbs[i * p->width] == c->weight_modulus)
            limbs[i * p->width] = 0;
    const int64_t far = INT64_MAX / 2;
    int64_t scale = p->scale > far ? far : p->scale < -far ? -far : (int64_t)p->scale;
    for (size_t i = begin; !limbs && i < end; i++) {
        double weight = c->vector->reals[i] = nf_limbs_real(nf_poly_term(p, i), p->width, scale);
        if (!isnormal(weight))
            atomic_store(weight > 1 ? &c->too_large : &c->too_small, true);
    }
}

/* The polynomial's own block if it holds little else, or a new one. */
static void *block_for(nfold_context *context, void *block, const uint64_t *words, size_t count) {
    if (!block || block != words || nf_block_size(block) / sizeof *words / 2 > count)
        return nf_alloc(context, count, sizeof *words);
    nf_retain(block);
    return block;
}

static nfold_status convert(nfold_context *context, nfold_vector *vector, const nf_poly *p,
                            nf_ring ring) {
    if (p->size && (nf_poly_least(p) < INT64_MIN || nf_poly_greatest(p) > INT64_MAX))
        return nf_overflow(context);
    vector->indices = block_for(context, p->blocks[0], p->at, p->size);
    if (vector->indices && ring.real)
        vector->reals = nf_alloc(context, p->size, sizeof *vector->reals);
    else if (vector->indices)
        vector->limbs = block_for(context, p->blocks[1], p->limbs, p->size * p->width);
    if (!vector->reals && !vector->limbs)
        return NFOLD_ERROR_MEMORY;
    conversion job = {p, vector, ring.weight_modulus, false, false};
    NF_TRY(nf_parallel(context, convert_task, &job, nf_ceil_div(p->size, NF_PACK_TASK),
                       nf_workers(context, NF_COST_PLACE * (double)(p->size * p->width))));
    if (job.too_large || job.too_small)
        return nf_weight_out_of_range(context, job.too_large);
    return NFOLD_OK;
}

nfold_status nf_vector_of_poly(nfold_context *context, nfold_vector **out, nf_poly *p,
                               nf_ring ring) {
    nfold_vector *vector = nf_alloc(context, 1, sizeof *vector);
    nfold_status status = NFOLD_ERROR_MEMORY;
    if (vector) {
        *vector =
            (nfold_vector){ring.modulus, p->size, .width = ring.real ? 0 : nf_max(p->width, 1)};
        status = convert(context, vector, p, ring);
    }
    nf_poly_free(p);
    if (status == NFOLD_OK)
        *out = vector;
    else
        nf_vector_free(vector);
    return status;
}
