/* What the version, the statuses and the counters are called. */
#include "base/context.h"

#include <string.h>

#define QUOTE(token) #token
#define VERSION(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *nfold_version(void) {
    return VERSION(NFOLD_VERSION_MAJOR, NFOLD_VERSION_MINOR, NFOLD_VERSION_PATCH);
}

const char *nfold_status_message(nfold_status status) {
    static const char *const MESSAGES[] = {
        [NFOLD_OK] = "success",
        [NFOLD_ERROR_ARGUMENT] = "invalid argument",
        [NFOLD_ERROR_SYNTAX] = "malformed text",
        [NFOLD_ERROR_OVERFLOW] = "the result does not fit",
        [NFOLD_ERROR_MEMORY] = "out of memory",
        [NFOLD_ERROR_LIMIT] = "a limit was passed",
        [NFOLD_ERROR_CANCELLED] = "cancelled",
        [NFOLD_ERROR_WRITE] = "output could not be written",
        [NFOLD_ERROR_INTERNAL] = "an internal check failed",
        [NFOLD_ERROR_READ] = "input could not be read",
    };
    return (size_t)status < sizeof MESSAGES / sizeof *MESSAGES ? MESSAGES[status]
                                                               : "unknown status";
}

static const char *const COUNTER_NAMES[NF_COUNTERS] = {
    [NF_COUNT_MERGES] = "merges",
    [NF_COUNT_ELEMENTS] = "elements",
    [NF_COUNT_WORK] = "work",
    [NF_COUNT_REDUCTIONS] = "reductions",
    [NF_COUNT_LIFTS] = "lifts",
    [NF_COUNT_SATURATIONS] = "saturations",
    [NF_COUNT_TRANSFORMS] = "transforms",
    [NF_COUNT_HASH_ROUNDS] = "hash_rounds",
    [NF_COUNT_PRODUCT_MODULI] = "product_moduli",
    [NF_COUNT_GUESSES] = "guesses",
    [NF_COUNT_RANDOM_DRAWS] = "random_draws",
    [NF_COUNT_THREADS] = "threads_started",
    [NF_COUNT_PEAK_MEMORY] = "peak_memory",
#define NF_METHOD(id, name, ...) [NF_METHOD_##id] = "method_" name,
#include "base/methods.inc"
#undef NF_METHOD
#define NF_SHORTCUT(id, name, why_exact) [NF_COUNT_SHORTCUTS + NF_SHORTCUT_##id] = "shortcut_" name,
#include "base/shortcuts.inc"
#undef NF_SHORTCUT
};

const char *nfold_counter_name(size_t index) {
    return index < NF_COUNTERS ? COUNTER_NAMES[index] : NULL;
}

uint64_t nfold_context_counter(const nfold_context *context, const char *name) {
    for (size_t i = 0; i < NF_COUNTERS; i++)
        if (strcmp(name, COUNTER_NAMES[i]) == 0)
            return context->counters[i];
    return 0;
}
