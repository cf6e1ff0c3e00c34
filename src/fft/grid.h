/* Products of complex polynomials modulo x^n - e(turn / turns), where e(t) = exp(-2 pi i t), by
 * transforms of the columns and rows of a grid of n points.
 *
 * A plane holds coefficient r * columns + c at [c * pitch + r]. To multiply: weight and transform
 * each column of the factors, make a pass over the rows, then transform and weight each column
 * again. The result is n times the conjugate of the product, which spares a plan for the inverse.
 */
#ifndef NFOLD_FFT_GRID_H
#define NFOLD_FFT_GRID_H

#include "base/parallel.h"
#include "fft/plan.h"

typedef struct {
    size_t rows;    /* a multiple of NF_TILE_REALS, with no prime factor above 7 */
    size_t columns; /* a power of two */
    size_t pitch;   /* at least `rows` */
} nf_layout;

/* A fast layout of at least `points`, which is below 2^48. `least_columns` is at least 4. */
nf_layout nf_layout_for(uint64_t points, size_t least_columns);

static inline size_t nf_layout_points(nf_layout layout) { return layout.rows * layout.columns; }
static inline size_t nf_plane_size(nf_layout layout) { return layout.pitch * layout.columns; }

/* The nanoseconds that a point of one transform takes, when the work holds this many. */
double nf_point_cost(uint64_t points);

/* The most that an entry of a product, by transforms of this length in all, may differ from the
 * truth, as a fraction of the product of the factors' Euclidean norms. See docs/fft.md. */
double nf_error_bound(uint64_t length);

/* The error that the bound may reach: a quarter of what would change an answer. */
#define NF_ERROR_ALLOWED 0.125

typedef struct {
    /* Set by the caller. */
    nf_layout layout;
    unsigned turns;
    unsigned planes;      /* the most that a pass over rows reads or writes */
    unsigned workers;     /* for every pass; lowered if memory is short */
    size_t scratch_bytes; /* what the caller's own tasks need, each */

    const nf_vector_loops *loops;
    nf_plan *column_plan, *row_plan;
    unsigned root_bits;
    nf_complex *fine_roots, *coarse_roots;
    char *scratch;
} nf_grid;

/* What nf_grid_open() allocates. */
uint64_t nf_grid_bytes(const nf_grid *grid);

/* The fields that the caller does not set must be zero. Close the grid even after a failure.
 * There is then memory for one more short plan. */
nfold_status nf_grid_open(nfold_context *context, nf_grid *grid);
void nf_grid_close(nf_grid *grid);

/* Holds at least two columns. */
static inline void *nf_grid_scratch(const nf_grid *grid, unsigned worker) {
    return grid->scratch + worker * grid->scratch_bytes;
}

/* e(turn / turns) */
nf_complex nf_grid_turn(const nf_grid *grid, uint64_t turn);

/* The weights of a column's entries, times `scale`. */
void nf_grid_weights(const nf_grid *grid, nf_complex *weights, unsigned turn, double scale);

/* Writes one row of output plane `plane`: the conjugate of a sum of products of `spectra`, which
 * holds that row of each input plane, one after another. */
typedef void (*nf_combine_fn)(const void *user, nf_complex *out, unsigned plane,
                              const nf_complex *spectra);

/* The first `inputs` planes are replaced by `outputs` planes. */
typedef struct {
    const nf_grid *grid;
    nf_complex *planes;
    unsigned inputs, outputs;
    unsigned turn;
    nf_combine_fn combine;
    const void *user;
} nf_row_pass;

/* The pass is this many independent tasks, whose job is an nf_row_pass. */
size_t nf_row_tasks(const nf_grid *grid);
void nf_row_task(void *pass, size_t task, unsigned worker);

/* What the rounding of several tasks has seen. */
typedef struct {
    _Atomic uint64_t sum;
    atomic_bool inexact;
} nf_shared_rounding;

static inline void nf_share_rounding(nf_shared_rounding *shared, nf_rounding rounding) {
    shared->sum += rounding.sum;
    if (rounding.inexact)
        shared->inexact = true;
}

/* Fails with NFOLD_ERROR_INTERNAL unless the rounding was clear and the counts add up. */
nfold_status nf_check_rounding(nfold_context *context, const nf_shared_rounding *rounding,
                               uint64_t expected);

#endif
