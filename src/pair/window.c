#include "pair/window.h"

#include "base/sort.h"

#include <string.h>

enum { SLOTS_PER_SUM = 4 };
#define OVERFLOWED SIZE_MAX

static size_t scratch_words(const nf_sweep *sweep) {
    return sweep->capacity * (sweep->hashing ? SLOTS_PER_SUM : 1);
}

size_t nf_window_words(const nf_sweep *sweep) {
    return 2 * sweep->shifts.count + sweep->capacity + scratch_words(sweep);
}

nf_window nf_window_open(uint64_t *memory, const nf_sweep *sweep, uint64_t from, uint64_t width) {
    nf_window window = {.sweep = sweep, .from = from, .width = width, .sums = memory};
    window.scratch = memory + sweep->capacity;
    window.cursors = (size_t *)(window.scratch + scratch_words(sweep));
    window.advanced = window.cursors + sweep->shifts.count;
    nf_shifts_seek(window.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, from);
    nf_shifts_halve(window.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, 1);
    return window;
}

/* Whether `sum` is new to a table with linear probing, which then holds it. */
static inline bool insert(uint64_t *table, size_t mask, unsigned drop, uint64_t sum) {
    size_t slot = (sum ^ sum >> 29) * 0x9E3779B97F4A7C15 >> drop;
    for (; table[slot] != sum; slot = (slot + 1) & mask)
        if (table[slot] == NF_NONE) {
            table[slot] = sum;
            return true;
        }
    return false;
}

/* Collects the sums below `end`, and finds the least of the rest. Inlined for each `hashing`. */
__attribute__((always_inline)) static inline size_t gather(nf_window *window, uint64_t *next,
                                                           uint64_t end, bool hashing) {
    const nf_sweep *sweep = window->sweep;
    const uint64_t *a = sweep->a.data;
    const size_t length = sweep->a.length, capacity = sweep->capacity;
    const size_t mask = capacity * SLOTS_PER_SUM - 1;
    const unsigned drop = 64 - nf_bit_length(mask);
    uint64_t *sums = window->sums, *table = window->scratch, least = NF_NONE;
    size_t count = 0;
    if (hashing)
        memset(table, 0xFF, (mask + 1) * sizeof *table);
    for (size_t k = 0; k < sweep->shifts.count; k++) {
        size_t i = window->cursors[k];
        for (uint64_t shift = (uint64_t)sweep->shifts.by[k]; i < length; i++) {
            uint64_t sum = a[i] + shift;
            if (sum >= end) {
                least = nf_min(least, sum);
                break;
            }
            if (hashing && !insert(table, mask, drop, sum))
                continue;
            if (count == capacity)
                return OVERFLOWED;
            sums[count++] = sum;
        }
        window->advanced[k] = i;
    }
    *next = least;
    return count;
}

size_t nf_window_next(nf_window *window, uint64_t end) {
    const nf_sweep *sweep = window->sweep;
    uint64_t next, width = nf_min(window->width, end - window->from);
    size_t count;
    for (;; width = nf_ceil_div(width, 4)) {
        count = sweep->hashing ? gather(window, &next, window->from + width, true)
                               : gather(window, &next, window->from + width, false);
        if (count != OVERFLOWED)
            break;
    }
    size_t *spent = window->cursors;
    window->cursors = window->advanced;
    window->advanced = spent;
    window->from = next;
    nf_u128 ideal = (nf_u128)width * sweep->capacity / (2 * count + sweep->capacity / 8 + 1) + 1;
    window->width = ideal < INT64_MAX ? (uint64_t)ideal : INT64_MAX;
    nf_sort_with(window->sums, window->scratch, count);
    return sweep->hashing ? count : nf_unique(window->sums, count);
}
