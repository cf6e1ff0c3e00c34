#include "flawed.h"

#include <stdlib.h>
#include <string.h>

static const char *flaw = "";

void choose_flaw(const char *name) { flaw = name; }
bool has_flaw(const char *name) { return strcmp(flaw, name) == 0; }

static int64_t add(int64_t x, int64_t y, uint64_t modulus) {
    int64_t m = (int64_t)modulus;
    if (has_flaw("narrow"))
        y = (int32_t)y;
    if (has_flaw("double") && y < INT64_MAX / 2)
        y = (int64_t)(double)y;
    uint64_t sum = (uint64_t)x + (uint64_t)y;
    if (m == 0 || (has_flaw("late-wrap") && sum == modulus))
        return (int64_t)sum;
    return has_flaw("signed") ? (int64_t)sum % m : (int64_t)(sum % modulus);
}

static int descending(const void *a, const void *b) {
    return (*(const int64_t *)a < *(const int64_t *)b) -
           (*(const int64_t *)a > *(const int64_t *)b);
}

/* `out` may be `a` or `b`. */
size_t downstream_sumset(int64_t *out, const int64_t *a, size_t a_count, const int64_t *b,
                         size_t b_count, uint64_t modulus) {
    static int64_t pairs[FLAWED_ROOM];
    size_t count = 0, size = 0;
    for (size_t j = 0; j < b_count; j++)
        for (size_t i = 0; i < a_count && count < FLAWED_ROOM; i++)
            pairs[count++] = add(a[i], b[j], modulus);
    qsort(pairs, count, sizeof *pairs, descending);
    for (size_t i = 0; i < count; i++)
        if (i == 0 || pairs[i] != pairs[i - 1] || has_flaw("repeat"))
            out[size++] = pairs[i];
    return size;
}

size_t downstream_multiple(int64_t *out, const int64_t *a, size_t count, uint64_t times,
                           uint64_t modulus) {
    if (has_flaw("int-times"))
        times = (uint32_t)times;
    size_t size = 1;
    out[0] = 0;
    for (int bit = 63; bit >= 0; bit--) {
        size_t before = size;
        size = downstream_sumset(out, out, size, out, size, modulus);
        if (has_flaw("stop-when-stable") && size > 1 && size == before)
            break;
        if (times >> bit & 1)
            size = downstream_sumset(out, out, size, a, count, modulus);
        if (has_flaw("at-most") && bit > 0 && times >> bit == 1)
            size = downstream_sumset(out, out, size, (int64_t[]){0, count ? a[0] : 0}, 2, modulus);
    }
    return size;
}

static size_t keep_up_to(int64_t *sums, size_t size, int64_t max) {
    size_t kept = 0;
    for (size_t i = 0; i < size; i++)
        if (sums[i] <= max)
            sums[kept++] = sums[i];
    return kept;
}

size_t downstream_subset_sums(int64_t *out, const int64_t *items, size_t count, uint64_t modulus,
                              int64_t max) {
    size_t size = 1;
    out[0] = 0;
    for (size_t i = 0; i < count; i++) {
        if (has_flaw("as-set") && i > 0 && items[i] == items[i - 1])
            continue;
        size_t before = size;
        for (int uses = has_flaw("reuse") ? 2 : 1; uses > 0; uses--)
            size = downstream_sumset(out, out, size, (int64_t[]){0, items[i]}, 2, modulus);
        if (has_flaw("stop-when-stable") && size == before)
            break;
        if (has_flaw("early-cap"))
            size = keep_up_to(out, size, max);
    }
    return keep_up_to(out, size, has_flaw("open-cap") ? max - 1 : max);
}

static int64_t multiply(int64_t x, int64_t y) {
    if (has_flaw("one-prime"))
        return x * y % 998244353;
    return has_flaw("double") && x * y < INT64_MAX / 2 ? (int64_t)((double)x * (double)y) : x * y;
}

size_t downstream_convolve(downstream_term *out, const downstream_term *a, size_t a_count,
                           const downstream_term *b, size_t b_count, uint64_t modulus) {
    size_t size = 0;
    for (size_t i = 0; i < a_count; i++)
        for (size_t j = 0; j < b_count; j++) {
            int64_t index = add(a[i].index, b[j].index, modulus);
            size_t k = 0;
            while (k < size && out[k].index != index)
                k++;
            if (k == size || has_flaw("overwrite"))
                out[k] = (downstream_term){index, 0};
            size += k == size;
            out[k].weight += multiply(a[i].weight, b[j].weight);
        }
    return size;
}

static bool is_period(const int64_t *a, size_t count, uint64_t d, uint64_t modulus) {
    for (size_t i = 0; i < count; i++) {
        uint64_t moved = ((uint64_t)a[i] + d) % modulus;
        bool found = false;
        for (size_t j = 0; j < count; j++)
            found |= (uint64_t)a[j] == moved;
        if (!found)
            return false;
    }
    return true;
}

/* The order of the symmetry group divides the size of the set. */
uint64_t downstream_period(const int64_t *a, size_t count, uint64_t modulus) {
    size_t even = 2;
    while (even < count && a[even] - a[even - 1] == a[1] - a[0])
        even++;
    if (has_flaw("no-wrap") && even == count)
        return (uint64_t)(a[1] - a[0]);
    uint64_t period = count ? modulus : 1;
    for (size_t order = 2; order <= count; order++)
        if (modulus % order == 0 && is_period(a, count, modulus / order, modulus)) {
            period = modulus / order;
            if (has_flaw("first-period"))
                break;
        }
    return period;
}
