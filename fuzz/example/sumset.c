/* A stand-in for another project's code: all pairs, sorted, without repeats. */
#include "downstream.h"

#include <stdlib.h>

static int ascending(const void *left, const void *right) {
    int64_t x = *(const int64_t *)left, y = *(const int64_t *)right;
    return (x > y) - (x < y);
}

size_t downstream_sumset(int64_t *out, const int64_t *a, size_t a_count, const int64_t *b,
                         size_t b_count, uint64_t modulus) {
    size_t pairs = 0, size = 0;
    for (size_t i = 0; i < a_count; i++)
        for (size_t j = 0; j < b_count; j++) {
            uint64_t sum = (uint64_t)a[i] + (uint64_t)b[j];
            out[pairs++] = (int64_t)(sum >= modulus ? sum - modulus : sum);
        }
    qsort(out, pairs, sizeof *out, ascending);
    for (size_t i = 0; i < pairs; i++)
        if (size == 0 || out[i] != out[size - 1])
            out[size++] = out[i];
    return size;
}
