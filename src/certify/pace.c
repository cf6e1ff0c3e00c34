#include "certify/pace.h"

#include "base/memory.h"
#include "base/proof_costs.h"

static bool spend(nf_pace *pace, double work) {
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
    return (double)arrays->starts[summand] - (double)summand;
}

static bool starts(nf_meter *meter, uint64_t round, size_t summand, uint64_t length) {
    nf_pace *pace = (nf_pace *)meter;
    const nf_summand_arrays *arrays = &pace->job->arrays;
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

nf_pace nf_pace_of(nfold_context *context, const nf_restated *job) {
    return (nf_pace){.meter = {starts, allows}, .context = context, .job = job};
}

/* Capacities grow geometrically, but stop on the way at the one that holds a bitset, and at the
 * greatest that the budget allows. */
size_t nf_next_capacity(nfold_context *context, const nf_restated *job, size_t capacity) {
    enum { ARRAYS = 5, SPARE_BYTES = 4096 }; /* the blocks' headers take some of the budget */
    uint64_t width = job->arrays.modulus ? job->arrays.modulus : job->arrays.limit;
    uint64_t left = nf_memory_left(context);
    uint64_t stops[] = {nf_ceil_div(width, 64) + 2, NF_PROVED_MOST_WORDS,
                        (left - nf_min(left, SPARE_BYTES)) / (ARRAYS * sizeof(uint64_t))};
    uint64_t first = context->tuning.shrink ? 2 : NF_PROVED_FIRST_WORDS;
    uint64_t next = capacity ? capacity * NF_PROVED_GROWTH : first;
    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++)
        if (stops[i] > nf_max(capacity, 1) && stops[i] < next)
            next = stops[i];
    return capacity < NF_PROVED_MOST_WORDS ? next : 0;
}
