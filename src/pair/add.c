#include "pair/add.h"

#include "base/costs.h"
#include "pair/long_run.h"
#include "pair/pair.h"
#include "set/set.h"

/* Two parts and their domain, all divided by a common stride. The shapes are borrowed. */
typedef struct {
    nf_part x, y;
    uint64_t stride;
    nf_domain domain; /* the integers if no sum wraps */
} frame;

static frame frame_of(const nf_part *x, const nf_part *y, nf_domain domain) {
    frame f = {*x, *y, 1, {0, NF_NONE}};
    if (nf_part_span(x) + nf_part_span(y) >= domain.modulus)
        f.domain.modulus = domain.modulus;
    if (x->stride > 1 && y->stride > 1)
        f.stride = nf_gcd(f.domain.modulus, nf_gcd(x->stride, y->stride));
    if (!f.domain.modulus)
        f.domain.limit = nf_min(domain.limit, INT64_MAX);
    if (f.stride > 1) {
        f.x.stride /= f.stride;
        f.y.stride /= f.stride;
        f.domain.modulus /= f.stride;
        f.domain.limit = f.domain.modulus ? NF_NONE : f.domain.limit / f.stride;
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
    return nf_pair_cost(context, &a, &b, f.domain.modulus, f.domain.limit);
}

double nf_add_transform_cost(const nf_part *x, nf_domain domain) {
    frame f = frame_of(x, x, domain);
    nf_shape a = outline(&f.x);
    return nf_pair_transform_cost(&a, &a, f.domain.modulus, f.domain.limit);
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

bool nf_is_costly_to_expand(const nfold_context *context, const nf_part *part) {
    uint64_t long_progression = context->tuning.shrink ? 3 : NF_LONG_PROGRESSION;
    return part->stride > 1 && part->shape.size / long_progression >= part->shape.runs;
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
    bool done = false;
    if ((nf_is_costly_to_expand(context, &f.x) || nf_is_costly_to_expand(context, &f.y)) &&
        nf_gcd(f.x.stride, f.y.stride) == 1 && nf_try_shortcut(context, NF_SHORTCUT_LONG_RUN, true))
        NF_TRY(nf_long_run_pair(context, &out->shape, &done, &f.x, &f.y, f.domain));
    if (!done)
        NF_TRY(nf_expanded_sum(context, &out->shape, &f.x, &f.y, f.domain));
    out->stride = f.stride;
    nf_count(context, NF_COUNT_MERGES, 1);
    nf_count(context, NF_COUNT_ELEMENTS, out->shape.size);
    return NFOLD_OK;
}
