/* A certificate that many scattered summands fill Z_m. Three disjoint groups of them give sums P, Q
 * and Y of about sqrt(m) elements. If P + Q contains 0..w-1, where w is the widest gap of Y, then
 * P + Q + Y is everything. Only that window of P + Q is computed. */
#include "fold/saturate.h"

#include "base/costs.h"
#include "pair/shifts.h"

#include <math.h>

enum { OVERSHOOT = 64, SPARE_REPRESENTATIONS = 6, NARROWEST_SHARE = 4096 };

typedef struct {
    nfold_context *context;
    nf_trace *trace;
    const nf_part *parts;
    const uint64_t *indices;
    size_t count, left,
        step; /* taken in scattered order: neighbours are too alike to spread sums */
    uint64_t modulus;
    uint64_t generator, order; /* of the subgroup, in whose units the groups' shapes are */
} certificate_search;

typedef struct {
    nf_part sum;
    size_t node;
} group;

static size_t take(certificate_search *s) {
    return s->indices[nf_mul_mod(--s->left, s->step, s->count)];
}

/* Adds summands until there are `wanted` sums. Gives up, with fewer, as soon as sums begin to
 * coincide, so the work is at most a constant times the size of a true partial sum. */
static nfold_status grow(certificate_search *s, group *g, double wanted) {
    if (s->left == 0)
        return NFOLD_OK;
    g->node = take(s);
    g->sum = nf_part_share(&s->parts[g->node]);
    for (double choices = (double)g->sum.shape.size; s->left > 0 &&
                                                     (double)g->sum.shape.size < wanted &&
                                                     choices <= 4 * (double)g->sum.shape.size;) {
        size_t index = take(s);
        choices *= (double)s->parts[index].shape.size;
        if (choices > OVERSHOOT * wanted)
            break;
        nf_part sum;
        NF_TRY(
            nf_add(s->context, &sum, &g->sum, &s->parts[index], (nf_domain){s->modulus, NF_NONE}));
        nf_shape_free(&g->sum.shape);
        g->sum = sum;
        g->node = nf_trace_merge(s->trace, g->node, index, &sum, s->modulus);
    }
    return NFOLD_OK;
}

static bool is_grown(const certificate_search *s, const group *g, double wanted) {
    double size = (double)g->sum.shape.size;
    return size >= wanted && size <= OVERSHOOT * wanted && g->sum.stride == s->generator;
}

/* Whether P + Q contains 0..width-1. Only as much of Q is used as should be enough. */
static nfold_status covers(certificate_search *s, bool *whole, const group *p, const group *q,
                           double q_wanted, uint64_t width) {
    double share = fmin(q_wanted / (double)q->sum.shape.size, 1);
    nf_shape some, window = {0};
    NF_TRY(nf_shape_slice(s->context, &some, &q->sum.shape, 0, (uint64_t)(share * (double)s->order),
                          0));
    nfold_status status =
        nf_pair_prefix(s->context, &window, &p->sum.shape, &some, s->order, width - 1);
    *whole = window.size == width;
    nf_shape_free(&some);
    nf_shape_free(&window);
    return status;
}

static nfold_status record(certificate_search *s, const group groups[3], uint64_t width) {
    nf_part window = {.stride = s->generator}, all = {.stride = s->generator};
    NF_TRY(nf_shape_interval(s->context, &window.shape, 0, width - 1));
    nfold_status status = nf_shape_interval(s->context, &all.shape, 0, s->order - 1);
    if (status == NFOLD_OK) {
        size_t node = nf_trace_merge(s->trace, groups[1].node, groups[2].node, &window, s->modulus);
        nf_trace_merge(s->trace, groups[0].node, node, &all, s->modulus);
    }
    nf_shape_free(&window.shape);
    nf_shape_free(&all.shape);
    return status;
}

static nfold_status certify(certificate_search *s, bool *whole, group groups[3], double y_wanted) {
    group *y = &groups[0], *p = &groups[1], *q = &groups[2];
    double m = (double)s->order;
    NF_TRY(grow(s, y, y_wanted));
    if (!is_grown(s, y, y_wanted))
        return NFOLD_OK;
    uint64_t width = nf_max(nf_shape_widest_step(&y->sum.shape), s->order - y->sum.shape.last);
    if ((double)width * y_wanted > OVERSHOOT * m) /* far from evenly spread */
        return NFOLD_OK;
    /* With random sums, a number is missed with probability exp(-pairs / m). */
    double pairs = m * (nf_bit_length(width) * 0.7 + SPARE_REPRESENTATIONS);
    NF_TRY(grow(s, p, sqrt(pairs) / 2));
    if (!is_grown(s, p, sqrt(pairs) / 2))
        return NFOLD_OK;
    double q_wanted = pairs / (double)p->sum.shape.size;
    NF_TRY(grow(s, q, q_wanted));
    if (!is_grown(s, q, q_wanted))
        return NFOLD_OK;
    /* Sums of a few long runs cost less in full than the window's bits alone. */
    if (nf_saturating_mul(p->sum.shape.runs, q->sum.shape.runs) < width)
        return NFOLD_OK;
    NF_TRY(covers(s, whole, p, q, q_wanted, width));
    return *whole && s->trace ? record(s, groups, width) : NFOLD_OK;
}

nfold_status nf_saturate(nfold_context *context, uint64_t *period, const nf_part *parts,
                         const uint64_t *indices, size_t count, uint64_t modulus, nf_trace *trace) {
    nf_policy policy = context->tuning.shortcuts[NF_SHORTCUT_SATURATE];
    *period = modulus;
    if (count < 3 || policy == NF_NEVER || (policy == NF_BY_COST && modulus < NF_SATURATE_FROM))
        return NFOLD_OK;
    certificate_search s = {.context = context,
                            .trace = trace,
                            .parts = parts,
                            .modulus = modulus,
                            .generator = modulus};
    double choices = 1, reach = 0;
    uint64_t narrowest = nf_part_span(&parts[indices[count - 1]]) / NARROWEST_SHARE;
    for (; s.count < count; s.count++) { /* from the end, where the coarsest are */
        const nf_part *part = &parts[indices[count - 1 - s.count]];
        if (nf_part_span(part) < narrowest && choices >= 0x1p128)
            break;
        choices = fmin(choices * (double)part->shape.size, 0x1p128);
        reach += (double)nf_part_span(part);
        s.generator = nf_gcd(part->stride, s.generator);
    }
    s.indices = indices + (count - s.count);
    s.left = s.count;
    s.step = nf_scattered_step(s.count);
    s.order = modulus / s.generator;
    /* P and Q take about 2^7 m of the choices. A small Y leaves a window no cheaper than the bits.
     */
    double y_wanted = fmin(2 * sqrt((double)s.order), choices / (0x1p7 * (double)s.order));
    if (policy == NF_BY_COST && (y_wanted < NF_SATURATE_LEAST || reach < 3 * (double)modulus))
        return NFOLD_OK;
    group groups[3] = {0};
    bool whole = false;
    nfold_status status = certify(&s, &whole, groups, fmax(y_wanted, 2));
    for (size_t i = 0; i < 3; i++)
        nf_shape_free(&groups[i].sum.shape);
    nf_count(context, NF_COUNT_SATURATIONS, whole);
    if (whole) {
        nf_took_shortcut(context, NF_SHORTCUT_SATURATE);
        *period = s.generator;
    } else {
        nf_trace_reset(trace);
    }
    return status;
}
