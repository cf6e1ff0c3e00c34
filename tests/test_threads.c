/* What threads may do at once. ThreadSanitizer runs this file. */
#include "support/random.h"
#include "support/sets.h"
#include "support/suite.h"

#include <pthread.h>
#include <sched.h>

enum { CLIENTS = 4, SUMMANDS = 3, ELEMENTS = 40, MODULUS = 6000 };

/* Made by a context that is gone by the time they are used. */
static nfold_set *summands[SUMMANDS], *expected;
static nfold_vector *vector;

static int set_up(void **state) {
    (void)state;
    nfold_context *context = test_context(test_tuning());
    test_random random = test_random_new(1);
    int64_t elements[ELEMENTS];
    for (size_t i = 0; i < SUMMANDS; i++) {
        size_t count = i + 1 < SUMMANDS ? ELEMENTS : 3;
        for (size_t j = 0; j < count; j++)
            elements[j] = (int64_t)test_random_below(&random, MODULUS);
        summands[i] = test_set_of(context, elements, count, MODULUS);
    }
    test_require_sum(context, summands, SUMMANDS, MODULUS);
    expected = test_sum_of(context, summands, SUMMANDS, MODULUS);
    REQUIRE_OK(context,
               nfold_vector_from_integers(context, &vector, elements, elements, ELEMENTS, MODULUS));
    nfold_context_free(context);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    test_free_sets(summands, SUMMANDS);
    nfold_set_free(expected);
    nfold_vector_free(vector);
    return 0;
}

/* With blocks so small that the library's own threads have work. */
static nfold_context *threaded_context(nf_method method) {
    nf_tuning tuning = test_tuning();
    tuning.method = method;
    tuning.shrink = true;
    tuning.shortcuts[NF_SHORTCUT_TINY] = NF_NEVER;
    nfold_context *context = test_context(tuning);
    REQUIRE_OK(context, nfold_context_set_threads(context, 3));
    return context;
}

static void require_expected_sum(nfold_context *context) {
    nfold_set *sum = test_sum_of(context, summands, SUMMANDS, MODULUS);
    REQUIRE(nfold_set_equal(sum, expected));
    nfold_set_free(sum);
}

static void use_everything_else(nfold_context *context) {
    nfold_set *rest = NULL;
    nfold_witness *witness = NULL;
    nfold_vector *square = NULL;
    int64_t least, greatest;
    REQUIRE(nfold_set_bounds(&least, &greatest, expected));
    REQUIRE_OK(context, nfold_set_complement(context, &rest, expected, NULL));
    REQUIRE_OK(context,
               nfold_multiple_witness(context, &witness, summands, SUMMANDS, MODULUS, 1, greatest));
    REQUIRE_OK(context, nfold_convolve(context, &square, vector, vector));
    REQUIRE(!nfold_set_contains(rest, least) && nfold_witness_size(witness) == SUMMANDS);
    REQUIRE(nfold_vector_size(square) >= nfold_vector_size(vector));
    nfold_set_free(rest);
    nfold_witness_free(witness);
    nfold_vector_free(square);
}

typedef struct {
    pthread_t thread;
    unsigned index;
    uint64_t threads_started;
    nfold_set *handed_over;
} client;

static void *use_shared_sets(void *argument) {
    client *self = argument;
    for (unsigned turn = 0; turn <= NF_METHOD_AUTO; turn++) {
        /* Neighbours run the same method together, and the others a different one. */
        nfold_context *context = threaded_context((turn + self->index / 2) % (NF_METHOD_AUTO + 1));
        require_expected_sum(context);
        self->threads_started += context->counters[NF_COUNT_THREADS];
        nfold_context_free(context);
    }
    nfold_context *context = threaded_context(NF_METHOD_AUTO);
    context->tuning.shrink = self->index == 0;
    REQUIRE_OK(context, nfold_context_set_algorithm(context, self->index % NFOLD_ALGORITHM_PRIME));
    require_expected_sum(context);
    use_everything_else(context);
    nfold_context_free(context);
    nfold_set_free(self->handed_over);
    return NULL;
}

static void contexts_share_sets(void **state) {
    (void)state;
    client clients[CLIENTS];
    nfold_context *maker = test_context(test_tuning());
    nfold_set *original = test_sum_of(maker, summands, 2, MODULUS);
    for (unsigned i = 0; i < CLIENTS; i++) {
        /* These share a buffer and a heap, which whichever thread comes last must free. */
        clients[i] = (client){.index = i};
        REQUIRE_OK(maker, nfold_set_complement(maker, &clients[i].handed_over, original, NULL));
        assert_int_equal(pthread_create(&clients[i].thread, NULL, use_shared_sets, &clients[i]), 0);
    }
    nfold_set_free(original);
    nfold_context_free(maker);
    for (unsigned i = 0; i < CLIENTS; i++) {
        pthread_join(clients[i].thread, NULL);
        assert_true(clients[i].threads_started > 0);
    }
}

typedef struct {
    nfold_context *context;
    pthread_t caller;
    atomic_int stage; /* 1 once the call is under way, 2 once it is cancelled */
} race;

/* Relaxed, so that ThreadSanitizer sees no order between the two threads. */
static void wait_for(race *shared, int stage) {
    while (atomic_load_explicit(&shared->stage, memory_order_relaxed) < stage)
        sched_yield();
}

static bool hold_the_call(void *user, double fraction) {
    (void)fraction;
    race *shared = user;
    REQUIRE(pthread_equal(pthread_self(), shared->caller));
    if (atomic_load_explicit(&shared->stage, memory_order_relaxed) == 0)
        atomic_store_explicit(&shared->stage, 1, memory_order_relaxed);
    wait_for(shared, 2);
    return true;
}

static void *cancel_the_call(void *argument) {
    race *shared = argument;
    wait_for(shared, 1);
    nfold_context_cancel(shared->context);
    atomic_store(&shared->stage, 2);
    return NULL;
}

static void another_thread_cancels(void **state) {
    (void)state;
    race shared = {.context = threaded_context(NF_METHOD_FFT), .caller = pthread_self()};
    nfold_context *context = shared.context;
    REQUIRE_OK(context, nfold_context_set_progress(context, hold_the_call, &shared));
    pthread_t other;
    assert_int_equal(pthread_create(&other, NULL, cancel_the_call, &shared), 0);
    nfold_set *sum = NULL;
    assert_int_equal(nfold_sum(context, &sum, summands, SUMMANDS, MODULUS), NFOLD_ERROR_CANCELLED);
    pthread_join(other, NULL);
    assert_null(sum);
    require_expected_sum(context);
    nfold_context_free(context);
}

static uint64_t sum_by_every_method(bool fail_threads) {
    uint64_t started = 0;
    for (nf_method method = 0; method <= NF_METHOD_AUTO; method++) {
        nfold_context *context = threaded_context(method);
        context->tuning.fail_threads = fail_threads;
        require_expected_sum(context);
        started += context->counters[NF_COUNT_THREADS];
        nfold_context_free(context);
    }
    return started;
}

static void no_thread_can_start(void **state) {
    (void)state;
    assert_int_equal(sum_by_every_method(true), 0);
#if defined(__GLIBC__) && UINTPTR_MAX > UINT32_MAX
    /* No system has room for such a stack, so pthread_create() itself fails. */
    pthread_attr_t usual, impossible;
    assert_int_equal(pthread_getattr_default_np(&usual), 0);
    assert_int_equal(pthread_attr_init(&impossible), 0);
    assert_int_equal(pthread_attr_setstacksize(&impossible, (size_t)1 << 60), 0);
    assert_int_equal(pthread_setattr_default_np(&impossible), 0);
    uint64_t started = sum_by_every_method(false);
    assert_int_equal(pthread_setattr_default_np(&usual), 0);
    pthread_attr_destroy(&impossible);
    pthread_attr_destroy(&usual);
    assert_int_equal(started, 0);
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contexts_share_sets),
        cmocka_unit_test(another_thread_cancels),
        cmocka_unit_test(no_thread_can_start),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
