#include "certify/pace.h"

#include "base/memory.h"
#include "base/proof_costs.h"
#include "certify/forecast.h"

static bool spend(nf_pace *pace, double work) {
    if (pace->status != NFOLD_OK)
        return false;
    pace->spent += work;
    nf_count(pace->context, NF_COUNT_WORK, (uint64_t)work);
    if (pace->context->tuning.shrink || pace->spent - pace->polled >= NF_PROVED_POLL_WORK) {
        pace->polled = pace->spent;
        pace->status = nf_poll(pace->context);
    }
    if (pace->status == NFOLD_OK && pace->spent > NF_PROVED_MOST_WORK)
        pace->status = nf_too_large_to_prove(pace->context, "it takes too long");
    return pace->status == NFOLD_OK;
}

/* Each element of a summand, except its 0, takes a pass. */
static double passes_before(const nf_summand_arrays *arrays, size_t summand) {
    return (double)(arrays->starts[summand] - arrays->starts[0]) - (double)summand;
}

static bool starts(nf_meter *meter, uint64_t round, size_t summand, uint64_t length) {
    nf_pace *pace = (nf_pace *)meter;
    const nf_summand_arrays *arrays = &pace->queue;
    double each_round = passes_before(arrays, arrays->count);
    double all = each_round * (double)pace->job->times;
    pace->later = all - each_round * (double)round - passes_before(arrays, summand + 1);
    pace->context->fraction =
        (each_round * (double)round + passes_before(arrays, summand)) / (all + 1);
    return spend(pace, NF_PROVED_PASS_WORK + NF_PROVED_SUMMAND_WORK * (double)length);
}

/* The passes of one summand get no cheaper, so those are certain. Later ones may become cheap or
 * needless, so a job is only refused for them after a trial. */
static bool allows(nf_meter *meter, uint64_t length, bool dense, uint64_t left) {
    nf_pace *pace = (nf_pace *)meter;
    double work = NF_PROVED_PASS_WORK + (double)length * (dense ? 1 : NF_PROVED_ELEMENT_WORK);
    double passes = (double)left + (pace->spent > NF_PROVED_TRIAL_WORK ? pace->later : 0);
    if (pace->spent + work * passes <= NF_PROVED_MOST_WORK)
        return spend(pace, work);
    pace->status = nf_too_large_to_prove(
        pace->context, "it would pass over too large a partial sum too many times");
    return false;
}

static size_t groups(nf_meter *meter, const int64_t *first, size_t count, uint64_t modulus) {
    nf_pace *pace = (nf_pace *)meter;
    pace->queue.starts = first;
    pace->queue.count = count;
    pace->queue.modulus = modulus;
    return nf_next_group(pace->context, &pace->level, &pace->queue, &pace->job->room);
}

nf_pace nf_pace_of(nfold_context *context, const nf_restated *job) {
    return (nf_pace){.meter = {starts, allows, groups}, .context = context, .job = job};
}

/* Capacities grow geometrically, but stop on the way at the one that holds a bitset, and at the
 * greatest that the budget allows. */
static size_t capacity_after(nfold_context *context, const nf_summand_arrays *root,
                             size_t capacity) {
    enum { ARRAYS = 5, SPARE_BYTES = 4096 }; /* the blocks' headers take some of the budget */
    uint64_t width = root->modulus ? root->modulus : root->limit;
    uint64_t left = nf_memory_left(context);
    uint64_t stops[] = {nf_ceil_div(width, 64) + 2, NF_PROVED_MOST_WORDS,
                        (left - nf_min(left, SPARE_BYTES)) / (ARRAYS * sizeof(uint64_t))};
    uint64_t first = context->tuning.shrink ? 2 : NF_PROVED_FIRST_WORDS;
    uint64_t next = capacity ? capacity * NF_PROVED_GROWTH : first;
    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++)
        if (stops[i] > nf_max(capacity, 1) && stops[i] < next)
            next = stops[i];
    return next;
}

nfold_status nf_next_capacity(nf_pace *pace, size_t *capacity) {
    const nf_restated *job = pace->job;
    size_t next = capacity_after(pace->context, *capacity ? &pace->queue : &job->arrays, *capacity);
    bool hopeless = *capacity >= NF_PROVED_MOST_WORDS;
    if (*capacity <= NF_PROVED_FORECAST_WORDS && next > NF_PROVED_FORECAST_WORDS)
        NF_TRY(nf_forecast_too_many(pace->context, &hopeless, job));
    if (hopeless)
        return nf_too_large_to_prove(pace->context, "a partial sum has too many elements to list");
    *capacity = next;
    pace->queue = job->arrays;
    pace->level = (nf_level){0};
    return NFOLD_OK;
}
