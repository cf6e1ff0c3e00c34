/* Set a few copies aside as the core, to give t of the k terms. The other k - t terms can go from
 * their least sum to their greatest in small strides:
 *
 * - without signs, by moving one term to the next copy, which adds at most the widest gap between
 *   neighbouring values;
 * - with signs, by the same moves for either sign, by flipping the smallest term, or by exchanging
 *   the signs of neighbours. That adds at most twice the widest gap, counting the one up to 0;
 * - with two unbounded items a and b, where |b| is the largest, by trading -|b| for -|a| term by
 *   term, and then -|a| for |b|. That adds at most 2|b|.
 *
 * If the core's sums have a run as long as the longest stride, its translates therefore join into
 * one run. */
#include "terms/core.h"

#include "set/set.h"
#include "terms/costs.h"
#include "terms/layers.h"

enum { FIRST_CORE = 2 };

/* The core and the rest, each with room for all groups. */
typedef struct {
    const nf_selection *whole;
    bool unbounded;
    nf_selection core, rest;
} division;

/* The `size` groups nearest to the pivot, as *begin..*end. Unbounded items leave the first two. */
static void find_nearest(size_t *begin, size_t *end, const division *d, size_t size) {
    const nf_selection *s = d->whole;
    if (d->unbounded) {
        *begin = 2;
        *end = nf_min(s->count, 2 + size);
        return;
    }
    uint64_t taken;
    *begin = *end = nf_selection_pivot(&taken, s);
    int64_t middle = s->groups[*begin].value;
    while (*end - *begin < nf_min(size, s->count)) {
        if (*end == s->count || (*begin > 0 && nf_distance(s->groups[*begin - 1].value, middle) <
                                                   nf_distance(middle, s->groups[*end].value)))
            --*begin;
        else
            ++*end;
    }
}

/* Makes a core of about `size` copies, for at most half of the terms. Those near the pivot give a
 * run that starts low. Any other value joins them if their sums would lie in too coarse a
 * progression without it. */
static void divide(division *d, uint64_t size) {
    const nf_selection *s = d->whole;
    size_t begin, end;
    find_nearest(&begin, &end, d, size);
    nf_selection near = {.groups = s->groups + begin, .count = end - begin, .signs = d->core.signs};
    uint64_t step = nf_selection_step(&near), copies = 0;
    int64_t base = s->groups[begin].value;
    d->core.count = d->rest.count = 0;
    for (size_t i = 0; i < s->count; i++) {
        nf_equal_items group = s->groups[i];
        uint64_t share = i >= begin && i < end ? nf_max(size / near.count, 1) : 0;
        if (!share && step != s->step && !(d->unbounded && i < begin)) {
            uint64_t finer = nf_gcd(step, i < begin ? nf_distance(group.value, base)
                                                    : nf_distance(base, group.value));
            share = finer != step ? nf_min(step / finer + 1, size) : 0;
            step = finer;
        }
        share = nf_min(share && d->unbounded ? size / 2 : share, group.copies);
        copies += share;
        if (share > 0)
            d->core.groups[d->core.count++] = (nf_equal_items){group.value, share, group.one_sign};
        group.copies = share && group.one_sign ? 0 : group.copies - share;
        if (group.copies > 0)
            d->rest.groups[d->rest.count++] = group;
    }
    d->core.terms = nf_min(d->unbounded ? copies : copies / 2, nf_min(size, s->terms) / 2);
    d->rest.terms = s->terms - nf_min(s->terms, d->core.terms);
}

/* As a height. */
static uint64_t longest_stride(const division *d) {
    const nf_selection *rest = &d->rest;
    if (d->unbounded)
        return nf_height_of(rest, (nf_i128)nf_flip_of(rest->groups[0].value));
    uint64_t gap = rest->signs ? nf_distance(rest->groups[rest->count - 1].value, 0) : 0;
    for (size_t i = 1; i < rest->count; i++)
        gap = nf_max(gap, nf_distance(rest->groups[i - 1].value, rest->groups[i].value));
    return nf_height_of(rest, (nf_i128)gap * (rest->signs ? 2 : 1));
}

static nfold_status find_run(nfold_context *context, nf_height_run *run, const nf_selection *s,
                             uint64_t cap, bool signed_core);

/* A long run among the core's own heights up to `top`. A large core has a core of its own. */
static nfold_status run_within(nfold_context *context, nf_height_run *run, const nf_selection *core,
                               uint64_t top) {
    *run = NF_NO_RUN;
    if (!core->signs && core->terms >= (context->tuning.shrink ? 4 : NF_NESTED_CORE_TERMS))
        NF_TRY(find_run(context, run, core, top, false));
    return nf_is_run(*run) ? NFOLD_OK
                           : nf_longest_run_by(context, run, nf_layered_heights, core, top);
}

/* Sets *run if this core shows one, and *hopeless if no larger core is worth trying. */
static nfold_status try_core(nfold_context *context, nf_height_run *run, bool *hopeless,
                             const division *d, uint64_t cap) {
    const nf_selection *s = d->whole;
    *hopeless = d->rest.terms == 0 || nf_selection_copies(&d->rest) < d->rest.terms;
    if (*hopeless || d->core.terms == 0)
        return NFOLD_OK;
    uint64_t start = nf_height_of(s, nf_selection_least(&d->core) + nf_selection_least(&d->rest) -
                                         nf_selection_least(s));
    uint64_t top = nf_min(nf_top_height(&d->core), cap - start), stride = longest_stride(d);
    *hopeless = start > cap || (double)top > NF_DENSE_SPAN;
    if (*hopeless || (top < stride && start + top < cap) || nf_selection_step(&d->core) > s->step)
        return NFOLD_OK;
    nf_height_run own;
    NF_TRY(run_within(context, &own, &d->core, top));
    uint64_t end = start + own.last;
    if (end == cap || own.last - own.first + 1 >= stride)
        *run = (nf_height_run){start + own.first, end + nf_min(nf_top_height(&d->rest), cap - end)};
    return NFOLD_OK;
}

/* Tries ever larger cores, for as long as they are a small part of the work. */
static nfold_status find_run(nfold_context *context, nf_height_run *run, const nf_selection *s,
                             uint64_t cap, bool signed_core) {
    *run = NF_NO_RUN;
    division d = {.whole = s, .unbounded = nf_has_one_sign(s), .core = *s, .rest = *s};
    d.core.signs = signed_core;
    if (d.unbounded && s->count < 3)
        return NFOLD_OK;
    uint64_t largest = d.unbounded ? nf_min(s->terms, 2 * NF_CORE_MOST_TERMS)
                                   : nf_max(s->terms, nf_selection_copies(s) / NF_CORE_SHARE);
    d.core.groups = nf_alloc(context, s->count, 2 * sizeof *s->groups);
    if (!d.core.groups)
        return NFOLD_ERROR_MEMORY;
    d.rest.groups = d.core.groups + s->count;
    nfold_status status = NFOLD_OK;
    bool hopeless = false;
    for (uint64_t size = FIRST_CORE;
         status == NFOLD_OK && !nf_is_run(*run) && !hopeless && size <= largest; size += size / 2) {
        divide(&d, size);
        status = try_core(context, run, &hopeless, &d, cap);
    }
    nf_free(d.core.groups);
    return status;
}

nfold_status nf_core_run(nfold_context *context, nf_height_run *run, const nf_selection *selection,
                         uint64_t cap) {
    /* Without their signs the core's sums are far cheaper, and usually enough. */
    *run = NF_NO_RUN;
    if (!nf_has_one_sign(selection))
        NF_TRY(find_run(context, run, selection, cap, false));
    if (!nf_is_run(*run) && selection->signs)
        NF_TRY(find_run(context, run, selection, cap, true));
    uint64_t top = nf_top_height(selection);
    if (!nf_is_run(*run) || run->last == cap || top > INT64_MAX)
        return NFOLD_OK;

    /* That run starts near the least sum. One that ends near the greatest may overlap it. */
    nf_height_run other = *run;
    if (!selection->signs) {
        nf_selection mirror;
        NF_TRY(nf_selection_mirror(context, &mirror, selection));
        nfold_status status = find_run(context, &other, &mirror, top, false);
        nf_free(mirror.groups);
        NF_TRY(status);
    }
    if (nf_is_run(other) && top - other.last <= run->last + 1)
        run->last = nf_min(nf_max(run->last, top - other.first), cap);
    return NFOLD_OK;
}
