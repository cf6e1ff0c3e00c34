#include "fold/add.h"

#include "base/costs.h"
#include "pair/pair.h"
#include "set/set.h"

/* Two parts and their domain, all divided by a common stride. The shapes are borrowed. */
typedef struct {
    nf_part x, y;
    uint64_t stride;
    uint64_t modulus; /* 0 if no sum wraps */
    uint64_t limit;   /* NF_NONE in Z_m */
} frame;

static frame frame_of(const nf_part *x, const nf_part *y, nf_domain domain) {
    frame f = {*x, *y, 1, 0, NF_NONE};
    if (nf_part_span(x) + nf_part_span(y) >= domain.modulus)
        f.modulus = domain.modulus;
    if (x->stride > 1 && y->stride > 1)
        f.stride = nf_gcd(f.modulus, nf_gcd(x->stride, y->stride));
    if (!f.modulus)
        f.limit = nf_min(domain.limit, INT64_MAX);
    if (f.stride > 1) {
        f.x.stride /= f.stride;
        f.y.stride /= f.stride;
        f.modulus /= f.stride;
        f.limit = f.modulus ? NF_NONE : f.limit / f.stride;
    }
    return f;
}

/* The fields that the part would have without a stride. */
static nf_shape outline(const nf_part *part) {
    return (nf_shape){.size = part->shape.size,
                      .runs = part->stride > 1 ? part->shape.size : part->shape.runs,
                      .last = nf_part_span(part)};
}

double nf_add_cost(nfold_context *context, const nf_part *x, const nf_part *y, nf_domain domain) {
    frame f = frame_of(x, y, domain);
    nf_shape a = outline(&f.x), b = outline(&f.y);
    return nf_pair_cost(context, &a, &b, f.modulus, f.limit);
}

double nf_add_transform_cost(const nf_part *x, nf_domain domain) {
    frame f = frame_of(x, x, domain);
    nf_shape a = outline(&f.x);
    return nf_pair_transform_cost(&a, &a, f.modulus, f.limit);
}

static bool has_sum_past_63_bits(const nf_part *x, const nf_part *y, uint64_t limit) {
    const uint64_t least = (uint64_t)INT64_MAX + 1;
    if (limit < least || nf_part_span(x) + nf_part_span(y) < least)
        return false;
    uint64_t from = nf_ceil_div(least - nf_part_span(x), y->stride);
    for (nf_walk walk = nf_walk_from(&y->shape, from); nf_walk_next(&walk);)
        for (uint64_t k = walk.first; k <= walk.last; k++) {
            uint64_t last = y->stride == 1 ? walk.last : k; /* a run is tested whole */
            if (nf_part_find(x, least - last * y->stride, limit - k * y->stride, 0, 1) != NF_NONE)
                return true;
            k = last;
        }
    return false;
}

static bool is_costly_to_expand(const nfold_context *context, const nf_part *part) {
    return part->stride > 1 &&
           part->shape.size / (context->tuning.shrink ? 3 : NF_STRETCH_FROM) >= part->shape.runs;
}

static nfold_status add_stretched(nfold_context *context, nf_shape *out, bool *done,
                                  const frame *f) {
    if (!f->modulus)
        return nf_stretch_attempt(context, out, done, &f->x, &f->y, f->limit);
    if (nf_part_span(&f->x) + nf_part_span(&f->y) > INT64_MAX ||
        nf_gcd(f->x.stride, f->y.stride) > 1)
        return NFOLD_OK;
    nf_shape sum = {0};
    nfold_status status = nf_stretch_attempt(context, &sum, done, &f->x, &f->y, INT64_MAX);
    if (status == NFOLD_OK && *done)
        status = nf_shape_wrap(context, out, &sum, 1, 0, f->modulus);
    nf_shape_free(&sum);
    return status;
}

static nfold_status add_in_frame(nfold_context *context, nf_shape *out, const frame *f) {
    bool done = false;
    if (is_costly_to_expand(context, &f->x) || is_costly_to_expand(context, &f->y))
        NF_TRY(add_stretched(context, out, &done, f));
    if (done)
        return NFOLD_OK;
    nf_shape a = {0}, b = {0};
    nfold_status status = nf_shape_scale(context, &a, &f->x.shape, f->x.stride, 0);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, &b, &f->y.shape, f->y.stride, 0);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, out, &a, &b, f->modulus, f->limit);
    nf_shape_free(&a);
    nf_shape_free(&b);
    return status;
}

nfold_status nf_add(nfold_context *context, nf_part *out, const nf_part *x, const nf_part *y,
                    nf_domain domain) {
    if (x->shape.size == 1 || y->shape.size == 1) {
        *out = nf_part_share(x->shape.size == 1 ? y : x);
        return NFOLD_OK;
    }
    NF_TRY(nf_poll(context));
    if (!domain.modulus && has_sum_past_63_bits(x, y, domain.limit))
        return nf_overflow(context);
    frame f = frame_of(x, y, domain);
    NF_TRY(add_in_frame(context, &out->shape, &f));
    out->stride = f.stride;
    nf_count(context, NF_COUNT_MERGES, 1);
    nf_count(context, NF_COUNT_ELEMENTS, out->shape.size);
    return NFOLD_OK;
}
