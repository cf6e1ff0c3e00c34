/* A lane computes slices one after another, in memory of its own, so that threads share nothing
 * that they write. It works in spells, between which the caller can pass a progress point. */
#ifndef NFOLD_FFT_LANE_H
#define NFOLD_FFT_LANE_H

#include "fft/slicing.h"

/* What the lanes of one sum have in common. */
typedef struct {
    nf_slicing slicing;
    nf_grid grid;
    unsigned factors;        /* 1 for a square, or else 2 */
    unsigned char *codes[2]; /* [column][row][byte] */
    char *slices;
    size_t spell;        /* the points that a lane passes over at a time */
    atomic_uint taken;   /* slices handed out; may pass their number */
    atomic_bool pausing; /* the fastest lane ends a spell for all, so that none waits */
} nf_slices;

typedef struct nf_lane nf_lane;

/* A multiple of 64. */
size_t nf_lane_bytes(const nf_slicing *slicing);

/* Sets up a lane in that many bytes. */
void nf_lane_start(nf_lane *lane, nf_slices *shared);

/* Works for a spell. Runs in a task. */
void nf_lane_advance(nf_lane *lane, unsigned worker);

bool nf_lane_done(const nf_lane *lane);

#endif
