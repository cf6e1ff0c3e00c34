#include "reference.h"

#include <stdlib.h>

static ref_set with_room(size_t rows, size_t columns) {
    ref_set set = {calloc(rows + 1, (columns + 1) * sizeof(int64_t)), 0};
    if (!set.elements)
        abort();
    return set;
}

ref_set ref_set_of(const int64_t *values, size_t count, uint64_t m) {
    ref_set set = with_room(count, 0);
    for (size_t i = 0; i < count; i++) {
        int64_t x = m ? values[i] % (int64_t)m : values[i];
        set.size = ref_insert(set.elements, set.size, x < 0 ? x + (int64_t)m : x);
    }
    return set;
}

void ref_free(ref_set *set) {
    free(set->elements);
    *set = (ref_set){NULL, 0};
}

bool ref_contains(ref_set set, int64_t x) { return ref_member(set.elements, set.size, x); }

bool ref_sumset(ref_set *out, ref_set a, ref_set b, uint64_t m) {
    *out = with_room(a.size, b.size);
    out->size = ref_sum_arrays(out->elements, a.elements, a.size, b.elements, b.size, m);
    if (out->size != REF_OVERFLOW)
        return true;
    ref_free(out);
    return false;
}

size_t ref_try_multiple(ref_set *out, const ref_set *summands, size_t n, uint64_t m, uint64_t times,
                        size_t capacity) {
    ref_set start = with_room(n, 0), next = with_room(capacity, 0);
    for (size_t k = 0; k < n; k++)
        start.elements[k + 1] = start.elements[k] + (int64_t)summands[k].size;
    ref_set all = with_room((size_t)start.elements[n], 0);
    for (size_t k = 0; k < n; k++)
        for (size_t j = 0; j < summands[k].size; j++)
            all.elements[all.size++] = summands[k].elements[j];
    *out = with_room(capacity, 0);
    size_t size = ref_multiple_arrays(out->elements, next.elements, capacity, all.elements,
                                      start.elements, n, m, times);
    out->size = size;
    if (size >= REF_TOO_LARGE)
        ref_free(out);
    ref_free(&start);
    ref_free(&next);
    ref_free(&all);
    return size;
}

bool ref_fold(ref_set *out, const ref_set *summands, size_t n, uint64_t m) {
    for (size_t i = 0; i < n; i++)
        if (summands[i].size == 0) {
            *out = with_room(0, 0);
            return true;
        }
    size_t size = REF_TOO_LARGE;
    for (size_t capacity = 64; size == REF_TOO_LARGE; capacity *= 16)
        size = ref_try_multiple(out, summands, n, m, 1, capacity);
    return size != REF_OVERFLOW;
}

uint64_t ref_period(ref_set a, uint64_t m) { return ref_least_period(a.elements, a.size, m); }

bool ref_convolve(ref_u128 *out, ref_set sum, ref_set a, const uint64_t *a_weights, ref_set b,
                  const uint64_t *b_weights, uint64_t m) {
    for (size_t k = 0; k < sum.size; k++)
        out[k] = 0;
    for (size_t i = 0; i < a.size; i++)
        for (size_t j = 0; j < b.size; j++) {
            size_t k = ref_rank(sum.elements, sum.size, ref_add(a.elements[i], b.elements[j], m));
            ref_u128 product = (ref_u128)a_weights[i] * b_weights[j];
            out[k] += product;
            if (out[k] < product)
                return false;
        }
    return true;
}

void ref_convolve_real(long double *out, ref_set sum, ref_set a, const double *a_weights, ref_set b,
                       const double *b_weights, uint64_t m) {
    for (size_t k = 0; k < sum.size; k++)
        out[k] = 0;
    for (size_t i = 0; i < a.size; i++)
        for (size_t j = 0; j < b.size; j++) {
            size_t k = ref_rank(sum.elements, sum.size, ref_add(a.elements[i], b.elements[j], m));
            out[k] += (long double)a_weights[i] * b_weights[j];
        }
}
