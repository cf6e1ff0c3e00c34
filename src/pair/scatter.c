/* A + B by setting each pair's bit, a cache-sized window of the sum at a time. Elements of A that
 * are close together travel as one word. */
#include "base/costs.h"
#include "base/parallel.h"
#include "pair/census.h"
#include "pair/shifts.h"
#include "set/bits.h"
#include "set/builder.h"

#include <string.h>

enum { CLUSTER_BITS = 57 }; /* so that a cluster still fits a word after a shift by up to 7 */

typedef struct {
    uint64_t *bytes; /* where each cluster of A starts */
    uint64_t *masks;
    size_t clusters;
    nf_shifts shifts;
    uint64_t *words; /* the sum */
    size_t length, window, task_words;
    uint64_t *memory; /* for each worker, cursors and a window with a word on either side */
    uint64_t last;
    nf_simd simd;
    nf_shared_census census;
} scatter_job;

static nfold_status find_clusters(nfold_context *context, scatter_job *j, const nf_shape *a) {
    size_t most = nf_min(a->size, a->last / (CLUSTER_BITS - 1) + 1), count = 0;
    j->bytes = nf_alloc(context, most, 2 * sizeof *j->bytes);
    if (!j->bytes)
        return NFOLD_ERROR_MEMORY;
    j->masks = j->bytes + most;
    uint64_t start = 0, mask = 0;
    for (nf_batch batch = {0}; nf_batch_next(&batch, a);)
        for (size_t i = 0; i < batch.count; i++) {
            uint64_t x = batch.values[i];
            bool fresh = count == 0 || x - start >= CLUSTER_BITS;
            count += fresh;
            start = fresh ? x / 8 * 8 : start;
            mask = (fresh ? 0 : mask) | 1ULL << (x - start);
            j->bytes[count - 1] = start / 8;
            j->masks[count - 1] = mask;
        }
    j->clusters = count;
    return NFOLD_OK;
}

static size_t worker_words(const scatter_job *j) { return j->shifts.count + j->window + 2; }

/* Ors in the clusters that start below byte `end` of the sum; window[0] is byte `origin`. */
static uint64_t fill_window(const scatter_job *j, unsigned char *window, size_t *cursors,
                            int64_t origin, int64_t end) {
    const uint64_t *bytes = j->bytes, *masks = j->masks;
    const size_t clusters = j->clusters;
    uint64_t work = 0;
    size_t k = nf_shifts_below(&j->shifts, 8 * (origin - (int64_t)bytes[clusters - 1]));
    for (; k < j->shifts.count && j->shifts.by[k] >> 3 < end; k++) {
        int64_t shift = j->shifts.by[k];
        uint64_t stop = (uint64_t)(end - (shift >> 3)), offset = (uint64_t)((shift >> 3) - origin);
        size_t i = cursors[k];
        for (; i < clusters && bytes[i] < stop; i++)
            *(nf_loose_word *)(window + (bytes[i] + offset)) |= masks[i] << (shift & 7);
        work += i - cursors[k];
        cursors[k] = i;
    }
    return work;
}

static void run_task(void *argument, size_t task, unsigned worker) {
    scatter_job *j = argument;
    size_t *cursors = (size_t *)(j->memory + worker * worker_words(j));
    uint64_t *window = (uint64_t *)(cursors + j->shifts.count), carry = 0;
    nf_census census = {0};
    size_t first = task * j->task_words, end = nf_min(j->length, first + j->task_words);

    /* A cluster may start up to 7 bytes before the first word and still reach it. */
    nf_shifts_seek(cursors, &j->shifts, 3, j->bytes, j->clusters, 8 * first);
    for (size_t k = 0; k < j->shifts.count; k++)
        while (cursors[k] > 0 &&
               (int64_t)j->bytes[cursors[k] - 1] + (j->shifts.by[k] >> 3) + 8 > 8 * (int64_t)first)
            cursors[k]--;
    nf_shifts_halve(cursors, &j->shifts, 3, j->bytes, j->clusters, 8);

    for (size_t count; first < end; first += count) {
        count = nf_min(j->window, end - first);
        memset(window, 0, (count + 2) * sizeof *window);
        window[1] = carry;
        census.work += count + fill_window(j, (unsigned char *)window, cursors,
                                           8 * ((int64_t)first - 1), 8 * (int64_t)(first + count));
        if (first + count == j->length)
            window[count] &= nf_mask_through(j->last);
        memcpy(j->words + first, window + 1, count * sizeof *window);
        nf_census_block(&census, j->simd, j->words + first, count, first > task * j->task_words);
        carry = window[count + 1];
    }
    nf_census_share(&j->census, &census);
}

static nfold_status run_tasks(nfold_context *context, scatter_job *j, const nf_pair *pair) {
    double share = pair->modulus ? ((double)pair->last + 1) / (double)pair->modulus : 1;
    double pairs = share * (double)j->clusters * (double)pair->b->size;
    unsigned workers = nf_workers(context, NF_COST_SCATTER * pairs + (double)j->length);
    double by_size = pairs / (double)nf_max(2 * (uint64_t)NF_TASK_PAIRS, 256 * j->shifts.count);
    uint64_t tasks = nf_max((uint64_t)by_size, workers > 1 ? 4 * workers : 1);
    j->task_words = nf_ceil_div(j->length, tasks);
    j->window = nf_min(context->tuning.shrink ? 2 : NF_SCATTER_WINDOW, j->task_words);
    j->memory = nf_alloc(context, worker_words(j), workers * sizeof *j->memory);
    if (!j->memory)
        return NFOLD_ERROR_MEMORY;
    NF_TRY(nf_parallel(context, run_task, j, nf_ceil_div(j->length, j->task_words), workers));
    nf_count(context, NF_COUNT_WORK, j->census.work);
    return NFOLD_OK;
}

nfold_status nf_scatter_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    scatter_job j = {
        .length = nf_words_through(pair->last), .last = pair->last, .simd = context->tuning.simd};
    j.words = nf_alloc(context, j.length, sizeof *j.words);
    nfold_status status = j.words ? find_clusters(context, &j, pair->a) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = nf_shifts_of(context, &j.shifts, pair->b, pair);
    if (status == NFOLD_OK)
        status = run_tasks(context, &j, pair);
    nf_free(j.bytes);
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
    double each = clusters > a->last / 128 ? NF_COST_SCATTER_CLOSE : NF_COST_SCATTER;
    uint64_t windows = a->last / 64 / NF_SCATTER_WINDOW + 1;
    return NF_COST_SETUP / 2 + NF_COST_WALK * (double)a->size + nf_census_cost(pair) +
           (each * (double)clusters + NF_COST_CURSOR * (double)windows) * (double)pair->b->size;
}
