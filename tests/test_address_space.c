/* Under `ulimit -v` a sum succeeds or reports a lack of memory. FFTW, whose own allocations abort
 * when they fail, must never be the one to run out. */
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SUCCEEDED = 10, REFUSED, NOT_ENFORCED };
enum { KIB = 1024, MIB = 1024 * KIB, RANGE = 60000 };

/* Lets the address space grow by `headroom` bytes at most. Emulators ignore the limit. */
static bool limit_space(size_t headroom) {
    char pages[32];
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file)
        return false;
    REQUIRE(fgets(pages, sizeof pages, file) != NULL);
    fclose(file);
    struct rlimit space;
    REQUIRE(getrlimit(RLIMIT_AS, &space) == 0);
    space.rlim_cur = strtoull(pages, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) + headroom;
    return setrlimit(RLIMIT_AS, &space) == 0 &&
           mmap(NULL, headroom + MIB, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED;
}

typedef struct {
    nfold_context *context;
    nfold_set *summands[2], *expected;
    size_t headroom;
} job;

static int sum_within_limit(const job *task) {
    if (!limit_space(task->headroom))
        return NOT_ENFORCED;
    nfold_set *sum = NULL;
    nfold_status status = nfold_sum(task->context, &sum, task->summands, 2, 0);
    REQUIRE(status == NFOLD_ERROR_MEMORY || (sum && nfold_set_equal(sum, task->expected)));
    REQUIRE(!sum || task->context->counters[NF_COUNT_TRANSFORMS] > 0);
    return sum ? SUCCEEDED : REFUSED;
}

static int in_a_child(int (*work)(const job *), const job *task) {
    /* Sanitizers map their heaps ahead and end the process when they cannot. */
    if (TEST_SANITIZED)
        return NOT_ENFORCED;
    fflush(NULL);
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        signal(SIGSEGV, SIG_DFL); /* or CMocka would carry on in the child */
        exit(work(task));
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (!WIFEXITED(status))
        fail_msg("signal %d with %zu bytes of headroom", WTERMSIG(status), task->headroom);
    return WEXITSTATUS(status);
}

/* The parent makes no transform, so each child also pays for starting FFTW. */
static void raise_the_limit_until_it_fits(nf_method method, unsigned threads) {
    static uint8_t indicator[RANGE];
    nf_tuning tuning = test_tuning();
    tuning.method = NF_METHOD_SHIFT;
    tuning.shortcuts[NF_SHORTCUT_LIFT] = tuning.shortcuts[NF_SHORTCUT_SATURATE] = NF_NEVER;
    job task = {.context = test_context(tuning)};
    REQUIRE_OK(task.context, nfold_context_set_threads(task.context, 1));
    /* Only the system refuses, not the budget. */
    REQUIRE_OK(task.context, nfold_context_set_memory(task.context, UINT64_C(1) << 40));
    test_random random = test_random_new(method);
    for (size_t i = 0; i < 2; i++) {
        for (size_t x = 0; x < (method == NF_METHOD_FFT ? RANGE : RANGE / 8); x++)
            indicator[x] = test_random_below(&random, 64) == 0;
        REQUIRE_OK(task.context,
                   nfold_set_from_indicator(task.context, &task.summands[i], indicator,
                                            method == NF_METHOD_FFT ? RANGE : RANGE / 8, 0));
    }
    task.expected = test_sum_of(task.context, task.summands, 2, 0);
    task.context->tuning.method = method;
    REQUIRE_OK(task.context, nfold_context_set_threads(task.context, threads));

    size_t outcomes[NOT_ENFORCED + 1] = {0};
    for (; outcomes[SUCCEEDED] < 8 && !outcomes[NOT_ENFORCED] && task.headroom < 256 * MIB;
         task.headroom += 32 * KIB + task.headroom / 16) {
        int outcome = in_a_child(sum_within_limit, &task);
        assert_in_range(outcome, SUCCEEDED, NOT_ENFORCED);
        outcomes[outcome]++;
    }
    test_free_sets(task.summands, 2);
    nfold_set_free(task.expected);
    nfold_context_free(task.context);
    if (outcomes[NOT_ENFORCED])
        skip();
    assert_true(outcomes[REFUSED] > 0 && outcomes[SUCCEEDED] > 0);
}

static void a_dense_transform(void **state) {
    (void)state;
    raise_the_limit_until_it_fits(NF_METHOD_FFT, 1);
    raise_the_limit_until_it_fits(NF_METHOD_FFT, 4);
}

static void a_hashed_transform(void **state) {
    (void)state;
    raise_the_limit_until_it_fits(NF_METHOD_HASHED, 4);
}

static int make_contexts_until_refused(const job *task) {
    if (!limit_space(task->headroom))
        return NOT_ENFORCED;
    nfold_context *context = NULL;
    nfold_status status;
    do
        status = nfold_context_new(&context);
    while (status == NFOLD_OK);
    REQUIRE(status == NFOLD_ERROR_MEMORY && context != NULL);
    return REFUSED;
}

static void a_context_that_does_not_fit(void **state) {
    (void)state;
    int outcome = in_a_child(make_contexts_until_refused, &(job){.headroom = MIB});
    if (outcome == NOT_ENFORCED)
        skip();
    assert_int_equal(outcome, REFUSED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dense_transform),
        cmocka_unit_test(a_hashed_transform),
        cmocka_unit_test(a_context_that_does_not_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
