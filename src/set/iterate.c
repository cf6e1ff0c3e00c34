/* A set's elements and runs in increasing order. */
#include "set/set.h"

#include <string.h>

/* Where the scan of the base, or of one of its repeats in Z_m, stands. */
typedef struct {
    const nfold_set *set;
    nf_i128 origin; /* where this repeat puts the shape's 0 */
    uint64_t from;  /* in the shape */
} lap;

static lap lap_at(const nfold_set *set, int64_t from) {
    lap at = {set, set->offset, 0};
    if (set->modulus && from > 0)
        at.origin += (uint64_t)from - (uint64_t)from % set->period;
    if (from > at.origin)
        at.from = nf_ceil_div((uint64_t)(from - at.origin), set->stride);
    return at;
}

static bool lap_exists(const lap *at) {
    return at->set->shape.size > 0 &&
           (at->set->modulus ? at->origin < at->set->modulus : at->origin == at->set->offset);
}

static void next_lap(lap *at) {
    at->origin += nf_max(at->set->period, 1);
    at->from = 0;
}

/* Yields the runs of the set that is not inverted, cut at the end of each repeat. */
typedef struct {
    lap at;
    nf_walk walk;
    bool inside; /* a strided run of the shape is not used up */
    int64_t first, last;
} pieces;

static pieces pieces_from(const nfold_set *set, int64_t from) {
    lap at = lap_at(set, from);
    return (pieces){.at = at, .walk = nf_walk_from(&set->shape, at.from)};
}

static bool next_piece(pieces *p) {
    const nfold_set *set = p->at.set;
    while (!p->inside) {
        if (!lap_exists(&p->at))
            return false;
        if (nf_walk_next(&p->walk))
            break;
        next_lap(&p->at);
        p->walk = nf_walk_from(&set->shape, 0);
    }
    p->first = (int64_t)p->at.origin + (int64_t)(p->walk.first * set->stride);
    p->last = set->stride > 1 ? p->first : (int64_t)p->at.origin + (int64_t)p->walk.last;
    p->inside = set->stride > 1 && p->walk.first++ < p->walk.last;
    return true;
}

static size_t plain_runs(int64_t *firsts, int64_t *lasts, size_t capacity, const nfold_set *set,
                         int64_t from) {
    size_t count = 0;
    for (pieces p = pieces_from(set, from); next_piece(&p);) {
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
    for (pieces p = pieces_from(set, from); count < capacity && start <= set->high;) {
        bool more = next_piece(&p);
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
    return (set->inverted ? inverted_runs : plain_runs)(firsts, lasts, capacity, set, from);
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
    uint64_t *raw = (uint64_t *)elements, stride = set->stride;
    for (lap at = lap_at(set, from); count < capacity && lap_exists(&at); next_lap(&at)) {
        size_t end = count + nf_shape_elements(raw + count, capacity - count, &set->shape, at.from);
        for (; count < end; count++)
            raw[count] = (uint64_t)at.origin + raw[count] * stride;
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

/* The end of the stretch from x over which the base is one progression; x if there is none. */
static int64_t steady_until(const nfold_set *set, int64_t x) {
    lap at = lap_at(set, x);
    if (set->stride == 1 || set->shape.form != NF_RUNS || x < at.origin ||
        !nf_shape_contains(&set->shape, (uint64_t)(x - at.origin) / set->stride))
        return x;
    uint64_t end = nf_shape_next_gap(&set->shape, (uint64_t)(x - at.origin) / set->stride) - 1;
    return (int64_t)at.origin + (int64_t)(end * set->stride);
}

bool nfold_set_equal(const nfold_set *a, const nfold_set *b) {
    if (a->modulus != b->modulus || a->period != b->period ||
        nfold_set_size(a) != nfold_set_size(b))
        return false;
    int64_t from = INT64_MIN, end = a->modulus ? (int64_t)a->period - 1 : INT64_MAX;
    for (;;) {
        run_batch x = {.count = 0}, y = {.count = 0};
        next_runs(&x, RUN_BATCH, a, from);
        next_runs(&y, RUN_BATCH, b, from);
        if (memcmp(&x, &y, sizeof x) != 0)
            return false;
        if (x.count < RUN_BATCH || x.lasts[RUN_BATCH - 1] >= end)
            return true;
        /* Two progressions, or their complements, that agree on a batch agree while both last. */
        int64_t a_end = steady_until(a, from), b_end = steady_until(b, from);
        from = a_end < b_end ? a_end : b_end;
        if (from <= x.lasts[RUN_BATCH - 1])
            from = x.lasts[RUN_BATCH - 1] + 1;
    }
}
