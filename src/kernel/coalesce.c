#include "kernel/coalesce.h"

size_t nf_coalesce(uint64_t *runs, size_t count) {
    NF_CHECK(nf_are_sorted_runs(runs, count));
    size_t kept = 0;
    size_t next = 0;
    while (next < count) {
        uint64_t first = runs[2 * next];
        uint64_t last = runs[2 * next + 1];
        for (next++; next < count && runs[2 * next] <= last + 1; next++)
            last = runs[2 * next + 1] > last ? runs[2 * next + 1] : last;
        runs[2 * kept] = first;
        runs[2 * kept + 1] = last;
        kept++;
    }
    return kept;
}
