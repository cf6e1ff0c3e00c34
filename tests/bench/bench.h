/* What the programs that call the library share. */
#ifndef NFOLD_BENCH_BENCH_H
#define NFOLD_BENCH_BENCH_H

#include "base/context.h"
#include "clock.h"

#include <stdio.h>
#include <stdlib.h>

static inline void bench_require(bool holds, const char *otherwise) {
    if (holds)
        return;
    fprintf(stderr, "bench: %s\n", otherwise);
    exit(1);
}

static inline void bench_check(nfold_status status) {
    if (status != NFOLD_OK)
        bench_require(false, nfold_status_message(status));
}

static inline nfold_context *bench_context(void) {
    nfold_context *context = NULL;
    bench_check(nfold_context_new(&context));
    return context;
}

static inline char *bench_read_file(size_t *length, const char *path) {
    FILE *file = fopen(path, "rb");
    bench_require(file && fseek(file, 0, SEEK_END) == 0, "cannot read the input");
    long end = ftell(file);
    bench_require(end > 0 && fseek(file, 0, SEEK_SET) == 0, "cannot read the input");
    *length = (size_t)end;
    char *text = malloc(*length);
    bench_require(text && fread(text, 1, *length, file) == *length, "cannot read the input");
    fclose(file);
    return text;
}

/* Fills `elements` with `count` distinct random numbers below `range`. */
static inline void bench_draw(int64_t *elements, size_t count, uint64_t range, uint64_t *state) {
    /* One from each equal stretch, which is close enough to uniform. */
    for (size_t i = 0; i < count; i++) {
        uint64_t first = (uint64_t)((nf_u128)range * i / count);
        uint64_t end = (uint64_t)((nf_u128)range * (i + 1) / count);
        elements[i] = (int64_t)(first + nf_random_next(state) % (end - first));
    }
}

#endif
