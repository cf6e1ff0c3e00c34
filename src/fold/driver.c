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
    uint64_t limit;
    nf_stack stack;
    entry entries[NF_STACK_DEPTH];
} driver;

static nf_domain domain_of(const driver *d) { return (nf_domain){d->stack.modulus, d->limit}; }

static nfold_status reduce(driver *d, uint64_t period) {
    nf_count(d->context, NF_COUNT_REDUCTIONS, 1);
    nf_trace_period(d->trace);
    nf_stack_reduce(&d->stack, period);
    for (size_t i = 0; i < d->stack.depth; i++) {
        nf_part *sum = &d->entries[i].sum, image;
        NF_TRY(nf_part_confine(d->context, &image, sum, period, NF_NONE));
        nf_shape_free(&sum->shape);
        *sum = image;
        nf_stack_resize(&d->stack, i, image.shape.size);
    }
    return NFOLD_OK;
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

    uint64_t period = modulus;
    if (modulus && modulus % sum.stride == 0) {
        NF_TRY(nf_shape_period(d->context, &period, &sum.shape, modulus / sum.stride));
        period *= sum.stride;
    }
    if (period < modulus)
        return reduce(d, period);
    if (fired && d->limit == NF_NONE)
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
    nf_policy policy = d->context->tuning.absorb;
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

static nfold_status read_summand(driver *d, const nf_part *part, size_t node) {
    entry *top = &d->entries[d->stack.depth];
    *top = (entry){.node = node};
    NF_TRY(nf_part_confine(d->context, &top->sum, part, d->stack.modulus, d->limit));
    nf_stack_push(&d->stack, top->sum.shape.size);
    if (d->stack.depth > 1) {
        double cost = top->sum.shape.size > 1 ? top_cost(d) : 0;
        if (!nf_stack_must_merge(&d->stack) && should_absorb(d, cost)) {
            top->absorbed = cost;
            NF_TRY(merge_top(d, cost));
        }
    }
    bool last = d->stack.read == d->count;
    while (d->stack.modulus != 1 && (last ? d->stack.depth > 1 : nf_stack_must_merge(&d->stack)))
        NF_TRY(merge_top(d, top_cost(d)));
    return NFOLD_OK;
}

static nfold_status read_all(driver *d, uint64_t *indices, const nf_part *parts) {
    size_t leading;
    uint64_t ordered_in = d->stack.modulus;
    for (size_t i = 0; i < d->count; i++)
        indices[i] = i;
    NF_TRY(nf_order(d->context, indices, &leading, d->count, parts, ordered_in));
    if (ordered_in > 1) {
        bool whole;
        NF_TRY(nf_saturate(d->context, &whole, parts, indices, d->count, ordered_in, d->trace));
        if (whole)
            nf_stack_reduce(&d->stack, 1);
    }
    for (size_t i = 0; i < d->count && d->stack.modulus != 1; i++) {
        if (i == leading && d->stack.modulus < ordered_in) {
            ordered_in = d->stack.modulus;
            NF_TRY(nf_order(d->context, indices + i, &leading, d->count - i, parts, ordered_in));
            leading += i;
        }
        d->context->fraction = (double)i / (double)d->count;
        if (i + 2 < d->count) { /* the order scatters the summands over memory */
            __builtin_prefetch(&parts[indices[i + 2]]);
            __builtin_prefetch(parts[indices[i + 1]].shape.data);
        }
        NF_TRY(read_summand(d, &parts[indices[i]], indices[i]));
    }
    return NFOLD_OK;
}

nfold_status nf_drive(nfold_context *context, nf_part *out, uint64_t *period, const nf_part *parts,
                      size_t count, nf_domain domain, nf_trace *trace) {
    driver d;
    d.context = context;
    d.trace = trace;
    d.count = count;
    d.limit = domain.limit;
    nf_stack_init(&d.stack, domain.modulus);
    uint64_t *indices = nf_alloc(context, count, sizeof *indices);
    nfold_status status = indices ? read_all(&d, indices, parts) : NFOLD_ERROR_MEMORY;
    nf_free(indices);
    if (status == NFOLD_OK && d.stack.depth > 0) {
        *out = nf_part_share(&d.entries[0].sum);
    } else if (status == NFOLD_OK) {
        out->stride = 1;
        status = nf_shape_interval(context, &out->shape, 0, 0);
    }
    *period = d.stack.modulus;
    for (size_t i = 0; i < d.stack.depth; i++)
        nf_shape_free(&d.entries[i].sum.shape);
    return status;
}
