/* The context: settings, counters, errors, progress and random numbers. */
#ifndef NFOLD_BASE_CONTEXT_H
#define NFOLD_BASE_CONTEXT_H

#include "base/arith.h"
#include "base/check.h"
#include "kernel/simd.h"
#include "nfold.h"

#include <stdatomic.h>

/* The methods for A + B. */
typedef enum {
#define NF_METHOD(id, ...) NF_METHOD_##id,
#include "base/methods.inc"
#undef NF_METHOD
    NF_METHOD_AUTO
} nf_method;

/* Whether a shortcut is tried: where the cost model says so, wherever it applies, or never. */
typedef enum { NF_BY_COST, NF_ALWAYS, NF_NEVER } nf_policy;

typedef enum {
#define NF_SHORTCUT(id, name, why_exact) NF_SHORTCUT_##id,
#include "base/shortcuts.inc"
#undef NF_SHORTCUT
    NF_SHORTCUTS
} nf_shortcut;

/* What tests and fuzzers turn. No value changes an answer. */
typedef struct {
    nf_method method; /* used wherever it applies and its memory is within reason */
    nf_simd simd;     /* at most nf_simd_available() */
    nf_policy shortcuts[NF_SHORTCUTS];
    bool shrink;       /* tiny blocks and thresholds, so that small inputs run the blocked code */
    bool fail_threads; /* act as if no thread could be created */
} nf_tuning;

typedef enum {
    /* The first NF_METHOD_AUTO counters are the uses of each method, indexed by nf_method. */
    NF_COUNT_MERGES = NF_METHOD_AUTO, /* sums of two sets that a driver asked for */
    NF_COUNT_ELEMENTS,                /* the sizes of those sums, added up (saturating) */
    NF_COUNT_WORK,                    /* words, pairs and transform points that methods handled */
    NF_COUNT_REDUCTIONS,              /* moves to a quotient group */
    NF_COUNT_LIFTS,
    NF_COUNT_SATURATIONS,
    NF_COUNT_TRANSFORMS, /* FFT convolutions */
    NF_COUNT_HASH_ROUNDS,
    NF_COUNT_PRODUCT_MODULI, /* greedy moduli built by the deterministic FFT Lemma */
    NF_COUNT_GUESSES,        /* Algorithm 2's guesses of the output size */
    NF_COUNT_RANDOM_DRAWS,
    NF_COUNT_THREADS, /* threads started */
    NF_COUNT_PEAK_MEMORY,
    NF_COUNT_SHORTCUTS, /* the uses of each shortcut start here, indexed by nf_shortcut */
    NF_COUNTERS = NF_COUNT_SHORTCUTS + NF_SHORTCUTS
} nf_counter;

enum { NF_MESSAGE_SIZE = 320 };

struct nfold_context {
    nfold_algorithm algorithm;
    bool certify;
    int decimals;      /* the places of numbers in text; negative for plain integers */
    char decimal_mark; /* of text that is read; 0 to decide from the text */
    uint64_t seed;
    uint64_t random;  /* the generator's state */
    unsigned threads; /* 0 until the default is needed */
    uint64_t budget;  /* 0 until the default is needed */
    struct nf_heap *heap;
    nfold_progress_fn progress;
    void *progress_user;
    double fraction; /* what nf_poll() reports; drivers advance it */
    atomic_bool cancelled;
    nf_tuning tuning;
    uint64_t counters[NF_COUNTERS];
    char message[NF_MESSAGE_SIZE];
    char note[NF_MESSAGE_SIZE];
};

/* Records why a call fails. */
__attribute__((format(printf, 2, 3))) void nf_explain(nfold_context *context, const char *format,
                                                      ...);

/* Records the reason and yields `status`. A macro, so that analysers see the status. */
#define nf_fail(context, status, ...) (nf_explain(context, __VA_ARGS__), (status))

/* Starts a public call: reseeds, and refuses a null context, `pointers_valid` being false and a
 * modulus above 2^63 - 1. */
static inline nfold_status nf_enter(nfold_context *context, bool pointers_valid, uint64_t modulus) {
    if (!context)
        return NFOLD_ERROR_ARGUMENT;
    if (!pointers_valid)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "a required argument is a null pointer");
    if (modulus > INT64_MAX)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "the modulus must be at most 2^63 - 1");
    context->random = context->seed;
    context->fraction = 0;
    return NFOLD_OK;
}

/* A progress point: reports, and fails if the call was cancelled. Calling thread only. Long loops
 * pass one at least every 50 ms. */
nfold_status nf_poll(nfold_context *context);

/* Calling thread only. */
static inline void nf_count(nfold_context *context, nf_counter counter, uint64_t amount) {
    uint64_t *total = &context->counters[counter];
    *total += nf_min(amount, UINT64_MAX - *total);
}

/* Whether to try a shortcut that applies, given whether the cost model says that it `pays`. */
static inline bool nf_try_shortcut(const nfold_context *context, nf_shortcut shortcut, bool pays) {
    nf_policy policy = context->tuning.shortcuts[shortcut];
    return policy == NF_ALWAYS || (policy == NF_BY_COST && pays);
}

/* Whether a test has asked for the shortcut wherever it applies. */
static inline bool nf_forces_shortcut(const nfold_context *context, nf_shortcut shortcut) {
    return nf_try_shortcut(context, shortcut, false);
}

/* Counts a use of the shortcut. */
static inline void nf_took_shortcut(nfold_context *context, nf_shortcut shortcut) {
    nf_count(context, (nf_counter)(NF_COUNT_SHORTCUTS + shortcut), 1);
}

/* A random number below `bound`, which must be positive. Calling thread only. */
uint64_t nf_random_below(nfold_context *context, uint64_t bound);

/* Advances a private generator, for sampling that must not depend on the seed. */
uint64_t nf_random_next(uint64_t *state);

#endif
