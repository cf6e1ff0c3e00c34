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
    nf_took_shortcut(context, NF_SHORTCUT_UNWRAP);
    nf_shape turned;
    NF_TRY(nf_shape_wrap(context, &turned, shape, part->stride, modulus - *origin, modulus));
    nf_shape_free(&part->shape);
    return nf_part_take(context, part, &turned, 1);
}

nfold_status nf_problem_add_outlier(nfold_context *context, nf_problem *p, nfold_set *set,
                                    size_t owner) {
    size_t count = p->outlier_count;
    if ((count & (count - 1)) == 0) { /* the capacity is a power of two */
        nf_outlier *more = nf_resize(context, p->outliers, nf_max(2 * count, 1), sizeof *more);
        if (!more) {
            nfold_set_free(set);
            return NFOLD_ERROR_MEMORY;
        }
        p->outliers = more;
    }
    p->outliers[p->outlier_count++] = (nf_outlier){set, owner};
    return NFOLD_OK;
}

/* For a set that is not inverted. */
static nfold_status add_summand(nfold_context *context, nf_problem *p, const nfold_set *set,
                                size_t index) {
    int64_t origin = set->period > p->period ? set->offset % (int64_t)p->period : set->offset;
    p->offset += origin;
    p->empty |= set->class_count == 0;
    if (p->origins)
        p->origins[index] = origin;
    if (set->class_count > 1)
        return nf_problem_add_outlier(context, p, nf_set_share(set), index);
    if (set->shape.size < 2 || (p->period && set->stride % p->period == 0))
        return NFOLD_OK;
    NF_TRY(nf_part_confine(context, &p->parts[p->count], &(nf_part){set->shape, set->stride},
                           p->period, NF_NONE));
    if (p->owners)
        p->owners[p->count] = index;
    p->count++;
    return NFOLD_OK;
}

static nfold_status add_inverted(nfold_context *context, nf_problem *p, const nfold_set *set,
                                 size_t index) {
    nfold_set *classes;
    NF_TRY(nf_set_classes(context, &classes, set));
    nfold_status status = add_summand(context, p, classes, index);
    nfold_set_free(classes);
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
    for (size_t i = 0; i < p->outlier_count; i++)
        span += (uint64_t)(nf_set_top(p->outliers[i].set) - p->outliers[i].set->offset);
    bool capped = limit != NF_NONE && span > limit;
    return !capped && (span > INT64_MAX || p->offset + (nf_i128)span > INT64_MAX)
               ? nf_overflow(context)
               : NFOLD_OK;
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
        p->offset += turn;
        int64_t *origin = p->origins ? &p->origins[p->owners[i]] : NULL;
        if (origin)
            *origin = (int64_t)nf_add_mod((uint64_t)*origin, turn, p->period);
    }
    divide_stride(p);
    return NFOLD_OK;
}

nfold_status nf_problem_simplify(nfold_context *context, nf_problem *p) {
    divide_stride(p);
    return p->period && nf_try_shortcut(context, NF_SHORTCUT_UNWRAP, true) ? unwrap_all(context, p)
                                                                           : NFOLD_OK;
}

static nfold_status allocate_parts(nfold_context *context, nf_problem *p, size_t count,
                                   bool for_witness) {
    p->scale = 1;
    p->domain = (nf_domain){p->period, NF_NONE};
    size_t extra = for_witness ? sizeof *p->origins + sizeof *p->owners : 0;
    p->parts = nf_alloc(context, count, sizeof *p->parts + extra);
    if (p->parts && for_witness) {
        p->origins = (int64_t *)(p->parts + count);
        p->owners = (size_t *)(p->origins + count);
    }
    return p->parts ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

nfold_status nf_problem_of_sets(nfold_context *context, nf_problem *p, nfold_set *const *summands,
                                size_t count, const int64_t *max, bool for_witness) {
    /* The sum shares each summand's period. The empty set's is 1, and so ends the search too. */
    uint64_t known = p->period;
    for (size_t i = 0; p->period > 1 && i < count; i++)
        if (summands[i]->period != p->modulus)
            p->period = nf_gcd(summands[i]->period, p->period);
    nf_count(context, NF_COUNT_REDUCTIONS, p->period < known);
    NF_TRY(allocate_parts(context, p, count, for_witness));
    for (size_t i = 0; i < count && !p->empty; i++) {
        NF_TRY((summands[i]->inverted ? add_inverted : add_summand)(context, p, summands[i], i));
        if ((i + 1) % (NF_POLL_EVERY / 16) == 0)
            NF_TRY(nf_poll(context));
    }
    return p->modulus || p->empty ? NFOLD_OK : apply_cap(context, p, max);
}

nfold_status nf_problem_of_weights(nfold_context *context, nf_problem *p, const uint64_t *weights,
                                   size_t count, int64_t offset, const int64_t *max) {
    p->offset = offset;
    p->empty = max && *max < offset;
    uint64_t m = p->period, limit = max ? (uint64_t)*max - (uint64_t)offset : NF_NONE;
    nf_shape pair;
    NF_TRY(allocate_parts(context, p, count, false));
    NF_TRY(nf_shape_interval(context, &pair, 0, 1));
    bool fits = true;
    for (size_t i = 0; i < count && !p->empty && m != 1; i++) {
        uint64_t weight = m && weights[i] >= m ? weights[i] % m : weights[i];
        if (m && weight > m / 2) { /* {0, w} is w + {0, m - w} */
            p->offset += weight;
            weight = m - weight;
        }
        fits &= weight <= INT64_MAX || weight > limit;
        if (weight > 0 && weight <= limit)
            p->parts[p->count++] = (nf_part){nf_shape_share(&pair), weight};
    }
    nf_shape_free(&pair);
    return !fits ? nf_overflow(context) : m ? NFOLD_OK : apply_cap(context, p, max);
}

/* Multiplying by the scale maps the parts' group Z_n onto the subgroup of index p->period / n in
 * Z_(p->period), and so multiplies a period by that index. */
nfold_status nf_problem_set(nfold_context *context, nfold_set **out, const nf_problem *p,
                            const nf_part *part, uint64_t period, nf_i128 offset) {
    period = p->period ? period * (p->period / p->domain.modulus) : 0;
    /* A stride that saturates is refused as an overflow, unless the part is {0}. */
    uint64_t stride = period ? nf_mul_mod(part->stride, p->scale, period)
                             : nf_saturating_mul(part->stride, p->scale);
    nf_piece piece = {0, stride ? stride : period, part->shape};
    return nf_set_from_pieces(context, out, &piece, 1, offset, period, p->modulus);
}

void nf_problem_close(nf_problem *p) {
    nf_lift_free(p->lift);
    nf_parts_free(p->parts, p->count);
    for (size_t i = 0; i < p->outlier_count; i++)
        nfold_set_free(p->outliers[i].set);
    nf_free(p->outliers);
}
