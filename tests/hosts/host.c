/* host threads|fork|unload early|late PLUGIN: a program that uses FFTW itself, and loads nfold
 * before or after it has started a thread. It passes if it ends with status 0. */
#include <dlfcn.h>
#include <fftw3.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, ROUNDS = 500, FORKS = 100, SHORTEST = 1000, CHILD_SECONDS = 20 };

static bool (*square_is_right)(size_t length);
static bool plans_too; /* whether the host's threads may plan beside nfold's */
static atomic_bool done;
static atomic_size_t rounds;

static void require(bool condition, const char *claim) {
    if (!condition) {
        fprintf(stderr, "host: it is not true that %s\n", claim);
        _exit(1);
    }
}

static void plan(size_t length) {
    fftw_complex *data = fftw_alloc_complex(length);
    fftw_plan made = fftw_plan_dft_1d((int)length, data, data, FFTW_FORWARD, FFTW_ESTIMATE);
    require(made != NULL, "the host can plan");
    fftw_destroy_plan(made);
    fftw_free(data);
}

static void *work(void *unused) {
    while (!done) {
        size_t round = rounds++;
        require(square_is_right(SHORTEST + round * 977 % 2000), "nfold is right");
        if (plans_too)
            plan(8 * (1 + round % 64));
    }
    return unused;
}

static void wait_for_rounds(void) {
    while (rounds < THREADS * ROUNDS)
        usleep(1000);
}

static void fork_children(void) {
    for (int i = 0; i < FORKS; i++) {
        usleep(500);
        pid_t child = fork();
        if (child == 0) {
            alarm(CHILD_SECONDS);
            plan(64);
            _exit(!square_is_right(SHORTEST));
        }
        int status;
        require(child > 0 && waitpid(child, &status, 0) == child && status == 0,
                "a forked child gets its answer");
    }
}

static void beside_threads(void (*task)(void)) {
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        require(pthread_create(&threads[i], NULL, work, NULL) == 0, "a thread starts");
    task();
    done = true;
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

static void *idle(void *unused) { return unused; }

int main(int argc, char **argv) {
    require(argc == 4, "there are three arguments");
    bool late = strcmp(argv[2], "late") == 0, forks = strcmp(argv[1], "fork") == 0;
    bool openmp = dlsym(RTLD_DEFAULT, "omp_get_max_threads") != NULL;
    /* The limits that docs/fft.md states. */
    plans_too = !late || !(openmp || forks);
    pthread_t thread;
    if (late && pthread_create(&thread, NULL, idle, NULL) == 0)
        pthread_join(thread, NULL);

    void *plugin = dlopen(argv[3], RTLD_NOW);
    require(plugin != NULL, "the plug-in loads");
    void *address = dlsym(plugin, "square_is_right");
    memcpy(&square_is_right, &address, sizeof address);

    if (strcmp(argv[1], "unload") == 0) {
        require(square_is_right(SHORTEST), "nfold is right");
        dlclose(plugin);
        plan(64);
    } else {
        beside_threads(forks ? fork_children : wait_for_rounds);
    }
    return 0;
}
