/* Real vectors are multiplied modulo x^n + i, the right-angle convolution: the real and imaginary
 * parts of the result are the low and high halves of the product, so no padding is transformed. */
#include "fft/product.h"

#include "base/fft_costs.h"
#include "base/memory.h"

#include <string.h>

enum {
    WIDEST = 42, /* no error bound allows more */
    WIDEST_SHRUNK = 9,
    NARROWEST = 2,
    RIGHT_ANGLE = 4,
    LINE_COLUMNS = 4, /* adjacent entries that share a cache line in a caller's array */
    TASK_COLUMNS = 2 * LINE_COLUMNS,
    MOST_INPUTS = 2 * NF_MAX_TERMS * 128 / NARROWEST
};

/* ---- Limbs ---- */

/* Limbs lie in -2^(width-1)..2^(width-1), so a value takes one bit more, unless it wraps. */
static unsigned limb_count(unsigned bits, unsigned width) {
    return bits ? ((unsigned)nf_min(bits + 1, 128) + width - 1) / width : 0;
}

static double greatest_limb(unsigned bits, unsigned width) {
    return bits < width ? (double)((1ULL << bits) - 1) : (double)(1ULL << (width - 1));
}

/* The greatest sum of products of limbs that goes into one limb of the result. */
static double lay_out(nf_split *split, const nf_factors *factors, unsigned width) {
    *split = (nf_split){.terms = factors->terms, .width = width};
    double greatest[2][NF_MAX_TERMS], worst = 0;
    for (unsigned f = 0; f < 2; f++)
        for (unsigned t = 0; t < factors->terms; t++) {
            /* The last of three terms meets only the first, which is usually small. */
            unsigned step = t == 2 && 2 * width <= WIDEST ? 2 : 1, bits = factors->bits[f][t];
            nf_limbs limbs = {split->inputs, limb_count(bits, step * width), step};
            bool shared = f == 1 && factors->square;
            split->factors[f][t] = shared ? split->factors[0][t] : limbs;
            split->inputs += shared ? 0 : limbs.count;
            greatest[f][t] = greatest_limb(bits, step * width);
        }
    for (unsigned t = 0; t < factors->terms; t++) {
        unsigned count = 0;
        double sum = 0;
        for (unsigned i = 0; i <= t; i++) {
            nf_limbs a = split->factors[0][i], b = split->factors[1][t - i];
            if (a.count && b.count)
                count =
                    (unsigned)nf_max(count, (a.count - 1) * a.step + (b.count - 1) * b.step + 1);
            sum += (double)nf_min(a.count, b.count) * greatest[0][i] * greatest[1][t - i];
        }
        count = (unsigned)nf_min(count, limb_count(128, width));
        split->result[t] = (nf_limbs){split->outputs, count, 1};
        split->outputs += count;
        worst = sum > worst ? sum : worst;
    }
    return worst;
}

bool nf_split_for(nf_split *split, const nf_factors *factors, bool shrink) {
    double allowed = NF_ERROR_ALLOWED / nf_error_bound(factors->length) / factors->norms;
    unsigned width = shrink ? WIDEST_SHRUNK : WIDEST;
    if (lay_out(split, factors, width) <= allowed)
        return true;
    for (unsigned fits = NARROWEST - 1; fits + 1 < width;) {
        unsigned middle = (fits + width) / 2;
        if (lay_out(split, factors, middle) <= allowed)
            fits = middle;
        else
            width = middle;
    }
    return width > NARROWEST && lay_out(split, factors, width - 1) <= allowed;
}

struct nf_band {
    const nf_split *split;
    nf_layout layout;
    size_t first;
    nf_complex *limbs; /* [column][input plane][row] */
    uint64_t sums[MOST_INPUTS];
};

static size_t column_of(nf_layout layout, size_t index) { return index & (layout.columns - 1); }

static size_t row_of(nf_layout layout, size_t index) {
    return index >> __builtin_ctzll(layout.columns);
}

void nf_band_add(nf_band *band, unsigned factor, unsigned term, size_t index, nf_u128 value) {
    nf_layout layout = band->layout;
    nf_limbs limbs = band->split->factors[factor][term];
    size_t row = row_of(layout, index), column = column_of(layout, index) - band->first;
    bool high = row >= layout.rows;
    nf_complex *entry = band->limbs + (column * band->split->inputs + limbs.first) * layout.pitch +
                        (high ? row - layout.rows : row);
    unsigned width = limbs.step * band->split->width % 64;
    uint64_t half = 1ULL << (width - 1);
    for (unsigned i = 0; i < limbs.count; i++) {
        /* A limb equals `half` rather than carrying, so that the last one never carries. */
        value += half - 1;
        int64_t limb = (int64_t)((uint64_t)value & (2 * half - 1)) - (int64_t)(half - 1);
        value >>= width;
        ((double *)&entry[i * layout.pitch])[high] += (double)(high ? -limb : limb);
        band->sums[limbs.first + i] += (uint64_t)limb;
    }
}

/* out[i] = the value whose limbs are one part of entries[i], entries[i + plane_size], ... */
static void join_limbs(const nf_product *product, nf_u128 *out, const nf_complex *entries,
                       unsigned limbs, int part, size_t count) {
    size_t plane_size = nf_plane_size(product->layout);
    unsigned width = product->split.width % 64;
    for (size_t i = 0; i < count; i++) {
        nf_u128 value = 0;
        for (unsigned limb = limbs; limb--;) {
            nf_i128 digit = (int64_t)((const double *)&entries[i + limb * plane_size])[part];
            value = (value << width) + (nf_u128)digit;
        }
        out[i] = value;
    }
}

void nf_product_get(const nf_product *product, nf_u128 *out, unsigned term, size_t first,
                    size_t count) {
    nf_layout layout = product->layout;
    nf_limbs limbs = product->split.result[term];
    const nf_complex *column = product->planes + limbs.first * nf_plane_size(layout) +
                               column_of(layout, first) * layout.pitch;
    size_t row = row_of(layout, first);
    for (int part = 0; part < 2; part++) {
        size_t start = nf_min(row, layout.rows), here = nf_min(count, layout.rows - start);
        join_limbs(product, out, column + start, limbs.count, part, here);
        out += here, count -= here, row -= start;
    }
    memset(out, 0, count * sizeof *out);
}

/* ---- Transforms ---- */

nf_layout nf_product_layout(size_t length) {
    return nf_layout_for(nf_ceil_div(length, 2), TASK_COLUMNS);
}

/* With many limbs, a wider band would leave the cache. */
static size_t band_columns(const nf_split *split) { return split->inputs <= 4 ? LINE_COLUMNS : 1; }

static nf_grid grid_for(const nf_split *split, nf_layout layout, unsigned workers) {
    size_t band = band_columns(split) * split->inputs * layout.pitch;
    return (nf_grid){.layout = layout,
                     .turns = RIGHT_ANGLE,
                     .planes = (unsigned)nf_max(split->inputs, split->outputs),
                     .workers = workers,
                     .scratch_bytes = band * sizeof(nf_complex)};
}

uint64_t nf_product_bytes(const nf_split *split, size_t length) {
    nf_grid grid = grid_for(split, nf_product_layout(length), 1);
    size_t points = grid.planes * nf_plane_size(grid.layout) + grid.layout.rows;
    return (points + split->inputs + split->outputs) * sizeof(nf_complex) + nf_grid_bytes(&grid);
}

double nf_product_cost(const nf_split *split, size_t length) {
    uint64_t points =
        (split->inputs + split->outputs) * nf_layout_points(nf_product_layout(length));
    return NF_COST_FFT_SETUP + (double)points * (nf_point_cost(points) + NF_COST_FFT_LIMB);
}

void nf_product_free(nf_product *product) {
    nf_free(product->planes);
    product->planes = NULL;
}

typedef struct {
    const nf_product *product;
    nf_load_fn load;
    const void *user;
    nf_grid grid;
    nf_complex *weights;
    nf_shared_rounding *roundings; /* of each input plane, then of each output plane */
} limb_job;

static void start_band(void *argument, size_t task, unsigned worker) {
    const limb_job *self = argument;
    const nf_split *split = &self->product->split;
    nf_layout layout = self->grid.layout;
    size_t columns = band_columns(split);
    nf_band band;
    band.split = split;
    band.layout = layout;
    band.first = task * columns;
    band.limbs = nf_grid_scratch(&self->grid, worker);
    memset(band.limbs, 0, columns * split->inputs * layout.pitch * sizeof *band.limbs);
    memset(band.sums, 0, split->inputs * sizeof *band.sums);
    self->load(self->user, &band, band.first, columns);
    for (unsigned p = 0; p < split->inputs; p++) {
        nf_complex *plane = self->product->planes + p * nf_plane_size(layout);
        for (size_t c = 0; c < columns; c++) {
            nf_complex *limbs = band.limbs + (c * split->inputs + p) * layout.pitch;
            self->grid.loops->multiply(limbs, limbs, self->weights, layout.rows);
            nf_plan_run(self->grid.column_plan, plane + (band.first + c) * layout.pitch, limbs);
        }
        self->roundings[p].sum += band.sums[p];
    }
}

static void finish_columns(void *argument, size_t task, unsigned worker) {
    const limb_job *self = argument;
    const nf_grid *grid = &self->grid;
    size_t rows = grid->layout.rows, first = task * TASK_COLUMNS;
    nf_complex *work = nf_grid_scratch(grid, worker);
    nf_rounding rounding = {0};
    for (size_t c = first; c < first + TASK_COLUMNS; c++) {
        nf_complex *column = self->product->planes + c * grid->layout.pitch;
        nf_plan_run(grid->column_plan, work, column);
        grid->loops->multiply(column, work, self->weights, rows);
        grid->loops->round(&rounding, column, rows);
    }
    nf_share_rounding(&self->roundings[self->product->split.inputs + first / grid->layout.columns],
                      rounding);
}

/* The pairs of input planes whose products make up an output plane. */
typedef struct {
    unsigned count;
    unsigned short planes[NF_MAX_TERMS * 128 / NARROWEST][2];
} recipe;

static void recipe_for(recipe *out, const nf_split *split, unsigned output) {
    unsigned term = 0;
    while (output >= split->result[term].first + split->result[term].count)
        term++;
    unsigned position = output - split->result[term].first;
    out->count = 0;
    for (unsigned t = 0; t <= term; t++) {
        nf_limbs a = split->factors[0][t], b = split->factors[1][term - t];
        for (unsigned i = 0; i < a.count && i * a.step <= position; i++) {
            unsigned rest = position - i * a.step;
            if (rest % b.step == 0 && rest / b.step < b.count) {
                out->planes[out->count][0] = (unsigned short)(a.first + i);
                out->planes[out->count++][1] = (unsigned short)(b.first + rest / b.step);
            }
        }
    }
}

static void combine_limbs(const void *user, nf_complex *out, unsigned output,
                          const nf_complex *spectra) {
    const limb_job *self = user;
    size_t columns = self->grid.layout.columns;
    recipe pairs;
    recipe_for(&pairs, &self->product->split, output);
    if (pairs.count == 0)
        memset(out, 0, columns * sizeof *out);
    for (unsigned i = 0; i < pairs.count; i++)
        self->grid.loops->conjugate_product(out, spectra + pairs.planes[i][0] * columns,
                                            spectra + pairs.planes[i][1] * columns, columns, i > 0);
}

static nfold_status check_outputs(nfold_context *context, const limb_job *self) {
    const nf_split *split = &self->product->split;
    for (unsigned output = 0; output < split->outputs; output++) {
        recipe pairs;
        recipe_for(&pairs, split, output);
        uint64_t expected = 0;
        for (unsigned i = 0; i < pairs.count; i++)
            expected +=
                self->roundings[pairs.planes[i][0]].sum * self->roundings[pairs.planes[i][1]].sum;
        NF_TRY(nf_check_rounding(context, &self->roundings[split->inputs + output], expected));
    }
    return NFOLD_OK;
}

static nfold_status transform(nfold_context *context, limb_job *self) {
    const nf_split *split = &self->product->split;
    nf_grid *grid = &self->grid;
    size_t columns = grid->layout.columns;
    NF_TRY(nf_grid_open(context, grid));
    nf_grid_weights(grid, self->weights, 1, 1);
    NF_TRY(nf_parallel(context, start_band, self, columns / band_columns(split), grid->workers));
    nf_row_pass rows = {.grid = grid,
                        .planes = self->product->planes,
                        .inputs = split->inputs,
                        .outputs = split->outputs,
                        .turn = 1,
                        .combine = combine_limbs,
                        .user = self};
    NF_TRY(nf_parallel(context, nf_row_task, &rows, nf_row_tasks(grid), grid->workers));
    nf_grid_weights(grid, self->weights, 1, 1 / (double)nf_layout_points(grid->layout));
    NF_TRY(nf_parallel(context, finish_columns, self, split->outputs * columns / TASK_COLUMNS,
                       grid->workers));
    return check_outputs(context, self);
}

static nfold_status reserve_planes(nfold_context *context, nf_product *product, size_t points) {
    if (points > nf_block_size(product->planes) / sizeof(nf_complex)) {
        nf_free(product->planes);
        product->planes = nf_alloc(context, points, sizeof(nf_complex));
    }
    return product->planes ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

nfold_status nf_product_run(nfold_context *context, nf_product *product, const nf_split *split,
                            size_t length, nf_load_fn load, const void *user) {
    NF_DEFAULT_FLOAT_MODE;
    product->split = *split;
    product->layout = nf_product_layout(length);
    product->workers = nf_workers(context, nf_product_cost(split, length) / NF_FFT_PASSES);
    limb_job self = {product, load, user,
                     .grid = grid_for(split, product->layout, product->workers)};
    NF_TRY(reserve_planes(context, product, self.grid.planes * nf_plane_size(product->layout)));
    nf_count(context, NF_COUNT_TRANSFORMS, 1);
    nf_count(context, NF_COUNT_WORK,
             (split->inputs + split->outputs) * nf_layout_points(product->layout));
    self.weights = nf_alloc(context, product->layout.rows, sizeof *self.weights);
    if (self.weights)
        self.roundings =
            nf_alloc_zero(context, split->inputs + split->outputs, sizeof *self.roundings);
    nfold_status status = self.roundings ? transform(context, &self) : NFOLD_ERROR_MEMORY;
    nf_grid_close(&self.grid);
    nf_free(self.roundings);
    nf_free(self.weights);
    return status;
}
