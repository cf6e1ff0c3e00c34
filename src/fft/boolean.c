/* The counts are a product modulo x^(Hn) + 1, or x^(Hn) - 1 if cyclic, for H blocks of n numbers.
 * That modulus has H factors x^n - w. The product modulo one of them is a slice, and conjugate w
 * give conjugate slices, so half of them suffice.
 *
 * The H bits that a string has at one place in all blocks are that place's code. A table turns a
 * code into a slice's coefficient, so no string is ever expanded, and one slice is transformed at a
 * time. At the end, transforms of length H across the slices give the counts, and so their codes.
 */
#include "fft/boolean.h"

#include "base/fft_costs.h"
#include "base/memory.h"

#include <string.h>

enum {
    WORD = 64,
    MOST_BLOCKS = WORD,
    CYCLIC_BLOCKS = 16, /* or more, since a cyclic product takes one more slice */
    SHRUNK_BLOCKS = 4,
    BYTE_VALUES = 256,
    LINE = 64,
    /* Slices rounded to quarters move a count by at most sqrt(2) / 8. */
    NARROW_SCALE = 4,
    NARROW_BITS = 29,
    NARROW_BITS_SHRUNK = 5,
    LEAST_POINTS = WORD * NF_TILE_REALS
};

/* ---- Sizes ---- */

static void cut(nf_slicing *slicing, uint64_t length, unsigned blocks, bool frugal) {
    while (blocks < MOST_BLOCKS && length / blocks > (frugal ? LEAST_POINTS : NF_FFT_SLICE_POINTS))
        blocks *= 2;
    slicing->blocks = blocks;
    slicing->layout = nf_layout_for(nf_ceil_div(length, blocks), WORD);
}

static uint64_t length_of(const nf_slicing *slicing) {
    return slicing->blocks * nf_layout_points(slicing->layout);
}

nf_slicing nf_slicing_for(const nf_boolean_sum *sum, bool shrink) {
    nf_slicing slicing = {.factors = sum->square ? 1 : 2};
    bool frugal = shrink || sum->frugal;
    uint64_t length = WORD * (sum->words[0] + sum->words[1]);
    if (sum->modulus && sum->modulus % LEAST_POINTS == 0 && sum->modulus < length) {
        cut(&slicing, sum->modulus, shrink ? SHRUNK_BLOCKS : CYCLIC_BLOCKS, frugal);
        slicing.cyclic = length_of(&slicing) == sum->modulus;
    }
    if (!slicing.cyclic)
        cut(&slicing, length, shrink ? SHRUNK_BLOCKS : 2, frugal);

    uint64_t reach[2];
    for (unsigned f = 0; f < 2; f++) {
        reach[f] = nf_ceil_div(WORD * sum->words[f], nf_layout_points(slicing.layout));
        slicing.code_bytes[f] = 1U << nf_bit_length((reach[f] - 1) / 8);
    }
    /* A slice's coefficient is at most the number of pairs whose sum has one residue mod n. */
    uint64_t pairs = nf_min(sum->sizes[0] * reach[1], sum->sizes[1] * reach[0]);
    slicing.narrow = nf_bit_length(pairs) <= (shrink ? NARROW_BITS_SHRUNK : NARROW_BITS);
    return slicing;
}

static unsigned slice_count(const nf_slicing *slicing) {
    return slicing->blocks / 2 + slicing->cyclic;
}

static size_t point_bytes(const nf_slicing *slicing) {
    return slicing->narrow ? 2 * sizeof(int32_t) : sizeof(nf_complex);
}

/* Padded, as all slices are read side by side. */
static size_t slice_bytes(const nf_slicing *slicing) {
    return nf_layout_points(slicing->layout) * point_bytes(slicing) + 17 * LINE;
}

static unsigned table_count(const nf_slicing *slicing) {
    return (unsigned)nf_max(slicing->code_bytes[0], slicing->code_bytes[1]);
}

static nf_grid grid_for(const nf_slicing *slicing, unsigned workers) {
    size_t tiles = 2 * MOST_BLOCKS * NF_TILE * sizeof(nf_complex);
    return (nf_grid){.layout = slicing->layout,
                     .turns = 2 * slicing->blocks,
                     .planes = slicing->factors,
                     .workers = workers,
                     .scratch_bytes = tiles + WORD * slicing->layout.pitch * sizeof(uint64_t)};
}

struct nf_boolean {
    nf_slicing slicing;
    nf_grid grid;
    nf_plan *block_plan;

    /* One allocation, which starts at `planes`. */
    nf_complex *planes;
    nf_complex *weights, *final_weights; /* of the slice that starts, and the one that ends */
    nf_complex *tables;                  /* [byte of a code][its value] */
    nf_complex *block_weights;
    unsigned char *codes[2]; /* [column][row][byte] */
    char *slices;            /* [slice][column][row] */

    /* The sum under way. */
    nf_string strings[2];
    unsigned factors, slice;
    uint64_t *out;
    size_t out_length;
    nf_shared_tally tally;
};

static void *take(char *base, size_t *used, size_t bytes) {
    *used += bytes;
    return base ? base + *used - bytes : NULL;
}

/* Returns the bytes needed. `base` may be NULL. */
static size_t carve(nf_boolean *self, const nf_slicing *slicing, char *base) {
    nf_layout layout = slicing->layout;
    size_t used = 0, point = sizeof(nf_complex);
    self->planes = take(base, &used, slicing->factors * nf_layout_room(layout) * point);
    self->weights = take(base, &used, layout.rows * point);
    self->final_weights = take(base, &used, layout.rows * point);
    self->tables = take(base, &used, table_count(slicing) * point * BYTE_VALUES);
    self->block_weights = take(base, &used, MOST_BLOCKS * point);
    for (unsigned f = 0; f < slicing->factors; f++)
        self->codes[f] = take(base, &used, nf_layout_points(layout) * slicing->code_bytes[f]);
    self->slices = take(base, &used, slice_count(slicing) * slice_bytes(slicing));
    return used;
}

uint64_t nf_slicing_bytes(const nf_slicing *slicing) {
    nf_boolean unused;
    nf_grid grid = grid_for(slicing, 1);
    return sizeof unused + carve(&unused, slicing, NULL) + nf_grid_bytes(&grid);
}

double nf_slicing_cost(const nf_slicing *slicing) {
    uint64_t points = slice_count(slicing) * nf_layout_points(slicing->layout);
    return (slicing->factors + 1) * (double)points * nf_point_cost(points);
}

static nfold_status prepare(nfold_context *context, nf_boolean *self) {
    const nf_slicing *slicing = &self->slicing;
    char *base = nf_alloc(context, carve(self, slicing, NULL), 1);
    if (!base)
        return NFOLD_ERROR_MEMORY;
    carve(self, slicing, base);
    NF_TRY(nf_grid_open(context, &self->grid));
    double scale = 1.0 / slicing->blocks / (slicing->narrow ? NARROW_SCALE : 1);
    for (unsigned t = 0; t < slicing->blocks; t++)
        self->block_weights[t] = nf_grid_turn(&self->grid, slicing->cyclic ? 0 : t) * scale;
    return nf_plan_open(context, &self->block_plan, nf_grid_scratch(&self->grid, 0),
                        slicing->blocks, NF_TILE);
}

nfold_status nf_boolean_open(nfold_context *context, nf_boolean **out, const nf_slicing *slicing) {
    nf_boolean *self = nf_alloc_zero(context, 1, sizeof *self);
    if (!self)
        return NFOLD_ERROR_MEMORY;
    self->slicing = *slicing;
    double pass = nf_slicing_cost(slicing) / (2 * slice_count(slicing));
    self->grid = grid_for(slicing, nf_workers(context, pass));
    nfold_status status = prepare(context, self);
    if (status == NFOLD_OK)
        *out = self;
    else
        nf_boolean_close(self);
    return status;
}

void nf_boolean_close(nf_boolean *boolean) {
    nf_plan_close(boolean->block_plan);
    nf_grid_close(&boolean->grid);
    nf_free(boolean->planes);
    nf_free(boolean);
}

/* ---- From bits to codes ---- */

/* Which word of a string holds a row's part of a band, that is, of 64 columns. */
static size_t word_at(nf_layout layout, size_t block, size_t row, size_t band) {
    return (block * layout.rows + row) * (layout.columns / WORD) + band;
}

static void encode_band(void *job, size_t task, unsigned worker) {
    const nf_boolean *self = job;
    nf_layout layout = self->slicing.layout;
    size_t factor = task / (layout.columns / WORD), band = task % (layout.columns / WORD);
    size_t bytes = self->slicing.code_bytes[factor];
    nf_string string = self->strings[factor];
    uint64_t(*tile)[NF_TILE_REALS] = nf_grid_scratch(&self->grid, worker);
    for (size_t top = 0; top < layout.rows; top += NF_TILE_REALS) {
        memset(tile, 0, WORD * sizeof *tile);
        for (size_t t = 0; word_at(layout, t, top, band) < string.length; t++)
            for (size_t r = 0; r < NF_TILE_REALS; r++) {
                size_t word = word_at(layout, t, top + r, band);
                tile[t][r] = word < string.length ? string.words[word] : 0;
            }
        self->grid.loops->transpose_bits(*tile, NF_TILE_REALS);
        for (size_t c = 0; c < WORD; c++) {
            unsigned char *code =
                self->codes[factor] + ((band * WORD + c) * layout.rows + top) * bytes;
            for (size_t byte = 0; byte < bytes; byte++)
                for (size_t r = 0; r < NF_TILE_REALS; r++)
                    code[r * bytes + byte] = (unsigned char)(tile[c][r] >> 8 * byte);
        }
    }
}

/* ---- Slices ---- */

static unsigned turn_of(const nf_boolean *self, unsigned slice) {
    return 2 * slice + !self->slicing.cyclic;
}

static void tabulate_codes(nf_boolean *self) {
    for (unsigned byte = 0; byte < table_count(&self->slicing); byte++) {
        nf_complex *table = self->tables + byte * BYTE_VALUES;
        table[0] = (nf_complex){0, 0};
        for (unsigned bit = 0; bit < 8 && bit < self->slicing.blocks; bit++) {
            nf_complex root =
                nf_grid_turn(&self->grid, (8 * byte + bit) * turn_of(self, self->slice));
            for (unsigned value = 0; value < 1U << bit; value++)
                table[(1U << bit) + value] = table[value] + root;
        }
    }
}

static inline void look_up(nf_complex *out, const nf_complex *tables, const unsigned char *codes,
                           size_t count, unsigned bytes) {
    for (size_t i = 0; i < count; i++, codes += bytes) {
        nf_complex sum = tables[codes[0]];
        for (unsigned byte = 1; byte < bytes; byte++)
            sum += tables[byte * BYTE_VALUES + codes[byte]];
        out[i] = sum;
    }
}

static void start_column(const nf_boolean *self, nf_complex *work, unsigned factor, size_t c) {
    nf_layout layout = self->slicing.layout;
    unsigned bytes = self->slicing.code_bytes[factor];
    const unsigned char *codes = self->codes[factor] + c * layout.rows * bytes;
    /* With a constant width, the inner loop unrolls. */
    if (bytes == 1)
        look_up(work, self->tables, codes, layout.rows, 1);
    else if (bytes == 2)
        look_up(work, self->tables, codes, layout.rows, 2);
    else if (bytes == 4)
        look_up(work, self->tables, codes, layout.rows, 4);
    else
        look_up(work, self->tables, codes, layout.rows, 8);
    self->grid.loops->multiply(work, work, self->weights, layout.rows);
    nf_plan_run(self->grid.column_plan,
                self->planes + factor * nf_layout_room(layout) + c * layout.pitch, work);
}

static char *stored_at(const nf_boolean *self, unsigned slice, size_t column, size_t row) {
    const nf_slicing *slicing = &self->slicing;
    return self->slices + slice * slice_bytes(slicing) +
           (column * slicing->layout.rows + row) * point_bytes(slicing);
}

static void finish_column(const nf_boolean *self, nf_complex *work, size_t c) {
    nf_layout layout = self->slicing.layout;
    void *stored = stored_at(self, self->slice - 1, c, 0);
    nf_plan_run(self->grid.column_plan, work, self->planes + c * layout.pitch);
    if (self->slicing.narrow)
        self->grid.loops->narrow_product(stored, work, self->final_weights, layout.rows);
    else
        self->grid.loops->multiply(stored, work, self->final_weights, layout.rows);
}

/* Ends the last slice and starts the next in one pass, as both use the same memory. */
static void turn_columns(void *job, size_t task, unsigned worker) {
    const nf_boolean *self = job;
    nf_complex *work = nf_grid_scratch(&self->grid, worker);
    bool starting = self->slice < slice_count(&self->slicing);
    for (size_t c = task * self->grid.task_columns; c < (task + 1) * self->grid.task_columns; c++) {
        if (self->slice > 0)
            finish_column(self, work, c);
        for (unsigned f = 0; starting && f < self->factors; f++)
            start_column(self, work, f, c);
    }
}

static void combine_factors(const void *user, nf_complex *out, unsigned plane,
                            const nf_complex *spectra) {
    const nf_boolean *self = user;
    size_t columns = self->slicing.layout.columns;
    self->grid.loops->conjugate_product(out, spectra, spectra + (self->factors - 1) * columns,
                                        columns, false);
    (void)plane;
}

static nfold_status compute_slices(nfold_context *context, nf_boolean *self) {
    const nf_grid *grid = &self->grid;
    size_t tasks = grid->layout.columns / grid->task_columns;
    double scale =
        (self->slicing.narrow ? NARROW_SCALE : 1) / (double)nf_layout_points(grid->layout);
    nf_row_pass rows = {.grid = grid,
                        .planes = self->planes,
                        .inputs = self->factors,
                        .outputs = 1,
                        .combine = combine_factors,
                        .user = self};
    for (self->slice = 0; self->slice < slice_count(&self->slicing); self->slice++) {
        rows.turn = turn_of(self, self->slice);
        tabulate_codes(self);
        nf_grid_weights(grid, self->weights, rows.turn, 1);
        NF_TRY(nf_parallel(context, turn_columns, self, tasks, grid->workers));
        NF_TRY(nf_grid_rows(context, &rows));
        nf_grid_weights(grid, self->final_weights, rows.turn, scale);
    }
    return nf_parallel(context, turn_columns, self, tasks, grid->workers);
}

/* ---- From slices to bits ---- */

static void write_band(const nf_boolean *self, uint64_t *codes, size_t band) {
    nf_layout layout = self->slicing.layout;
    for (size_t top = 0; top < layout.rows; top += NF_TILE_REALS) {
        self->grid.loops->transpose_bits(codes + top, layout.pitch);
        for (size_t t = 0; t < self->slicing.blocks; t++)
            for (size_t i = 0; i < NF_TILE_REALS; i++) {
                /* Unfolding interleaved the two halves of these rows. */
                size_t word = word_at(layout, t, top + i / 2 + i % 2 * NF_TILE, band);
                if (word < self->out_length)
                    self->out[word] |= codes[t * layout.pitch + top + i];
            }
    }
}

static void decode_band(void *job, size_t band, unsigned worker) {
    nf_boolean *self = job;
    const nf_slicing *slicing = &self->slicing;
    const nf_vector_loops *loops = self->grid.loops;
    nf_complex *tile = nf_grid_scratch(&self->grid, worker), *counts = tile + MOST_BLOCKS * NF_TILE;
    uint64_t *codes = (uint64_t *)(counts + MOST_BLOCKS * NF_TILE);
    nf_tally tally = {0};
    for (size_t c = 0; c < WORD; c++)
        for (size_t top = 0; top < slicing->layout.rows; top += NF_TILE_REALS) {
            loops->unfold(tile, stored_at(self, 0, band * WORD + c, top), slice_bytes(slicing),
                          slicing->blocks, !slicing->cyclic, slicing->narrow);
            nf_plan_run(self->block_plan, counts, tile);
            loops->threshold(&tally, codes + c * slicing->layout.pitch + top, counts,
                             self->block_weights, slicing->blocks);
        }
    write_band(self, codes, band);
    nf_tally_share(&self->tally, tally);
}

static uint64_t size_of(const nfold_context *context, nf_string string) {
    uint64_t size, runs;
    nf_loops_at(context->tuning.simd)->census(&size, &runs, string.words, string.length);
    return size;
}

nfold_status nf_boolean_add(nfold_context *context, nf_boolean *boolean, uint64_t *out,
                            size_t length, nf_string a, nf_string b) {
    uint64_t size_a = size_of(context, a), size_b = size_of(context, b);
    if (size_a == 0 || size_b == 0)
        return NFOLD_OK;
    boolean->strings[0] = a;
    boolean->strings[1] = b;
    boolean->factors = a.words == b.words && a.length == b.length ? 1 : 2;
    boolean->out = out;
    boolean->out_length = length;
    boolean->tally.sum = 0;
    NF_CHECK(boolean->factors <= boolean->slicing.factors);
    NF_CHECK(nf_error_bound(length_of(&boolean->slicing)) * (double)nf_max(size_a, size_b) <=
             NF_ERROR_ALLOWED);
    nf_count(context, NF_COUNT_TRANSFORMS, 1);

    size_t bands = boolean->slicing.layout.columns / WORD;
    unsigned workers = boolean->grid.workers;
    NF_TRY(nf_parallel(context, encode_band, boolean, boolean->factors * bands, workers));
    NF_TRY(compute_slices(context, boolean));
    NF_TRY(nf_parallel(context, decode_band, boolean, bands, workers));
    return nf_check_tally(context, &boolean->tally, size_a * size_b);
}
