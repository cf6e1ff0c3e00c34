#include "fft/grid.h"

#include "base/fft_costs.h"
#include "base/memory.h"

#include <math.h>

/* Padding keeps entries a power of two apart from competing for one cache set. */
enum { LINE_POINTS = 4, PADDED_FROM = 64, FINE_TWIDDLES = 32, LOOK_AHEAD = 16, FAR_ROWS = 32 };

/* More than nf_alloc() adds to a block. */
enum { HEADER_BYTES = 256 };

static uint64_t round_up(uint64_t x, uint64_t unit) { return nf_ceil_div(x, unit) * unit; }

nf_layout nf_layout_for(uint64_t points, size_t least_columns) {
    size_t columns = nf_max(least_columns, 1ULL << nf_bit_length(points - 1) / 2);
    uint64_t least_rows = nf_ceil_div(points, columns);
    /* 4, 5, 6 or 7 times a power of two: FFTW's estimated plans for 9 and 15 are much slower. */
    size_t rows =
        round_up(least_rows, nf_max(NF_TILE_REALS, (1ULL << nf_bit_length(least_rows)) / 8));
    return (nf_layout){rows, columns, rows + (rows >= PADDED_FROM ? 2 * LINE_POINTS : 0)};
}

double nf_point_cost(uint64_t points) {
    return points <= NF_FFT_CACHED_POINTS ? NF_COST_FFT_CACHED : NF_COST_FFT_POINT;
}

double nf_error_bound(uint64_t length) { return 12 * (nf_bit_length(length) + 8) * 0x1p-53; }

nfold_status nf_check_rounding(nfold_context *context, const nf_shared_rounding *rounding,
                               uint64_t expected) {
    if (rounding->inexact)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "an FFT's result is far from any integer");
    if (rounding->sum != expected)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "an FFT's counts do not add up");
    return NFOLD_OK;
}

/* ---- Roots of unity ---- */

static uint64_t root_order(const nf_grid *grid) {
    return nf_layout_points(grid->layout) * grid->turns;
}

static unsigned root_bits(const nf_grid *grid) { return (nf_bit_length(root_order(grid)) + 1) / 2; }

/* e(power / order). Whole quarter turns come off exactly, so the angle's own error is small. */
static nf_complex exact_root(uint64_t power, uint64_t order) {
    uint64_t quarters = (4 * power + order / 2) / order;
    double angle = (double)(int64_t)(quarters * order - 4 * power) / (double)order * M_PI_2;
    nf_complex root = {cos(angle), sin(angle)};
    for (; quarters; quarters--)
        root = (nf_complex){root[1], -root[0]};
    return root;
}

static void tabulate_roots(nf_grid *grid) {
    uint64_t order = root_order(grid), step = 1ULL << grid->root_bits;
    for (uint64_t i = 0; i < step; i++)
        grid->fine_roots[i] = exact_root(i, order);
    for (uint64_t i = 0; i * step < order; i++)
        grid->coarse_roots[i] = exact_root(i * step, order);
}

static nf_complex root(const nf_grid *grid, uint64_t power) {
    return nf_complex_product(grid->coarse_roots[power >> grid->root_bits],
                              grid->fine_roots[power & ((1ULL << grid->root_bits) - 1)]);
}

nf_complex nf_grid_turn(const nf_grid *grid, uint64_t turn) {
    return root(grid, turn % grid->turns * nf_layout_points(grid->layout));
}

void nf_grid_weights(const nf_grid *grid, nf_complex *weights, unsigned turn, double scale) {
    for (size_t r = 0; r < grid->layout.rows; r++)
        weights[r] = root(grid, r * grid->layout.columns * turn) * scale;
}

static void row_twiddles(const nf_grid *grid, nf_complex *twiddles, size_t row, unsigned turn) {
    size_t columns = grid->layout.columns, fine = nf_min(columns, FINE_TWIDDLES);
    uint64_t step = row * grid->turns + turn;
    for (size_t c = 0; c < fine; c++)
        twiddles[c] = root(grid, c * step);
    for (size_t c = fine; c < columns; c += fine)
        grid->loops->scale(twiddles + c, twiddles, root(grid, c * step), fine);
}

/* ---- Set-up ---- */

/* The rows copied at once: whole cache lines of each column, and few enough to stay cached. */
static size_t batch_rows(const nf_grid *grid) {
    return grid->planes <= 4 ? 2 * LINE_POINTS : LINE_POINTS;
}

static size_t row_pitch(const nf_grid *grid) { return grid->layout.columns + LINE_POINTS; }

static size_t worker_bytes(const nf_grid *grid) {
    size_t for_rows = (grid->planes * (batch_rows(grid) + 1) + 2) * row_pitch(grid);
    size_t points = nf_max(for_rows, 2 * grid->layout.pitch);
    return round_up(nf_max(grid->scratch_bytes, points * sizeof(nf_complex)), 128);
}

uint64_t nf_grid_bytes(const nf_grid *grid) {
    return grid->workers * worker_bytes(grid) + (2 * sizeof(nf_complex) << root_bits(grid));
}

nfold_status nf_grid_open(nfold_context *context, nf_grid *grid) {
    nf_layout layout = grid->layout;
    grid->loops = nf_vector_loops_for(context->tuning.simd);
    while (grid->workers > 1 && nf_grid_bytes(grid) + HEADER_BYTES > nf_memory_left(context))
        grid->workers--;
    grid->scratch_bytes = worker_bytes(grid);
    grid->scratch = nf_alloc(context, nf_grid_bytes(grid), 1);
    if (!grid->scratch)
        return NFOLD_ERROR_MEMORY;
    grid->root_bits = root_bits(grid);
    grid->fine_roots = nf_grid_scratch(grid, grid->workers);
    grid->coarse_roots = grid->fine_roots + (1ULL << grid->root_bits);
    tabulate_roots(grid);

    NF_TRY(nf_plan_check_memory(context, layout.rows + layout.columns));
    NF_TRY(nf_plan_open(context, &grid->column_plan, nf_grid_scratch(grid, 0), layout.rows, 1));
    if (layout.rows != layout.columns)
        return nf_plan_open(context, &grid->row_plan, nf_grid_scratch(grid, 0), layout.columns, 1);
    grid->row_plan = grid->column_plan;
    return NFOLD_OK;
}

void nf_grid_close(nf_grid *grid) {
    if (grid->row_plan != grid->column_plan)
        nf_plan_close(grid->row_plan);
    nf_plan_close(grid->column_plan);
    nf_free(grid->scratch);
}

/* ---- The pass over rows ---- */

static void gather_rows(const nf_grid *grid, nf_complex *rows, const nf_complex *column) {
    size_t count = batch_rows(grid), pitch = row_pitch(grid), step = grid->layout.pitch;
    for (size_t c = 0, columns = grid->layout.columns; c < columns; c++, column += step)
        for (size_t line = 0; line < count; line += LINE_POINTS) {
            if (c + LOOK_AHEAD < columns)
                __builtin_prefetch(column + LOOK_AHEAD * step + line);
            for (size_t r = line; r < line + LINE_POINTS; r++)
                rows[r * pitch + c] = column[r];
        }
}

static void scatter_rows(const nf_grid *grid, nf_complex *column, const nf_complex *rows) {
    size_t count = batch_rows(grid), pitch = row_pitch(grid), step = grid->layout.pitch;
    for (size_t c = 0, columns = grid->layout.columns; c < columns; c++, column += step)
        for (size_t line = 0; line < count; line += LINE_POINTS) {
            if (c + LOOK_AHEAD < columns)
                __builtin_prefetch(column + LOOK_AHEAD * step + line, 1);
            for (size_t r = line; r < line + LINE_POINTS; r++)
                column[r] = rows[r * pitch + c];
        }
}

/* Forward transforms, products and inverse transforms of a few rows, all while they are cached. */
static void multiply_rows(const nf_row_pass *pass, size_t first, unsigned worker) {
    const nf_grid *grid = pass->grid;
    size_t count = batch_rows(grid), columns = grid->layout.columns;
    size_t pitch = row_pitch(grid), copy = count * pitch, plane_size = nf_plane_size(grid->layout);
    nf_complex *twiddles = nf_grid_scratch(grid, worker), *work = twiddles + pitch;
    nf_complex *spectra = work + pitch, *copies = spectra + grid->planes * pitch;

    for (unsigned p = 0; p < pass->inputs; p++)
        gather_rows(grid, copies + p * copy, pass->planes + p * plane_size + first);
    for (size_t r = 0; r < count; r++) {
        row_twiddles(grid, twiddles, first + r, pass->turn);
        for (unsigned p = 0; p < pass->inputs; p++) {
            nf_complex *row = copies + p * copy + r * pitch;
            grid->loops->multiply(row, row, twiddles, columns);
            nf_plan_run(grid->row_plan, spectra + p * columns, row);
        }
        for (unsigned p = 0; p < pass->outputs; p++) {
            nf_complex *row = copies + p * copy + r * pitch;
            pass->combine(pass->user, work, p, spectra);
            nf_plan_run(grid->row_plan, row, work);
            grid->loops->multiply(row, row, twiddles, columns);
        }
    }
    for (unsigned p = 0; p < pass->outputs; p++)
        scatter_rows(grid, pass->planes + p * plane_size + first, copies + p * copy);
}

/* Threads that work on neighbouring cache lines take them from each other as they look ahead. */
static size_t task_rows(const nf_grid *grid) {
    return grid->layout.rows >= 16 * FAR_ROWS ? FAR_ROWS : batch_rows(grid);
}

size_t nf_row_tasks(const nf_grid *grid) { return grid->layout.rows / task_rows(grid); }

void nf_row_task(void *pass, size_t task, unsigned worker) {
    const nf_grid *grid = ((const nf_row_pass *)pass)->grid;
    for (size_t row = 0; row < task_rows(grid); row += batch_rows(grid))
        multiply_rows(pass, task * task_rows(grid) + row, worker);
}
