#include "workers.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void work(const worker_pool *pool, size_t first, int verdicts, pid_t parent) {
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    for (size_t i = first; i < pool->cases->size && getppid() == parent; i += pool->jobs) {
        check_verdict verdict = judge(pool->program, &pool->cases->at[i]);
        if (write(verdicts, &verdict, sizeof verdict) != sizeof verdict)
            break;
    }
    _exit(0);
}

static void start_workers(worker_pool *pool) {
    fflush(stdout);
    for (pid_t parent = getpid(); pool->started < pool->jobs; pool->started++) {
        int ends[2];
        pid_t pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
        if (pid < 0)
            check_die("cannot start a worker: %s", strerror(errno));
        if (pid == 0)
            work(pool, pool->alone + pool->started, ends[1], parent);
        close(ends[1]);
        pool->workers[pool->started].pid = pid;
        pool->workers[pool->started].verdicts = fdopen(ends[0], "r");
        if (!pool->workers[pool->started].verdicts)
            check_die("out of memory");
    }
}

check_verdict pool_next(worker_pool *pool) {
    size_t index = pool->judged++;
    if (index < pool->alone || pool->jobs < 2)
        return judge(pool->program, &pool->cases->at[index]);
    if (index == pool->alone)
        start_workers(pool);
    check_verdict verdict;
    FILE *verdicts = pool->workers[(index - pool->alone) % pool->jobs].verdicts;
    if (fread(&verdict, sizeof verdict, 1, verdicts) != 1)
        check_die("the worker that ran %s ended early", pool->cases->at[index].id);
    return verdict;
}

void pool_stop(worker_pool *pool) {
    for (size_t i = 0; i < pool->started; i++) {
        kill(pool->workers[i].pid, SIGTERM);
        fclose(pool->workers[i].verdicts);
        waitpid(pool->workers[i].pid, NULL, 0);
    }
}
