#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { INPUT, OUTPUT, ERRORS, STREAMS, CHUNK_SIZE = 1 << 16 };

/* These are blocked during a run, except while it waits. All but SIGCHLD end nfold-check. */
static const int awaited[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
enum { AWAITED = sizeof awaited / sizeof *awaited };

static volatile sig_atomic_t interruption;

static void note_signal(int number) {
    if (number != SIGCHLD)
        interruption = number;
}

typedef struct {
    sigset_t mask, waiting_mask;
    struct sigaction actions[AWAITED], pipe_action;
} saved_signals;

static void take_signals(saved_signals *saved) {
    sigset_t blocked;
    sigemptyset(&blocked);
    for (size_t i = 0; i < AWAITED; i++)
        sigaddset(&blocked, awaited[i]);
    sigprocmask(SIG_BLOCK, &blocked, &saved->mask);
    saved->waiting_mask = saved->mask;
    sigdelset(&saved->waiting_mask, SIGCHLD);
    for (size_t i = 0; i < AWAITED; i++) {
        sigaction(awaited[i], NULL, &saved->actions[i]);
        if (awaited[i] == SIGCHLD || saved->actions[i].sa_handler != SIG_IGN)
            sigaction(awaited[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
    /* A program need not read its input. */
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &saved->pipe_action);
}

static void restore_signals(const saved_signals *saved) {
    for (size_t i = 0; i < AWAITED; i++)
        sigaction(awaited[i], &saved->actions[i], NULL);
    sigaction(SIGPIPE, &saved->pipe_action, NULL);
    sigprocmask(SIG_SETMASK, &saved->mask, NULL);
    if (interruption)
        raise(interruption);
}

double process_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Starts the command in a process group of its own, with a pipe for each stream. */
static pid_t start(struct pollfd *streams, char *const *command, const sigset_t *mask) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0 || posix_spawnattr_init(&attributes) != 0)
        check_die("out of memory");
    int theirs[STREAMS];
    for (int i = 0; i < STREAMS; i++) {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) != 0)
            check_die("cannot make a pipe: %s", strerror(errno));
        theirs[i] = ends[i != INPUT];
        streams[i] = (struct pollfd){ends[i == INPUT], i == INPUT ? POLLOUT : POLLIN, 0};
        fcntl(streams[i].fd, F_SETFL, O_NONBLOCK);
        if (posix_spawn_file_actions_adddup2(&actions, theirs[i], i) != 0)
            check_die("out of memory");
    }
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setsigmask(&attributes, mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETSIGMASK);
    pid_t pid;
    int error = posix_spawnp(&pid, command[0], &actions, &attributes, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (error != 0)
        check_die("cannot run %s: %s", command[0], strerror(error));
    for (int i = 0; i < STREAMS; i++)
        close(theirs[i]);
    return pid;
}

static void shut(struct pollfd *stream) {
    if (stream->fd >= 0)
        close(stream->fd);
    stream->fd = -1;
}

/* The bytes that one read or write moved. Closes a stream that has ended. */
static size_t moved(struct pollfd *stream, ssize_t result) {
    if (result == 0 || (result < 0 && errno != EAGAIN))
        shut(stream);
    return result > 0 ? (size_t)result : 0;
}

static size_t receive(struct pollfd *stream, char *buffer, size_t capacity) {
    return stream->fd < 0 ? 0 : moved(stream, read(stream->fd, buffer, capacity));
}

/* Takes what the program has written so far, and returns whether there was anything. */
static bool collect(process_result *out, struct pollfd *streams, size_t most_output) {
    size_t printed = receive(&streams[OUTPUT], out->output + out->output_size,
                             most_output + 1 - out->output_size);
    out->output_size += printed;
    out->flooded = out->output_size > most_output;

    static char chunk[CHUNK_SIZE];
    size_t complained = receive(&streams[ERRORS], chunk, sizeof chunk);
    size_t fresh = complained < ERROR_TAIL_SIZE ? complained : ERROR_TAIL_SIZE;
    size_t capacity = ERROR_TAIL_SIZE - fresh,
           old = out->errors_size < capacity ? out->errors_size : capacity;
    memmove(out->errors, out->errors + out->errors_size - old, old);
    memcpy(out->errors + old, chunk + complained - fresh, fresh);
    out->errors_size = old + fresh;
    return printed + complained > 0;
}

/* Leaves the process unreaped, so that the number of its group stays taken. */
static bool has_ended(pid_t pid) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void process_run(process_result *out, const check_program *program, const char *input,
                 size_t input_size, size_t most_output) {
    *out = (process_result){.output = malloc(most_output + 1)};
    if (!out->output)
        check_die("out of memory");
    saved_signals saved;
    take_signals(&saved);
    struct pollfd streams[STREAMS];
    pid_t pid = start(streams, program->command, &saved.mask);
    double deadline = process_clock() + program->timeout;
    while (!interruption && !out->flooded && !has_ended(pid)) {
        double left = deadline - process_clock();
        out->timed_out = left <= 0;
        if (out->timed_out)
            break;
        struct timespec wait = {(time_t)left, (long)((left - (double)(time_t)left) * 1e9)};
        ppoll(streams, STREAMS, &wait, &saved.waiting_mask);
        if (streams[INPUT].fd >= 0) {
            size_t sent = moved(&streams[INPUT], write(streams[INPUT].fd, input, input_size));
            input += sent;
            input_size -= sent;
        }
        if (input_size == 0)
            shut(&streams[INPUT]);
        collect(out, streams, most_output);
    }
    kill(-pid, SIGKILL);
    kill(pid, SIGKILL); /* it may have left its group */
    waitpid(pid, &out->status, 0);
    /* A pipe holds at most 1 MiB, and only a process that left the group could refill it. */
    for (int i = 0; i < 16 && !out->flooded && collect(out, streams, most_output);)
        i++;
    for (int i = 0; i < STREAMS; i++)
        shut(&streams[i]);
    restore_signals(&saved);
}
