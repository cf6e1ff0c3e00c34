#include "base/parallel.h"

#include "base/costs.h"
#include "base/machine.h"

#include <pthread.h>
#include <signal.h>

typedef struct {
    nf_task_fn run;
    void *job;
    size_t tasks;
    atomic_size_t next;
} queue;

typedef struct {
    queue *queue;
    unsigned index;
    pthread_t thread;
} worker;

unsigned nf_workers(nfold_context *context, double nanoseconds) {
    double useful = context->tuning.shrink ? 3 : nanoseconds / NF_COST_THREAD;
    if (useful < 2)
        return 1;
    if (!context->threads)
        context->threads = nf_machine_processors();
    unsigned allowed = (unsigned)nf_min(context->threads, NF_MAX_WORKERS);
    return useful < allowed ? (unsigned)useful : allowed;
}

size_t nf_copy_task_words(const nfold_context *context) {
    return context->tuning.shrink ? 37 : NF_TASK_WORDS;
}

static bool run_next(queue *tasks, unsigned index) {
    size_t task = atomic_fetch_add_explicit(&tasks->next, 1, memory_order_relaxed);
    if (task >= tasks->tasks)
        return false;
    tasks->run(tasks->job, task, index);
    return true;
}

static void *work(void *argument) {
    worker *self = argument;
    while (run_next(self->queue, self->index)) {
    }
    return NULL;
}

/* Returns how many started. They block signals, which belong to the host program's threads. */
static unsigned start(worker *crew, unsigned wanted, queue *tasks) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    unsigned started = 0;
    for (; started < wanted; started++) {
        crew[started] = (worker){.queue = tasks, .index = started + 1};
        if (pthread_create(&crew[started].thread, NULL, work, &crew[started]) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

nfold_status nf_parallel(nfold_context *context, nf_task_fn run, void *job, size_t tasks,
                         unsigned workers) {
    NF_CHECK(workers <= NF_MAX_WORKERS);
    queue shared = {.run = run, .job = job, .tasks = tasks};
    worker crew[NF_MAX_WORKERS];
    unsigned started = 0;
    if (workers > 1 && tasks > 1 && !context->tuning.fail_threads)
        started = start(crew, (unsigned)nf_min(workers, tasks) - 1, &shared);
    nf_count(context, NF_COUNT_THREADS, started);

    nfold_status status;
    do
        status = nf_poll(context);
    while (status == NFOLD_OK && run_next(&shared, 0));
    atomic_store_explicit(&shared.next, tasks, memory_order_relaxed);
    for (unsigned i = 0; i < started; i++)
        pthread_join(crew[i].thread, NULL);
    return status;
}
