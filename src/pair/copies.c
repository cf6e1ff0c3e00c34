#include "pair/copies.h"

#include "base/sort.h"

/* Each step of a merge waits for the one before, so this many stretches of it go side by side. */
enum { STRETCHES = 4 };

/* The increasing numbers values[i] + shift. */
typedef struct {
    const uint64_t *values;
    size_t count;
    uint64_t shift;
} shifted;

static uint64_t at(shifted x, size_t i) { return x.values[i] + x.shift; }

/* How many of the list's first `count` numbers are below `bound`. */
static size_t count_below(shifted x, size_t count, uint64_t bound) {
    return nf_lower_bound(x.values, count, nf_unshift(bound, (int64_t)x.shift));
}

static void copy(uint64_t *restrict out, shifted x, size_t first) {
    for (size_t i = first; i < x.count; i++)
        out[i - first] = at(x, i);
}

/* How many of the first `rank` merged numbers come from y, if x's go first among equals. */
static size_t share_of(shifted y, shifted x, size_t rank) {
    size_t low = rank - nf_min(rank, x.count), high = nf_min(rank, y.count);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (at(y, middle) < at(x, rank - middle - 1))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Writes out[rank]. *taken of the numbers before it came from y. */
static inline void step(uint64_t *restrict out, shifted x, shifted y, size_t rank, size_t *taken) {
    uint64_t from_x = at(x, rank - *taken), from_y = at(y, *taken);
    out[rank] = from_y < from_x ? from_y : from_x;
    *taken += from_y < from_x;
}

/* For lists that are not empty, of which x ends no later than y. Until x's last number is written
 * neither runs out, so the steps need no test for that. */
static inline void merge_in_order(uint64_t *restrict out, shifted x, shifted y) {
    size_t mixed = count_below(y, y.count, at(x, x.count - 1)), total = x.count + mixed;
    size_t length = total / STRETCHES, taken[STRETCHES];
    for (size_t s = 0; s < STRETCHES; s++)
        taken[s] = share_of(y, x, s * length);
    for (size_t i = 0; i < length; i++)
#pragma GCC unroll 4
        for (size_t s = 0; s < STRETCHES; s++)
            step(out, x, y, s * length + i, &taken[s]);
    for (size_t rank = STRETCHES * length; rank < total; rank++)
        step(out, x, y, rank, &taken[STRETCHES - 1]);
    copy(out + total, y, mixed);
}

/* Merges `count` lists by a balanced tree. Only a single list may stay where it is. */
static shifted merge(uint64_t *out, uint64_t *scratch, const shifted *lists, size_t count) {
    if (count == 1)
        return lists[0];
    size_t half = count / 2, before = 0;
    for (size_t i = 0; i < half; i++)
        before += lists[i].count;
    shifted x = merge(scratch, out, lists, half);
    shifted y = merge(scratch + before, out + before, lists + half, count - half);
    bool in_order = at(x, x.count - 1) <= at(y, y.count - 1);
    merge_in_order(out, in_order ? x : y, in_order ? y : x);
    return (shifted){out, x.count + y.count, 0};
}

nf_merger nf_merger_open(uint64_t *scratch, const nf_sweep *sweep, uint64_t from) {
    NF_CHECK(sweep->shifts.count <= nf_min(NF_MOST_COPIES, sweep->capacity));
    nf_merger merger = {.sweep = sweep, .from = from};
    merger.scratch = scratch;
    nf_shifts_seek(merger.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, from);
    nf_shifts_halve(merger.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, 1);
    return merger;
}

/* What is still to come of copy k. */
static shifted rest_of(const nf_merger *merger, size_t k) {
    const nf_sweep *sweep = merger->sweep;
    return (shifted){sweep->a.data + merger->cursors[k], sweep->a.length - merger->cursors[k],
                     (uint64_t)sweep->shifts.by[k]};
}

/* The window ends where the first copy has used up its share of the capacity. */
bool nf_merger_next(nf_merger *merger, uint64_t *out, size_t *count, size_t room, uint64_t end) {
    const size_t shifts = merger->sweep->shifts.count, share = merger->sweep->capacity / shifts;
    for (size_t k = 0; k < shifts; k++)
        if (rest_of(merger, k).count > share)
            end = nf_min(end, at(rest_of(merger, k), share));
    nf_merger after = *merger;
    shifted lists[NF_MOST_COPIES];
    size_t used = 0;
    *count = 0;
    for (size_t k = 0; k < shifts; k++) {
        shifted *next = &lists[used];
        *next = rest_of(merger, k);
        next->count = count_below(*next, nf_min(next->count, share), end);
        after.cursors[k] += next->count;
        *count += next->count;
        used += next->count > 0;
    }
    if (*count > room)
        return false;
    if (used == 1)
        copy(out, lists[0], 0);
    else if (used > 1)
        merge(out, merger->scratch, lists, used);
    after.from = end;
    *merger = after;
    return true;
}
