/* The paper's Algorithm 2 without the guessing: partial sums wait on a stack, and a period found in
 * one of them moves all the remaining work to a quotient group. */
#include "fold/driver.h"

#include "base/costs.h"
#include "kernel/stack.h"

typedef struct {
    nf_part sum;
    size_t node;     /* in the trace */
    double spent;    /* the planned cost of building it */
    double absorbed; /* the share of that which went into merges made early */
} entry;

typedef struct {
    nfold_context *context;
    nf_trace *trace;
    size_t count;
    uint64_t limit; /* falls as the sums just below the cap are all found */
    bool batching;  /* the top entry is a few summands that wait to be absorbed together */
    bool finished;  /* the top entry is all that the caller needs */
    nf_stack stack;
    entry entries[NF_STACK_DEPTH];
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

/* Every summand contains 0, so a sum once found stays: a run that ends at the cap lowers it. */
static nfold_status lower_limit(driver *d, const nf_part *sum) {
    uint64_t limit = d->limit;
    if (nf_part_span(sum) < limit)
        return NFOLD_OK;
    d->finished = d->trace != NULL;
    while (!d->finished && sum->stride == 1 && limit > 0 &&
           nf_shape_next_gap(&sum->shape, limit - limit / NF_TAIL_SHARE) > limit)
        limit -= limit / NF_TAIL_SHARE + 1;
    if (limit == d->limit)
        return NFOLD_OK;
    d->limit = limit;
    return confine_entries(d);
}

static nfold_status merge_top(driver *d, double cost) {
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

    if (d->limit != NF_NONE)
        return lower_limit(d, &sum);
    uint64_t period = modulus;
    if (modulus && modulus % sum.stride == 0) {
        NF_TRY(nf_shape_period(d->context, &period, &sum.shape, modulus / sum.stride));
        period *= sum.stride;
    }
    if (period < modulus)
        return reduce(d, period);
    if (fired)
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
    if (cost * (double)(d->count - d->stack.read + 1) <= large)
        return true;
    double summands = (double)(d->stack.entries[below].end - d->stack.entries[below].first);
    return cost * summands <= NF_ABSORB_SLACK * e->spent + large &&
           (d->limit != NF_NONE ||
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

/* A pass over a large sum has a cost of its own, which small summands can share. Absorbs the batch
 * unless the next summand is better added to it first. */
static nfold_status review_batch(driver *d, const nf_part *next) {
    const nf_part *batch = &d->entries[d->stack.depth - 1].sum;
    const nf_part *large = &d->entries[d->stack.depth - 2].sum;
    double cost = top_cost(d);
    nf_part summand, both = {0};
    NF_TRY(nf_part_confine(d->context, &summand, next, d->stack.modulus, d->limit));
    nfold_status status = NFOLD_OK;
    if (nf_add_cost(d->context, batch, &summand, domain_of(d)) < NF_PROBE_SHARE * cost ||
        d->context->tuning.shortcuts[NF_SHORTCUT_ABSORB] == NF_ALWAYS)
        status = nf_add(d->context, &both, batch, &summand, domain_of(d));
    double summands = (double)(d->stack.read - d->stack.entries[d->stack.depth - 1].first);
    bool joins = both.shape.size > 0 && nf_add_cost(d->context, large, &both, domain_of(d)) <
                                            cost * (summands + 1) / summands;
    nf_shape_free(&summand.shape);
    nf_shape_free(&both.shape);
    return status != NFOLD_OK || joins ? status : absorb_top(d, cost);
}

static nfold_status merge_as_due(driver *d) {
    bool last = d->stack.read == d->count;
    while (!d->finished && (last ? d->stack.depth > 1 : nf_stack_must_merge(&d->stack))) {
        d->batching = false;
        NF_TRY(merge_top(d, top_cost(d)));
    }
    return NFOLD_OK;
}

static nfold_status read_summand(driver *d, const nf_part *part, size_t node) {
    if (d->batching) {
        NF_TRY(review_batch(d, part));
        NF_TRY(merge_as_due(d));
        if (d->finished)
            return NFOLD_OK;
    }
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
            cost <=
                (d->context->tuning.shortcuts[NF_SHORTCUT_ABSORB] == NF_ALWAYS ? 0 : NF_COST_BATCH))
            NF_TRY(absorb_top(d, cost));
    }
    return merge_as_due(d);
}

/* Tries the coarsest summands, and then those that lead because they share a subgroup. */
static nfold_status saturate(driver *d, const uint64_t *indices, size_t leading,
                             const nf_part *parts) {
    uint64_t modulus = d->stack.modulus, period;
    NF_TRY(nf_saturate(d->context, &period, parts, indices, d->count, modulus, d->trace));
    if (period == modulus && leading < d->count)
        NF_TRY(nf_saturate(d->context, &period, parts, indices, leading, modulus, d->trace));
    return period < modulus ? reduce(d, period) : NFOLD_OK;
}

static bool are_one_progression(const nf_part *a, const nf_part *b) {
    return a->stride == b->stride && a->shape.size == b->shape.size && a->shape.runs == 1 &&
           b->shape.runs == 1;
}

/* Under a cap with no trace. A sum that needs the k-th copy of a summand is at least k strides, so
 * as the cap falls, most summands can be passed over. */
static nfold_status read_below_cap(driver *d, const uint64_t *indices, const nf_part *parts) {
    for (size_t i = 0, copy = 0, count = d->count; i < count; i++) {
        const nf_part *part = &parts[indices[i]];
        copy = i > 0 && are_one_progression(&parts[indices[i - 1]], part) ? copy + 1 : 1;
        d->context->fraction = (double)i / (double)count;
        if (nf_saturating_mul(part->stride, copy) > d->limit)
            d->count--;
        else
            NF_TRY(read_summand(d, part, indices[i]));
    }
    return merge_as_due(d);
}

static nfold_status read_all(driver *d, uint64_t *indices, const nf_part *parts) {
    size_t leading, next_look = 2;
    uint64_t ordered_in = d->stack.modulus;
    bool may_split =
        !ordered_in && !d->trace && d->context->tuning.shortcuts[NF_SHORTCUT_ABSORB] == NF_BY_COST;
    for (size_t i = 0; i < d->count; i++)
        indices[i] = i;
    NF_TRY(nf_order(d->context, indices, &leading, d->count, parts, ordered_in));
    if (d->limit != NF_NONE && !d->trace)
        return read_below_cap(d, indices, parts);
    if (ordered_in > 1)
        NF_TRY(saturate(d, indices, leading, parts));
    for (size_t i = 0; i < d->count && !d->finished; i++) {
        if (i == leading && d->stack.modulus < ordered_in) {
            ordered_in = d->stack.modulus;
            NF_TRY(nf_order(d->context, indices + i, &leading, d->count - i, parts, ordered_in));
            leading += i;
        }
        d->context->fraction = (double)i / (double)d->count;
        NF_TRY(read_summand(d, &parts[indices[i]], indices[i]));
        if (may_split && d->stack.depth == 1 && i >= next_look && i + 2 < d->count) {
            next_look = i + i / 8 + 1;
            NF_TRY(nf_ends_attempt(d->context, &d->entries[0].sum, &d->finished, parts,
                                   indices + i + 1, d->count - i - 1));
        }
    }
    return NFOLD_OK;
}

/* The top entry, with the run above it that lowered the cap. */
static nfold_status take_result(const driver *d, nf_part *out, uint64_t cap) {
    nf_part sum = {.stride = 1};
    if (d->stack.depth > 0)
        sum = nf_part_share(&d->entries[d->stack.depth - 1].sum);
    else
        NF_TRY(nf_shape_interval(d->context, &sum.shape, 0, 0));
    if (d->limit < cap) {
        nf_shape below = {0}, tail = {0};
        nfold_status status = nf_shape_scale(d->context, &below, &sum.shape, sum.stride, 0);
        nf_shape_free(&sum.shape);
        if (status == NFOLD_OK)
            status = nf_shape_interval(d->context, &tail, d->limit + 1, cap);
        if (status == NFOLD_OK)
            status = nf_shape_union(d->context, &sum.shape, &below, &tail);
        nf_shape_free(&below);
        nf_shape_free(&tail);
        NF_TRY(status);
        sum.stride = 1;
    }
    *out = sum;
    return NFOLD_OK;
}

nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace) {
    driver d; /* the entries are many, and are set as they are pushed */
    d.context = context;
    d.trace = trace;
    d.count = count;
    d.limit = domain.limit;
    d.batching = false;
    d.finished = domain.modulus == 1;
    nf_stack_init(&d.stack, domain.modulus);
    uint64_t *indices = nf_alloc(context, count, sizeof *indices);
    nfold_status status = indices ? read_all(&d, indices, parts) : NFOLD_ERROR_MEMORY;
    nf_free(indices);
    if (status == NFOLD_OK)
        status = take_result(&d, out, domain.limit);
    *period = d.stack.modulus;
    for (size_t i = 0; i < d.stack.depth; i++)
        nf_shape_free(&d.entries[i].sum.shape);
    return status;
}
