/* The paper's Algorithm 2 without the guessing: partial sums wait on a stack, and a period found in
 * one of them moves all the remaining work to a quotient group. */
#include "fold/driver.h"

#include "base/costs.h"
#include "fold/mirror.h"
#include "fold/order.h"
#include "fold/saturate.h"
#include "kernel/stack.h"
#include "pair/long_run.h"

typedef struct {
    nf_part sum;
    size_t node;     /* in the trace */
    double spent;    /* the planned cost of building it */
    double absorbed; /* the share of that which went into merges made early */
} entry;

typedef struct {
    nfold_context *context;
    nf_trace *trace;
    const nf_part *parts;
    size_t next, count; /* indices[next] to indices[count - 1] are still to be read */
    size_t next_look;   /* the first summand before which to look for a long run again */
    uint64_t limit;     /* falls to the start of a run that reaches it */
    bool capped;        /* the limit spares more than a mirror image */
    bool batching;      /* the top entry is a few summands that wait to be absorbed together */
    bool finished;      /* the top entry is all that the caller needs */
    nf_stack stack;
    entry entries[NF_STACK_DEPTH];
    uint64_t indices[]; /* of the parts, in the order of reading */
} driver;

static nf_domain domain_of(const driver *d) { return (nf_domain){d->stack.modulus, d->limit}; }

static nfold_status confine_entries(driver *d) {
    for (size_t i = 0; i < d->stack.depth; i++) {
        nf_part *sum = &d->entries[i].sum, image;
        NF_TRY(nf_part_confine(d->context, &image, sum, d->stack.modulus, d->limit));
        nf_shape_free(&sum->shape);
        *sum = image;
        nf_stack_resize(&d->stack, i, image.shape.size);
    }
    return NFOLD_OK;
}

static nfold_status reduce(driver *d, uint64_t period) {
    nf_count(d->context, NF_COUNT_REDUCTIONS, 1);
    nf_trace_period(d->trace);
    nf_stack_reduce(&d->stack, period);
    d->finished = period == 1;
    return confine_entries(d);
}

/* A period of a partial sum is a period of the whole sum. A period is a difference of elements, so
 * the stride divides it. */
static nfold_status seek_period(driver *d, const nf_part *sum) {
    uint64_t modulus = d->stack.modulus, period;
    if (!modulus || modulus % sum->stride != 0)
        return NFOLD_OK;
    NF_TRY(nf_shape_period(d->context, &period, &sum->shape, modulus / sum->stride));
    return period * sum->stride < modulus ? reduce(d, period * sum->stride) : NFOLD_OK;
}

static nfold_status merge_top(driver *d, double cost) {
    NF_CHECK(d->stack.depth >= 2);
    entry *top = &d->entries[d->stack.depth - 1], *below = top - 1;
    uint64_t modulus = d->stack.modulus;
    nf_part sum;
    NF_TRY(nf_add(d->context, &sum, &below->sum, &top->sum, domain_of(d)));
    nf_shape_free(&below->sum.shape);
    nf_shape_free(&top->sum.shape);
    below->sum = sum;
    below->node = nf_trace_merge(d->trace, below->node, top->node, &sum, modulus);
    below->spent += top->spent + cost;
    below->absorbed += top->absorbed;
    bool fired = nf_stack_merge(&d->stack, sum.shape.size);

    /* Every summand contains 0, so a sum once found stays. A witness seeks only the limit. */
    d->finished = d->trace && nf_part_span(&sum) == d->limit;
    NF_TRY(seek_period(d, &sum));
    if (fired && d->limit == NF_NONE && d->stack.modulus == modulus)
        return nf_fail(d->context, NFOLD_ERROR_INTERNAL, "a sum contradicts Kneser's theorem");
    return NFOLD_OK;
}

/* Whether to merge the newest summand, at this cost, into the entry below before the tree would.
 * That pays while it is cheaper than starting again was on average, with the large merge that a new
 * start brings. All early merges of an entry together get a constant number of transforms of it, so
 * the tree's bound survives; under a cap there is no bound to keep. */
static bool should_absorb(const driver *d, double cost) {
    size_t below = d->stack.depth - 2;
    const entry *e = &d->entries[below];
    nf_policy policy = d->context->tuning.shortcuts[NF_SHORTCUT_ABSORB];
    if (policy != NF_BY_COST)
        return policy == NF_ALWAYS;
    if (cost <= NF_COST_ABSORB_FREE * (double)d->stack.entries[below + 1].size)
        return true;
    double large = NF_ABSORB_MERGES * nf_add_cost(d->context, &e->sum, &e->sum, domain_of(d));
    if (cost * (double)(d->count - d->next + 1) <= large)
        return true;
    double summands = (double)(d->stack.entries[below].end - d->stack.entries[below].first);
    return cost * summands <= NF_ABSORB_SLACK * e->spent + large &&
           (d->capped ||
            e->absorbed + cost <= NF_ABSORB_MERGES * nf_add_transform_cost(&e->sum, domain_of(d)));
}

static double top_cost(const driver *d) {
    const entry *top = &d->entries[d->stack.depth - 1];
    return nf_add_cost(d->context, &top[-1].sum, &top->sum, domain_of(d));
}

static nfold_status absorb_top(driver *d, double cost) {
    d->batching = false;
    nf_took_shortcut(d->context, NF_SHORTCUT_ABSORB);
    d->entries[d->stack.depth - 1].absorbed += cost;
    return merge_top(d, cost);
}

static nfold_status merge_as_due(driver *d, bool last) {
    while (!d->finished && (last ? d->stack.depth > 1 : nf_stack_must_merge(&d->stack))) {
        d->batching = false;
        NF_TRY(merge_top(d, top_cost(d)));
    }
    return NFOLD_OK;
}

/* A pass over a large sum has a cost of its own, which small summands can share. Absorbs the batch
 * unless the next summand is better added to it first. */
static nfold_status review_batch(driver *d, const nf_part *next) {
    if (!d->batching)
        return NFOLD_OK;
    const nf_part *batch = &d->entries[d->stack.depth - 1].sum;
    const nf_part *large = &d->entries[d->stack.depth - 2].sum;
    double cost = top_cost(d);
    nf_part summand, both = {0};
    NF_TRY(nf_part_confine(d->context, &summand, next, d->stack.modulus, d->limit));
    nfold_status status = NFOLD_OK;
    if (nf_add_cost(d->context, batch, &summand, domain_of(d)) < NF_PROBE_SHARE * cost ||
        nf_forces_shortcut(d->context, NF_SHORTCUT_ABSORB))
        status = nf_add(d->context, &both, batch, &summand, domain_of(d));
    double summands = (double)(d->stack.read - d->stack.entries[d->stack.depth - 1].first);
    bool joins = both.shape.size > 0 && nf_add_cost(d->context, large, &both, domain_of(d)) <
                                            cost * (summands + 1) / summands;
    nf_shape_free(&summand.shape);
    nf_shape_free(&both.shape);
    if (status != NFOLD_OK || joins)
        return status;
    NF_TRY(absorb_top(d, cost));
    return merge_as_due(d, false);
}

static nfold_status push_summand(driver *d, const nf_part *part, size_t node) {
    entry *top = &d->entries[d->stack.depth];
    *top = (entry){.node = node};
    NF_TRY(nf_part_confine(d->context, &top->sum, part, d->stack.modulus, d->limit));
    nf_stack_push(&d->stack, top->sum.shape.size);
    if (d->batching) {
        NF_TRY(merge_top(d, 0));
    } else if (d->stack.depth > 1 && !nf_stack_must_merge(&d->stack)) {
        double cost = top->sum.shape.size > 1 ? top_cost(d) : 0;
        d->batching = should_absorb(d, cost);
        if (d->batching &&
            cost <= (nf_forces_shortcut(d->context, NF_SHORTCUT_ABSORB) ? 0 : NF_COST_BATCH))
            NF_TRY(absorb_top(d, cost));
    }
    return merge_as_due(d, false);
}

static nfold_status add_up_to(nfold_context *context, nf_part *out, const nf_part *parts,
                              size_t count, uint64_t limit) {
    uint64_t period;
    return nf_drive(context, out, &period, parts, count, (nf_domain){0, limit}, NULL);
}

/* Replaces the only entry by its sum with the next `count` summands, of which this is a run. */
static nfold_status add_bridged(driver *d, size_t count, nf_long_run run) {
    nf_part *sum = &d->entries[0].sum;
    const nf_part **parts = nf_alloc(d->context, count + 1, sizeof *parts);
    if (!parts)
        return NFOLD_ERROR_MEMORY;
    parts[count] = sum;
    for (size_t i = 0; i < count; i++)
        parts[i] = &d->parts[d->indices[d->next++]];
    nf_shape whole;
    nfold_status status =
        nf_long_run_sum(d->context, &whole, parts, count + 1, run, domain_of(d), add_up_to);
    nf_free((void *)parts);
    NF_TRY(status);
    nf_shape_free(&sum->shape);
    sum->shape = whole;
    nf_stack_resize(&d->stack, 0, whole.size);
    return seek_period(d, sum);
}

/* For a run of the whole sum that reaches the limit. It leaves just the low end, which the driver
 * goes on to compute by itself. */
static nfold_status lower_limit(driver *d, nf_long_run run) {
    nf_took_shortcut(d->context, NF_SHORTCUT_LONG_RUN);
    d->limit = run.first - (run.first > 0);
    d->capped = true;
    return confine_entries(d);
}

/* Every summand contains 0, so a run in the sum of a few of them is a run of the whole sum. */
static nfold_status follow_sample(driver *d) {
    nf_part *sample = nf_alloc(d->context, d->count, sizeof *sample), sum = {0};
    if (!sample)
        return NFOLD_ERROR_MEMORY;
    size_t size = nf_sample_alike(d->context, sample, d->indices, d->count, d->parts, d->limit);
    nfold_status status = size ? add_up_to(d->context, &sum, sample, size, d->limit) : NFOLD_OK;
    nf_long_run run = sum.stride == 1 ? nf_find_run(&sum.shape, 2) : (nf_long_run){0};
    nf_shape_free(&sum.shape);
    nf_free(sample);
    NF_TRY(status);
    return run.length > 0 && nf_run_fills(run, domain_of(d)) ? lower_limit(d, run) : NFOLD_OK;
}

/* The long-run rule, for the only entry and as many of the next summands as its run bridges. */
static nfold_status follow_run(driver *d) {
    const nf_part *sum = &d->entries[0].sum;
    nf_domain domain = domain_of(d);
    if (sum->stride > 1)
        return NFOLD_OK;
    nf_long_run run = nf_find_run(&sum->shape, nf_max(sum->shape.last / NF_RUN_SEED, 2));
    size_t count = 0;
    for (; run.length > 0 && d->next + count < d->count && !nf_run_fills(run, domain); count++) {
        const nf_part *part = &d->parts[d->indices[d->next + count]];
        /* Whether a sum overflows is left to nf_add(). */
        bool may_overflow = !domain.modulus && d->limit > INT64_MAX &&
                            run.first + run.length + run.above + nf_part_span(part) - 1 > INT64_MAX;
        if (may_overflow || !nf_run_bridges(run, part))
            break;
        run.length += nf_part_span(part);
    }
    if (run.length == 0 || !nf_run_pays(run, domain))
        return NFOLD_OK;
    if (domain.modulus || !nf_run_fills(run, domain))
        return count > 1 ? add_bridged(d, count, run) : NFOLD_OK;
    return lower_limit(d, run);
}

static bool are_one_progression(const nf_part *a, const nf_part *b) {
    return a->stride == b->stride && a->shape.size == b->shape.size && a->shape.runs == 1 &&
           b->shape.runs == 1;
}

/* What the cap makes of the summands that are read under it. */
typedef struct {
    const nf_part *latest;
    size_t copy;     /* which copy of one progression the latest summand is, from 1 */
    uint64_t *heavy; /* 0, and the strides that are too large for any two to be added */
    size_t heavy_count;
} cap_filter;

/* A sum that needs the k-th copy of a progression is at least k strides. And a summand whose stride
 * is over half the limit is just {0, stride} there; no two such fit, so they make one summand. */
static bool is_filtered(const driver *d, cap_filter *filter, const nf_part *part) {
    bool repeats = filter->latest && are_one_progression(filter->latest, part);
    filter->latest = part;
    filter->copy = repeats ? filter->copy + 1 : 1;
    if (nf_saturating_mul(part->stride, filter->copy) > d->limit)
        return true;
    if (part->stride <= d->limit / 2 || d->limit > INT64_MAX)
        return false;
    if (nf_shape_contains(&part->shape, 1))
        filter->heavy[filter->heavy_count++] = part->stride;
    return true;
}

static nfold_status read_heavy(driver *d, cap_filter *filter) {
    nf_part heavy = {.stride = 1};
    uint64_t *elements = filter->heavy;
    filter->heavy = NULL;
    NF_TRY(nf_shape_from_unsorted(d->context, &heavy.shape, elements, filter->heavy_count));
    nfold_status status = review_batch(d, &heavy);
    if (status == NFOLD_OK)
        status = push_summand(d, &heavy, 0);
    nf_shape_free(&heavy.shape);
    return status;
}

/* Tries the coarsest summands, and then those that lead because they share a subgroup. */
static nfold_status saturate(driver *d, size_t leading) {
    uint64_t modulus = d->stack.modulus, period;
    NF_TRY(nf_saturate(d->context, &period, d->parts, d->indices, d->count, modulus, d->trace));
    if (period == modulus && leading < d->count)
        NF_TRY(nf_saturate(d->context, &period, d->parts, d->indices, leading, modulus, d->trace));
    return period < modulus ? reduce(d, period) : NFOLD_OK;
}

/* Reads the next summand, or with the long-run rule many. */
static nfold_status read_next(driver *d) {
    size_t at = d->next;
    NF_TRY(review_batch(d, &d->parts[d->indices[at]]));
    /* A look for a run may cost a pass over the sum and the summands, so looks grow ever rarer. */
    if (d->stack.depth == 1 && at >= d->next_look && !d->finished) {
        d->next_look = at + at / 8 + 1;
        NF_TRY(follow_run(d));
    }
    if (d->next > at || d->finished)
        return NFOLD_OK;
    d->next++;
    return push_summand(d, &d->parts[d->indices[at]], d->indices[at]);
}

static nfold_status read_all(driver *d, cap_filter *filter) {
    size_t leading;
    uint64_t ordered_in = d->stack.modulus;
    NF_TRY(nf_order(d->context, d->indices, &leading, d->count, d->parts, ordered_in));
    if (ordered_in > 1)
        NF_TRY(saturate(d, leading));
    if (d->limit != NF_NONE && d->next_look < d->count)
        NF_TRY(follow_sample(d));
    while (d->next < d->count && !d->finished) {
        if (d->next == leading && d->stack.modulus < ordered_in) {
            ordered_in = d->stack.modulus;
            NF_TRY(nf_order(d->context, d->indices + d->next, &leading, d->count - d->next,
                            d->parts, ordered_in));
            leading += d->next;
        }
        d->context->fraction = (double)d->next / (double)d->count;
        if (filter->heavy && is_filtered(d, filter, &d->parts[d->indices[d->next]])) {
            nf_took_shortcut(d->context, NF_SHORTCUT_BELOW_CAP);
            d->next++;
        } else {
            NF_TRY(read_next(d));
        }
    }
    if (filter->heavy_count > 1)
        NF_TRY(read_heavy(d, filter));
    return merge_as_due(d, true);
}

/* The top entry, with the run above it that lowered the limit from `cap`. */
static nfold_status take_result(const driver *d, nf_part *out, uint64_t cap) {
    nf_part sum = {.stride = 1};
    if (d->stack.depth > 0)
        sum = nf_part_share(&d->entries[d->stack.depth - 1].sum);
    else
        NF_TRY(nf_shape_interval(d->context, &sum.shape, 0, 0));
    if (d->limit == cap) {
        *out = sum;
        return NFOLD_OK;
    }
    nf_shape below = {0}, run = {0};
    nfold_status status = nf_shape_scale(d->context, &below, &sum.shape, sum.stride, 0);
    if (status == NFOLD_OK)
        status = nf_shape_interval(d->context, &run, d->limit + 1, cap);
    if (status == NFOLD_OK)
        status = nf_shape_union(d->context, &out->shape, &below, &run);
    out->stride = 1;
    nf_shape_free(&sum.shape);
    nf_shape_free(&below);
    nf_shape_free(&run);
    return status;
}

static nfold_status drive(nfold_context *context, nf_part *out, uint64_t *period,
                          const nf_part *parts, size_t count, nf_domain domain, bool capped,
                          nf_trace *trace) {
    driver *d = nf_alloc(context, 1, sizeof *d + count * sizeof *d->indices);
    if (!d)
        return NFOLD_ERROR_MEMORY;
    d->context =
        context; /* one by one, since the entries are many and are set as they are pushed */
    d->trace = trace;
    d->parts = parts;
    d->next = 0;
    d->count = count;
    d->next_look = !trace && nf_try_shortcut(context, NF_SHORTCUT_LONG_RUN, true) ? 2 : SIZE_MAX;
    d->limit = domain.limit;
    d->capped = capped;
    d->batching = false;
    d->finished = domain.modulus == 1;
    nf_stack_init(&d->stack, domain.modulus);
    for (size_t i = 0; i < count; i++)
        d->indices[i] = i;

    nfold_status status = NFOLD_OK;
    cap_filter filter = {.heavy_count = 1};
    if (domain.limit != NF_NONE && !trace &&
        nf_try_shortcut(context, NF_SHORTCUT_BELOW_CAP, count > 2)) {
        filter.heavy = nf_alloc_zero(context, count + 1, sizeof *filter.heavy);
        status = filter.heavy ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    }
    if (status == NFOLD_OK)
        status = read_all(d, &filter);
    if (status == NFOLD_OK)
        status = take_result(d, out, domain.limit);
    *period = d->stack.modulus;
    for (size_t i = 0; i < d->stack.depth; i++)
        nf_shape_free(&d->entries[i].sum.shape);
    nf_free(filter.heavy);
    nf_free(d);
    return status;
}

nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace) {
    NF_CHECK(!domain.modulus || domain.limit == NF_NONE);
    bool capped = domain.limit != NF_NONE, done = false;
    uint64_t span =
        domain.modulus || capped || trace ? 0 : nf_symmetric_span(context, parts, count);
    if (span > 0) {
        nf_part half;
        NF_TRY(drive(context, &half, period, parts, count, (nf_domain){0, span / 2}, false, NULL));
        NF_TRY(nf_unfold_sum(context, out, &done, &half, span));
    }
    return done ? NFOLD_OK : drive(context, out, period, parts, count, domain, capped, trace);
}
