/* Runs a call under injected faults, and requires that each ends it cleanly: the matching status,
 * a message, the output untouched and nothing leaked. */
#ifndef NFOLD_TESTS_FAULTS_H
#define NFOLD_TESTS_FAULTS_H

#include "base/context.h"

typedef enum {
    TEST_FAULT_NONE,
    TEST_FAULT_ALLOCATION, /* at point k, allocation k of the call fails */
    TEST_FAULT_CANCEL,     /* at point k, progress report k of the call cancels it */
    TEST_FAULT_BUDGET,     /* at point k, the budget leaves about 1.25^k bytes to the call */
    TEST_FAULT_KINDS
} test_fault;

typedef struct {
    nfold_context *context;
    test_fault kind;
    size_t first, last;  /* the points to try, from 1, until the call gets through */
    uint64_t work_limit; /* unless 0, a call that does more, or takes long, is cancelled */

    nfold_status status; /* of the latest call's final attempt */
    size_t survived;     /* the attempts that a fault has ended so far */
    uint64_t live;       /* the bytes that the allocator has handed out */

    /* The attempt under way. */
    size_t point, events;
    bool armed, fired;
    double started;
    uint64_t live_before, usual_budget, counters_before[NF_COUNTERS];
    const void *out; /* NULL between calls */
    size_t out_size;
    unsigned char out_before[64];
} test_faults;

/* Takes over the context's allocator and progress callback, to try every point. `faults` must stay
 * in place until all that the context makes is freed. */
void test_faults_attach(test_faults *faults, nfold_context *context, test_fault kind);

/* Evaluates `call`, whose output is the variable `output`, until no fault ends it. */
#define TEST_SURVIVE(faults, output, call)                                                         \
    for (test_faults_begin(faults, &(output), sizeof(__typeof__(output)));                         \
         test_faults_again(faults, call);) {                                                       \
    }

/* What the latest attempt added to a counter. */
uint64_t test_faults_counted(const test_faults *faults, nf_counter counter);

void test_faults_begin(test_faults *faults, const void *out, size_t out_size);
bool test_faults_again(test_faults *faults, nfold_status status);

#endif
