#include "questions.h"

#include <stdlib.h>

__extension__ typedef __int128 wide;

/* Above every sum. */
#define NO_CAP ((wide)1 << 126)

/* The proved functions take quadratic time, so they get no more pairs in a step than this. */
enum { PROVED_PAIRS = 512 };

typedef struct {
    wide *values;
    size_t size;
} wide_set;

static wide_set with_room(size_t room) {
    wide_set set = {calloc(room + 1, sizeof(wide)), 0};
    if (!set.values)
        abort();
    return set;
}

static void put(wide_set *set, wide x, uint64_t m, wide cap) {
    if (x <= cap)
        set->values[set->size++] = m ? (x % m + m) % m : x;
}

static int compare(const void *a, const void *b) {
    wide x = *(const wide *)a, y = *(const wide *)b;
    return (x > y) - (x < y);
}

/* Replaces *set by `next`, sorted and without repeats. */
static void replace(wide_set *set, wide_set next) {
    free(set->values);
    qsort(next.values, next.size, sizeof(wide), compare);
    *set = (wide_set){next.values, 0};
    for (size_t i = 0; i < next.size; i++)
        if (i == 0 || next.values[i] != next.values[i - 1])
            set->values[set->size++] = next.values[i];
}

static bool narrow(ref_set *out, wide_set set) {
    wide least = set.values[0], greatest = set.values[set.size ? set.size - 1 : 0];
    bool fits =
        !set.size || (least >= INT64_MIN && greatest <= INT64_MAX && greatest - least <= INT64_MAX);
    *out = (ref_set){calloc(set.size + 1, sizeof(int64_t)), fits ? set.size : 0};
    if (!out->elements)
        abort();
    for (size_t i = 0; i < out->size; i++)
        out->elements[i] = (int64_t)set.values[i];
    free(set.values);
    return fits;
}

/* Keeps the sums up to the cap, of a set that the proved reference found. */
static bool keep(ref_set *out, const int64_t *sums, size_t size, const int64_t *max) {
    wide_set kept = with_room(size);
    for (size_t i = 0; i < size; i++)
        put(&kept, sums[i], 0, max ? *max : NO_CAP);
    return narrow(out, kept);
}

bool ref_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                  const int64_t *max) {
    ref_set all;
    if (ref_try_multiple(&all, summands, n, m, times, PROVED_PAIRS) >= REF_TOO_LARGE)
        return ref_wide_multiple(out, summands, n, m, times, max);
    bool fits = keep(out, all.elements, all.size, max);
    ref_free(&all);
    return fits;
}

bool ref_subset_sums(ref_set *out, const int64_t *items, size_t n, uint64_t m, bool nonempty,
                     bool unbounded, const int64_t *max) {
    int64_t reduced[PROVED_PAIRS] = {0}, sums[PROVED_PAIRS], next[PROVED_PAIRS];
    size_t size = REF_TOO_LARGE;
    if (!nonempty && !unbounded && n <= PROVED_PAIRS) {
        for (size_t i = 0; i < n; i++)
            reduced[i] = m ? (int64_t)(((wide)items[i] % m + m) % m) : items[i];
        size = ref_subset_arrays(sums, next, PROVED_PAIRS, reduced, n, m);
    }
    return size < REF_TOO_LARGE ? keep(out, sums, size, max)
                                : ref_wide_subset_sums(out, items, n, m, nonempty, unbounded, max);
}

bool ref_wide_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                       const int64_t *max) {
    /* The least that the summands still to come can add. */
    wide rest = 0;
    for (size_t i = 0; i < n; i++)
        rest += summands[i].size ? (wide)summands[i].elements[0] * times : 0;
    wide_set sums = with_room(1);
    put(&sums, 0, m, max ? *max - rest : NO_CAP);
    for (uint64_t k = 0; k < times * n; k++) {
        ref_set a = summands[k % n];
        rest -= a.size ? a.elements[0] : 0;
        wide_set next = with_room(sums.size * a.size);
        for (size_t i = 0; i < sums.size; i++)
            for (size_t j = 0; j < a.size; j++)
                put(&next, sums.values[i] + a.elements[j], m, max ? *max - rest : NO_CAP);
        replace(&sums, next);
    }
    return narrow(out, sums);
}

/* Adds to *sums the item alone, and each sum plus the item; all only up to `cap`. */
static void offer(wide_set *sums, int64_t item, uint64_t m, wide cap) {
    wide_set next = with_room(2 * sums->size + 1);
    put(&next, item, m, cap);
    for (size_t i = 0; i < sums->size; i++) {
        put(&next, sums->values[i], m, cap);
        put(&next, sums->values[i] + item, m, cap);
    }
    replace(sums, next);
}

bool ref_wide_subset_sums(ref_set *out, const int64_t *items, size_t n, uint64_t m, bool nonempty,
                          bool unbounded, const int64_t *max) {
    wide rest = 0;
    for (size_t i = 0; i < n; i++)
        rest += items[i] < 0 ? items[i] : 0;
    wide_set sums = with_room(1);
    if (!nonempty)
        put(&sums, 0, m, max ? *max - rest : NO_CAP);
    for (size_t i = 0; i < n; i++) {
        rest -= items[i] < 0 ? items[i] : 0;
        size_t before;
        do {
            before = sums.size;
            offer(&sums, items[i], m, max ? *max - rest : NO_CAP);
        } while (unbounded && sums.size != before);
    }
    return narrow(out, sums);
}
