/* The choice of a method for A + B. */
#include "base/costs.h"
#include "pair/pair.h"

#include <math.h>

typedef nfold_status attempt_fn(nfold_context *, nf_shape *, bool *, const nf_pair *, double);

enum {
    FILLS_BITS = 1,    /* it needs a bit for each possible sum */
    TRANSFORMS = 2,    /* its cost is slow to work out and depends on the budget */
    NEEDS_ESTIMATE = 4 /* it sizes its tables by the number of sums */
};

static const struct {
    double (*cost)(nfold_context *, const nf_pair *);
    nfold_status (*sum)(nfold_context *, nf_shape *, const nf_pair *);
    attempt_fn *attempt;
    unsigned traits;
} METHODS[NF_METHOD_AUTO] = {
#define NF_METHOD(id, name, cost, sum, attempt, traits) {cost, sum, attempt, traits},
#include "base/methods.inc"
#undef NF_METHOD
};

typedef struct {
    nf_method method;
    double cost;
} choice;

/* With the most sums that there can be. */
static nf_pair pair_of(const nf_shape *a, const nf_shape *b, uint64_t modulus, uint64_t limit) {
    uint64_t top = a->last + b->last;
    nf_pair pair = {.a = a->size >= b->size ? a : b, .b = a->size >= b->size ? b : a};
    pair.modulus = top >= modulus ? modulus : 0;
    pair.last = pair.modulus ? modulus - 1 : nf_min(top, limit);
    double range = (double)(pair.modulus ? modulus - 1 : top) + 1, pairs = nf_pair_count(&pair);
    pair.sums = pairs < range ? pairs : range;
    return pair;
}

/* With about the fewest. */
static nf_pair hopeful(nf_pair pair) {
    double few = 2 * ((double)pair.a->size + (double)pair.b->size);
    pair.sums = few < pair.sums ? few : pair.sums;
    return pair;
}

static double cost_of(nfold_context *context, nf_method method, const nf_pair *pair) {
    if (METHODS[method].traits & FILLS_BITS && pair->last / 8 > nf_memory_left(context))
        return INFINITY;
    return METHODS[method].cost(context, pair);
}

static choice cheapest(nfold_context *context, const nf_pair *pair) {
    choice best = {NF_METHOD_MERGE, INFINITY};
    for (nf_method method = 0; method < NF_METHOD_AUTO; method++) {
        if (!METHODS[method].cost ||
            (METHODS[method].traits & TRANSFORMS && best.cost < NF_COST_SETUP))
            continue;
        double cost = cost_of(context, method, pair);
        if (cost < best.cost)
            best = (choice){method, cost};
    }
    return best;
}

static nfold_status attempt(nfold_context *context, nf_shape *out, bool *done, nf_method method,
                            const nf_pair *pair, double allowance) {
    NF_TRY(METHODS[method].attempt(context, out, done, pair, allowance));
    nf_count(context, (nf_counter)method, *done);
    return NFOLD_OK;
}

static nfold_status run(nfold_context *context, nf_shape *out, nf_method method,
                        const nf_pair *pair) {
    nf_count(context, (nf_counter)method, 1);
    return METHODS[method].sum(context, out, pair);
}

/* Sampling pays if some method would win with few sums, by more than the sample costs. */
static nfold_status refine(nfold_context *context, choice *best, nf_pair *pair) {
    nf_pair hope = hopeful(*pair);
    double sample = nf_estimate_cost(pair);
    if (sample > 2 * NF_PROBE_SHARE * best->cost || pair->a->size > nf_memory_left(context) / 16 ||
        cheapest(context, &hope).cost + sample >= (1 - NF_PROBE_SHARE) * best->cost)
        return NFOLD_OK;
    NF_TRY(nf_estimate_sums(context, pair));
    *best = cheapest(context, pair);
    return NFOLD_OK;
}

static nfold_status by_cost(nfold_context *context, nf_shape *out, nf_pair *pair) {
    if (pair->modulus && pair->a->size + pair->b->size > pair->modulus &&
        nf_try_shortcut(context, NF_SHORTCUT_PIGEONHOLE, true)) {
        nf_took_shortcut(context, NF_SHORTCUT_PIGEONHOLE);
        return nf_shape_interval(context, out, 0, pair->last);
    }
    choice best = cheapest(context, pair);
    bool done = false;
    /* A long run comes first, as it makes even the sample needless. */
    NF_TRY(attempt(context, out, &done, NF_METHOD_FRINGE, pair, best.cost));
    if (!done && best.cost > NF_COST_SETUP) {
        NF_TRY(refine(context, &best, pair));
        /* From the last row up: an attempt that splits the sum goes before one that computes it. */
        for (nf_method method = NF_METHOD_AUTO; !done && method-- > 0;)
            if (METHODS[method].attempt && method != NF_METHOD_FRINGE && method != best.method)
                NF_TRY(attempt(context, out, &done, method, pair, best.cost));
    }
    nfold_status status = done ? NFOLD_OK : run(context, out, best.method, pair);
    /* Tables that outgrow the budget leave the sorted windows, which need little but the result. */
    if (status == NFOLD_ERROR_MEMORY && best.method == NF_METHOD_HASHED &&
        nf_pairs_cost(context, pair) < NF_FORCE_FACTOR * best.cost)
        return run(context, out, NF_METHOD_PAIRS, pair);
    return status;
}

/* A forced method gives way where it would take far longer than the best one, or where the sum's
 * bits would leave little of the budget for its operands and tables. */
static nfold_status by_force(nfold_context *context, nf_shape *out, nf_pair *pair) {
    nf_method method = context->tuning.method;
    if (!METHODS[method].sum) {
        bool done;
        NF_TRY(attempt(context, out, &done, method, pair, INFINITY));
        return done ? NFOLD_OK : by_cost(context, out, pair);
    }
    double reason = NF_FORCE_FACTOR * cheapest(context, pair).cost + NF_COST_FORCE;
    nf_pair hope = hopeful(*pair);
    bool cramped =
        METHODS[method].traits & FILLS_BITS && pair->last / 8 > nf_memory_left(context) / 4;
    if (cramped || cost_of(context, method, &hope) > reason)
        return by_cost(context, out, pair);
    if (METHODS[method].traits & NEEDS_ESTIMATE)
        NF_TRY(nf_estimate_sums(context, pair));
    return cost_of(context, method, pair) > reason ? by_cost(context, out, pair)
                                                   : run(context, out, method, pair);
}

static nfold_status sum_below_limit(nfold_context *context, nf_shape *out, const nf_shape *a,
                                    const nf_shape *b, uint64_t modulus, uint64_t limit) {
    if (a->size == 0 || b->size == 0) {
        *out = (nf_shape){0};
        return NFOLD_OK;
    }
    nf_pair pair = pair_of(a, b, modulus, limit);
    return (context->tuning.method == NF_METHOD_AUTO ? by_cost : by_force)(context, out, &pair);
}

nfold_status nf_pair_sum(nfold_context *context, nf_shape *out, const nf_shape *a,
                         const nf_shape *b, uint64_t modulus, uint64_t limit) {
    NF_CHECK(modulus ? a->last < modulus && b->last < modulus && limit == NF_NONE
                     : nf_min(a->last + b->last, limit) <= INT64_MAX);
    if (a->last <= limit && b->last <= limit)
        return sum_below_limit(context, out, a, b, modulus, limit);
    nf_shape x = {0}, y = {0};
    nfold_status status = nf_shape_slice(context, &x, a, 0, limit, 0);
    if (status == NFOLD_OK)
        status = nf_shape_slice(context, &y, b, 0, limit, 0);
    if (status == NFOLD_OK)
        status = sum_below_limit(context, out, &x, &y, modulus, limit);
    nf_shape_free(&x);
    nf_shape_free(&y);
    return status;
}

nfold_status nf_expanded_sum(nfold_context *context, nf_shape *out, const nf_part *x,
                             const nf_part *y, nf_domain domain) {
    nf_shape a = {0}, b = {0};
    nfold_status status = nf_shape_scale(context, &a, &x->shape, x->stride, 0);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, &b, &y->shape, y->stride, 0);
    if (status == NFOLD_OK)
        status = nf_pair_sum(context, out, &a, &b, domain.modulus, domain.limit);
    nf_shape_free(&a);
    nf_shape_free(&b);
    return status;
}

nfold_status nf_pair_prefix(nfold_context *context, nf_shape *out, const nf_shape *a,
                            const nf_shape *b, uint64_t modulus, uint64_t last) {
    nf_pair pair = pair_of(a, b, modulus, last);
    pair.last = nf_min(pair.last, last);
    return run(context, out, NF_METHOD_SCATTER, &pair);
}

double nf_pair_transform_cost(const nf_shape *a, const nf_shape *b, uint64_t modulus,
                              uint64_t limit) {
    nf_pair pair = hopeful(pair_of(a, b, modulus, limit));
    double dense = NF_COST_PLAN_POINT * (double)(a->last + b->last);
    double hashed = NF_COST_PLAN_HASHED * pair.sums;
    return NF_COST_PLAN_SETUP + (dense < hashed ? dense : hashed);
}

double nf_pair_cost(nfold_context *context, const nf_shape *a, const nf_shape *b, uint64_t modulus,
                    uint64_t limit) {
    nf_pair pair = hopeful(pair_of(a, b, modulus, limit));
    double best = nf_pair_transform_cost(a, b, modulus, limit);
    for (nf_method method = 0; method < NF_METHOD_AUTO; method++) {
        if (!METHODS[method].cost || METHODS[method].traits & TRANSFORMS)
            continue;
        double cost = METHODS[method].cost(context, &pair);
        best = cost < best ? cost : best;
    }
    return best;
}
