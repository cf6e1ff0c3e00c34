/* A + B from every pair, sorted or merged a window at a time. The range of sums is cut into
 * segments with about as many pairs each, and a segment writes into its own part of one array. */
#include "base/costs.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "pair/copies.h"

#include <string.h>

enum { SAMPLES_PER_SEGMENT = 8, PAIRS_PER_SHIFT = 8 };

typedef struct {
    uint64_t from, end; /* the sums still to find */
    uint64_t pairs;     /* of the whole segment, so a bound on its sums */
    size_t start, count, capacity;
    uint64_t runs; /* among its sums */
} segment;

typedef struct {
    nf_sweep sweep;
    bool merging; /* the shifts are so few that merging beats sorting */
    segment *segments;
    size_t segment_count;
    uint64_t *memory; /* a window's for each worker */
    uint64_t *sums;
} pairs_job;

/* Appends sorted sums, which may be in place already, without their repeats. Counts the runs while
 * they are in the cache. */
static void append(segment *s, uint64_t *out, const uint64_t *sums, size_t found) {
    if (found == 0)
        return;
    size_t count = s->count;
    uint64_t runs = s->runs, latest = count ? out[count - 1] : sums[0] - 2;
#pragma GCC unroll 4
    for (size_t i = 0; i < found; i++) {
        uint64_t sum = sums[i];
        out[count] = sum;
        count += sum != latest;
        runs += sum - latest > 1;
        latest = sum;
    }
    s->count = count;
    s->runs = runs;
}

/* Whether sorted numbers are all 2 or more apart, by a loop that compilers vectorise. */
static bool are_isolated(const uint64_t *sums, size_t count) {
    uint64_t signs = 0;
    for (size_t i = 1; i < count; i++)
        signs |= sums[i] - sums[i - 1] - 2;
    return signs >> 63 == 0;
}

static void merge_segment(const pairs_job *j, segment *s, uint64_t *memory) {
    nf_merger merger = nf_merger_open(memory, &j->sweep, s->from);
    uint64_t *out = j->sums + s->start;
    size_t found;
    while (s->from < s->end &&
           nf_merger_next(&merger, out + s->count, &found, s->capacity - s->count, s->end)) {
        size_t before = s->count > 0;
        if (are_isolated(out + s->count - before, found + before)) {
            s->count += found;
            s->runs += found;
        } else {
            append(s, out, out + s->count, found);
        }
        s->from = merger.from;
    }
}

static void sort_segment(const pairs_job *j, segment *s, uint64_t *memory) {
    uint64_t width = (s->end - s->from) / (2 * s->capacity / j->sweep.capacity + 1) + 1;
    nf_window window = nf_window_open(memory, &j->sweep, s->from, width);
    while (s->from < s->end) {
        size_t found = nf_window_next(&window, s->end);
        if (found > s->capacity - s->count)
            found = nf_unique(window.sums, found);
        if (found > s->capacity - s->count)
            return;
        append(s, j->sums + s->start, window.sums, found);
        s->from = window.from;
    }
}

/* Stops early if the segment's capacity runs out. */
static void run_segment(void *argument, size_t task, unsigned worker) {
    const pairs_job *j = argument;
    segment *s = &j->segments[task];
    if (s->from < s->end)
        (j->merging ? merge_segment
                    : sort_segment)(j, s, j->memory + worker * nf_window_words(&j->sweep));
}

/* The pairs whose sum is below `sum`, up to a constant. */
static uint64_t pairs_below(const pairs_job *j, uint64_t sum) {
    const nf_sweep *sweep = &j->sweep;
    size_t *cursors = (size_t *)j->memory;
    nf_shifts_seek(cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, sum);
    nf_shifts_halve(cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, 1);
    uint64_t pairs = 0;
    for (size_t k = 0; k < sweep->shifts.count; k++)
        pairs += cursors[k];
    return pairs;
}

/* Sorted sums of random pairs. Those above `last` stand for pairs that are not wanted. */
static nfold_status sample_sums(nfold_context *context, uint64_t *samples, size_t count,
                                const nf_sweep *sweep) {
    uint64_t state = 0;
    for (size_t i = 0; i < count; i++)
        samples[i] = sweep->a.data[nf_random_next(&state) % sweep->a.length] +
                     (uint64_t)sweep->shifts.by[nf_random_next(&state) % sweep->shifts.count];
    return nf_sort(context, samples, count);
}

static nfold_status cut_segments(nfold_context *context, pairs_job *j, const nf_pair *pair) {
    size_t count = j->segment_count > 1 ? j->segment_count * SAMPLES_PER_SEGMENT : 0;
    uint64_t *samples = nf_alloc(context, count, sizeof *samples);
    nfold_status status =
        samples ? sample_sums(context, samples, count, &j->sweep) : NFOLD_ERROR_MEMORY;
    size_t wanted = status == NFOLD_OK ? nf_lower_bound(samples, count, pair->last + 1) : 0;
    uint64_t from = 0, before = pairs_below(j, 0);
    for (size_t i = 1; i <= j->segment_count && status == NFOLD_OK; i++) {
        size_t rank = (size_t)((nf_u128)i * wanted / j->segment_count);
        uint64_t end = rank < wanted ? samples[rank] : pair->last + 1, below = pairs_below(j, end);
        j->segments[i - 1] =
            (segment){.from = below > before ? from : end, .end = end, .pairs = below - before};
        nf_count(context, NF_COUNT_WORK, below - before);
        from = end;
        before = below;
        status = nf_poll(context);
    }
    nf_free(samples);
    return status;
}

/* Gives each unfinished segment more capacity: at first its share of the expected sums. */
static nfold_status reserve(nfold_context *context, pairs_job *j, double sums_per_pair) {
    uint64_t total = 0;
    for (segment *s = j->segments; s < j->segments + j->segment_count; s++) {
        uint64_t share = (uint64_t)((double)s->pairs * sums_per_pair);
        s->capacity =
            s->from >= s->end
                ? s->count
                : nf_min(s->pairs, nf_max(share, 3 * s->capacity) + j->sweep.capacity / 4 + 1);
        total += s->capacity;
    }
    uint64_t *sums = nf_alloc(context, total, sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t start = 0;
    for (segment *s = j->segments; s < j->segments + j->segment_count; start += s++->capacity) {
        if (s->count > 0)
            memcpy(sums + start, j->sums + s->start, s->count * sizeof *sums);
        s->start = start;
    }
    nf_free(j->sums);
    j->sums = sums;
    return NFOLD_OK;
}

static nfold_status run_segments(nfold_context *context, pairs_job *j, const nf_pair *pair,
                                 unsigned workers) {
    NF_TRY(cut_segments(context, j, pair));
    double sums_per_pair =
        j->sweep.repeats == NF_FEW_REPEAT ? 1 : 1.5 * pair->sums / nf_pair_count(pair);
    for (size_t finished = 0; finished < j->segment_count;) {
        NF_TRY(reserve(context, j, context->tuning.shrink ? sums_per_pair / 4 : sums_per_pair));
        NF_TRY(nf_parallel(context, run_segment, j, j->segment_count, workers));
        while (finished < j->segment_count &&
               j->segments[finished].from >= j->segments[finished].end)
            finished++;
    }
    return NFOLD_OK;
}

static bool repeats_abound(const nf_pair *pair) {
    return nf_pair_count(pair) > NF_HASH_FROM * pair->sums;
}

static bool merges(const nf_pair *pair) {
    return pair->b->size <= NF_MERGED_SHIFTS && !repeats_abound(pair);
}

/* A window must hold enough pairs to pay for visiting every shift. */
static size_t window_capacity(const nfold_context *context, const nf_pair *pair, size_t shifts) {
    double pairs = nf_pair_count(pair), sums = repeats_abound(pair) ? pair->sums : pairs;
    double wanted = 2.0 * PAIRS_PER_SHIFT * (double)shifts * sums / pairs;
    if (context->tuning.shrink)
        wanted = repeats_abound(pair) ? 4 : (double)shifts * (double)(1 + pair->a->size % 4);
    else if (wanted < NF_PAIRS_WINDOW)
        wanted = sums < NF_PAIRS_WINDOW ? 2 * sums : NF_PAIRS_WINDOW;
    return (size_t)1 << nf_bit_length((uint64_t)wanted);
}

static nfold_status sweep_all(nfold_context *context, pairs_job *j, const nf_pair *pair) {
    nf_sweep *sweep = &j->sweep;
    sweep->repeats = nf_pair_count(pair) > NF_BRANCH_FROM * pair->sums ? NF_NEARLY_ALL_REPEAT
                     : repeats_abound(pair)                            ? NF_MANY_REPEAT
                                                                       : NF_FEW_REPEAT;
    /* Half of all shrunk cases sort, or small inputs would never get there. */
    j->merging = merges(pair) && !(context->tuning.shrink && pair->a->last % 2);
    sweep->capacity = window_capacity(context, pair, sweep->shifts.count);
    unsigned workers = nf_workers(context, nf_pairs_cost(context, pair));
    uint64_t segment_pairs = nf_max(NF_TASK_PAIRS, 64 * sweep->shifts.count);
    j->segment_count = nf_max(nf_saturating_mul(pair->a->size, pair->b->size) / segment_pairs,
                              workers > 1 ? 4 * workers : 1);
    j->segments = nf_alloc(context, j->segment_count, sizeof *j->segments);
    if (j->segments)
        j->memory = nf_alloc(context, nf_window_words(sweep), workers * sizeof *j->memory);
    return j->segments && j->memory ? run_segments(context, j, pair, workers) : NFOLD_ERROR_MEMORY;
}

/* Closes the gaps between the segments. */
static nfold_status join_segments(nfold_context *context, const pairs_job *j, size_t *count,
                                  uint64_t *runs) {
    for (const segment *s = j->segments; s < j->segments + j->segment_count; *count += s++->count) {
        if (s->start != *count) {
            memmove(j->sums + *count, j->sums + s->start, s->count * sizeof *j->sums);
            NF_TRY(nf_poll(context));
        }
        *runs += s->runs - (*count && s->count && j->sums[*count] == j->sums[*count - 1] + 1);
    }
    return NFOLD_OK;
}

nfold_status nf_pairs_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    pairs_job j = {0};
    size_t count = 0;
    uint64_t runs = 0;
    nfold_status status = nf_shape_as(context, &j.sweep.a, pair->a, NF_ARRAY);
    if (status == NFOLD_OK)
        status = nf_shifts_of(context, &j.sweep.shifts, pair->b, pair);
    if (status == NFOLD_OK)
        status = sweep_all(context, &j, pair);
    if (status == NFOLD_OK)
        status = join_segments(context, &j, &count, &runs);
    nf_shape_free(&j.sweep.a);
    nf_free(j.sweep.shifts.by);
    nf_free(j.segments);
    nf_free(j.memory);
    if (status == NFOLD_OK)
        return nf_shape_finish_array(context, out, j.sums, count, runs);
    nf_free(j.sums);
    return status;
}

double nf_pairs_cost(nfold_context *context, const nf_pair *pair) {
    (void)context;
    double pairs = nf_pair_count(pair);
    if (merges(pair))
        return NF_COST_SETUP + pairs * (NF_COST_PAIR_LISTED +
                                        NF_COST_PAIR_MERGED * nf_bit_length(pair->b->size - 1));
    return NF_COST_SETUP + (repeats_abound(pair)
                                ? NF_COST_PAIR_HASHED * pairs + 2 * NF_COST_PAIR_SORTED * pair->sums
                                : NF_COST_PAIR_SORTED * pairs);
}
