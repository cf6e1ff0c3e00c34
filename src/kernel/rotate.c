#include "kernel/rotate.h"

void nf_rotate(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift, uint64_t m) {
    NF_CHECK(nf_is_residue_set(a, n, m) && shift < m);
    NF_CHECK(nf_are_apart(out, n * sizeof *out, a, n * sizeof *a));
    uint64_t wrap = m - shift;
    size_t kept = n;
    while (kept > 0 && a[kept - 1] >= wrap)
        kept--;
    size_t wrapped = n - kept;
    for (size_t i = 0; i < wrapped; i++)
        out[i] = a[kept + i] - wrap;
    for (size_t i = 0; i < kept; i++)
        out[wrapped + i] = a[i] + shift;
}
