#include "subsets/dense.h"

#include <string.h>

enum {
    FIRST_SAMPLE = 16,
    SAMPLE_GROWTH = 4, /* a sample is also at most this fraction of the weights */
    SPREAD_BITS = 31   /* a sample is spread out only if its sums fit 2^31 bits */
};

nfold_status nf_continue_run(nfold_context *context, nfold_set **out, const nfold_set *head,
                             uint64_t step, uint64_t last, bool mirrored, int64_t offset) {
    nf_shape whole, mirror = {0}, more = {0};
    NF_TRY(nf_shape_scale(context, &whole, &head->shape, nf_max(head->stride / step, 1), 0));
    uint64_t first = whole.last, end = last / step - (mirrored ? first : 0);
    nfold_status status = mirrored ? nf_shape_reflect(context, &mirror, &whole) : NFOLD_OK;
    if (status == NFOLD_OK)
        status = nf_shape_interval(context, &more, first, end);
    if (status == NFOLD_OK)
        status = nf_shape_include(context, &whole, &more);
    if (status == NFOLD_OK)
        status = nf_shape_scale(context, &more, &mirror, 1, end);
    if (status == NFOLD_OK)
        status = nf_shape_include(context, &whole, &more);
    if (status == NFOLD_OK)
        status = nf_set_make(context, out, &whole, offset, step, 0, 0);
    nf_shape_free(&whole);
    nf_shape_free(&mirror);
    return status;
}

static uint64_t gcd_of(nf_weights weights) {
    uint64_t gcd = 0;
    for (size_t i = 0; i < weights.size && gcd != 1; i++)
        gcd = nf_gcd(weights.at[i], gcd);
    return gcd ? gcd : 1;
}

static nf_u128 total_of(nf_weights weights) {
    nf_u128 total = 0;
    for (size_t i = 0; i < weights.size; i++)
        total += weights.at[i];
    return total;
}

/* Room for the largest sample of the weights. */
static nf_weights sample_space(nfold_context *context, nf_weights weights) {
    return (nf_weights){nf_alloc(context, weights.size / SAMPLE_GROWTH, sizeof(uint64_t)), 0, 0};
}

/* The lightest weights have the shortest fringe, but are too alike if all weights are. So half of
 * a sample is spread over those up to twice as heavy. Its sums matter up to `cap`. */
static void draw_sample(nf_weights *sample, size_t size, nf_weights weights, uint64_t cap) {
    uint64_t heaviest = weights.at[size - 1];
    uint64_t reach = nf_min(nf_saturating_mul(heaviest, size), cap);
    size_t half = size / 2, pool = size;
    if (reach >> SPREAD_BITS == 0)
        pool = nf_weights_up_to(weights, nf_saturating_mul(heaviest, 2)).size;
    memcpy(sample->at, weights.at, half * sizeof *sample->at);
    /* One from each of `half` stretches, at random, or evenly spaced weights would stay so. */
    uint64_t state = 0, stretch = (pool - half) / half;
    for (size_t i = 0; i < half; i++)
        sample->at[half + i] = weights.at[half + i * stretch + nf_random_next(&state) % stretch];
    sample->size = size;
}

/* The start of the run of multiples of `step` that the sample's sums have at `cap`, or NF_NONE. */
static nfold_status run_start(nfold_context *context, uint64_t *start, nf_weights sample,
                              uint64_t step, int64_t cap) {
    nfold_set *sums;
    NF_TRY(nf_weights_sum(context, &sums, NULL, sample, &cap));
    *start = NF_NONE;
    if (sums->stride == step && sums->shape.last == (uint64_t)cap / step)
        for (nf_walk walk = nf_walk_from(&sums->shape, 0); nf_walk_next(&walk);)
            *start = walk.first * step;
    nfold_set_free(sums);
    return NFOLD_OK;
}

/* Whether a sample of this size is small beside the summands of a fold under this cap. */
static bool worth_sampling(size_t size, nf_weights weights, int64_t cap) {
    return size <= nf_weights_up_to(weights, (uint64_t)cap / 2).size / SAMPLE_GROWTH;
}

/* The sums up to `cap`, plus `offset`. Samples lower the cap to where a run that reaches it begins.
 */
static nfold_status sum_up_to(nfold_context *context, nfold_set **out, nf_weights weights,
                              int64_t cap, int64_t offset) {
    weights = nf_weights_up_to(weights, (uint64_t)cap);
    uint64_t step = gcd_of(weights), start;
    nf_weights sample = sample_space(context, weights);
    nfold_status status = sample.at ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    int64_t low = cap;
    for (size_t size = FIRST_SAMPLE; status == NFOLD_OK && worth_sampling(size, weights, low);
         size *= SAMPLE_GROWTH) {
        draw_sample(&sample, size, nf_weights_up_to(weights, (uint64_t)low), (uint64_t)low);
        status = run_start(context, &start, sample, step, low);
        if (status == NFOLD_OK && start != NF_NONE)
            low = (int64_t)start;
    }
    nf_free(sample.at);
    NF_TRY(status);
    nfold_set *head;
    NF_TRY(nf_weights_sum(context, &head, NULL, weights, &low));
    uint64_t last = (uint64_t)(low < cap ? cap : nf_set_top(head));
    status = nf_continue_run(context, out, head, step, last, false, offset);
    nfold_set_free(head);
    return status;
}

static nfold_status choose_up_to(nfold_context *context, bool *found, nf_picks *picks, int sign,
                                 nf_weights weights, int64_t target) {
    weights = nf_weights_up_to(weights, (uint64_t)target);
    nf_weights sample = sample_space(context, weights);
    nfold_status status = sample.at ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    *found = false;
    for (size_t size = FIRST_SAMPLE;
         status == NFOLD_OK && !*found && worth_sampling(size, weights, target);
         size *= SAMPLE_GROWTH) {
        draw_sample(&sample, size, weights, (uint64_t)target);
        status = nf_weights_choose(context, found, picks, sign, &target, NULL, sample);
    }
    nf_free(sample.at);
    if (status != NFOLD_OK || *found)
        return status;
    return nf_weights_choose(context, found, picks, sign, &target, NULL, weights);
}

/* The subset sums of `inside` hold every multiple of `step` from `start` to total - start. */
typedef struct {
    nf_weights sample, inside, outside; /* `inside` includes the sample; empty if there is no run */
    uint64_t step, start, total;
    bool capped; /* the search ended at the cap, as the run would lie above it */
} core;

static void free_core(core *c) {
    nf_free(c->sample.at);
    nf_free(c->inside.at);
    nf_free(c->outside.at);
}

/* Whether `weight` is the next of the sample, in a pass through all weights. */
static bool is_sampled(const core *c, size_t *seen, uint64_t weight) {
    bool next = *seen < c->sample.size && c->sample.at[*seen] == weight;
    *seen += next;
    return next;
}

/* Divides the weights, given the sample's run. */
static void extend(core *c, nf_weights weights) {
    c->inside.size = c->outside.size = 0;
    size_t seen = 0;
    for (const uint64_t *w = weights.at; w < weights.at + weights.size; w++) {
        bool sampled = is_sampled(c, &seen, *w);
        bool fits = *w <= c->total - 2 * c->start + c->step && *w <= INT64_MAX - c->total &&
                    *w % c->step == 0;
        nf_weights *side = sampled || fits ? &c->inside : &c->outside;
        side->at[side->size++] = *w;
        c->total += fits && !sampled ? *w : 0;
    }
}

/* Tries samples until their run takes in most weights. The caller frees *c, also on failure. */
static nfold_status find_core(nfold_context *context, core *c, nf_weights weights, uint64_t room) {
    *c = (core){.step = 1};
    if (weights.modulus || weights.size < FIRST_SAMPLE * SAMPLE_GROWTH ||
        context->algorithm != NFOLD_ALGORITHM_AUTO)
        return NFOLD_OK;
    if (!(c->sample = sample_space(context, weights)).at ||
        !(c->inside.at = nf_alloc(context, weights.size, sizeof(uint64_t))) ||
        !(c->outside.at = nf_alloc(context, weights.size, sizeof(uint64_t))))
        return NFOLD_ERROR_MEMORY;
    for (size_t size = FIRST_SAMPLE; size <= weights.size / SAMPLE_GROWTH; size *= SAMPLE_GROWTH) {
        draw_sample(&c->sample, size, weights, room);
        nf_u128 total = total_of(c->sample);
        if (total > INT64_MAX)
            break;
        c->capped = total / 2 > room;
        if (c->capped)
            break;
        c->total = (uint64_t)total;
        c->step = gcd_of(c->sample);
        /* Taking complements mirrors the sums, so a run up to the middle goes as far beyond. */
        NF_TRY(run_start(context, &c->start, c->sample, c->step, (int64_t)(total / 2)));
        if (c->start != NF_NONE)
            extend(c, weights);
        if (c->inside.size > weights.size / 2)
            return NFOLD_OK;
    }
    c->inside.size = 0;
    return NFOLD_OK;
}

static nfold_status sum_inside(nfold_context *context, nfold_set **out, const core *c,
                               int64_t offset) {
    nfold_set *fringe;
    NF_TRY(sum_up_to(context, &fringe, c->inside, (int64_t)c->start, 0));
    nfold_status status = nf_continue_run(context, out, fringe, c->step, c->total, true, offset);
    nfold_set_free(fringe);
    return status;
}

static nfold_status choose_inside(nfold_context *context, bool *found, nf_picks *picks,
                                  const core *c, uint64_t target) {
    *found = false;
    if (target > c->total || target % c->step != 0)
        return NFOLD_OK;
    if (target < c->start)
        return choose_up_to(context, found, picks, 1, c->inside, (int64_t)target);
    if (target > c->total - c->start) {
        for (size_t i = 0; i < c->inside.size; i++)
            ++*nf_picked(picks, c->inside.at[i]);
        return choose_up_to(context, found, picks, -1, c->inside, (int64_t)(c->total - target));
    }
    /* Undo the lengthening, heaviest first, keeping the target within the run and near its start,
     * where the sample's sums are cheapest. */
    for (size_t i = c->inside.size, unseen = c->sample.size; i-- > 0;) {
        uint64_t weight = c->inside.at[i];
        if (unseen > 0 && c->sample.at[unseen - 1] == weight) {
            unseen--;
        } else if (weight <= target - c->start) {
            ++*nf_picked(picks, weight);
            target -= weight;
        }
    }
    return nf_weights_choose(context, found, picks, 1, &(int64_t){(int64_t)target}, NULL,
                             c->sample);
}

static nfold_status sum_with_core(nfold_context *context, nfold_set **out, const core *c,
                                  nf_weights weights, int64_t offset, const int64_t *max) {
    uint64_t room = nf_room(offset, max);
    if (c->capped)
        return sum_up_to(context, out, weights, (int64_t)room, offset);
    nfold_set *start;
    if (c->inside.size > 0)
        NF_TRY(sum_inside(context, &start, c, offset));
    else
        NF_TRY(nf_set_from_parts(context, &start, &offset, 1, NULL, 0, weights.modulus));
    nfold_status status =
        nf_weights_sum(context, out, start, c->inside.size > 0 ? c->outside : weights, max);
    nfold_set_free(start);
    return status;
}

nfold_status nf_dense_subset_sums(nfold_context *context, nfold_set **out, nf_weights weights,
                                  int64_t offset, const int64_t *max) {
    uint64_t room = nf_room(offset, max);
    weights = nf_weights_up_to(weights, room);
    core c;
    nfold_status status = find_core(context, &c, weights, room);
    if (status == NFOLD_OK)
        status = sum_with_core(context, out, &c, weights, offset, max);
    free_core(&c);
    return status;
}

static nfold_status choose_with_core(nfold_context *context, bool *found, nf_picks *picks,
                                     const core *c, nf_weights weights, int64_t target) {
    if (c->capped)
        return choose_up_to(context, found, picks, 1, weights, target);
    if (c->inside.size == 0)
        return nf_weights_choose(context, found, picks, 1, &target, NULL, weights);
    if (c->outside.size > 0) {
        nfold_set *start;
        NF_TRY(sum_inside(context, &start, c, 0));
        nfold_status status =
            nf_weights_choose(context, found, picks, 1, &target, start, c->outside);
        nfold_set_free(start);
        if (status != NFOLD_OK || !*found)
            return status;
    }
    return choose_inside(context, found, picks, c, (uint64_t)target);
}

nfold_status nf_dense_subset_choose(nfold_context *context, bool *found, nf_picks *picks,
                                    int64_t target) {
    uint64_t room = nf_room(0, picks->all.modulus ? NULL : &target);
    nf_weights weights = nf_weights_up_to(picks->all, room);
    core c;
    nfold_status status = find_core(context, &c, weights, room);
    if (status == NFOLD_OK)
        status = choose_with_core(context, found, picks, &c, weights, target);
    free_core(&c);
    return status;
}
