#include "fold/trace.h"

#include "base/costs.h"
#include "kernel/modular.h"

typedef struct nf_merge {
    size_t left, right;
    nf_part value; /* empty if it was dropped */
    uint64_t modulus;
    uint64_t target;
    bool periodic;
} merge;

/* A certificate's summands are merged once for it, and again, as {0}, in the quotient. */
enum { SATURATING = 256 };

nfold_status nf_trace_open(nfold_context *context, nf_trace *trace, const nf_part *leaves,
                           size_t count, nf_domain domain) {
    *trace = (nf_trace){.leaves = leaves, .leaf_count = count, .domain = domain};
    trace->small = context->tuning.shrink ? 2 : NF_TRACE_KEEPS;
    trace->merges = nf_alloc(context, count + nf_min(count, SATURATING), sizeof *trace->merges);
    return trace->merges ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

static merge *merge_at(const nf_trace *trace, size_t node) {
    return node < trace->leaf_count ? NULL : &trace->merges[node - trace->leaf_count];
}

static const nf_part *value_at(const nf_trace *trace, size_t node) {
    return node < trace->leaf_count ? &trace->leaves[node] : &merge_at(trace, node)->value;
}

/* Along a chain of n large left operands about sqrt(n) are kept, and the rest are computed again.
 */
static void keep_or_drop(nf_trace *trace, merge *left) {
    uint64_t words = nf_shape_words(&left->value.shape, left->value.shape.form);
    if (words <= trace->small)
        return;
    if (trace->dropped + words > trace->kept) {
        trace->kept += words;
        trace->dropped = 0;
    } else {
        trace->dropped += words;
        nf_shape_free(&left->value.shape);
    }
}

size_t nf_trace_merge(nf_trace *trace, size_t left, size_t right, const nf_part *value,
                      uint64_t modulus) {
    if (!trace)
        return 0;
    NF_CHECK(trace->merge_count < nf_block_size(trace->merges) / sizeof *trace->merges);
    if (left >= trace->leaf_count)
        keep_or_drop(trace, merge_at(trace, left));
    trace->merges[trace->merge_count] =
        (merge){.left = left, .right = right, .value = nf_part_share(value), .modulus = modulus};
    return trace->leaf_count + trace->merge_count++;
}

void nf_trace_period(nf_trace *trace) {
    if (trace)
        trace->merges[trace->merge_count - 1].periodic = true;
}

void nf_trace_reset(nf_trace *trace) {
    for (; trace && trace->merge_count > 0; trace->merge_count--)
        nf_shape_free(&trace->merges[trace->merge_count - 1].value.shape);
}

void nf_trace_close(nf_trace *trace) {
    nf_trace_reset(trace);
    nf_free(trace->merges);
    trace->merges = NULL;
}

/* The operands of a merge, in its modulus. The caller frees both, on failure too. */
static nfold_status operands(nfold_context *context, nf_part sides[2], const nf_trace *trace,
                             const merge *m) {
    NF_TRY(nf_part_confine(context, &sides[0], value_at(trace, m->left), m->modulus, NF_NONE));
    return nf_part_confine(context, &sides[1], value_at(trace, m->right), m->modulus, NF_NONE);
}

/* Computes the dropped values below `m` again, oldest first. */
static nfold_status restore_left(nfold_context *context, nf_trace *trace, const merge *m) {
    size_t count = 0;
    for (const merge *at = m; value_at(trace, at->left)->shape.size == 0; count++)
        at = merge_at(trace, at->left);
    for (; count > 0; count--) {
        merge *at = merge_at(trace, m->left);
        for (size_t i = 1; i < count; i++)
            at = merge_at(trace, at->left);
        nf_part sides[2] = {0};
        nfold_status status = operands(context, sides, trace, at);
        if (status == NFOLD_OK)
            status = nf_add(context, &at->value, &sides[0], &sides[1],
                            (nf_domain){at->modulus, trace->domain.limit});
        nf_shape_free(&sides[0].shape);
        nf_shape_free(&sides[1].shape);
        NF_TRY(status);
    }
    return NFOLD_OK;
}

/* An element of x such that sum - x is in y, or NF_NONE. */
static uint64_t split(const nf_part *x, const nf_part *y, uint64_t sum) {
    if (y->shape.runs > x->shape.runs) {
        uint64_t other = split(y, x, sum);
        return other == NF_NONE ? NF_NONE : sum - other;
    }
    uint64_t step = y->stride, from = nf_ceil_div(sum - nf_min(sum, nf_part_span(x)), step);
    uint64_t found = NF_NONE;
    for (nf_walk walk = nf_walk_from(&y->shape, from);
         found == NF_NONE && nf_walk_next(&walk) && walk.first * step <= sum;)
        found = nf_part_find(x, sum - nf_min(sum, walk.last * step), sum - walk.first * step, sum,
                             step);
    return found;
}

bool nf_split_sum(uint64_t elements[2], const nf_part sides[2], uint64_t sum, uint64_t modulus) {
    elements[0] = split(&sides[0], &sides[1], sum);
    if (elements[0] == NF_NONE && modulus)
        elements[0] = split(&sides[0], &sides[1], sum += modulus);
    elements[1] = sum - elements[0];
    return elements[0] != NF_NONE;
}

/* The targets of the nodes not yet split, and how far their sum falls short of the target. */
typedef struct {
    nf_trace *trace;
    uint64_t *picks;
    uint64_t shortfall; /* modulo the leaves' modulus */
} descent;

/* Gives the node an element of its own value that is `residue` modulo `modulus`. */
static void assign(descent *d, size_t node, uint64_t residue, uint64_t modulus) {
    uint64_t element = residue, whole = d->trace->domain.modulus;
    if (modulus) {
        element = nf_part_find(value_at(d->trace, node), residue, NF_NONE, residue, modulus);
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): `modulus` is 0 whenever `whole` is */
        d->shortfall = nf_sub_mod(d->shortfall, element % whole, whole);
    }
    merge *m = merge_at(d->trace, node);
    *(m ? &m->target : &d->picks[node]) = element;
}

/* Replaces a merge's target by targets for its two operands, latest merge first.
 *
 * Let the merge be in Z_n, and let its value have the period d by which the driver then reduced.
 * All later merges have been split, so the targets add up to the wanted sum modulo d: the shortfall
 * is a multiple of d. The value therefore holds its target plus the shortfall as well, and once
 * that is split the shortfall is a multiple of n. After the earliest such merge it is 0. */
static nfold_status descend(nfold_context *context, descent *d, merge *m) {
    NF_TRY(nf_poll(context));
    nf_shape_free(&m->value.shape);
    NF_TRY(restore_left(context, d->trace, m));
    uint64_t sum = m->target, whole = d->trace->domain.modulus;
    if (m->periodic)
        sum = (sum + d->shortfall) % m->modulus;
    if (whole)
        d->shortfall = nf_add_mod(d->shortfall, m->target, whole);
    nf_part sides[2] = {0};
    nfold_status status = operands(context, sides, d->trace, m);
    uint64_t elements[2];
    if (status == NFOLD_OK && nf_split_sum(elements, sides, sum, m->modulus)) {
        assign(d, m->left, elements[0], m->modulus);
        assign(d, m->right, elements[1], m->modulus);
    } else if (status == NFOLD_OK) {
        status = nf_fail(context, NFOLD_ERROR_INTERNAL, "a partial sum has no witness");
    }
    nf_shape_free(&sides[0].shape);
    nf_shape_free(&sides[1].shape);
    return status;
}

/* Every node starts with the target 0, which serves for those that the driver, having reached the
 * modulus 1, never merged. */
nfold_status nf_trace_back(nfold_context *context, uint64_t *picks, nf_trace *trace,
                           uint64_t modulus, uint64_t target) {
    descent d = {trace, picks, target};
    for (size_t i = 0; i < trace->leaf_count; i++)
        picks[i] = 0;
    if (modulus != 1 && trace->leaf_count > 0)
        assign(&d, trace->leaf_count + trace->merge_count - 1, modulus ? target % modulus : target,
               modulus);
    for (; trace->merge_count > 0; trace->merge_count--)
        NF_TRY(descend(context, &d, &trace->merges[trace->merge_count - 1]));
    return NFOLD_OK;
}
