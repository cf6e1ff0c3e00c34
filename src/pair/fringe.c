/* A + B when a run of one side bridges every gap of the other. That run's sums are one run, the
 * core, and only the fringes on either side of it are left to add. */
#include "base/costs.h"
#include "pair/pair.h"

typedef struct {
    const nf_shape *x, *y;
    uint64_t first, last; /* the run of x */
    uint64_t low, high;   /* the core */
} core;

/* A run of this length holds one of a few evenly spaced points, and half of it follows that. */
static bool may_have_run(const nf_shape *shape, uint64_t length) {
    uint64_t half = length / 2;
    if (length > shape->size - shape->runs + 1)
        return false;
    if (half == 0 || shape->last / half > shape->runs / 8)
        return true;
    for (uint64_t x = 0; x <= shape->last; x += half)
        if (nf_shape_next_gap(shape, x) - x >= half)
            return true;
    return false;
}

static bool find_core(core *found, const nf_shape *x, const nf_shape *y, uint64_t top) {
    uint64_t least = nf_shape_next(y, 0), span = y->last - least;
    uint64_t wanted = (uint64_t)(NF_FRINGE_CORE * (double)top);
    if (!may_have_run(x, nf_max(wanted - nf_min(wanted, span), nf_max(span / y->size, 2))))
        return false;
    nf_walk run = nf_shape_longest_run(x);
    *found = (core){x, y, run.first, run.last, run.first + least, nf_min(run.last + y->last, top)};
    return found->low <= top && found->high - found->low >= wanted &&
           nf_shape_widest_step(y) <= run.last - run.first + 1;
}

/* Adds `piece` + offset to the sum, and frees the piece; on failure frees both. */
static nfold_status place(nfold_context *context, nf_shape *sum, nf_shape *piece, uint64_t offset,
                          uint64_t modulus, nfold_status status) {
    nf_shape moved = {0};
    if (status == NFOLD_OK)
        status = modulus ? nf_shape_wrap(context, &moved, piece, 1, offset, modulus)
                         : nf_shape_scale(context, &moved, piece, 1, offset);
    nf_shape_free(piece);
    if (status == NFOLD_OK)
        return nf_shape_include(context, sum, &moved);
    nf_shape_free(sum);
    return status;
}

static nfold_status add_low_fringe(nfold_context *context, nf_shape *sum, const core *c,
                                   uint64_t modulus) {
    nf_shape x = {0}, piece = {0};
    nfold_status status = nf_shape_slice(context, &x, c->x, 0, c->first - 1, 0);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, &piece, &x, c->y, 0, c->low - 1);
    nf_shape_free(&x);
    return place(context, sum, &piece, 0, modulus, status);
}

static nfold_status add_high_fringe(nfold_context *context, nf_shape *sum, const core *c,
                                    const nf_pair *pair) {
    uint64_t x_from = c->last + 1, y_from = c->y->last - nf_min(c->y->last, c->x->last - x_from);
    nf_shape x = {0}, y = {0}, piece = {0};
    nfold_status status = nf_shape_slice(context, &x, c->x, x_from, NF_NONE, 0);
    if (status == NFOLD_OK)
        status = nf_shape_slice(context, &y, c->y, y_from, NF_NONE, 0);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, &piece, &x, &y, pair->modulus,
                             pair->modulus ? NF_NONE : pair->last - x_from - y_from);
    nf_shape_free(&x);
    nf_shape_free(&y);
    return place(context, sum, &piece, x_from + y_from, pair->modulus, status);
}

nfold_status nf_fringe_attempt(nfold_context *context, nf_shape *out, bool *done,
                               const nf_pair *pair, double allowance) {
    const nf_shape *a = pair->a, *b = pair->b;
    uint64_t modulus = pair->modulus, top = modulus ? a->last + b->last : pair->last;
    double probe = NF_COST_WALK * (double)(a->runs + b->runs) + 8 * NF_COST_CALL;
    core c;
    *done = probe < 2 * NF_PROBE_SHARE * allowance &&
            (find_core(&c, a, b, top) || find_core(&c, b, a, top));
    if (!*done)
        return NFOLD_OK;
    nf_count(context, NF_COUNT_WORK, a->runs + b->runs);
    if (modulus && c.high - c.low >= modulus - 1)
        return nf_shape_interval(context, out, 0, modulus - 1);
    nf_shape sum = {0}, piece = {0};
    NF_TRY(nf_shape_interval(context, &piece, 0, c.high - c.low));
    NF_TRY(place(context, &sum, &piece, c.low, modulus, NFOLD_OK));
    if (c.first > 0)
        NF_TRY(add_low_fringe(context, &sum, &c, modulus));
    if (c.high < top)
        NF_TRY(add_high_fringe(context, &sum, &c, pair));
    *out = sum;
    return NFOLD_OK;
}
