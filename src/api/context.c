/* The public functions that make a context and change its settings. */
#include "base/machine.h"
#include "base/memory.h"

#include <stdlib.h>

nfold_status nfold_context_new(nfold_context **out) {
    if (!out)
        return NFOLD_ERROR_ARGUMENT;
    nfold_context *context = calloc(1, sizeof *context);
    if (context)
        context->heap = nf_heap_open(NULL, NULL, NULL);
    if (!context || !context->heap) {
        free(context);
        return NFOLD_ERROR_MEMORY;
    }
    atomic_init(&context->cancelled, false);
    context->decimals = -1;
    context->tuning = (nf_tuning){.method = NF_METHOD_AUTO, .simd = nf_simd_available()};
    *out = context;
    return NFOLD_OK;
}

void nfold_context_free(nfold_context *context) {
    if (context)
        nf_heap_close(context->heap);
    free(context);
}

const char *nfold_context_message(const nfold_context *context) { return context->message; }

nfold_status nfold_context_set_algorithm(nfold_context *context, nfold_algorithm algorithm) {
    NF_TRY(nf_enter(context, true, 0));
    if ((unsigned)algorithm > NFOLD_ALGORITHM_PROVED)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown algorithm %d", (int)algorithm);
    context->algorithm = algorithm;
    return NFOLD_OK;
}

nfold_status nfold_context_set_certify(nfold_context *context, bool certify) {
    NF_TRY(nf_enter(context, true, 0));
    context->certify = certify;
    return NFOLD_OK;
}

nfold_status nfold_context_set_decimals(nfold_context *context, int places, char mark) {
    enum { MOST_PLACES = 18 }; /* 10^18 is the last power of ten in int64_t */
    NF_TRY(nf_enter(context, true, 0));
    if (places > MOST_PLACES)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "decimals have at most %d places",
                       MOST_PLACES);
    if (mark && mark != '.' && mark != ',')
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the decimal mark is a point or a comma");
    context->decimals = places;
    context->decimal_mark = mark;
    return NFOLD_OK;
}

nfold_status nfold_context_set_seed(nfold_context *context, uint64_t seed) {
    NF_TRY(nf_enter(context, true, 0));
    context->seed = seed;
    return NFOLD_OK;
}

nfold_status nfold_context_set_threads(nfold_context *context, unsigned threads) {
    NF_TRY(nf_enter(context, true, 0));
    context->threads = threads;
    return NFOLD_OK;
}

nfold_status nfold_context_set_memory(nfold_context *context, uint64_t bytes) {
    NF_TRY(nf_enter(context, true, 0));
    context->budget = bytes;
    return NFOLD_OK;
}

nfold_status nfold_context_set_allocator(nfold_context *context, nfold_allocate_fn allocate,
                                         nfold_release_fn release, void *user) {
    NF_TRY(nf_enter(context, !allocate == !release, 0));
    struct nf_heap *heap = nf_heap_open(allocate, release, user);
    if (!heap)
        return nf_fail(context, NFOLD_ERROR_MEMORY, "out of memory");
    nf_heap_close(context->heap);
    context->heap = heap;
    return NFOLD_OK;
}

nfold_status nfold_context_set_progress(nfold_context *context, nfold_progress_fn progress,
                                        void *user) {
    NF_TRY(nf_enter(context, true, 0));
    context->progress = progress;
    context->progress_user = user;
    return NFOLD_OK;
}

void nfold_context_cancel(nfold_context *context) { atomic_store(&context->cancelled, true); }
