/* A stand-in for another project's code: all pairs, sorted, without repeats. */
#include "downstream.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* For elements, and for terms by their index. */
static int ascending(const void *left, const void *right) {
    int64_t x = *(const int64_t *)left, y = *(const int64_t *)right;
    return (x > y) - (x < y);
}

static int64_t add(int64_t x, int64_t y, uint64_t modulus) {
    uint64_t sum = (uint64_t)x + (uint64_t)y;
    return (int64_t)(sum >= modulus ? sum - modulus : sum);
}

size_t downstream_sumset(int64_t *out, const int64_t *a, size_t a_count, const int64_t *b,
                         size_t b_count, uint64_t modulus) {
    size_t pairs = 0, size = 0;
    for (size_t i = 0; i < a_count; i++)
        for (size_t j = 0; j < b_count; j++)
            out[pairs++] = add(a[i], b[j], modulus);
    qsort(out, pairs, sizeof *out, ascending);
    for (size_t i = 0; i < pairs; i++)
        if (size == 0 || out[i] != out[size - 1])
            out[size++] = out[i];
    return size;
}

/* Replaces the `size` sums by their sum with b. */
static size_t add_set(int64_t *sums, size_t size, const int64_t *b, size_t count,
                      uint64_t modulus) {
    int64_t before[DOWNSTREAM_MOST];
    memcpy(before, sums, size * sizeof *sums);
    return downstream_sumset(sums, before, size, b, count, modulus);
}

size_t downstream_multiple(int64_t *out, const int64_t *a, size_t count, uint64_t times,
                           uint64_t modulus) {
    size_t size = 1;
    for (out[0] = 0; times > 0; times--)
        size = add_set(out, size, a, count, modulus);
    return size;
}

size_t downstream_subset_sums(int64_t *out, const int64_t *items, size_t count, uint64_t modulus,
                              int64_t max) {
    size_t size = 1;
    out[0] = 0;
    for (size_t i = 0; i < count; i++)
        size = add_set(out, size, (int64_t[]){0, items[i]}, 2, modulus);
    while (size > 0 && out[size - 1] > max)
        size--;
    return size;
}

size_t downstream_convolve(downstream_term *out, const downstream_term *a, size_t a_count,
                           const downstream_term *b, size_t b_count, uint64_t modulus) {
    size_t pairs = 0, size = 0;
    for (size_t i = 0; i < a_count; i++)
        for (size_t j = 0; j < b_count; j++)
            out[pairs++] =
                (downstream_term){add(a[i].index, b[j].index, modulus), a[i].weight * b[j].weight};
    qsort(out, pairs, sizeof *out, ascending);
    for (size_t i = 0; i < pairs; i++) {
        if (size > 0 && out[i].index == out[size - 1].index)
            out[size - 1].weight += out[i].weight;
        else
            out[size++] = out[i];
    }
    return size;
}

/* A period moves the first element to another. */
uint64_t downstream_period(const int64_t *a, size_t count, uint64_t modulus) {
    for (size_t shift = 1; shift < count; shift++) {
        bool fixed = true;
        for (size_t i = 0; fixed && i < count; i++)
            fixed = add(a[i], a[shift] - a[0], modulus) == a[(i + shift) % count];
        if (fixed)
            return (uint64_t)(a[shift] - a[0]);
    }
    return count ? modulus : 1;
}
