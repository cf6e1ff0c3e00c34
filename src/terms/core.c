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
 * one run. What lies below that is found by layers under a small cap, where few items matter. What
 * lies above is the same for the negated items. */
#include "terms/core.h"

#include "terms/costs.h"
#include "terms/layers.h"
#include "terms/unite.h"

enum { FIRST_CORE = 2 };

/* Heights first..last that are all sums; empty if first > last. */
typedef struct {
    uint64_t first, last;
} height_run;

static const height_run NO_RUN = {1, 0};

static bool is_run(height_run run) { return run.first <= run.last; }

static bool is_unbounded(const nf_selection *s) {
    bool any = false;
    for (size_t i = 0; i < s->count; i++)
        any |= s->groups[i].one_sign;
    return any;
}

static uint64_t copies_of(const nf_selection *s) {
    uint64_t copies = 0;
    for (size_t i = 0; i < s->count; i++)
        copies += nf_min(s->groups[i].copies, UINT64_MAX - copies);
    return copies;
}

static uint64_t height_of(const nf_selection *s, nf_i128 excess) {
    return excess / s->step > UINT64_MAX ? UINT64_MAX : (uint64_t)(excess / s->step);
}

static uint64_t top_height(const nf_selection *s) {
    return height_of(s, nf_selection_greatest(s) - nf_selection_least(s));
}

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

/* Makes a core of about `size` copies. Those near the pivot give a run that starts low. Any other
 * value joins them if their sums would lie in too coarse a progression without it. */
static void divide(division *d, uint64_t size) {
    const nf_selection *s = d->whole;
    size_t begin, end;
    find_nearest(&begin, &end, d, size);
    nf_selection near = {.groups = s->groups + begin, .count = end - begin, .signs = s->signs};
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
    d->core.terms = nf_min(d->unbounded ? copies : copies / 2, size / 2);
    d->rest.terms = s->terms - nf_min(s->terms, d->core.terms);
}

/* As a height. */
static uint64_t longest_stride(const division *d) {
    const nf_selection *rest = &d->rest;
    if (d->unbounded)
        return height_of(rest, (nf_i128)nf_flip_of(rest->groups[0].value));
    uint64_t gap = rest->signs ? nf_distance(rest->groups[rest->count - 1].value, 0) : 0;
    for (size_t i = 1; i < rest->count; i++)
        gap = nf_max(gap, nf_distance(rest->groups[i - 1].value, rest->groups[i].value));
    return height_of(rest, (nf_i128)gap * (rest->signs ? 2 : 1));
}

/* Sets *run if this core shows one, and *hopeless if no larger core is worth trying. */
static nfold_status try_core(nfold_context *context, height_run *run, bool *hopeless,
                             const division *d, uint64_t cap) {
    const nf_selection *s = d->whole;
    *hopeless = d->rest.terms == 0 || copies_of(&d->rest) < d->rest.terms;
    if (*hopeless || d->core.terms == 0)
        return NFOLD_OK;
    uint64_t start = height_of(s, nf_selection_least(&d->core) + nf_selection_least(&d->rest) -
                                      nf_selection_least(s));
    uint64_t top = nf_min(top_height(&d->core), cap - start), stride = longest_stride(d);
    *hopeless = start > cap || (double)top > NF_DENSE_SPAN;
    if (*hopeless || (top < stride && start + top < cap))
        return NFOLD_OK;
    nfold_set *heights;
    NF_TRY(nf_layered_heights(context, &heights, &d->core, top));
    int64_t first = 0, last = 0;
    nfold_set_longest_run(&first, &last, heights);
    nfold_set_free(heights);
    uint64_t end = start + (uint64_t)last;
    if (end == cap || (uint64_t)(last - first) + 1 >= stride)
        *run = (height_run){start + (uint64_t)first, end + nf_min(top_height(&d->rest), cap - end)};
    return NFOLD_OK;
}

/* Tries ever larger cores, for as long as they are a small part of the work. */
static nfold_status find_run(nfold_context *context, height_run *run, const nf_selection *s,
                             uint64_t cap) {
    *run = NO_RUN;
    division d = {.whole = s, .unbounded = is_unbounded(s), .core = *s, .rest = *s};
    if (d.unbounded && s->count < 3)
        return NFOLD_OK;
    uint64_t largest = s->signs ? s->terms : nf_min(s->terms, copies_of(s) - s->terms);
    if (d.unbounded)
        largest = nf_min(largest, 2 * NF_CORE_MOST_TERMS);
    d.core.groups = nf_alloc(context, s->count, 2 * sizeof *s->groups);
    if (!d.core.groups)
        return NFOLD_ERROR_MEMORY;
    d.rest.groups = d.core.groups + s->count;
    nfold_status status = NFOLD_OK;
    bool hopeless = false;
    for (uint64_t size = FIRST_CORE;
         status == NFOLD_OK && !is_run(*run) && !hopeless && size <= largest; size += size / 2) {
        divide(&d, size);
        status = try_core(context, run, &hopeless, &d, cap);
    }
    nf_free(d.core.groups);
    return status;
}

/* The selection whose heights are measured from the greatest sum. Adding -1 to every negated value
 * changes no height, and keeps it within 64 bits. */
static nfold_status mirror_of(nfold_context *context, nf_selection *out, const nf_selection *s) {
    *out = *s;
    out->groups = nf_alloc(context, s->count, sizeof *s->groups);
    if (!out->groups)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < s->count; i++) {
        out->groups[i] = s->groups[s->signs ? i : s->count - 1 - i];
        if (!s->signs)
            out->groups[i].value = ~out->groups[i].value;
    }
    return NFOLD_OK;
}

/* Lengthens the run by one that is found from the top, and adds the heights above it. */
static nfold_status add_high_end(nfold_context *context, nf_uniter *uniter, height_run *run,
                                 const nf_selection *s) {
    uint64_t top = top_height(s);
    nf_selection mirror;
    NF_TRY(mirror_of(context, &mirror, s));
    height_run other = *run;
    nfold_status status = s->signs ? NFOLD_OK : find_run(context, &other, &mirror, top);
    if (is_run(other) && top - other.last <= run->last + 1)
        run->last = nf_max(run->last, top - other.first);
    nfold_set *depths = NULL, *end = NULL;
    if (status == NFOLD_OK)
        status = nf_layered_heights(context, &depths, &mirror, top - run->last);
    if (status == NFOLD_OK)
        status = nf_set_affine(context, &end, depths, -1, top);
    nfold_set_free(depths);
    nf_free(mirror.groups);
    return status == NFOLD_OK ? nf_uniter_add(context, uniter, end) : status;
}

static nfold_status add_parts(nfold_context *context, nf_uniter *uniter, height_run run,
                              const nf_selection *s, uint64_t cap) {
    nfold_set *part;
    NF_TRY(nf_layered_heights(context, &part, s, run.first));
    NF_TRY(nf_uniter_add(context, uniter, part));
    if (run.last < cap)
        NF_TRY(add_high_end(context, uniter, &run, s));
    nf_range middle = {(int64_t)run.first, (int64_t)run.last, 1};
    NF_TRY(nf_set_from_parts(context, &part, NULL, 0, &middle, 1, 0));
    return nf_uniter_add(context, uniter, part);
}

/* Given a run that starts within the cap. */
static nfold_status complete(nfold_context *context, nfold_set **out, height_run run,
                             const nf_selection *s, uint64_t cap) {
    nf_uniter uniter = {0};
    nfold_set *heights;
    NF_TRY(
        nf_uniter_close(context, &heights, &uniter, 0, add_parts(context, &uniter, run, s, cap)));
    nfold_status status = nf_set_between(context, out, heights, 0, (int64_t)cap);
    nfold_set_free(heights);
    return status;
}

/* In Z_m, the image of the integer sums; but a run as long as the subgroup is all of it. */
static nfold_status reduce_heights(nfold_context *context, nfold_set **out,
                                   const nf_selection *selection) {
    uint64_t modulus = selection->modulus;
    nf_selection s = *selection;
    s.modulus = 0;
    s.step = nf_max(nf_selection_step(&s), 1);
    uint64_t index = nf_gcd(modulus, s.step), top = top_height(&s);
    height_run run;
    NF_TRY(find_run(context, &run, &s, nf_min(top, INT64_MAX)));
    if (is_run(run) && run.last - run.first >= modulus / index - 1) {
        nf_shape zero;
        NF_TRY(nf_shape_interval(context, &zero, 0, 0));
        return nf_set_take(context, out, &zero, 0, 1, index, modulus);
    }
    if (!is_run(run) || (nf_u128)top * s.step > INT64_MAX)
        return NFOLD_OK;
    nfold_set *heights, *excesses = NULL;
    NF_TRY(complete(context, &heights, run, &s, top));
    nfold_status status = nf_set_affine(context, &excesses, heights, (int64_t)s.step, 0);
    if (status == NFOLD_OK)
        status = nf_set_reduce(context, out, excesses, modulus);
    nfold_set_free(heights);
    nfold_set_free(excesses);
    return status;
}

nfold_status nf_heights_by_core(nfold_context *context, nfold_set **out,
                                const nf_selection *selection, uint64_t cap) {
    *out = NULL;
    double layers = (double)copies_of(selection) * (double)selection->terms;
    if (context->algorithm != NFOLD_ALGORITHM_AUTO ||
        !nf_try_shortcut(context, NF_SHORTCUT_TERMS_CORE,
                         selection->terms > NF_FEW_TERMS && layers >= NF_RUN_FROM_LAYERS))
        return NFOLD_OK;
    if (selection->modulus) {
        NF_TRY(reduce_heights(context, out, selection));
    } else {
        height_run run;
        NF_TRY(find_run(context, &run, selection, cap));
        if (is_run(run) && (run.last == cap || top_height(selection) <= INT64_MAX))
            NF_TRY(complete(context, out, run, selection, cap));
    }
    if (*out)
        nf_took_shortcut(context, NF_SHORTCUT_TERMS_CORE);
    return NFOLD_OK;
}
