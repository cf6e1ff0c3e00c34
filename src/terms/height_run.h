/* Consecutive heights that are all sums. */
#ifndef NFOLD_TERMS_HEIGHT_RUN_H
#define NFOLD_TERMS_HEIGHT_RUN_H

#include "terms/selection.h"

typedef struct {
    uint64_t first, last;
} nf_height_run;

#define NF_NO_RUN ((nf_height_run){1, 0})

static inline bool nf_is_run(nf_height_run run) { return run.first <= run.last; }

/* The longest run among the heights that `method` finds. */
static inline nfold_status nf_longest_run_by(nfold_context *context, nf_height_run *run,
                                             nf_heights_fn *method, const nf_selection *selection,
                                             uint64_t cap) {
    nfold_set *heights;
    NF_TRY(method(context, &heights, selection, cap));
    int64_t first = 0, last = 0;
    nfold_set_longest_run(&first, &last, heights);
    nfold_set_free(heights);
    *run = (nf_height_run){(uint64_t)first, (uint64_t)last};
    return NFOLD_OK;
}

#endif
