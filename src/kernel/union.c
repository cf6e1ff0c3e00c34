#include "kernel/union.h"

size_t nf_union(uint64_t *restrict out, const uint64_t *a, size_t na, const uint64_t *b,
                size_t nb) {
    NF_CHECK(nf_is_increasing(a, na) && nf_is_increasing(b, nb));
    NF_CHECK(nf_are_apart(out, (na + nb) * sizeof *out, a, na * sizeof *a));
    NF_CHECK(nf_are_apart(out, (na + nb) * sizeof *out, b, nb * sizeof *b));
    size_t i = 0;
    size_t j = 0;
    size_t count = 0;
    while (i < na && j < nb) {
        uint64_t x = a[i];
        uint64_t y = b[j];
        out[count++] = x < y ? x : y;
        i += x <= y;
        j += y <= x;
    }
    while (i < na)
        out[count++] = a[i++];
    while (j < nb)
        out[count++] = b[j++];
    return count;
}
