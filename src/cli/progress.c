/* A line of progress on the terminal. Ctrl-C erases it and ends the program at once. */
#include "cli.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_SECONDS = 1, EVERY_SECONDS = 0.1;

static const char *step;
static double started, due;
static volatile sig_atomic_t shown;

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void erase(void) {
    static const char blank[] = "\r                                        \r";
    if (shown && write(STDERR_FILENO, blank, sizeof blank - 1) > 0)
        shown = 0;
}

static void interrupt(int number) {
    erase();
    signal(number, SIG_DFL);
    raise(number);
}

static bool show(void *user, double fraction) {
    (void)user;
    double now = seconds();
    if (step && now >= due) {
        due = now + EVERY_SECONDS;
        shown = 1;
        fprintf(stderr, "\rnfold: %s %3d%% (%d s)", step, (int)(fraction * 100),
                (int)(now - started));
    }
    return true;
}

void watch_progress(const job *j) {
    if (!isatty(STDERR_FILENO))
        return;
    started = seconds();
    due = started + FIRST_SECONDS;
    /* A shell makes background jobs ignore Ctrl-C. */
    if (signal(SIGINT, interrupt) == SIG_IGN)
        signal(SIGINT, SIG_IGN);
    check(j, nfold_context_set_progress(j->context, show, NULL));
}

void set_step(const char *name) {
    if (name != step)
        erase();
    step = name;
}
