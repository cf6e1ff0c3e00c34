#include "kernel/symmetry.h"

static void write_gaps(uint64_t *gaps, const uint64_t *a, size_t n, uint64_t m) {
    for (size_t i = 0; i + 1 < n; i++)
        gaps[i] = a[i + 1] - a[i];
    gaps[n - 1] = m - (a[n - 1] - a[0]);
}

static void write_borders(size_t *borders, const uint64_t *text, size_t n) {
    size_t border = 0;
    borders[0] = 0;
    for (size_t i = 1; i < n; i++) {
        while (border > 0 && text[border] != text[i])
            border = borders[border - 1];
        border += text[border] == text[i];
        borders[i] = border;
    }
}

uint64_t nf_least_period(const uint64_t *a, size_t n, uint64_t m, uint64_t *gaps, size_t *borders) {
    NF_CHECK(n > 0 && nf_is_residue_set(a, n, m));
    write_gaps(gaps, a, n, m);
    write_borders(borders, gaps, n);
    size_t step = n - borders[n - 1];
    return step < n && n % step == 0 ? a[step] - a[0] : m;
}
