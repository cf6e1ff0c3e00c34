#include "pair/long_run.h"

#include "base/costs.h"
#include "pair/pair.h"
#include "set/bits.h"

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

nf_long_run nf_find_run(const nf_shape *shape, uint64_t length) {
    if (!may_have_run(shape, length))
        return (nf_long_run){0};
    nf_walk run = nf_shape_longest_run(shape);
    return (nf_long_run){run.first, run.last - run.first + 1, shape->last - run.last};
}

bool nf_run_pays(nf_long_run run, nf_domain domain) {
    if (nf_run_fills(run, domain))
        return domain.modulus || (double)run.first <= (1 - NF_CAP_FALL) * (double)domain.limit;
    return (double)run.length >=
           NF_RUN_SHARE * ((double)run.first + (double)run.length + (double)run.above);
}

/* ---- The two ends ---- */

/* The part's elements up to `limit`, or if `mirrored` their distances from its greatest. */
static nfold_status end_of(nfold_context *context, nf_part *out, const nf_part *part,
                           uint64_t limit, bool mirrored) {
    const nf_shape *shape = &part->shape;
    uint64_t width = limit / part->stride;
    out->stride = part->stride;
    if (!mirrored || shape->size == shape->last + 1)
        return nf_shape_slice(context, &out->shape, shape, 0, width, 0);
    nf_shape top;
    NF_TRY(nf_shape_slice(context, &top, shape, shape->last - nf_min(shape->last, width),
                          shape->last, 0));
    nfold_status status = nf_shape_reflect(context, &out->shape, &top);
    nf_shape_free(&top);
    return status;
}

/* The sums within `limit` of 0, or if `mirrored` their distances from the greatest sum. */
static nfold_status sum_end(nfold_context *context, nf_shape *out, const nf_part *const *parts,
                            size_t count, uint64_t limit, bool mirrored, nf_capped_sum_fn *add) {
    nf_part *ends = nf_alloc(context, count, sizeof *ends), sum = {0};
    nfold_status status = ends ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    size_t kept = 0;
    for (size_t i = 0; i < count && status == NFOLD_OK; i++) {
        if (count > 2 && parts[i]->stride > limit) /* of many parts, most leave only 0 */
            continue;
        status = end_of(context, &ends[kept], parts[i], limit, mirrored);
        if (status == NFOLD_OK && count > 2 && ends[kept].shape.last == 0)
            nf_shape_free(&ends[kept].shape);
        else
            kept += status == NFOLD_OK;
    }
    if (status == NFOLD_OK)
        status = add(context, &sum, ends, kept, limit);
    nf_parts_free(ends, kept);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, out, &sum.shape, sum.stride, 0);
    nf_shape_free(&sum.shape);
    return status;
}

/* Unites what the domain has of piece + offset with the sum, and frees the piece. */
static nfold_status place(nfold_context *context, nf_shape *sum, nf_shape *piece, uint64_t offset,
                          nf_domain domain) {
    nf_shape moved = {0};
    nfold_status status = NFOLD_OK;
    if (domain.modulus)
        status = nf_shape_wrap(context, &moved, piece, 1, offset, domain.modulus);
    else if (offset <= domain.limit)
        status = nf_shape_slice(context, &moved, piece, 0, domain.limit - offset, offset);
    nf_shape_free(piece);
    return status == NFOLD_OK ? nf_shape_include(context, sum, &moved) : status;
}

/* Stores the two ends that the domain needs, each measured from its own end of the sum. */
static nfold_status sum_ends(nfold_context *context, nf_shape *low, nf_shape *high,
                             const nf_part *const *parts, size_t count, nf_long_run run,
                             nf_domain domain, nf_capped_sum_fn *add) {
    bool fills = nf_run_fills(run, domain);
    if (run.first > 0 && !(fills && domain.modulus))
        NF_TRY(
            sum_end(context, low, parts, count, nf_min(run.first - 1, domain.limit), false, add));
    if (run.above == 0 || fills)
        return NFOLD_OK;
    return sum_end(context, high, parts, count, run.above - 1, true, add);
}

nfold_status nf_long_run_join(nfold_context *context, nf_shape *sum, const nf_shape *high,
                              nf_long_run run, nf_domain domain) {
    nf_shape piece = *sum;
    *sum = (nf_shape){0};
    NF_TRY(place(context, sum, &piece, 0, domain));
    NF_TRY(nf_shape_interval(context, &piece, 0, nf_min(run.length - 1, INT64_MAX)));
    NF_TRY(place(context, sum, &piece, run.first, domain));
    if (high->size == 0)
        return NFOLD_OK;
    NF_TRY(nf_shape_reflect(context, &piece, high));
    return place(context, sum, &piece, run.first + run.length - 1 + run.above - high->last, domain);
}

nfold_status nf_long_run_sum(nfold_context *context, nf_shape *out, const nf_part *const *parts,
                             size_t count, nf_long_run run, nf_domain domain,
                             nf_capped_sum_fn *add) {
    NF_CHECK(run.length > 0);
    nf_took_shortcut(context, NF_SHORTCUT_LONG_RUN);
    nf_shape sum = {0}, high = {0};
    nfold_status status = sum_ends(context, &sum, &high, parts, count, run, domain, add);
    if (status == NFOLD_OK)
        status = nf_long_run_join(context, &sum, &high, run, domain);
    nf_shape_free(&high);
    if (status == NFOLD_OK)
        *out = sum;
    else
        nf_shape_free(&sum);
    return status;
}

/* ---- Two parts ---- */

/* A w such that the shape's elements up to w meet every class modulo `step`, or NF_NONE. One long
 * run settles many classes; otherwise up to `most` are ticked off singly, for the least w. */
static nfold_status meet_classes(nfold_context *context, uint64_t *w, const nf_shape *shape,
                                 uint64_t step, uint64_t most) {
    if (step > NF_CLASSES_TICKED) {
        nf_long_run run = nf_find_run(shape, step);
        *w = run.length >= step ? run.first + step - 1 : NF_NONE;
        if (*w != NF_NONE || step > most)
            return NFOLD_OK;
    }
    uint64_t *met = nf_alloc_zero(context, nf_words_through(step), sizeof *met), count = 0;
    if (!met)
        return NFOLD_ERROR_MEMORY;
    for (nf_walk walk = nf_walk_from(shape, 0); count < step && nf_walk_next(&walk);)
        for (uint64_t x = walk.first; count < step && x <= walk.last; *w = x++) {
            count += !(met[x % step / 64] >> x % step % 64 & 1);
            nf_bit_set(met, x % step);
        }
    if (count < step)
        *w = NF_NONE;
    nf_free(met);
    return NFOLD_OK;
}

/* Bridging in each class modulo x's stride. Let x hold a progression from p to q that is no shorter
 * than y. Then each class of y spreads to all of that class from p + its least element to q + its
 * greatest, and where every class has begun and none has ended there is a run. */
static nfold_status bridge_classes(nfold_context *context, nf_long_run *run, const nf_part *x,
                                   const nf_part *y) {
    uint64_t step = x->stride, span = nf_part_span(y), head = NF_NONE, tail = NF_NONE;
    nf_long_run terms = nf_find_run(&x->shape, 2);
    if (step > y->shape.size || terms.length == 0 || (terms.length - 1) * step < span)
        return NFOLD_OK;
    /* With more classes than elements, expanding x is cheaper, unless y needs expanding too. */
    uint64_t most = y->stride == 1 ? x->shape.size : UINT64_MAX;
    NF_TRY(meet_classes(context, &head, &y->shape, step, most));
    if (head == NF_NONE)
        return NFOLD_OK;
    nf_shape mirror;
    NF_TRY(nf_shape_reflect(context, &mirror, &y->shape));
    nfold_status status = meet_classes(context, &tail, &mirror, step, most);
    nf_shape_free(&mirror);
    NF_TRY(status);
    uint64_t first = terms.first * step + head * y->stride;
    uint64_t above = terms.above * step + tail * y->stride, top = nf_part_span(x) + span;
    if (tail != NF_NONE && first <= top - above)
        *run = (nf_long_run){first, top - above - first + 1, above};
    return NFOLD_OK;
}

/* Stores the run that x's longest run or progression gives, if it gives one. */
static nfold_status bridge(nfold_context *context, nf_long_run *run, const nf_part *x,
                           const nf_part *y, nf_domain domain) {
    if (x->stride > 1)
        return bridge_classes(context, run, x, y);
    uint64_t least = y->stride * nf_shape_next(&y->shape, 0), span = nf_part_span(y) - least;
    /* A run that is short beside the sum leaves too much to add, unless it spares expanding y. */
    uint64_t top = nf_min(x->shape.last + nf_part_span(y), domain.limit);
    uint64_t wanted = y->stride > 1 ? 0 : (uint64_t)(NF_RUN_SHARE * (double)top);
    nf_long_run own = nf_find_run(
        &x->shape, nf_max(wanted - nf_min(wanted, span), nf_max(span / y->shape.size, 2)));
    nf_long_run sum = {own.first + least, own.length + span, own.above};
    if (own.length > 0 && (y->stride > 1 || nf_run_pays(sum, domain)) && nf_run_bridges(own, y))
        *run = sum;
    return NFOLD_OK;
}

static nfold_status add_two(nfold_context *context, nf_part *out, const nf_part *parts,
                            size_t count, uint64_t limit) {
    NF_CHECK(count == 2);
    out->stride = 1;
    return nf_expanded_sum(context, &out->shape, &parts[0], &parts[1], (nf_domain){0, limit});
}

nfold_status nf_long_run_pair(nfold_context *context, nf_shape *out, bool *done, const nf_part *x,
                              const nf_part *y, nf_domain domain) {
    nf_long_run run = {0};
    NF_TRY(bridge(context, &run, x, y, domain));
    if (run.length == 0)
        NF_TRY(bridge(context, &run, y, x, domain));
    *done =
        run.length > 0 && run.first <= nf_min(domain.limit, INT64_MAX) && run.above <= INT64_MAX;
    if (!*done)
        return NFOLD_OK;
    nf_count(context, NF_COUNT_WORK, x->shape.runs + y->shape.runs);
    return nf_long_run_sum(context, out, (const nf_part *[]){x, y}, 2, run, domain, add_two);
}

nfold_status nf_long_run_attempt(nfold_context *context, nf_shape *out, bool *done,
                                 const nf_pair *pair, double allowance) {
    double probe = NF_COST_WALK * (double)(pair->a->runs + pair->b->runs) + 8 * NF_COST_CALL;
    *done = false;
    if (!nf_try_shortcut(context, NF_SHORTCUT_LONG_RUN, probe < 2 * NF_PROBE_SHARE * allowance))
        return NFOLD_OK;
    return nf_long_run_pair(context, out, done, &(nf_part){*pair->a, 1}, &(nf_part){*pair->b, 1},
                            (nf_domain){pair->modulus, pair->modulus ? NF_NONE : pair->last});
}
