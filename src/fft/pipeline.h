/* A pipeline computes slices one after another, in memory of its own, so that threads share nothing
 * that they write. It works a quantum at a time, after which the caller can pass a progress point.
 */
#ifndef NFOLD_FFT_PIPELINE_H
#define NFOLD_FFT_PIPELINE_H

#include "fft/slicing.h"

/* What the pipelines of one sum have in common. */
typedef struct {
    nf_slicing slicing;
    nf_grid grid;
    unsigned factors;        /* 1 for a square, or else 2 */
    unsigned char *codes[2]; /* [column][row][byte] */
    char *slices;
    size_t quantum;      /* the points that a pipeline passes over at a time */
    atomic_uint taken;   /* slices handed out; may pass their number */
    atomic_bool pausing; /* the fastest pipeline ends a quantum for all, so that none waits */
} nf_slices;

typedef struct nf_pipeline nf_pipeline;

/* A multiple of 64. */
size_t nf_pipeline_bytes(const nf_slicing *slicing);

/* Sets up a pipeline in that many bytes. */
void nf_pipeline_start(nf_pipeline *pipeline, nf_slices *shared);

/* Works for a quantum. Runs in a task. */
void nf_pipeline_advance(nf_pipeline *pipeline, unsigned worker);

bool nf_pipeline_done(const nf_pipeline *pipeline);

#endif
