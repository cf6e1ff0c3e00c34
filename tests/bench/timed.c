/* usage: timed SECONDS PROGRAM ARGUMENT...
 *
 * Runs the program for at most that long, and then prints a line with its seconds by the clock and
 * on the processors, its peak KiB and its exit status (128 plus the signal, if one ended it). A
 * program that Python starts directly would inherit the interpreter's peak memory. */
#include "clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static double seconds(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

int main(int argc, char **argv) {
    double limit = argc > 2 ? strtod(argv[1], NULL) : 0;
    if (!(limit > 0 && limit < 1e9)) {
        fputs("usage: timed SECONDS PROGRAM ARGUMENT...\n", stderr);
        return 2;
    }
    /* nfold asks for huge pages itself. This gives them to every program that uses glibc's malloc.
     */
    setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 1);
    double start = bench_seconds();
    pid_t child = fork();
    if (child == 0) {
        long microseconds = (long)(limit * 1e6) + 1;
        struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
        setitimer(ITIMER_REAL, &timer, NULL);
        execvp(argv[2], argv + 2);
        perror(argv[2]);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
        perror("timed");
        return 1;
    }
    printf("%.6f %.6f %ld %d\n", bench_seconds() - start,
           seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss,
           WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
    return 0;
}
