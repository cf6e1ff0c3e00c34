/* Short forward transforms by FFTW. Plans last for one call, since a host program that uses FFTW
 * may call fftw_cleanup() between two. */
#ifndef NFOLD_FFT_PLAN_H
#define NFOLD_FFT_PLAN_H

#include "fft/vector.h"

typedef struct fftw_plan_s nf_plan;

/* FFTW aborts if malloc fails. This fails instead, unless the process has ample memory for a few
 * plans of these points in all. Allocate nothing between it and them. */
nfold_status nf_plan_check_memory(nfold_context *context, size_t points);

/* Plans `width` interleaved transforms of `length` points. `scratch` holds twice that many points
 * and is not touched. */
nfold_status nf_plan_open(nfold_context *context, nf_plan **out, nf_complex *scratch, size_t length,
                          size_t width);

/* Safe in a task. The arrays must not overlap, and `in` is spoiled. */
void nf_plan_run(nf_plan *plan, nf_complex *out, nf_complex *in);

/* Accepts NULL. */
void nf_plan_close(nf_plan *plan);

#endif
