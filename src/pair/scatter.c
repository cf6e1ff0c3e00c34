/* A + B by setting each pair's bit, a cache-sized window of the sum at a time. Each shift keeps a
 * cursor into A, and takes from there the elements whose sums fall into the window.
 *
 * Elements that lie close together may travel as one cluster: a byte's number and a mask of the
 * bits from there. The sums of two clusters are the sums of their masks, at the sum of their bytes.
 */
#include "base/costs.h"
#include "base/parallel.h"
#include "pair/census.h"
#include "pair/clusters.h"
#include "set/bits.h"

#include <math.h>
#include <string.h>

/* The sums of two clusters take two words, so a window has as many on either side. */
enum { MARGIN = 2, UNROLLED = 8, PASSES = 4 };

typedef struct {
    nf_shifts shifts;
    nf_shape points;      /* A as an array, */
    nf_clusters clusters; /* or else as these */
    uint64_t *words;      /* the sum */
    size_t length, window, task_words;
    uint64_t *memory; /* for each worker, cursors and a window with its margins */
    uint64_t last;
    nf_simd simd;
    nf_shared_census census;
} scatter_job;

static size_t worker_words(const scatter_job *j) {
    return j->shifts.count + (j->points.size ? 0 : j->window + (size_t)2 * MARGIN);
}

/* Sets the sums from bit `first` to below `end`. Aligned words cost half as much as a cluster's. */
static uint64_t scatter_points(const scatter_job *j, size_t *cursors, int64_t first, int64_t end) {
    const uint64_t *a = j->points.data;
    const size_t count = j->points.length;
    uint64_t *words = j->words, work = 0;
    size_t k = nf_shifts_below(&j->shifts, first - (int64_t)j->points.last);
    for (; k < j->shifts.count && j->shifts.by[k] < end; k++) {
        uint64_t shift = (uint64_t)j->shifts.by[k], stop = (uint64_t)end - shift;
        size_t i = cursors[k];
        for (; i + UNROLLED <= count && a[i + UNROLLED - 1] < stop; i += UNROLLED)
#pragma GCC unroll 8
            for (size_t p = 0; p < UNROLLED; p++)
                nf_bit_set(words, a[i + p] + shift);
        for (; i < count && a[i] < stop; i++)
            nf_bit_set(words, a[i] + shift);
        work += i - cursors[k];
        cursors[k] = i;
    }
    return work;
}

/* Adds cluster k of the shifts to A's from number `first` to below byte `stop`, and returns the
 * next number. A load that overlaps a recent store in part must wait for it, so neighbours go in
 * different passes. */
static size_t add_from_table(unsigned char *window, uint64_t offset, const nf_clusters *c, size_t k,
                             size_t first, uint64_t stop) {
    const uint64_t *bytes = c->bytes, *masks = c->masks;
    const nf_two_words *sums = c->sums + c->rows[k];
    size_t end = first;
    while (end + UNROLLED < c->count && bytes[end + UNROLLED] < stop)
        end += UNROLLED;
    while (end < c->count && bytes[end] < stop)
        end++;
    for (size_t pass = 0; pass < PASSES; pass++)
        for (size_t i = first + pass; i < end; i += PASSES)
            *(nf_two_words *)(window + (bytes[i] + offset)) |= sums[masks[i]];
    return end;
}

/* Ors in the sums of clusters that start below byte `end`; window[0] is byte `origin`. */
static uint64_t scatter_clusters(const scatter_job *j, unsigned char *window, size_t *cursors,
                                 int64_t origin, int64_t end) {
    const uint64_t *bytes = j->clusters.bytes, *masks = j->clusters.masks;
    const size_t count = j->clusters.count;
    uint64_t work = 0;
    size_t k = nf_shifts_below(&j->shifts, 8 * (origin - (int64_t)bytes[count - 1]));
    for (; k < j->shifts.count && j->shifts.by[k] >> 3 < end; k++) {
        int64_t shift = j->shifts.by[k];
        uint64_t stop = (uint64_t)(end - (shift >> 3)), offset = (uint64_t)((shift >> 3) - origin);
        size_t i = cursors[k];
        if (j->clusters.sums)
            i = add_from_table(window, offset, &j->clusters, k, i, stop);
        for (; i < count && bytes[i] < stop; i++)
            *(nf_loose_word *)(window + (bytes[i] + offset)) |= masks[i] << (shift & 7);
        work += i - cursors[k];
        cursors[k] = i;
    }
    return work;
}

/* Points the cursors at the first elements, or clusters, whose sums may reach word `first`. */
static void seek(const scatter_job *j, size_t *cursors, size_t first) {
    const nf_clusters *c = &j->clusters;
    if (j->points.size) {
        nf_shifts_seek(cursors, &j->shifts, 0, j->points.data, j->points.length, 64 * first);
        nf_shifts_halve(cursors, &j->shifts, 0, j->points.data, j->points.length, 1);
        return;
    }
    nf_shifts_seek(cursors, &j->shifts, 3, c->bytes, c->count, 8 * first);
    for (size_t k = 0; k < j->shifts.count; k++)
        while (cursors[k] > 0 && (int64_t)c->bytes[cursors[k] - 1] + (j->shifts.by[k] >> 3) >
                                     8 * ((int64_t)first - MARGIN))
            cursors[k]--;
    nf_shifts_halve(cursors, &j->shifts, 3, c->bytes, c->count, 8);
}

/* What passes the end of one window is carried into the next. */
static uint64_t fill_window(const scatter_job *j, size_t *cursors, uint64_t *carry, size_t first,
                            size_t count) {
    if (j->points.size) {
        memset(j->words + first, 0, count * sizeof *j->words);
        return scatter_points(j, cursors, 64 * (int64_t)first, 64 * (int64_t)(first + count));
    }
    uint64_t *window = (uint64_t *)(cursors + j->shifts.count);
    memset(window, 0, (count + (size_t)2 * MARGIN) * sizeof *window);
    memcpy(window + MARGIN, carry, MARGIN * sizeof *carry);
    uint64_t work = scatter_clusters(j, (unsigned char *)window, cursors,
                                     8 * ((int64_t)first - MARGIN), 8 * (int64_t)(first + count));
    memcpy(j->words + first, window + MARGIN, count * sizeof *window);
    memcpy(carry, window + MARGIN + count, MARGIN * sizeof *carry);
    return work;
}

static void run_task(void *argument, size_t task, unsigned worker) {
    scatter_job *j = argument;
    size_t *cursors = (size_t *)(j->memory + worker * worker_words(j));
    uint64_t carry[MARGIN] = {0};
    nf_census census = {0};
    size_t first = task * j->task_words, end = nf_min(j->length, first + j->task_words);
    seek(j, cursors, first);
    for (size_t count; first < end; first += count) {
        count = nf_min(j->window, end - first);
        census.work += count + fill_window(j, cursors, carry, first, count);
        if (first + count == j->length)
            j->words[j->length - 1] &= nf_mask_through(j->last);
        nf_census_block(&census, j->simd, j->words + first, count, first > task * j->task_words);
    }
    nf_census_share(&j->census, &census);
}

/* As small as leaves each cursor enough to do, so that it stays in the nearest cache. */
static size_t window_words(const nf_shape *a) {
    uint64_t words = nf_saturating_mul(a->last / 64 / nf_max(a->runs, 1) + 1, NF_SCATTER_VISIT);
    return nf_max(nf_min(words, NF_SCATTER_WINDOW), NF_SCATTER_LEAST_WINDOW);
}

static nfold_status run_tasks(nfold_context *context, scatter_job *j, const nf_pair *pair) {
    double share = pair->modulus ? ((double)pair->last + 1) / (double)pair->modulus : 1;
    double pairs = share * (double)(j->points.size + j->clusters.count) *
                   (double)nf_min(pair->b->size, j->shifts.count);
    unsigned workers = nf_workers(context, NF_COST_SCATTER * pairs + (double)j->length);
    double by_size = pairs / (double)nf_max(2 * (uint64_t)NF_TASK_PAIRS, 256 * j->shifts.count);
    uint64_t tasks = nf_max((uint64_t)by_size, workers > 1 ? 4 * workers : 1);
    j->task_words = nf_ceil_div(j->length, tasks);
    j->window = nf_min(context->tuning.shrink ? 2 : window_words(pair->a), j->task_words);
    j->memory = nf_alloc(context, worker_words(j), workers * sizeof *j->memory);
    if (!j->memory)
        return NFOLD_ERROR_MEMORY;
    NF_TRY(nf_parallel(context, run_task, j, nf_ceil_div(j->length, j->task_words), workers));
    nf_count(context, NF_COUNT_WORK, j->census.work);
    return NFOLD_OK;
}

/* A cluster's store is slower still where it overlaps the one before. */
static double cost_of_clusters(const nf_shape *a, uint64_t clusters) {
    return (clusters > a->last / 128 ? NF_COST_SCATTER_CLOSE : NF_COST_SCATTER_CLUSTER) *
           (double)clusters;
}

static nfold_status prepare(nfold_context *context, scatter_job *j, const nf_pair *pair) {
    const nf_shape *a = pair->a;
    NF_TRY(nf_shifts_of(context, &j->shifts, pair->b, pair));
    size_t clusters = nf_count_clusters(a);
    if (!nf_try_shortcut(context, NF_SHORTCUT_CLUSTERS,
                         cost_of_clusters(a, clusters) < NF_COST_SCATTER * (double)a->size))
        return nf_shape_as(context, &j->points, a, NF_ARRAY);
    nf_took_shortcut(context, NF_SHORTCUT_CLUSTERS);
    return nf_clusters_make(context, &j->clusters, &j->shifts, a, clusters);
}

nfold_status nf_scatter_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    scatter_job j = {
        .length = nf_words_through(pair->last), .last = pair->last, .simd = context->tuning.simd};
    j.words = nf_alloc(context, j.length, sizeof *j.words);
    nfold_status status = j.words ? prepare(context, &j, pair) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = run_tasks(context, &j, pair);
    nf_shape_free(&j.points);
    nf_clusters_free(&j.clusters);
    nf_free(j.shifts.by);
    nf_free(j.memory);
    if (status == NFOLD_OK)
        return nf_census_finish(context, out, &j.census, j.words, j.length, j.task_words);
    nf_free(j.words);
    return status;
}

double nf_scatter_cost(nfold_context *context, const nf_pair *pair) {
    (void)context;
    const nf_shape *a = pair->a;
    uint64_t clusters = nf_min(a->runs + (a->size - a->runs) / 32, a->last / 56 + 1);
    double copy = fmin(cost_of_clusters(a, clusters), NF_COST_SCATTER * (double)a->size);
    uint64_t windows = a->last / 64 / window_words(a) + 1;
    return NF_COST_SETUP / 2 + NF_COST_WALK * (double)a->size + nf_census_cost(pair) +
           (copy + NF_COST_CURSOR * (double)windows) * (double)pair->b->size;
}
