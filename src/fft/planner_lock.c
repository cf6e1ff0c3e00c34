/* A process has one planner, which serves one thread at a time. FFTW can call a pair of hooks
 * around it, and fftw_make_planner_thread_safe() sets these to a lock of its own. That is not
 * enough: in FFTW's OpenMP build, which a host may link ahead of the threads build, the function
 * does nothing; and a child that is forked while that lock is held waits for it for ever.
 *
 * So nfold has its own lock, which fork() takes too. If the process has one thread when nfold is
 * loaded, the lock replaces FFTW's in the hooks, and covers the host's plans as well. Otherwise
 * some thread may be between two hooks, where replacing them would leave FFTW's lock held. Then
 * they stay, and nfold takes its lock around its own calls. */
#include "fft/planner_lock.h"

#include "base/machine.h"

#include <dlfcn.h>
#include <fftw3.h>
#include <pthread.h>
#include <sys/auxv.h>

/* FFTW exports this for its threads library, and does not declare it. */
__attribute__((weak)) void fftw_set_planner_hooks(void (*before)(void), void (*after)(void));

/* A program that lacks these unloads nothing, and need not link them. */
#pragma weak dladdr
#pragma weak dlerror
#pragma weak dlsym

static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;
static bool in_hooks; /* constant once nfold is loaded */

static void lock(void) { pthread_mutex_lock(&planner); }
static void unlock(void) { pthread_mutex_unlock(&planner); }

/* If a second copy of nfold has taken over the hooks, holding this lock while waiting for that one
 * could deadlock with a fork, which takes both. */
void nf_planner_enter(void) {
    if (!in_hooks)
        lock();
}

void nf_planner_leave(void) {
    if (!in_hooks)
        unlock();
}

/* FFTW keeps its hooks after dlclose(), so the code behind them must stay: the shared object that
 * holds this file, be it libnfold or a plug-in with libnfold.a inside, and what that links. */
static void stay_loaded(void) {
    Dl_info self, program;
    if (!dladdr || !dladdr(&planner, &self))
        return;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the address of the program's headers */
    if (dladdr((void *)getauxval(AT_PHDR), &program) && program.dli_fbase == self.dli_fbase)
        return;
    /* Naming dlopen() would make the linker warn about every static program. */
    union {
        void *address;
        void *(*call)(const char *path, int flags);
    } reopen = {dlsym(RTLD_DEFAULT, "dlopen")};
    if (!reopen.address || !reopen.call(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE))
        (void)dlerror(); /* or the host would take the error for its own */
}

__attribute__((constructor)) static void guard_planner(void) {
    stay_loaded();
    /* Only the first call sets the hooks, so a later one by the host leaves them alone. */
    fftw_make_planner_thread_safe();
    in_hooks = fftw_set_planner_hooks && NF_ONE_THREAD;
    if (in_hooks)
        fftw_set_planner_hooks(lock, unlock);
    pthread_atfork(lock, unlock, unlock);
}
