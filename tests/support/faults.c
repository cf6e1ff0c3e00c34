#include "faults.h"

#include "require.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_THREADS = 16, MOST_SECONDS = 1 };

static bool fires(test_faults *faults, test_fault kind) {
    if (!faults->armed || faults->kind != kind || ++faults->events != faults->point)
        return false;
    faults->fired = true;
    return true;
}

static void *allocate(void *user, size_t size) {
    test_faults *faults = user;
    if (fires(faults, TEST_FAULT_ALLOCATION))
        return NULL;
    faults->live += size;
    REQUIRE(!faults->context->budget || faults->live <= faults->context->budget);
    void *block = malloc(size);
    REQUIRE(block != NULL);
    /* Fresh pages are zero, which would hide a read of memory that was never written. */
    return memset(block, 0xA5, nf_min(size, 1 << 16));
}

static void release(void *user, void *block, size_t size) {
    test_faults *faults = user;
    REQUIRE(size <= faults->live);
    faults->live -= size;
    free(block);
}

uint64_t test_faults_counted(const test_faults *faults, nf_counter counter) {
    return faults->context->counters[counter] - faults->counters_before[counter];
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* A method counts its work when it ends, so only the clock can stop one long sum. */
static bool is_too_long(const test_faults *faults) {
    return test_faults_counted(faults, NF_COUNT_WORK) > faults->work_limit ||
           now() > faults->started + MOST_SECONDS;
}

static bool progress(void *user, double fraction) {
    test_faults *faults = user;
    REQUIRE(fraction >= 0 && fraction <= 1);
    /* With tiny blocks a call may start thousands of threads, which sanitizers make slow. */
    if (faults->context->counters[NF_COUNT_THREADS] >= MOST_THREADS)
        faults->context->tuning.fail_threads = true;
    if (faults->out && faults->work_limit && is_too_long(faults))
        return false;
    return !fires(faults, TEST_FAULT_CANCEL);
}

void test_faults_attach(test_faults *faults, nfold_context *context, test_fault kind) {
    *faults = (test_faults){.context = context, .kind = kind, .first = 1, .last = SIZE_MAX};
    REQUIRE_OK(context, nfold_context_set_allocator(context, allocate, release, faults));
    REQUIRE_OK(context, nfold_context_set_progress(context, progress, faults));
}

static void arm(test_faults *faults, size_t point) {
    nfold_context *context = faults->context;
    faults->point = point;
    faults->events = 0;
    faults->started = faults->work_limit ? now() : 0;
    faults->fired = false;
    faults->armed = faults->kind != TEST_FAULT_NONE && point <= faults->last;
    memcpy(faults->counters_before, context->counters, sizeof context->counters);
    context->message[0] = '\0';
    if (faults->armed && faults->kind == TEST_FAULT_BUDGET) {
        double budget = (double)faults->live + pow(1.25, (double)point);
        faults->armed = budget < (faults->usual_budget ? (double)faults->usual_budget : 0x1p32);
        if (faults->armed)
            context->budget = (uint64_t)budget;
    }
}

void test_faults_begin(test_faults *faults, const void *out, size_t out_size) {
    REQUIRE(out_size <= sizeof faults->out_before);
    memcpy(faults->out_before, out, out_size);
    faults->out = out;
    faults->out_size = out_size;
    faults->live_before = faults->live;
    faults->usual_budget = faults->context->budget;
    arm(faults, faults->first);
}

/* Whether a fault ended the attempt. */
static bool judge(test_faults *faults, nfold_status status) {
    nfold_context *context = faults->context;
    if (faults->armed && faults->kind == TEST_FAULT_BUDGET)
        faults->fired = status == NFOLD_ERROR_MEMORY;
    context->budget = faults->usual_budget;
    faults->armed = false;
    faults->status = status;
    if (status != NFOLD_OK) {
        REQUIRE(*nfold_context_message(context) != '\0');
        REQUIRE(memcmp(faults->out, faults->out_before, faults->out_size) == 0);
        REQUIRE(faults->live == faults->live_before);
    }
    if (faults->fired && faults->kind == TEST_FAULT_CANCEL) {
        REQUIRE_STATUS(context, status, NFOLD_ERROR_CANCELLED);
        return true;
    }
    /* A call may do without a block; its caller then checks the answer. */
    return faults->fired && status == NFOLD_ERROR_MEMORY;
}

bool test_faults_again(test_faults *faults, nfold_status status) {
    if (!judge(faults, status)) {
        faults->out = NULL;
        return false;
    }
    faults->survived++;
    arm(faults, faults->point + 1);
    return true;
}
