#include "kernel/contract.h"

#ifdef NFOLD_CHECKED

bool nf_is_increasing(const uint64_t *a, size_t n) {
    for (size_t i = 1; i < n; i++)
        if (a[i - 1] >= a[i])
            return false;
    return true;
}

bool nf_is_residue_set(const uint64_t *a, size_t n, uint64_t m) {
    return nf_is_increasing(a, n) && (n == 0 || a[n - 1] < m);
}

bool nf_are_sorted_runs(const uint64_t *runs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (runs[2 * i] > runs[2 * i + 1] || runs[2 * i + 1] == UINT64_MAX)
            return false;
        if (i > 0 && runs[2 * i - 2] > runs[2 * i])
            return false;
    }
    return true;
}

bool nf_are_sizes(const uint64_t *sizes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (sizes[i] == 0 || sizes[i] > NF_MAX_SIZE)
            return false;
    return true;
}

bool nf_are_apart(const void *a, size_t a_bytes, const void *b, size_t b_bytes) {
    uintptr_t a_start = (uintptr_t)a;
    uintptr_t b_start = (uintptr_t)b;
    return a_bytes == 0 || b_bytes == 0 || a_start + a_bytes <= b_start ||
           b_start + b_bytes <= a_start;
}

#endif
