/* Wall time, for the benchmark's programs. */
#ifndef NFOLD_BENCH_CLOCK_H
#define NFOLD_BENCH_CLOCK_H

#include <time.h>

static inline double bench_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
