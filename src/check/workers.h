/* Judging cases several at a time, with the verdicts still in order. */
#ifndef NFOLD_CHECK_WORKERS_H
#define NFOLD_CHECK_WORKERS_H

#include "judge.h"

#include <sys/types.h>

enum { MOST_JOBS = 64 };

/* Starts with only the fields up to `alone` set. */
typedef struct {
    const check_program *program;
    const case_list *cases;
    size_t jobs;
    size_t alone; /* how many cases at the start run one at a time */
    size_t judged, started;
    struct {
        pid_t pid;
        FILE *verdicts;
    } workers[MOST_JOBS];
} worker_pool;

/* The verdict on the next case. */
check_verdict pool_next(worker_pool *pool);

/* Ends the workers and the programs that they run. */
void pool_stop(worker_pool *pool);

#endif
