/* What a build of the command line calls in place of two library functions, to measure shortcuts.
 *
 * NFOLD_WITHOUT=NAME turns that shortcut off; with "?" the program lists the names instead.
 * NFOLD_REPEAT=N computes the sums N more times, for calls that are too short to time. */
#include "base/context.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

nfold_status bench_context_new(nfold_context **out);
nfold_status bench_count_sums(nfold_context *context, uint64_t *out,
                              const nfold_question *question);

nfold_status bench_context_new(nfold_context **out) {
    static const char *const NAMES[] = {
#define NF_SHORTCUT(id, name, why_exact) name,
#include "base/shortcuts.inc"
#undef NF_SHORTCUT
    };
    NF_TRY(nfold_context_new(out));
    const char *without = getenv("NFOLD_WITHOUT");
    for (size_t i = 0; without && i < NF_SHORTCUTS; i++) {
        if (strcmp(without, "?") == 0)
            puts(NAMES[i]);
        if (strcmp(without, NAMES[i]) == 0)
            (*out)->tuning.shortcuts[i] = NF_NEVER;
    }
    if (without && strcmp(without, "?") == 0)
        exit(0);
    return NFOLD_OK;
}

nfold_status bench_count_sums(nfold_context *context, uint64_t *out,
                              const nfold_question *question) {
    const char *repeat = getenv("NFOLD_REPEAT");
    for (long left = repeat ? strtol(repeat, NULL, 10) : 0; left > 0; left--) {
        nfold_set *sums;
        NF_TRY(nfold_sums(context, &sums, question));
        nfold_set_free(sums);
    }
    return nfold_count_sums(context, out, question);
}
