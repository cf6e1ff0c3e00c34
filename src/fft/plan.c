#include "fft/plan.h"

#include "fft/planner_lock.h"

#include <fftw3.h>
#include <sys/mman.h>

/* The first plan makes thousands of small blocks, and a thread that can get no arena from malloc
 * pays a page for each. */
enum { PLANNER_BYTES = 16 << 20, PLANNER_BYTES_A_POINT = 64 };

nfold_status nf_plan_check_memory(nfold_context *context, size_t points) {
    size_t bytes = PLANNER_BYTES + PLANNER_BYTES_A_POINT * points;
    void *trial = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial == MAP_FAILED)
        return nf_fail(context, NFOLD_ERROR_MEMORY, "out of memory: no room to plan an FFT");
    munmap(trial, bytes);
    return NFOLD_OK;
}

nfold_status nf_plan_open(nfold_context *context, nf_plan **out, nf_complex *scratch, size_t length,
                          size_t width) {
    int points = (int)length, stride = (int)width;
    nf_planner_enter();
    /* A plan with buffers would allocate as it runs. */
    fftw_plan plan =
        fftw_plan_many_dft(1, &points, stride, (fftw_complex *)scratch, NULL, stride, 1,
                           (fftw_complex *)(scratch + length * width), NULL, stride, 1,
                           FFTW_FORWARD, FFTW_ESTIMATE | FFTW_DESTROY_INPUT | FFTW_NO_BUFFERING);
    nf_planner_leave();
    if (!plan)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "FFTW has no plan for length %zu", length);
    *out = plan;
    return NFOLD_OK;
}

void nf_plan_run(nf_plan *plan, nf_complex *out, nf_complex *in) {
    fftw_execute_dft(plan, (fftw_complex *)in, (fftw_complex *)out);
}

void nf_plan_close(nf_plan *plan) {
    if (!plan)
        return;
    nf_planner_enter();
    fftw_destroy_plan(plan);
    nf_planner_leave();
}
