#include "fft/boolean.h"

#include "base/fft_costs.h"
#include "base/memory.h"
#include "fft/pipeline.h"

#include <string.h>

struct nf_boolean {
    nf_slices shared;
    nf_plan *block_plan;
    nf_complex block_weights[NF_BAND];
    unsigned pipeline_count;
    char *memory; /* the pipelines, the codes, then the slices */

    /* The sum under way. */
    nf_string strings[2];
    uint64_t *out;
    size_t out_length;
    nf_shared_rounding rounding;
};

/* ---- Set-up ---- */

static nf_grid grid_for(const nf_slicing *slicing, unsigned workers) {
    size_t tiles = 2 * NF_BAND * NF_TILE * sizeof(nf_complex);
    return (nf_grid){.layout = slicing->layout,
                     .turns = 2 * slicing->blocks,
                     .planes = slicing->factors,
                     .workers = workers,
                     .scratch_bytes = tiles + NF_BAND * slicing->layout.pitch * sizeof(uint64_t)};
}

static size_t codes_bytes(const nf_slicing *slicing, unsigned factor) {
    return factor < slicing->factors
               ? nf_layout_points(slicing->layout) * slicing->code_bytes[factor]
               : 0;
}

static uint64_t memory_bytes(const nf_slicing *slicing, unsigned pipelines) {
    return pipelines * nf_pipeline_bytes(slicing) + codes_bytes(slicing, 0) +
           codes_bytes(slicing, 1) + nf_slice_count(slicing) * nf_slice_bytes(slicing);
}

static uint64_t bytes_with(const nf_slicing *slicing, unsigned pipelines) {
    nf_grid grid = grid_for(slicing, pipelines);
    return sizeof(nf_boolean) + memory_bytes(slicing, pipelines) + nf_grid_bytes(&grid);
}

uint64_t nf_boolean_bytes(const nf_slicing *slicing) { return bytes_with(slicing, 1); }

static nf_pipeline *pipeline_at(const nf_boolean *self, size_t index) {
    return (nf_pipeline *)(self->memory + index * nf_pipeline_bytes(&self->shared.slicing));
}

static nfold_status prepare(nfold_context *context, nf_boolean *self) {
    nf_slices *shared = &self->shared;
    const nf_slicing *slicing = &shared->slicing;
    unsigned workers = nf_workers(context, nf_slicing_cost(slicing) / NF_FFT_PASSES);
    unsigned pipelines =
        (unsigned)nf_min(nf_min(workers, nf_slice_count(slicing)), NF_FFT_MOST_PIPELINES);
    while (pipelines > 1 && bytes_with(slicing, pipelines) > nf_memory_left(context))
        pipelines--;
    self->pipeline_count = pipelines;
    self->memory = nf_alloc(context, memory_bytes(slicing, pipelines), 1);
    if (!self->memory)
        return NFOLD_ERROR_MEMORY;
    shared->codes[0] = (unsigned char *)pipeline_at(self, pipelines);
    shared->codes[1] = shared->codes[0] + codes_bytes(slicing, 0);
    shared->slices = (char *)shared->codes[1] + codes_bytes(slicing, 1);
    size_t short_quantum = slicing->blocks * nf_layout_points(slicing->layout) / 2 - 1;
    shared->quantum = context->tuning.shrink ? short_quantum : NF_FFT_QUANTUM_POINTS;

    shared->grid = grid_for(slicing, workers);
    NF_TRY(nf_grid_open(context, &shared->grid));
    double scale = 1.0 / slicing->blocks / (slicing->narrow ? NF_NARROW_SCALE : 1);
    for (unsigned t = 0; t < slicing->blocks; t++)
        self->block_weights[t] = nf_grid_turn(&shared->grid, slicing->cyclic ? 0 : t) * scale;
    return nf_plan_open(context, &self->block_plan, nf_grid_scratch(&shared->grid, 0),
                        slicing->blocks, NF_TILE);
}

nfold_status nf_boolean_open(nfold_context *context, nf_boolean **out, const nf_slicing *slicing) {
    NF_DEFAULT_FLOAT_MODE;
    nf_boolean *self = nf_alloc_zero(context, 1, sizeof *self);
    if (!self)
        return NFOLD_ERROR_MEMORY;
    self->shared.slicing = *slicing;
    nfold_status status = prepare(context, self);
    if (status == NFOLD_OK)
        *out = self;
    else
        nf_boolean_close(self);
    return status;
}

void nf_boolean_close(nf_boolean *boolean) {
    nf_plan_close(boolean->block_plan);
    nf_grid_close(&boolean->shared.grid);
    nf_free(boolean->memory);
    nf_free(boolean);
}

/* ---- From bits to codes ---- */

/* Which word of a string holds a row's part of a band, that is, of 64 columns. */
static size_t word_at(nf_layout layout, size_t block, size_t row, size_t band) {
    return (block * layout.rows + row) * (layout.columns / NF_BAND) + band;
}

static void encode_band(void *job, size_t task, unsigned worker) {
    const nf_boolean *self = job;
    nf_layout layout = self->shared.slicing.layout;
    size_t factor = task / (layout.columns / NF_BAND), band = task % (layout.columns / NF_BAND);
    size_t bytes = self->shared.slicing.code_bytes[factor];
    nf_string string = self->strings[factor];
    uint64_t(*tile)[NF_TILE_REALS] = nf_grid_scratch(&self->shared.grid, worker);
    for (size_t top = 0; top < layout.rows; top += NF_TILE_REALS) {
        memset(tile, 0, NF_BAND * sizeof *tile);
        for (size_t t = 0; word_at(layout, t, top, band) < string.length; t++)
            for (size_t r = 0; r < NF_TILE_REALS; r++) {
                size_t word = word_at(layout, t, top + r, band);
                tile[t][r] = word < string.length ? string.words[word] : 0;
            }
        self->shared.grid.loops->transpose_bits(*tile, NF_TILE_REALS);
        for (size_t c = 0; c < NF_BAND; c++) {
            unsigned char *code =
                self->shared.codes[factor] + ((band * NF_BAND + c) * layout.rows + top) * bytes;
            for (size_t byte = 0; byte < bytes; byte++)
                for (size_t r = 0; r < NF_TILE_REALS; r++)
                    code[r * bytes + byte] = (unsigned char)(tile[c][r] >> 8 * byte);
        }
    }
}

/* ---- From codes to slices ---- */

static void advance_pipeline(void *job, size_t index, unsigned worker) {
    nf_pipeline_advance(pipeline_at(job, index), worker);
}

static nfold_status compute_slices(nfold_context *context, nf_boolean *self) {
    self->shared.taken = 0;
    for (unsigned i = 0; i < self->pipeline_count; i++)
        nf_pipeline_start(pipeline_at(self, i), &self->shared);
    for (unsigned i = 0; i < self->pipeline_count; i++)
        while (!nf_pipeline_done(pipeline_at(self, i))) {
            self->shared.pausing = false;
            NF_TRY(nf_parallel(context, advance_pipeline, self, self->pipeline_count,
                               self->shared.grid.workers));
        }
    return NFOLD_OK;
}

/* ---- From slices to bits ---- */

static void write_band(const nf_boolean *self, uint64_t *codes, size_t band) {
    nf_layout layout = self->shared.slicing.layout;
    for (size_t top = 0; top < layout.rows; top += NF_TILE_REALS) {
        self->shared.grid.loops->transpose_bits(codes + top, layout.pitch);
        for (size_t t = 0; t < self->shared.slicing.blocks; t++)
            for (size_t i = 0; i < NF_TILE_REALS; i++) {
                /* Unfolding interleaved the two halves of these rows. */
                size_t word = word_at(layout, t, top + i / 2 + i % 2 * NF_TILE, band);
                if (word < self->out_length)
                    self->out[word] |= codes[t * layout.pitch + top + i];
            }
    }
}

static void decode_band(void *job, size_t task, unsigned worker) {
    nf_boolean *self = job;
    const nf_slicing *slicing = &self->shared.slicing;
    const nf_vector_loops *loops = self->shared.grid.loops;
    nf_complex *tile = nf_grid_scratch(&self->shared.grid, worker),
               *counts = tile + NF_BAND * NF_TILE;
    uint64_t *codes = (uint64_t *)(counts + NF_BAND * NF_TILE);
    /* Neighbouring bands write to the same cache lines, so they take turns far apart. */
    size_t band = task * 9 % (slicing->layout.columns / NF_BAND);
    nf_rounding rounding = {0};
    for (size_t c = 0; c < NF_BAND; c++)
        for (size_t top = 0; top < slicing->layout.rows; top += NF_TILE_REALS) {
            loops->unfold(
                tile, self->shared.slices + nf_slice_offset(slicing, 0, band * NF_BAND + c, top),
                nf_slice_bytes(slicing), slicing->blocks, !slicing->cyclic, slicing->narrow);
            nf_plan_run(self->block_plan, counts, tile);
            loops->threshold(&rounding, codes + c * slicing->layout.pitch + top, counts,
                             self->block_weights, slicing->blocks);
        }
    write_band(self, codes, band);
    nf_share_rounding(&self->rounding, rounding);
}

static uint64_t size_of(const nfold_context *context, nf_string string) {
    uint64_t size, runs;
    nf_loops_at(context->tuning.simd)->census(&size, &runs, string.words, string.length);
    return size;
}

nfold_status nf_boolean_add(nfold_context *context, nf_boolean *boolean, uint64_t *out,
                            size_t length, nf_string a, nf_string b) {
    NF_DEFAULT_FLOAT_MODE;
    uint64_t size_a = size_of(context, a), size_b = size_of(context, b);
    if (size_a == 0 || size_b == 0)
        return NFOLD_OK;
    const nf_slicing *slicing = &boolean->shared.slicing;
    uint64_t points = nf_layout_points(slicing->layout);
    unsigned factors = a.words == b.words && a.length == b.length ? 1 : 2;
    NF_CHECK(factors <= slicing->factors);
    /* The Euclidean norm of a string is the square root of its size. */
    if (nf_error_bound(slicing->blocks * points) * (double)nf_max(size_a, size_b) >
        NF_ERROR_ALLOWED)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "an FFT is too long for its error bound");
    nf_count(context, NF_COUNT_TRANSFORMS, 1);
    nf_count(context, NF_COUNT_WORK, (factors + 1) * nf_slice_count(slicing) * points);
    boolean->shared.factors = factors;
    boolean->strings[0] = a;
    boolean->strings[1] = b;
    boolean->out = out;
    boolean->out_length = length;
    boolean->rounding.sum = 0;

    size_t bands = slicing->layout.columns / NF_BAND;
    unsigned workers = boolean->shared.grid.workers;
    NF_TRY(nf_parallel(context, encode_band, boolean, factors * bands, workers));
    NF_TRY(compute_slices(context, boolean));
    NF_TRY(nf_parallel(context, decode_band, boolean, bands, workers));
    return nf_check_rounding(context, &boolean->rounding, size_a * size_b);
}
