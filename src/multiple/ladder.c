#include "multiple/ladder.h"

#include "fold/fold.h"
#include "multiple/witness.h"
#include "pair/pair.h"

/* If s elements up to `last` have more subsets than there are pairs of a size and a sum, two
 * subsets share both, and trading one for the other frees an element (Eisenbrand and Shmonin). */
static uint64_t most_different_elements(uint64_t last) {
    unsigned s = 2;
    while ((nf_u128)1 << s <= (s + 1) * ((nf_u128)s * last + 1))
        s++;
    return s - 1;
}

nf_ladder nf_ladder_open(const nfold_set *base, uint64_t limit) {
    uint64_t ends = nf_min(base->shape.size, 2 * base->shape.runs);
    return (nf_ladder){
        .base = base,
        .limit = base->modulus ? base->modulus - 1 : limit,
        .support = nf_max(2, nf_min(ends, most_different_elements(base->shape.last))),
    };
}

void nf_ladder_close(nf_ladder *ladder) { nf_shape_free(&ladder->ends); }

nf_rung nf_ladder_foot(const nf_ladder *ladder) {
    return (nf_rung){.set = nf_set_share(ladder->base), .height = 1};
}

uint64_t nf_ladder_rise(const nf_ladder *ladder, uint64_t height, uint64_t goal) {
    return nf_min((height - 1) / (ladder->support - 1) + 1, goal - height);
}

static nfold_status find_ends(nfold_context *context, nf_ladder *ladder) {
    const nf_shape *shape = &ladder->base->shape;
    uint64_t *ends = nf_alloc(context, nf_min(shape->size, 2 * shape->runs), sizeof *ends);
    if (!ends)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
        ends[count++] = walk.first;
        if (walk.last != walk.first)
            ends[count++] = walk.last;
    }
    ladder->ends = nf_shape_adopt(ends, count, NF_ARRAY);
    return NFOLD_OK;
}

/* {factor * c : c in C} */
static nfold_status dilate(nfold_context *context, nfold_set **out, nf_ladder *ladder,
                           uint64_t factor) {
    if (ladder->ends.size == 0)
        NF_TRY(find_ends(context, ladder));
    uint64_t n = ladder->base->modulus;
    nf_shape kept;
    NF_TRY(nf_shape_slice(context, &kept, &ladder->ends, 0, ladder->limit / (n ? 1 : factor), 0));
    nfold_status status = nf_set_make(context, out, &kept, 0, factor, n, n);
    nf_shape_free(&kept);
    return status;
}

/* Whether no sum at this height is dropped or wraps around. */
static bool within_limit(const nf_ladder *ladder, uint64_t height) {
    return nf_saturating_mul(height, ladder->base->shape.last) <= ladder->limit;
}

/* Let b be the greatest element of B. If hB has a run of b elements, it meets every class mod b,
 * and each further B adds an element to each class. If nothing else is added, then
 * (h + 1)B = hB + {0, b}, which carries over to all higher multiples. */
static nf_rung_state state_after(nf_rung *rung, const nf_ladder *ladder, const nf_rung *from) {
    uint64_t n = ladder->base->modulus, b = ladder->base->shape.last;
    uint64_t size = nfold_set_size(rung->set), gain = size - nfold_set_size(from->set);
    if (gain == 0 || size == ladder->limit + 1)
        return NF_RUNG_FINAL;
    if (!within_limit(ladder, rung->height) || gain != (rung->height - from->height) * b ||
        rung->set->period != n)
        return NF_RUNG_GROWING;
    nfold_set_longest_run(&rung->run_first, &rung->run_last, rung->set);
    /* The run of `from` is shorter by the gain. */
    uint64_t length = (uint64_t)(rung->run_last - rung->run_first) + 1;
    return length >= gain + b ? NF_RUNG_STRETCHES : NF_RUNG_GROWING;
}

/* Adds a set that raises the height by `rise`. */
static nfold_status add(nfold_context *context, nf_rung *out, const nf_ladder *ladder,
                        const nf_rung *from, nfold_set *summand, uint64_t rise) {
    nf_rung rung = {.height = from->height + rise};
    uint64_t n = ladder->base->modulus;
    int64_t max = (int64_t)ladder->limit;
    nfold_set *pair[] = {from->set, summand};
    NF_TRY(nf_poll(context));
    NF_TRY(nf_fold(context, &rung.set, pair, 2, n,
                   n || within_limit(ladder, rung.height) ? NULL : &max));
    rung.state = state_after(&rung, ladder, from);
    *out = rung;
    return NFOLD_OK;
}

nfold_status nf_ladder_step(nfold_context *context, nf_rung *out, nf_ladder *ladder,
                            const nf_rung *from, uint64_t goal) {
    uint64_t rise = nf_ladder_rise(ladder, from->height, goal);
    nfold_set *summand;
    if (rise == 1)
        summand = nf_set_share(ladder->base);
    else
        NF_TRY(dilate(context, &summand, ladder, rise));
    nfold_status status = add(context, out, ladder, from, summand, rise);
    nfold_set_free(summand);
    return status;
}

static bool doubling_pays(nfold_context *context, const nf_ladder *ladder, const nf_rung *rung) {
    unsigned steps = 0;
    for (uint64_t height = rung->height; height < 2 * rung->height; steps++)
        height += nf_ladder_rise(ladder, height, 2 * rung->height);
    if (steps == 1 || rung->set->stride != 1 || rung->set->period != ladder->base->period)
        return steps > 1 && ladder->support < ladder->base->shape.size;
    const nf_shape *shape = &rung->set->shape;
    uint64_t n = ladder->base->modulus, limit = n ? NF_NONE : ladder->limit;
    return nf_pair_cost(context, shape, shape, n, limit) <
           steps * nf_pair_cost(context, shape, &ladder->base->shape, n, limit);
}

/* Raises the rung to `goal`, at most twice its height plus 1, or until it no longer grows. */
static nfold_status reach(nfold_context *context, nf_rung *rung, nf_ladder *ladder, uint64_t goal) {
    for (bool twice = doubling_pays(context, ladder, rung);
         rung->height < goal && rung->state == NF_RUNG_GROWING; twice = false) {
        nf_rung next;
        NF_TRY(twice ? add(context, &next, ladder, rung, rung->set, rung->height)
                     : nf_ladder_step(context, &next, ladder, rung, goal));
        nfold_set_free(rung->set);
        *rung = next;
    }
    return NFOLD_OK;
}

static nfold_status stretch(nfold_context *context, nfold_set **out, const nf_ladder *ladder,
                            const nf_rung *rung, uint64_t times) {
    uint64_t n = ladder->base->modulus;
    nf_i128 shift = (nf_i128)(times - rung->height) * ladder->base->shape.last;
    const nf_shape *shape = &rung->set->shape;
    nf_range *ranges = nf_alloc(context, shape->runs, sizeof *ranges);
    if (!ranges)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (nf_walk walk = nf_walk_from(shape, 0); nf_walk_next(&walk);) {
        nf_i128 first = walk.first + ((int64_t)walk.first > rung->run_first ? shift : 0);
        nf_i128 beyond = walk.last + ((int64_t)walk.first >= rung->run_first ? shift : 0) - first;
        /* In Z_n a run starts below 0, so that its end fits too. */
        if (n)
            first = nf_wide_residue(first, n) - (nf_i128)n;
        nf_i128 most = n ? ladder->limit : ladder->limit - first;
        if (most < 0)
            break;
        nf_i128 last = first + (beyond < most ? beyond : most);
        ranges[count++] = (nf_range){(int64_t)first, (int64_t)last, 1};
    }
    nfold_status status = nf_set_from_parts(context, out, NULL, 0, ranges, count, n);
    nf_free(ranges);
    return status;
}

/* Whether Kneser's theorem shows that the multiple is all of Z_n. Until it is, each B adds
 * |B| - 1 elements if n is prime (Cauchy and Davenport), and otherwise |B| / 2 on average. */
static bool must_fill_group(const nfold_set *base, uint64_t times) {
    uint64_t n = base->modulus, size = base->shape.size;
    return n && nf_saturating_mul(times, size - 1) >= n - 1 &&
           (nf_saturating_mul(times, size / 2) >= n - 1 || nf_is_prime(n));
}

nfold_status nf_ladder_climb(nfold_context *context, nfold_set **out, nf_ladder *ladder,
                             uint64_t times) {
    if (must_fill_group(ladder->base, times)) {
        nf_count(context, NF_COUNT_SATURATIONS, 1);
        return nf_set_from_parts(context, out, NULL, 0, &(nf_range){0, (int64_t)ladder->limit, 1},
                                 1, ladder->base->modulus);
    }
    nf_rung rung = nf_ladder_foot(ladder);
    nfold_status status = NFOLD_OK;
    /* The heights are the leading digits of `times`, so that doubling can reach each. */
    for (int shift = 62; shift >= 0 && status == NFOLD_OK && rung.state == NF_RUNG_GROWING; shift--)
        if (times >> shift > 1)
            status = reach(context, &rung, ladder, times >> shift);
    if (status == NFOLD_OK && rung.state == NF_RUNG_STRETCHES && rung.height < times)
        status = stretch(context, out, ladder, &rung, times);
    else if (status == NFOLD_OK)
        *out = nf_set_share(rung.set);
    nfold_set_free(rung.set);
    return status;
}
