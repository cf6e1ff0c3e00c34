#include "fold/problem.h"

#include "base/costs.h"
#include "kernel/modular.h"

/* If a gap takes up most of the circle, starts the part just after it: {0, 1, m - 1} becomes
 * {0, 1, 2}. Stores the element that became 0. */
static nfold_status unwrap(nfold_context *context, nf_part *part, uint64_t *origin,
                           uint64_t modulus) {
    const nf_shape *shape = &part->shape;
    *origin = 0;
    if (nf_part_span(part) <= modulus / 2 || (part->stride > 1 && shape->size > 2 * shape->runs))
        return NFOLD_OK;
    /* Such a gap holds the midpoint. */
    uint64_t middle = modulus / 2 / part->stride, after = nf_shape_next(shape, middle + 1);
    uint64_t gap = nf_ceil_div(modulus / 2 + 1, part->stride);
    if (after < gap || nf_shape_next(shape, after - gap + 1) != after)
        return NFOLD_OK;
    *origin = after * part->stride;
    nf_shape turned;
    NF_TRY(nf_shape_wrap(context, &turned, shape, part->stride, modulus - *origin, modulus));
    nf_shape_free(&part->shape);
    return nf_part_take(context, part, &turned, 1);
}

static nfold_status add_summand(nfold_context *context, nf_problem *p, const nfold_set *summand,
                                size_t index) {
    nfold_set *set;
    NF_TRY(nf_set_plain(context, &set, summand));
    p->origins[index] = set->period > p->period ? set->offset % (int64_t)p->period : set->offset;
    p->offset += p->origins[index];
    nfold_status status = NFOLD_OK;
    if (set->shape.size > 1 && (!p->period || set->stride % p->period != 0)) {
        status = nf_part_confine(context, &p->parts[p->count], &(nf_part){set->shape, set->stride},
                                 p->period, NF_NONE);
        p->owners[p->count] = index;
        p->count += status == NFOLD_OK;
    }
    nfold_set_free(set);
    return status;
}

/* Cuts the parts to what the cap leaves, and checks that a sum without one fits. */
static nfold_status apply_cap(nfold_context *context, nf_problem *p, const int64_t *max) {
    p->empty = max && *max < p->offset;
    if (p->empty)
        return NFOLD_OK;
    if (p->offset < INT64_MIN)
        return nf_overflow(context);
    uint64_t limit = max ? (uint64_t)(*max - p->offset) : NF_NONE;
    nf_u128 span = 0;
    for (nf_part *part = p->parts; part < p->parts + p->count; part++) {
        if (nf_part_span(part) > limit) {
            nf_part whole = *part;
            NF_TRY(nf_part_confine(context, part, &whole, 0, limit));
            nf_shape_free(&whole.shape);
        }
        span += nf_part_span(part);
    }
    if (limit != NF_NONE && span > limit)
        p->domain.limit = limit;
    else if (span > INT64_MAX || p->offset + (nf_i128)span > INT64_MAX)
        return nf_overflow(context);
    return NFOLD_OK;
}

/* Multiplying by the scale embeds Z_(m / gcd(scale, m)) in Z_m, so a common stride divides out. */
static void divide_stride(nf_problem *p) {
    uint64_t scale = 0;
    for (size_t i = 0; i < p->count && scale != 1; i++)
        if (p->parts[i].shape.size > 1)
            scale = nf_gcd(p->parts[i].stride, scale);
    if (scale < 2)
        return;
    p->scale = p->period ? nf_mul_mod(p->scale, scale, p->period) : scale;
    p->domain.modulus /= nf_gcd(p->domain.modulus, scale);
    if (p->domain.limit != NF_NONE)
        p->domain.limit /= scale;
    for (nf_part *part = p->parts; part < p->parts + p->count; part++)
        part->stride = nf_max(part->stride / scale, 1);
}

/* Sums that cannot wrap are best left as they are: turning a part changes its stride. */
static nfold_status unwrap_all(nfold_context *context, nf_problem *p) {
    nf_u128 span = 0;
    for (size_t i = 0; i < p->count; i++)
        span += nf_part_span(&p->parts[i]);
    for (size_t i = 0; span >= p->domain.modulus && i < p->count; i++) {
        uint64_t turn;
        NF_TRY(unwrap(context, &p->parts[i], &turn, p->domain.modulus));
        turn *= p->scale;
        int64_t *origin = &p->origins[p->owners[i]];
        *origin = (int64_t)nf_add_mod((uint64_t)*origin, turn, p->period);
        p->offset += turn;
    }
    divide_stride(p);
    return NFOLD_OK;
}

nfold_status nf_problem_open(nfold_context *context, nf_problem *problem,
                             nfold_set *const *summands, size_t count, uint64_t period,
                             const int64_t *max) {
    *problem = (nf_problem){.scale = 1, .period = period};
    for (size_t i = 0; i < count; i++) {
        const nfold_set *set = summands[i];
        problem->empty |= set->inverted ? nfold_set_size(set) == 0 : set->shape.size == 0;
        if (set->period != set->modulus)
            problem->period = nf_gcd(set->period, problem->period);
    }
    if (problem->empty)
        return NFOLD_OK;
    nf_count(context, NF_COUNT_REDUCTIONS, problem->period < period);
    problem->domain = (nf_domain){problem->period, NF_NONE};
    problem->parts = nf_alloc(context, count, sizeof(nf_part) + sizeof(size_t) + sizeof(int64_t));
    if (!problem->parts)
        return NFOLD_ERROR_MEMORY;
    problem->origins = (int64_t *)(problem->parts + count);
    problem->owners = (size_t *)(problem->origins + count);
    for (size_t i = 0; i < count; i++) {
        NF_TRY(add_summand(context, problem, summands[i], i));
        if ((i + 1) % (NF_POLL_EVERY / 16) == 0)
            NF_TRY(nf_poll(context));
    }
    if (!period)
        NF_TRY(apply_cap(context, problem, max));
    divide_stride(problem);
    return period ? unwrap_all(context, problem) : NFOLD_OK;
}

void nf_problem_close(nf_problem *problem) { nf_parts_free(problem->parts, problem->count); }
