/* Contexts and tunings that take other routes to the same answers. */
#ifndef NFOLD_TESTS_VARIANTS_H
#define NFOLD_TESTS_VARIANTS_H

#include "sets.h"

/* Turns the switch of every shortcut in the table. */
static inline void test_switch_all(nf_tuning *tuning, nf_policy policy) {
    for (size_t i = 0; i < NF_SHORTCUTS; i++)
        tuning->shortcuts[i] = policy;
}

/* On one thread: under `shrink`, each of their many tiny transforms would start its own. */
static inline nfold_context *test_variant(nfold_algorithm algorithm, bool shrink) {
    nf_tuning tuning = test_tuning();
    tuning.shrink = shrink;
    nfold_context *context = test_context(tuning);
    REQUIRE_OK(context, nfold_context_set_algorithm(context, algorithm));
    REQUIRE_OK(context, nfold_context_set_threads(context, 1));
    return context;
}

#endif
