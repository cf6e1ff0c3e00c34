#include "pair/window.h"

#include "base/sort.h"

#include <string.h>

enum { SLOTS_PER_SUM = 2, UNROLLED = 4 };
#define OVERFLOWED SIZE_MAX
#define GOLDEN_RATIO 0x9E3779B97F4A7C15 /* times 2^64 */

static size_t table_words(const nf_sweep *sweep) {
    return sweep->repeats == NF_FEW_REPEAT ? 0 : sweep->capacity * SLOTS_PER_SUM;
}

static void clear_table(const nf_window *window) {
    memset(window->table, 0xFF, table_words(window->sweep) * sizeof *window->table);
}

/* The list may run a little over its capacity before that is noticed. */
size_t nf_window_words(const nf_sweep *sweep) {
    return 2 * sweep->shifts.count + 2 * sweep->capacity + UNROLLED + table_words(sweep);
}

nf_window nf_window_open(uint64_t *memory, const nf_sweep *sweep, uint64_t from, uint64_t width) {
    nf_window window = {.sweep = sweep, .from = from, .width = width, .sums = memory};
    window.scratch = memory + sweep->capacity + UNROLLED;
    window.table = window.scratch + sweep->capacity;
    window.drop = 64 - nf_bit_length(sweep->capacity * SLOTS_PER_SUM - 1);
    clear_table(&window);
    window.cursors = (size_t *)(window.table + table_words(sweep));
    window.advanced = window.cursors + sweep->shifts.count;
    nf_shifts_seek(window.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, from);
    nf_shifts_halve(window.cursors, &sweep->shifts, 0, sweep->a.data, sweep->a.length, 1);
    return window;
}

/* Lists a[from..to-1] + shift after the `count` sums so far, and returns the new count.
 *
 * Each slot of the table holds the latest sum that hashed to it, and that sum is in the list. So
 * the repeats that get through are those whose slot was taken over in between. A branch on whether
 * a sum is new pays only where it is nearly always predicted. */
__attribute__((always_inline)) static inline size_t list(const nf_window *window, size_t count,
                                                         const uint64_t *a, size_t from, size_t to,
                                                         uint64_t shift, nf_repeats repeats) {
    uint64_t *restrict sums = window->sums, *restrict table = window->table;
    for (size_t i = from; i < to; i++) {
        uint64_t sum = a[i] + shift;
        if (repeats == NF_FEW_REPEAT) {
            sums[count++] = sum;
            continue;
        }
        uint64_t *slot = table + (sum * GOLDEN_RATIO >> window->drop);
        if (repeats == NF_NEARLY_ALL_REPEAT && __builtin_expect(*slot == sum, true))
            continue;
        sums[count] = sum;
        count += *slot != sum;
        *slot = sum;
    }
    return count;
}

/* Collects the sums below `end`, and finds the greatest of them and the least of the rest. Inlined
 * for each kind of `repeats`. */
__attribute__((always_inline)) static inline size_t
gather(nf_window *window, uint64_t *greatest, uint64_t *next, uint64_t end, nf_repeats repeats) {
    const nf_sweep *sweep = window->sweep;
    const nf_window copy = *window; /* which the stores below cannot change */
    const uint64_t *a = sweep->a.data;
    const size_t length = sweep->a.length, capacity = sweep->capacity;
    uint64_t least = NF_NONE, most = window->from;
    size_t count = 0;
    for (size_t k = 0; k < sweep->shifts.count; k++) {
        uint64_t shift = (uint64_t)sweep->shifts.by[k];
        size_t first = copy.cursors[k], i = first;
        for (; i + UNROLLED <= length && a[i + UNROLLED - 1] + shift < end && count <= capacity;
             i += UNROLLED)
            count = list(&copy, count, a, i, i + UNROLLED, shift, repeats);
        for (; i < length && a[i] + shift < end && count <= capacity; i++)
            count = list(&copy, count, a, i, i + 1, shift, repeats);
        if (count > capacity)
            return OVERFLOWED;
        least = i < length ? nf_min(least, a[i] + shift) : least;
        most = i > first ? nf_max(most, a[i - 1] + shift) : most;
        copy.advanced[k] = i;
    }
    *greatest = most;
    *next = least;
    return count;
}

/* The table needs no clearing between windows, since its old sums are below all new ones. */
size_t nf_window_next(nf_window *window, uint64_t end) {
    const nf_sweep *sweep = window->sweep;
    nf_bounds bounds = {.least = window->from};
    uint64_t next, width = nf_min(window->width, end - window->from);
    size_t count;
    for (;; width = nf_ceil_div(width, 4)) {
        uint64_t stop = window->from + width;
        if (sweep->repeats == NF_FEW_REPEAT)
            count = gather(window, &bounds.greatest, &next, stop, NF_FEW_REPEAT);
        else if (sweep->repeats == NF_MANY_REPEAT)
            count = gather(window, &bounds.greatest, &next, stop, NF_MANY_REPEAT);
        else
            count = gather(window, &bounds.greatest, &next, stop, NF_NEARLY_ALL_REPEAT);
        if (count != OVERFLOWED)
            break;
        clear_table(window);
    }
    size_t *spent = window->cursors;
    window->cursors = window->advanced;
    window->advanced = spent;
    window->from = next;
    nf_u128 ideal = (nf_u128)width * sweep->capacity / (2 * count + sweep->capacity / 8 + 1) + 1;
    window->width = ideal < INT64_MAX ? (uint64_t)ideal : INT64_MAX;
    nf_sort_within(window->sums, window->scratch, count, bounds);
    return count;
}
