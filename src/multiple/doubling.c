/* Each doubling of h takes one sum hB + hB, or a few steps with a small set.
 *
 * Two summands inside runs of B can be pushed apart until one reaches an end of its run, so
 * (h + 1)B = hB + C for the set C of those ends, from h = 1 on. Suppose that this holds from h = g
 * on, so that hB = gB + (h - g)C. If a sum never needs more than k different elements of C, then
 * among more than k(d - 1) of them one occurs d times. Hence
 *
 *     (h + d)B = hB + {dc : c in C}     whenever h - g >= (k - 1)(d - 1),
 *
 * and one step multiplies h by about k / (k - 1). If B spans a lattice, then from some g on little
 * more than the corners of its convex hull will do for C. */
#include "multiple/doubling.h"

#include "fold/fold.h"
#include "pair/long_run.h"
#include "pair/pair.h"
#include "set/algebra.h"

enum {
    FEW_ENDS = 16, /* too few for a smaller C to pay */
    MOST_CORNERS = 128,
    CORNERS_FROM = 8 /* the ratio of the goal to h, for a search to pay */
};

typedef struct {
    nfold_context *context;
    const nfold_set *base;
    uint64_t limit;   /* over the integers sums above it are dropped; n - 1 in Z_n */
    nf_shape ends;    /* C, once it is needed */
    uint64_t since;   /* g */
    uint64_t support; /* k */
    nfold_set *sum;   /* hB */
    uint64_t times;   /* h */
    bool final;       /* every higher multiple is the same set */
    nf_long_run run;  /* unless empty, all that changes in higher multiples */
} doubling;

/* If s elements up to `last` have more subsets than there are pairs of a size and a sum, two
 * subsets share both, and trading one for the other frees an element (Eisenbrand and Shmonin). */
static uint64_t most_different_elements(uint64_t last) {
    unsigned s = 2;
    while ((nf_u128)1 << s <= (s + 1) * ((nf_u128)s * last + 1))
        s++;
    return s - 1;
}

static uint64_t count_ends(const nf_shape *shape) { return nf_min(shape->size, 2 * shape->runs); }

static nfold_status find_ends(doubling *d) {
    const nf_shape *shape = &d->base->shape;
    if (d->ends.size > 0)
        return NFOLD_OK;
    uint64_t *ends = nf_alloc(d->context, count_ends(shape), sizeof *ends);
    if (!ends)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
        ends[count++] = walk.first;
        if (walk.last != walk.first)
            ends[count++] = walk.last;
    }
    d->ends = nf_shape_adopt(ends, count, NF_ARRAY);
    return NFOLD_OK;
}

/* The greatest d for which the identity holds at h = times, but at most goal - times. */
static uint64_t step_size(const doubling *d, uint64_t times, uint64_t goal) {
    return nf_min((times - d->since) / (d->support - 1) + 1, goal - times);
}

/* Whether no sum of this multiple is dropped or wraps around. */
static bool within_limit(const doubling *d, uint64_t times) {
    return nf_saturating_mul(times, d->base->shape.last) <= d->limit;
}

static bool is_settled(const doubling *d) { return d->final || d->run.length > 0; }

/* Let b be the greatest element of B. If hB has a run of b elements, it meets every class mod b,
 * and each further B adds an element to each class. If nothing else is added, then
 * (h + 1)B = hB + {0, b}, which carries over to all higher multiples: the run grows by b each time,
 * and the two ends stay as they are. */
static void note_growth(doubling *d, uint64_t gain, uint64_t step) {
    uint64_t b = d->base->shape.last;
    d->final = gain == 0 || nfold_set_size(d->sum) == d->limit + 1;
    if (d->final || !within_limit(d, d->times) || gain != step * b ||
        d->sum->period != d->base->modulus ||
        !nf_try_shortcut(d->context, NF_SHORTCUT_LONG_RUN, true))
        return;
    nf_long_run run = nf_find_run(&d->sum->shape, gain + b);
    if (run.length >= gain + b) /* the run before the step was shorter by the gain */
        d->run = run;
}

/* Adds a set that raises h by `step`. */
static nfold_status add(doubling *d, nfold_set *summand, uint64_t step) {
    uint64_t n = d->base->modulus, size = nfold_set_size(d->sum);
    int64_t max = (int64_t)d->limit;
    nfold_set *sum, *plain;
    NF_TRY(nf_poll(d->context));
    NF_TRY(nf_fold(d->context, &sum, (nfold_set *[]){d->sum, summand}, 2, n,
                   n || within_limit(d, d->times + step) ? NULL : &max));
    nfold_status status = nf_set_plain(d->context, &plain, sum);
    nfold_set_free(sum);
    NF_TRY(status);
    nfold_set_free(d->sum);
    d->sum = plain;
    d->times += step;
    note_growth(d, nfold_set_size(plain) - size, step);
    return NFOLD_OK;
}

static nfold_status add_dilated_ends(doubling *d, uint64_t step) {
    NF_TRY(find_ends(d));
    uint64_t n = d->base->modulus;
    nf_shape kept;
    nfold_set *summand;
    NF_TRY(nf_shape_slice(d->context, &kept, &d->ends, 0, d->limit / (n ? 1 : step), 0));
    NF_TRY(nf_set_take(d->context, &summand, &kept, 0, step, n, n));
    nf_took_shortcut(d->context, NF_SHORTCUT_DILATED_STEPS);
    nfold_status status = add(d, summand, step);
    nfold_set_free(summand);
    return status;
}

/* Takes from *missing the sums of hB with one element of C: the greatest that gives the least of
 * them, which is the likeliest to be a corner. Stores that element. */
static nfold_status cover_least(const doubling *d, nfold_set **missing, uint64_t *corner) {
    int64_t least, greatest;
    nfold_set_bounds(&least, &greatest, *missing);
    size_t i = d->ends.length - 1;
    while (i > 0 && !nfold_set_contains(d->sum, least - (int64_t)d->ends.data[i]))
        i--;
    *corner = d->ends.data[i];
    nfold_set *copy, *rest;
    NF_TRY(nf_set_affine(d->context, &copy, d->sum, 1, *corner));
    nfold_status status = nf_set_difference(d->context, &rest, *missing, copy);
    nfold_set_free(copy);
    NF_TRY(status);
    nfold_set_free(*missing);
    *missing = rest;
    return NFOLD_OK;
}

/* Replaces C by a subset of at most half its size if that already gives all of (h + 1)B from hB.
 * Adding B to both sides then shows the same for every later h. */
static nfold_status seek_corners(doubling *d) {
    NF_TRY(find_ends(d));
    size_t most = nf_min(d->ends.size / 2, MOST_CORNERS), count = 0;
    uint64_t *corners = nf_alloc(d->context, most, sizeof *corners);
    nfold_set *ends = NULL, *missing = NULL;
    nfold_status status =
        corners ? nf_set_make(d->context, &ends, &d->ends, 0, 1, 0, 0) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = nf_fold(d->context, &missing, (nfold_set *[]){d->sum, ends}, 2, 0, NULL);
    while (status == NFOLD_OK && count < most && nfold_set_size(missing) > 0)
        status = cover_least(d, &missing, &corners[count++]);
    bool found = status == NFOLD_OK && nfold_set_size(missing) == 0;
    nfold_set_free(ends);
    nfold_set_free(missing);
    if (!found) {
        nf_free(corners);
        return status;
    }
    nf_took_shortcut(d->context, NF_SHORTCUT_EXTREME_POINTS);
    nf_shape unsorted;
    NF_TRY(nf_shape_from_unsorted(d->context, &unsorted, corners, count));
    nf_shape_free(&d->ends);
    status = nf_shape_as(d->context, &d->ends, &unsorted, NF_ARRAY);
    nf_shape_free(&unsorted);
    d->since = d->times;
    d->support = nf_max(nf_min(d->support, count), 2);
    return status;
}

/* Many long runs are the rows of a lattice. */
static bool may_have_corners(const doubling *d, uint64_t times) {
    uint64_t ends = d->ends.size ? d->ends.size : count_ends(&d->base->shape);
    bool pays =
        ends > FEW_ENDS && d->sum->shape.form == NF_RUNS && times / d->times >= CORNERS_FROM;
    return !d->base->modulus && within_limit(d, d->times + 1) &&
           nf_try_shortcut(d->context, NF_SHORTCUT_EXTREME_POINTS, pays);
}

static bool steps_pay(const doubling *d) {
    unsigned steps = 0;
    for (uint64_t times = d->times; times < 2 * d->times; steps++)
        times += step_size(d, times, 2 * d->times);
    if (steps == 1 || d->sum->stride != 1 || d->sum->period != d->base->period)
        return steps == 1 || d->support >= d->base->shape.size;
    const nf_shape *shape = &d->sum->shape;
    uint64_t n = d->base->modulus, limit = n ? NF_NONE : d->limit;
    return steps * nf_pair_cost(d->context, shape, d->since > 1 ? &d->ends : &d->base->shape, n,
                                limit) <=
           nf_pair_cost(d->context, shape, shape, n, limit);
}

/* Raises h to `goal`, which is 2h or 2h + 1, or until the multiples are settled. */
static nfold_status reach(doubling *d, uint64_t goal) {
    if (!nf_try_shortcut(d->context, NF_SHORTCUT_DILATED_STEPS, steps_pay(d)))
        NF_TRY(add(d, d->sum, d->times));
    while (d->times < goal && !is_settled(d)) {
        uint64_t step = step_size(d, d->times, goal);
        NF_TRY(step > 1 || d->since > 1 ? add_dilated_ends(d, step)
                                        : add(d, (nfold_set *)d->base, 1));
    }
    return NFOLD_OK;
}

static nfold_status only_part(nfold_context *context, nf_part *out, const nf_part *parts,
                              size_t count, uint64_t limit) {
    NF_CHECK(count == 1);
    return nf_part_confine(context, out, parts, 0, limit);
}

/* The long-run rule, with the ends that the latest multiple has. */
static nfold_status lengthen_run(const doubling *d, nfold_set **out, uint64_t times) {
    uint64_t n = d->base->modulus;
    nf_long_run run = d->run;
    run.length += nf_min(nf_saturating_mul(times - d->times, d->base->shape.last), d->limit);
    const nf_part *part = &(nf_part){d->sum->shape, 1};
    nf_shape sum;
    NF_TRY(nf_long_run_sum(d->context, &sum, &part, 1, run, (nf_domain){n, n ? NF_NONE : d->limit},
                           only_part));
    return nf_set_take(d->context, out, &sum, 0, 1, n, n);
}

/* Until the multiple is the group, each B adds |B| - 1 elements if n is prime (Cauchy and
 * Davenport), and otherwise |B| / 2 on average. */
bool nf_must_fill_group(const nfold_set *base, uint64_t times) {
    uint64_t n = base->modulus, size = base->shape.size;
    return n && nf_saturating_mul(times, size - 1) >= n - 1 &&
           (nf_saturating_mul(times, size / 2) >= n - 1 || nf_is_prime(n));
}

nfold_status nf_multiply_base(nfold_context *context, nfold_set **out, const nfold_set *base,
                              uint64_t times, uint64_t limit) {
    NF_CHECK(times >= 1 && base->offset == 0 && nf_set_is_plain(base));
    uint64_t support = nf_min(count_ends(&base->shape), most_different_elements(base->shape.last));
    doubling d = {.context = context,
                  .base = base,
                  .limit = base->modulus ? base->modulus - 1 : limit,
                  .since = 1,
                  .support = nf_max(support, 2),
                  .sum = nf_set_share(base),
                  .times = 1};
    nfold_status status = NFOLD_OK;
    /* The goals are the leading binary digits of `times`, so that doubling can reach each. */
    for (int shift = 62; shift >= 0 && status == NFOLD_OK && !is_settled(&d); shift--) {
        if (times >> shift > 1 && may_have_corners(&d, times))
            status = seek_corners(&d);
        if (times >> shift > 1 && status == NFOLD_OK)
            status = reach(&d, times >> shift);
    }
    if (status == NFOLD_OK && d.run.length > 0 && d.times < times)
        status = lengthen_run(&d, out, times);
    else if (status == NFOLD_OK)
        *out = nf_set_share(d.sum);
    nfold_set_free(d.sum);
    nf_shape_free(&d.ends);
    return status;
}
