/* Independent tasks on the context's threads. */
#ifndef NFOLD_BASE_PARALLEL_H
#define NFOLD_BASE_PARALLEL_H

#include "base/context.h"

enum { NF_MAX_WORKERS = 64 };

/* Runs task `task` as worker `worker`. It must not use the context or allocate. */
typedef void (*nf_task_fn)(void *job, size_t task, unsigned worker);

/* How many workers, 1 to NF_MAX_WORKERS, pay for work of about this many nanoseconds. */
unsigned nf_workers(nfold_context *context, double nanoseconds);

/* How many words a task takes in a plain pass over a long array. */
size_t nf_copy_task_words(const nfold_context *context);

/* Runs tasks 0..tasks-1, handed out in order, on at most `workers` threads. The caller is worker 0
 * and passes a progress point before each of its tasks, so cancellation is the only failure. */
nfold_status nf_parallel(nfold_context *context, nf_task_fn run, void *job, size_t tasks,
                         unsigned workers);

#endif
