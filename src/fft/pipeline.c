#include "fft/pipeline.h"

enum { BYTE_VALUES = 256, NONE = NF_BAND, HEADER_BYTES = 64, LINE_POINTS = 4 };

/* A slice takes a pass over the columns, one over the rows, and another over the columns. That last
 * pass is also the first of the next slice, which finds the memory cached. */
struct nf_pipeline {
    nf_slices *shared;
    unsigned ending, starting; /* slices, or NONE */
    size_t step;               /* the columns done, then the tasks over rows */
    nf_complex *tables;        /* [byte of a code][its value] */
    nf_complex *weights, *final_weights, *planes;
};

_Static_assert(sizeof(nf_pipeline) <= HEADER_BYTES, "the arrays follow the pipeline");

static unsigned table_count(const nf_slicing *slicing) {
    return (unsigned)nf_max(slicing->code_bytes[0], slicing->code_bytes[1]);
}

size_t nf_pipeline_bytes(const nf_slicing *slicing) {
    size_t points = table_count(slicing) * BYTE_VALUES + 2 * slicing->layout.rows +
                    slicing->factors * nf_plane_size(slicing->layout);
    return HEADER_BYTES + points * sizeof(nf_complex);
}

static unsigned turn_of(const nf_pipeline *self, unsigned slice) {
    return 2 * slice + !self->shared->slicing.cyclic;
}

static void tabulate_codes(const nf_pipeline *self, unsigned turn) {
    const nf_slicing *slicing = &self->shared->slicing;
    for (unsigned byte = 0; byte < table_count(slicing); byte++) {
        nf_complex *table = self->tables + byte * BYTE_VALUES;
        table[0] = (nf_complex){0, 0};
        for (unsigned bit = 0; bit < 8 && bit < slicing->blocks; bit++) {
            nf_complex root = nf_grid_turn(&self->shared->grid, (8 * byte + bit) * turn);
            for (unsigned value = 0; value < 1U << bit; value++)
                table[(1U << bit) + value] = table[value] + root;
        }
    }
}

static void take_slice(nf_pipeline *self) {
    nf_slices *shared = self->shared;
    unsigned next = shared->taken++;
    self->ending = self->starting;
    self->starting = next < nf_slice_count(&shared->slicing) ? next : NONE;
    self->step = 0;
    if (self->ending != NONE)
        nf_grid_weights(&shared->grid, self->final_weights, turn_of(self, self->ending),
                        (shared->slicing.narrow ? NF_NARROW_SCALE : 1) /
                            (double)nf_layout_points(shared->grid.layout));
    if (self->starting != NONE) {
        nf_grid_weights(&shared->grid, self->weights, turn_of(self, next), 1);
        tabulate_codes(self, turn_of(self, next));
    }
}

void nf_pipeline_start(nf_pipeline *pipeline, nf_slices *shared) {
    *pipeline = (nf_pipeline){.shared = shared,
                              .starting = NONE,
                              .tables = (nf_complex *)((char *)pipeline + HEADER_BYTES)};
    pipeline->weights = pipeline->tables + table_count(&shared->slicing) * BYTE_VALUES;
    pipeline->final_weights = pipeline->weights + shared->grid.layout.rows;
    pipeline->planes = pipeline->final_weights + shared->grid.layout.rows;
    take_slice(pipeline);
}

bool nf_pipeline_done(const nf_pipeline *pipeline) {
    return pipeline->ending == NONE && pipeline->starting == NONE;
}

/* Meanwhile fetches `count` points at `ahead` into the cache. FFTW would wait for each line of
 * them, and so would a burst of prefetches; this loop is slow enough to spread them out. */
static inline void look_up(nf_complex *out, const nf_complex *tables, const unsigned char *codes,
                           size_t count, unsigned bytes, const nf_complex *ahead) {
    for (size_t line = 0; line < count; line += LINE_POINTS) {
        __builtin_prefetch(ahead + line, 0, 2);
        for (size_t i = line; i < line + LINE_POINTS; i++, codes += bytes) {
            nf_complex sum = tables[codes[0]];
            for (unsigned byte = 1; byte < bytes; byte++)
                sum += tables[byte * BYTE_VALUES + codes[byte]];
            out[i] = sum;
        }
    }
}

static nf_complex *column_of(const nf_pipeline *self, unsigned factor, size_t c) {
    nf_layout layout = self->shared->grid.layout;
    return self->planes + factor * nf_plane_size(layout) + c * layout.pitch;
}

static void start_column(const nf_pipeline *self, nf_complex *work, unsigned factor, size_t c) {
    const nf_grid *grid = &self->shared->grid;
    nf_layout layout = grid->layout;
    unsigned bytes = self->shared->slicing.code_bytes[factor];
    const unsigned char *codes = self->shared->codes[factor] + c * layout.rows * bytes;
    const nf_complex *ahead = factor + 1 < self->shared->factors
                                  ? column_of(self, factor + 1, c)
                                  : column_of(self, 0, (c + 1) % layout.columns);
    /* With a constant width, the inner loop unrolls. */
    if (bytes == 1)
        look_up(work, self->tables, codes, layout.rows, 1, ahead);
    else if (bytes == 2)
        look_up(work, self->tables, codes, layout.rows, 2, ahead);
    else if (bytes == 4)
        look_up(work, self->tables, codes, layout.rows, 4, ahead);
    else
        look_up(work, self->tables, codes, layout.rows, 8, ahead);
    grid->loops->multiply(work, work, self->weights, layout.rows);
    nf_plan_run(grid->column_plan, column_of(self, factor, c), work);
}

static void finish_column(const nf_pipeline *self, nf_complex *work, size_t c) {
    const nf_slices *shared = self->shared;
    const nf_grid *grid = &shared->grid;
    void *stored = shared->slices + nf_slice_offset(&shared->slicing, self->ending, c, 0);
    nf_plan_run(grid->column_plan, work, column_of(self, 0, c));
    if (shared->slicing.narrow)
        grid->loops->narrow_product(stored, work, self->final_weights, grid->layout.rows);
    else
        grid->loops->multiply(stored, work, self->final_weights, grid->layout.rows);
}

static void turn_column(const nf_pipeline *self, size_t c, unsigned worker) {
    nf_complex *work = nf_grid_scratch(&self->shared->grid, worker);
    if (self->ending != NONE)
        finish_column(self, work, c);
    for (unsigned f = 0; self->starting != NONE && f < self->shared->factors; f++)
        start_column(self, work, f, c);
}

static void combine_factors(const void *user, nf_complex *out, unsigned plane,
                            const nf_complex *spectra) {
    const nf_slices *shared = user;
    size_t columns = shared->grid.layout.columns;
    shared->grid.loops->conjugate_product(out, spectra, spectra + (shared->factors - 1) * columns,
                                          columns, false);
    (void)plane;
}

static void multiply_rows(const nf_pipeline *self, size_t task, unsigned worker) {
    nf_row_pass rows = {.grid = &self->shared->grid,
                        .planes = self->planes,
                        .inputs = self->shared->factors,
                        .outputs = 1,
                        .turn = turn_of(self, self->starting),
                        .combine = combine_factors,
                        .user = self->shared};
    nf_row_task(&rows, task, worker);
}

void nf_pipeline_advance(nf_pipeline *pipeline, unsigned worker) {
    nf_slices *shared = pipeline->shared;
    nf_layout layout = shared->grid.layout;
    size_t row_tasks = nf_row_tasks(&shared->grid), points = 0;
    while (!nf_pipeline_done(pipeline) && !shared->pausing) {
        if (pipeline->step < layout.columns) {
            turn_column(pipeline, pipeline->step++, worker);
            points += layout.rows;
        } else if (pipeline->starting != NONE && pipeline->step < layout.columns + row_tasks) {
            multiply_rows(pipeline, pipeline->step++ - layout.columns, worker);
            points += nf_layout_points(layout) / row_tasks;
        } else {
            take_slice(pipeline);
        }
        if (points >= shared->quantum)
            shared->pausing = true;
    }
}
