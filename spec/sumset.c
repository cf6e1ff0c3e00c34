#include "sumset.h"

size_t ref_rank(const int64_t *set, size_t size, int64_t x) {
    size_t low = 0;
    size_t high = size;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (set[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t ref_insert(int64_t *set, size_t size, int64_t x) {
    size_t rank = ref_rank(set, size, x);
    if (rank < size && set[rank] == x)
        return size;
    for (size_t i = size; i > rank; i--)
        set[i] = set[i - 1];
    set[rank] = x;
    return size + 1;
}

int64_t ref_add(int64_t x, int64_t y, uint64_t m) {
    return m == 0 ? x + y : (int64_t)(((uint64_t)x + (uint64_t)y) % m);
}

size_t ref_sum_arrays(int64_t *out, const int64_t *a, size_t na, const int64_t *b, size_t nb,
                      uint64_t m) {
    size_t size = 0;
    for (size_t i = 0; i < na; i++)
        for (size_t j = 0; j < nb; j++) {
            if (m == 0 && (b[j] > 0 ? a[i] > INT64_MAX - b[j] : a[i] < INT64_MIN - b[j]))
                return REF_OVERFLOW;
            size = ref_insert(out, size, ref_add(a[i], b[j], m));
        }
    return size;
}
