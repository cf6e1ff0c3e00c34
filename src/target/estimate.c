#include "target/estimate.h"

enum {
    HISTOGRAM_BINS = 256,
    HISTOGRAM_ITEMS = 512,     /* more items than this are not worth a histogram, */
    WORTH_HISTOGRAM = 1 << 12, /* nor are fewer sums */
    STRIDE_SAMPLE = 16,        /* the elements of a summand from which its stride is guessed */
    STAKE_SHARE = 256,         /* a sample has this many times fewer choices than are at stake, */
    LEAST_SAMPLE = 1 << 12,
    MOST_SAMPLE = 1 << 22, /* but within these limits */
    SAMPLE_SUMMANDS = 32,
    STRUCTURED_SHARE = 4 /* sums with this many choices to a run are structured */
};

static uint64_t saturated(nf_i128 x) { return (uint64_t)nf_clamp(x, 0, UINT64_MAX); }

uint64_t nf_binomial(uint64_t n, uint64_t k) {
    if (k > n)
        return 0;
    nf_u128 value = 1;
    for (uint64_t i = 0; i < nf_min(k, n - k) && value < UINT64_MAX; i++)
        value = value * (n - i) / (i + 1);
    return value < UINT64_MAX ? (uint64_t)value : UINT64_MAX;
}

static uint64_t multisets(uint64_t kinds, uint64_t size) {
    return kinds ? nf_binomial(saturated((nf_i128)kinds + size - 1), size) : size == 0;
}

static uint64_t magnitude(int64_t item, uint64_t modulus) {
    if (modulus)
        return nf_min((uint64_t)item, modulus - (uint64_t)item);
    return item < 0 ? -(uint64_t)item : (uint64_t)item;
}

/* The item at which the choice with the extreme sum stops taking items; 0 if their sign decides.
 * Each item that another choice treats differently costs at least its distance from this one. */
static int64_t pivot(const nf_choices *c, bool greatest) {
    nf_choices unlimited = nf_choices_between(c, 0, c->count);
    size_t terms = nf_choices_extreme_terms(c, greatest);
    if (terms == nf_choices_extreme_terms(&unlimited, greatest))
        return 0;
    return c->items[greatest ? c->count - terms : terms - 1];
}

/* At least the number of choices within `slack` of an extreme sum, by the usual table for distances
 * that are rounded down to a few bins. */
static uint64_t choices_near(const nf_choices *c, bool greatest, uint64_t slack) {
    uint64_t bins[HISTOGRAM_BINS] = {1}, width = slack / HISTOGRAM_BINS + 1, total = 0;
    nf_i128 centre = pivot(c, greatest);
    for (size_t i = 0; i < c->count; i++) {
        nf_i128 distance = c->items[i] - centre;
        uint64_t step = (uint64_t)(distance < 0 ? -distance : distance) / width;
        for (uint64_t bin = HISTOGRAM_BINS; bin-- > step;)
            bins[bin] = saturated((nf_i128)bins[bin] + bins[bin - step]);
    }
    for (size_t bin = 0; bin < HISTOGRAM_BINS; bin++)
        total = saturated((nf_i128)total + bins[bin]);
    return total;
}

/* Each value multiplies the number of sums, until they fill the range reached so far. */
static uint64_t size_of_subsets(const nf_choices *c, uint64_t stride) {
    uint64_t size = 1, sides = c->signs ? 2 : 1;
    nf_i128 range = 0;
    for (size_t first = 0, end = 0; first < c->count; first = end) {
        while (end < c->count && c->items[end] == c->items[first])
            end++;
        uint64_t steps = sides * (end - first), weight = magnitude(c->items[first], c->modulus);
        range += (nf_i128)steps * (stride == 1 ? weight : weight / stride);
        size = nf_min(nf_saturating_mul(size, steps + 1), saturated(range + 1));
    }
    return size;
}

static uint64_t size_by_terms(const nf_choices *c) {
    uint64_t size = 0, kinds = c->signs ? 2 * c->count : c->count;
    if (c->unbounded)
        return multisets(kinds + (c->least_terms < c->most_terms), c->most_terms);
    for (uint64_t k = c->least_terms; k <= c->most_terms && size < UINT64_MAX; k++) {
        uint64_t signs = !c->signs ? 1 : k < 64 ? 1ULL << k : UINT64_MAX;
        size = saturated((nf_i128)size + nf_saturating_mul(nf_binomial(c->count, k), signs));
    }
    return size;
}

static nf_estimate estimate_items(const nf_choices *c, nf_span bounds, nf_span window) {
    uint64_t stride = nf_max(nf_items_gcd(c), 1), size = UINT64_MAX;
    nf_i128 slack = nf_clamp(window.last - bounds.first, 0, bounds.last - window.first);
    if (!c->unbounded)
        size = size_of_subsets(c, stride);
    if (nf_choices_count_terms(c) || c->unbounded)
        size = nf_min(size, size_by_terms(c));
    if (!c->modulus && !c->signs && !c->unbounded && c->count <= HISTOGRAM_ITEMS &&
        size > WORTH_HISTOGRAM && slack < (bounds.last - bounds.first) / 2)
        size = nf_min(size, choices_near(c, slack < window.last - bounds.first, saturated(slack)));
    uint64_t places = saturated(slack / stride + 1);
    return (nf_estimate){nf_min(size, places), places};
}

static nf_estimate estimate_summands(const nf_choices *c, nf_span bounds, nf_span window) {
    uint64_t stride = c->modulus, size = 1;
    nf_i128 slack = window.last - bounds.first;
    for (size_t i = 0; i < c->count && (size < UINT64_MAX || stride != 1); i++) {
        int64_t sample[STRIDE_SAMPLE];
        size_t length =
            nfold_set_elements(sample, stride == 1 ? 1 : STRIDE_SAMPLE, c->summands[i], INT64_MIN);
        for (size_t j = 1; j < length; j++)
            stride = nf_gcd((uint64_t)(sample[j] - sample[0]), stride);
        int64_t last = (int64_t)nf_clamp(sample[0] + slack, sample[0], INT64_MAX);
        uint64_t kept = nfold_set_count_between(c->summands[i], sample[0], last);
        size = nf_saturating_mul(size, multisets(kept, c->times));
    }
    uint64_t places = saturated(slack / nf_max(stride, 1) + 1);
    return (nf_estimate){nf_min(size, places), places};
}

nf_estimate nf_estimate_choices(const nf_choices *choices, nf_span window) {
    if (nf_choices_are_void(choices) || window.first > window.last)
        return (nf_estimate){1, 1};
    nf_span bounds = nf_choices_bounds(choices);
    return choices->of_items ? estimate_items(choices, bounds, window)
                             : estimate_summands(choices, bounds, window);
}

nfold_status nf_sample_set(nfold_context *context, nfold_set **out, nfold_set *set, nf_span window,
                           uint64_t size, uint64_t *random) {
    if (nfold_set_size(set) <= size) {
        *out = nf_set_share(set);
        return NFOLD_OK;
    }
    int64_t *sample = nf_alloc(context, size, sizeof *sample);
    if (!sample)
        return NFOLD_ERROR_MEMORY;
    /* One from each stretch, at random: evenly spaced elements would have few sums. */
    uint64_t stretch = (uint64_t)((window.last - window.first) / size) + 1;
    size_t length = 0;
    nf_i128 x = window.first - 1;
    for (uint64_t i = 0; i < size; i++) {
        nf_i128 from = window.first + (nf_i128)i * stretch + nf_random_next(random) % stretch;
        if (!nf_element_from(&x, set, i == 0 || from <= x ? x + 1 : from) || x > window.last)
            break;
        sample[length++] = (int64_t)x;
    }
    nfold_status status =
        nf_set_from_parts(context, out, sample, length, NULL, 0, nfold_set_modulus(set));
    nf_free(sample);
    return status;
}

/* Whether the set has at most `most` runs. */
static bool has_few_runs(const nfold_set *set, uint64_t most) {
    enum { CHUNK = 256 };
    int64_t firsts[CHUNK], lasts[CHUNK], from = INT64_MIN;
    for (uint64_t runs = 0; runs <= most && nfold_set_size(set) > most;) {
        size_t length = nfold_set_runs(firsts, lasts, CHUNK, set, from);
        runs += length;
        if (length < CHUNK || lasts[CHUNK - 1] == INT64_MAX)
            return runs <= most;
        from = lasts[CHUNK - 1] + 1;
    }
    return nfold_set_size(set) <= most;
}

bool nf_is_compact_summand(const nfold_set *set) {
    enum { LONG_RUN = 32 };
    uint64_t size = nfold_set_size(set);
    return size > NF_LONGEST_LIST || (size >= LEAST_SAMPLE && has_few_runs(set, size / LONG_RUN));
}

/* Whether the sums of a sample are few for its number of choices. A sample whose sums overflow
 * shows nothing. */
static nfold_status judge_sample(nfold_context *context, bool *structured, const nf_choices *sample,
                                 uint64_t choices) {
    nfold_set *sums;
    nfold_status status = nf_choices_sums(context, &sums, sample, nf_choices_bounds(sample));
    *structured = status == NFOLD_OK && has_few_runs(sums, choices / STRUCTURED_SHARE);
    if (status == NFOLD_OK)
        nfold_set_free(sums);
    return status == NFOLD_ERROR_OVERFLOW ? NFOLD_OK : status;
}

static nfold_status sample_items(nfold_context *context, bool *structured, const nf_choices *c,
                                 uint64_t budget) {
    nf_choices sample = *c;
    sample.signs = sample.unbounded = false;
    size_t size = 0;
    for (uint64_t choices = 1; size < c->count && choices <= budget / 2; size++)
        choices *= 2;
    sample = nf_choices_between(&sample, 0, size);
    /* Equal items are no surprise, and are allowed for by every estimate. */
    uint64_t choices = 1;
    for (size_t first = 0, end = 0; first < size; first = end) {
        while (end < size && c->items[end] == c->items[first])
            end++;
        choices *= end - first + 1;
    }
    return judge_sample(context, structured, &sample, choices);
}

static nfold_status sample_summands(nfold_context *context, bool *structured, const nf_choices *c,
                                    uint64_t budget) {
    nfold_set *samples[SAMPLE_SUMMANDS];
    nf_choices sample = {.modulus = c->modulus, .summands = samples, .times = 1};
    uint64_t most = 1ULL << nf_bit_length(budget) / 2, choices = 1, random = 0;
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; status == NFOLD_OK && i < nf_min(c->count, SAMPLE_SUMMANDS); i++) {
        uint64_t size = nf_min(most, budget / choices);
        if (size < 2)
            break;
        int64_t least, greatest;
        nfold_set_bounds(&least, &greatest, c->summands[i]);
        status = nf_sample_set(context, &samples[i], c->summands[i], (nf_span){least, greatest},
                               size, &random);
        if (status == NFOLD_OK)
            choices *= nfold_set_size(samples[sample.count++]);
    }
    if (status == NFOLD_OK && sample.count == 1) {
        uint64_t kinds = choices;
        while (sample.times < c->times && multisets(kinds, sample.times + 1) <= budget)
            choices = multisets(kinds, ++sample.times);
    }
    if (status == NFOLD_OK)
        status = judge_sample(context, structured, &sample, choices);
    for (size_t i = 0; i < sample.count; i++)
        nfold_set_free(samples[i]);
    return status;
}

nfold_status nf_looks_structured(nfold_context *context, bool *structured,
                                 const nf_choices *choices, uint64_t stake) {
    uint64_t budget = nf_min(nf_max(stake / STAKE_SHARE, LEAST_SAMPLE), MOST_SAMPLE);
    return choices->of_items ? sample_items(context, structured, choices, budget)
                             : sample_summands(context, structured, choices, budget);
}
