/* Wall time, for the benchmark's programs. */
#ifndef NFOLD_BENCH_CLOCK_H
#define NFOLD_BENCH_CLOCK_H

#include <stdio.h>
#include <time.h>

static inline double bench_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* For a program that times one call, and not its reading and checking. */
typedef struct {
    double wall, processor;
} bench_moment;

static inline bench_moment bench_now(void) {
    bench_moment now = {bench_seconds(), (double)clock() / CLOCKS_PER_SEC};
    return now;
}

/* The line by which harness.py knows the call's time. It must come last. */
static inline void bench_print_call(bench_moment start, bench_moment end) {
    printf("call %.6f %.6f\n", end.wall - start.wall, end.processor - start.processor);
}

#endif
