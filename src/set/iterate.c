/* A set's elements and runs in increasing order. */
#include "set/scan.h"

#include <string.h>

/* A place in the base, or in one of its repeats in Z_m. */
typedef struct {
    const nfold_set *set;
    nf_i128 origin; /* where this repeat puts the base's least element */
    uint64_t position;
} lap;

static lap lap_at(const nfold_set *set, int64_t from) {
    lap at = {set, set->offset, 0};
    if (set->modulus && from > 0)
        at.origin += (uint64_t)from - (uint64_t)from % set->period;
    if (from > at.origin)
        at.position = (uint64_t)(from - at.origin);
    return at;
}

static bool lap_exists(const lap *at) {
    return at->set->base_size > 0 &&
           (at->set->modulus ? at->origin < at->set->modulus : at->origin == at->set->offset);
}

static void next_lap(lap *at) {
    at->origin += nf_max(at->set->period, 1);
    at->position = 0;
}

/* Yields the runs of the base and of its repeats, cut at the end of each. */
typedef struct {
    lap at;
    nf_scan scan;
    int64_t first, last;
} base_runs;

static base_runs base_runs_from(const nfold_set *set, int64_t from) {
    lap at = lap_at(set, from);
    return (base_runs){.at = at, .scan = nf_scan_from(set, at.position, 1)};
}

static bool next_base_run(base_runs *p) {
    while (lap_exists(&p->at)) {
        if (nf_scan_next(&p->scan)) {
            p->first = (int64_t)p->at.origin + (int64_t)p->scan.first;
            p->last = (int64_t)p->at.origin + (int64_t)p->scan.last;
            return true;
        }
        next_lap(&p->at);
        p->scan = nf_scan_from(p->at.set, 0, 1);
    }
    return false;
}

static size_t direct_runs(int64_t *firsts, int64_t *lasts, size_t capacity, const nfold_set *set,
                          int64_t from) {
    size_t count = 0;
    for (base_runs p = base_runs_from(set, from); next_base_run(&p);) {
        if (count == 0 || p.first - 1 != lasts[count - 1]) {
            if (count == capacity)
                break;
            firsts[count++] = p.first;
        }
        if (set->period == 1) { /* the whole group: one run of m repeats */
            lasts[0] = (int64_t)set->modulus - 1;
            break;
        }
        lasts[count - 1] = p.last;
    }
    return count;
}

static size_t inverted_runs(int64_t *firsts, int64_t *lasts, size_t capacity, const nfold_set *set,
                            int64_t from) {
    size_t count = 0;
    nf_i128 start = from > set->low ? from : set->low;
    for (base_runs p = base_runs_from(set, from); count < capacity && start <= set->high;) {
        bool more = next_base_run(&p);
        if (!more || p.first > start) {
            firsts[count] = (int64_t)start;
            lasts[count++] = more ? p.first - 1 : set->high;
        }
        start = (nf_i128)(more ? p.last : set->high) + 1;
    }
    return count;
}

size_t nfold_set_runs(int64_t *firsts, int64_t *lasts, size_t capacity, const nfold_set *set,
                      int64_t from) {
    return (set->inverted ? inverted_runs : direct_runs)(firsts, lasts, capacity, set, from);
}

enum { RUN_BATCH = 64 };

typedef struct {
    int64_t firsts[RUN_BATCH], lasts[RUN_BATCH];
    size_t count;
} run_batch;

/* Fetches up to `wanted` runs: from `from` at first, then those after the previous batch. */
static bool next_runs(run_batch *batch, size_t wanted, const nfold_set *set, int64_t from) {
    if (batch->count > 0) {
        if (batch->lasts[batch->count - 1] == INT64_MAX)
            return false;
        from = batch->lasts[batch->count - 1] + 1;
    }
    batch->count =
        nfold_set_runs(batch->firsts, batch->lasts, nf_min(wanted, RUN_BATCH), set, from);
    return batch->count > 0;
}

size_t nfold_set_elements(int64_t *elements, size_t capacity, const nfold_set *set, int64_t from) {
    size_t count = 0;
    if (set->inverted || set->period == 1) {
        for (run_batch runs = {.count = 0}; next_runs(&runs, capacity - count, set, from);)
            for (size_t i = 0; i < runs.count; i++)
                for (int64_t k = 0; count < capacity && k <= runs.lasts[i] - runs.firsts[i]; k++)
                    elements[count++] = runs.firsts[i] + k;
        return count;
    }
    uint64_t *raw = (uint64_t *)elements;
    for (lap at = lap_at(set, from); count < capacity && lap_exists(&at); next_lap(&at)) {
        size_t end = count + nf_base_elements(raw + count, capacity - count, set, at.position);
        for (; count < end; count++)
            raw[count] += (uint64_t)at.origin;
    }
    return count;
}

void nfold_set_indicator(uint8_t *indicator, size_t length, const nfold_set *set, int64_t from) {
    if (length > 0)
        memset(indicator, 0, length);
    for (run_batch runs = {.count = 0}; next_runs(&runs, length, set, from);)
        for (size_t i = 0; i < runs.count; i++) {
            uint64_t first = (uint64_t)runs.firsts[i] - (uint64_t)from;
            if (first >= length)
                return;
            uint64_t last = nf_min((uint64_t)runs.lasts[i] - (uint64_t)from, length - 1);
            memset(indicator + first, 1, last - first + 1);
        }
}

bool nfold_set_next(int64_t *element, const nfold_set *set, int64_t from) {
    return nfold_set_elements(element, 1, set, from) == 1;
}

/* Looks back twice as far each time until it sees an element, then halves what lies between. */
bool nfold_set_previous(int64_t *element, const nfold_set *set, int64_t from) {
    int64_t found = 0, next = 0;
    nf_i128 clear = (nf_i128)from + 1; /* there is no element from here to `from` */
    for (nf_i128 reach = 1;; reach *= 2) {
        int64_t start = clear - reach > INT64_MIN ? (int64_t)(clear - reach) : INT64_MIN;
        if (nfold_set_next(&found, set, start) && found <= from)
            break;
        if (start == INT64_MIN)
            return false;
        clear = start;
    }
    while (clear - found > 1) {
        int64_t middle = (int64_t)(found + (clear - found) / 2);
        if (nfold_set_next(&next, set, middle) && next <= from)
            found = next;
        else
            clear = middle;
    }
    *element = found;
    return true;
}
