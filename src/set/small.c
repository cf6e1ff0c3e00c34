/* Making a small set costs mostly its allocation and the writing of its record. So one pass over
 * the rows finds how much memory they need, one allocation provides it, and a second pass writes
 * the records. Both passes run on threads, a slice of the rows each. */
#include "set/small.h"

#include "base/parallel.h"
#include "kernel/modular.h"
#include "set/costs.h"

#include <string.h>

#define COST_ROW 40.0 /* nanoseconds, in each pass */

enum { MOST_SLICE_ROWS = UINT16_MAX, RECENT_BITS = 10, BATCH = 4 };

typedef struct {
    uint16_t first;  /* within the slice, the first row that is known to be equal */
    uint16_t owners; /* for such a first row, how many share its set */
    uint16_t size;   /* the number of elements; 0 if the row is left to nf_set_from_parts() */
} row_plan;

typedef struct {
    size_t offset, bytes, blocks;
    bool written;
} slice_plan;

typedef struct {
    nf_number_rows rows;
    uint64_t modulus;
    size_t slice_rows;
    slice_plan *slices;
    row_plan *plans;
    void *outer;
    nfold_set **out;
} small_job;

/* Reduces and sorts in place, and returns the number of distinct elements, which come first. What
 * is left behind them is numbers of the row. */
static size_t sort_row(int64_t *row, size_t count, uint64_t modulus) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t x = modulus ? (int64_t)nf_residue(row[i], modulus) : row[i];
        size_t place = size;
        while (place > 0 && row[place - 1] > x)
            place--;
        if (place > 0 && row[place - 1] == x)
            continue;
        for (size_t k = size++; k > place; k--)
            row[k] = row[k - 1];
        row[place] = x;
    }
    return size;
}

/* A symmetry of order p > 1 moves the least element by m / p, to element k = size / p. So without a
 * k <= size / 2 at the distance m * k / size, the least period is m. */
static bool may_be_periodic(const int64_t *row, size_t size, uint64_t modulus) {
    for (size_t k = 1; modulus && k <= size / 2; k++)
        if ((nf_u128)(uint64_t)(row[k] - row[0]) * size == (nf_u128)modulus * k)
            return true;
    return false;
}

static size_t plain_size(int64_t *row, size_t count, uint64_t modulus) {
    if (count > NF_FEW_ELEMENTS)
        return 0;
    size_t size = sort_row(row, count, modulus);
    bool fits = (uint64_t)row[size - 1] - (uint64_t)row[0] <= INT64_MAX;
    return fits && !may_be_periodic(row, size, modulus) ? size : 0;
}

static size_t record_bytes(size_t size) { return size * sizeof(uint64_t) + sizeof(nfold_set); }

static void plan_slice(void *argument, size_t slice, unsigned worker) {
    (void)worker;
    const small_job job = *(small_job *)argument;
    size_t start = slice * job.slice_rows, count = nf_min(job.slice_rows, job.rows.count - start);
    const uint32_t *bounds = job.rows.bounds + start;
    row_plan *plans = job.plans + start;
    struct {
        uint16_t row, check;
    } recent[1 << RECENT_BITS] = {{0}};
    slice_plan total = {0};
    for (size_t i = 0; i < count; i++) {
        int64_t *row = job.rows.numbers + bounds[i];
        size_t size = plain_size(row, bounds[i + 1] - bounds[i], job.modulus);
        plans[i] = (row_plan){(uint16_t)i, 1, (uint16_t)size};
        if (size == 0)
            continue;
        uint64_t hash = 0;
        for (size_t k = 0; k < size; k++)
            hash = (hash + (uint64_t)row[k] + 1) * UINT64_C(0x9E3779B97F4A7C15);
        size_t slot = hash >> (64 - RECENT_BITS), earlier = recent[slot].row;
        uint16_t check = (uint16_t)(hash >> 32);
        bool equal = recent[slot].check == check && earlier < i && plans[earlier].size == size;
        for (size_t k = 0; equal && k < size; k++)
            equal = row[k] == job.rows.numbers[bounds[earlier] + k];
        if (equal) {
            plans[i].first = (uint16_t)earlier;
            plans[earlier].owners++;
        } else {
            recent[slot].row = (uint16_t)i;
            recent[slot].check = check;
            total.bytes += nf_inner_footprint(record_bytes(size));
            total.blocks++;
        }
    }
    job.slices[slice] = total;
}

/* Sets whose blocks are made and whose records are not written yet. */
typedef struct {
    const int64_t *rows[BATCH];
    uint64_t *words[BATCH];
    size_t sizes[BATCH];
    size_t count;
} set_batch;

/* Replaces each a[i] by its gcd with b[i]; all are positive. Each step of Stein's algorithm waits
 * for the one before, so several gcds side by side take little longer than one. */
static void gcd_each(uint64_t *a, uint64_t *b) {
    int twos[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        twos[i] = __builtin_ctzll(a[i] | b[i]);
        a[i] >>= __builtin_ctzll(a[i]);
        b[i] >>= __builtin_ctzll(b[i]);
    }
    for (uint64_t unfinished = 1; unfinished;) {
        unfinished = 0;
#pragma GCC unroll 4
        for (size_t i = 0; i < BATCH; i++) {
            uint64_t less = nf_min(a[i], b[i]), difference = a[i] + b[i] - 2 * less;
            unfinished |= difference;
            difference = difference ? difference : less;
            a[i] = less;
            b[i] = difference >> __builtin_ctzll(difference);
        }
    }
    for (size_t i = 0; i < BATCH; i++)
        a[i] <<= twos[i];
}

/* `stride` is the gcd of the first two gaps. The shape's words come first in the block, as in
 * nf_set_from_view(). */
static void write_set(uint64_t *words, const int64_t *row, size_t size, uint64_t stride,
                      uint64_t modulus) {
    for (size_t k = 3; k < size && stride > 1; k++)
        stride = nf_gcd((uint64_t)(row[k] - row[k - 1]), stride);
    uint64_t runs = size, last = words[0] = 0;
    for (size_t k = 1; k < size; k++) {
        uint64_t word = words[k] = (uint64_t)(row[k] - row[0]) / stride;
        runs -= word == last + 1;
        last = word;
    }
    nf_shape shape = {words, size, size, runs, last, NF_ARRAY};
    nf_set_fill((nfold_set *)(words + size), words, (nf_piece){row[0], stride, shape}, modulus,
                modulus);
}

static void write_batch(set_batch *batch, uint64_t modulus) {
    uint64_t strides[BATCH], second_gaps[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        size_t size = i < batch->count ? batch->sizes[i] : 0;
        const int64_t *row = batch->rows[i];
        strides[i] = size > 1 ? (uint64_t)(row[1] - row[0]) : 1;
        second_gaps[i] = size > 2 ? (uint64_t)(row[2] - row[1]) : strides[i];
    }
    gcd_each(strides, second_gaps);
    for (size_t i = 0; i < batch->count; i++)
        write_set(batch->words[i], batch->rows[i], batch->sizes[i], strides[i], modulus);
    batch->count = 0;
}

static void write_slice(void *argument, size_t slice, unsigned worker) {
    (void)worker;
    const small_job job = *(small_job *)argument;
    size_t start = slice * job.slice_rows, end = nf_min(start + job.slice_rows, job.rows.count);
    size_t offset = job.slices[slice].offset;
    set_batch batch = {0};
    for (size_t i = start; i < end; i++) {
        row_plan plan = job.plans[i];
        if (plan.size == 0 || start + plan.first < i) {
            job.out[i] = plan.size ? job.out[start + plan.first] : NULL;
            continue;
        }
        uint64_t *words = nf_inner_block(job.outer, offset, record_bytes(plan.size), plan.owners);
        offset += nf_inner_footprint(record_bytes(plan.size));
        job.out[i] = (nfold_set *)(words + plan.size);
        batch.rows[batch.count] = job.rows.numbers + job.rows.bounds[i];
        batch.words[batch.count] = words;
        batch.sizes[batch.count++] = plan.size;
        if (batch.count == BATCH)
            write_batch(&batch, job.modulus);
    }
    write_batch(&batch, job.modulus);
    job.slices[slice].written = true;
}

static nfold_status make_sets(nfold_context *context, small_job *job, size_t slices,
                              unsigned workers) {
    NF_TRY(nf_parallel(context, plan_slice, job, slices, workers));
    size_t bytes = 0, blocks = 0;
    for (size_t i = 0; i < slices; i++) {
        job->slices[i].offset = bytes;
        bytes += job->slices[i].bytes;
        blocks += job->slices[i].blocks;
    }
    if (blocks == 0)
        return NFOLD_OK;
    job->outer = nf_alloc_outer(context, bytes, blocks);
    if (!job->outer)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = nf_parallel(context, write_slice, job, slices, workers);
    /* The memory is given back only through its sets, so a cancelled call makes them too. */
    for (size_t i = 0; i < slices; i++)
        if (!job->slices[i].written)
            write_slice(job, i, 0);
    return status;
}

/* Makes the sets of all but a few kinds of row. */
static nfold_status make_together(nfold_context *context, nfold_set **out, nf_number_rows rows,
                                  uint64_t modulus) {
    unsigned workers = nf_workers(context, COST_ROW * (double)rows.count);
    /* Few and long slices, so that two threads seldom wait for the same fresh page. */
    size_t rounds = nf_ceil_div(rows.count, (uint64_t)workers * MOST_SLICE_ROWS);
    small_job job = {.rows = rows,
                     .modulus = modulus,
                     .slice_rows = nf_ceil_div(rows.count, rounds * workers),
                     .out = out};
    size_t slices = nf_ceil_div(rows.count, job.slice_rows);
    job.slices = nf_alloc(context, slices, sizeof *job.slices);
    job.plans = job.slices ? nf_alloc(context, rows.count, sizeof *job.plans) : NULL;
    nfold_status status =
        job.plans ? make_sets(context, &job, slices, workers) : NFOLD_ERROR_MEMORY;
    nf_free(job.slices);
    nf_free(job.plans);
    return status;
}

nfold_status nf_small_sets(nfold_context *context, nfold_set **out, nf_number_rows rows,
                           uint64_t modulus) {
    memset(out, 0, rows.count * sizeof *out);
    nfold_status status =
        rows.count >= BATCH ? make_together(context, out, rows, modulus) : NFOLD_OK;
    for (size_t i = 0; i < rows.count && status == NFOLD_OK; i++)
        if (!out[i])
            status = nf_set_from_parts(context, &out[i], rows.numbers + rows.bounds[i],
                                       rows.bounds[i + 1] - rows.bounds[i], NULL, 0, modulus);
    return status;
}
