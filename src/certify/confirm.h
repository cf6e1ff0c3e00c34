/* Running the proved driver, and comparing a set with its result. Part of the trusted glue. */
#ifndef NFOLD_CERTIFY_CONFIRM_H
#define NFOLD_CERTIFY_CONFIRM_H

#include "certify/summands.h"

/* The sums are job.offset plus the set that `sum` and `words` hold, from any `min` on. */
typedef struct {
    nf_restated job;
    nf_partial sum;
    uint64_t *words;
    bool lacks_zero; /* 0 is to be left out: only the empty subset gives it */
} nf_proved_result;

/* `out` starts zeroed, and is to be freed even after a failure. */
nfold_status nf_prove(nfold_context *context, nf_proved_result *out,
                      const nfold_question *question);
void nf_proved_result_free(nf_proved_result *result);

/* NFOLD_ERROR_INTERNAL unless `claim` has the result's elements, and so its size and its period. */
nfold_status nf_confirm(nfold_context *context, const nfold_question *question,
                        const nf_proved_result *result, const nfold_set *claim);

#endif
