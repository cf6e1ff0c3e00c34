#include "base/sort.h"

#include "base/costs.h"
#include "base/memory.h"
#include "base/parallel.h"

#include <string.h>

enum { INSERTION_UP_TO = 24, DIGIT_BITS = 11, CHUNKS = 64, BUCKET_BITS = 9 };

static void insertion_sort(uint64_t *values, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t value = values[i];
        size_t j = i;
        for (; j > 0 && values[j - 1] > value; j--)
            values[j] = values[j - 1];
        values[j] = value;
    }
}

/* Orders values by (value - least) >> shift, a key that keeps the spread's leading bits. */
typedef struct {
    uint64_t least;
    unsigned shift;
} key;

static nf_bounds bounds_of(const uint64_t *values, size_t count) {
    nf_bounds bounds = {UINT64_MAX, 0};
    for (size_t i = 0; i < count; i++) {
        bounds.least = nf_min(bounds.least, values[i]);
        bounds.greatest = nf_max(bounds.greatest, values[i]);
    }
    return bounds;
}

static key leading_bits(nf_bounds bounds, unsigned bits) {
    unsigned spread = nf_bit_length(bounds.greatest - bounds.least);
    return (key){bounds.least, spread > bits ? spread - bits : 0};
}

static uint64_t key_of(key by, uint64_t value) { return (value - by.least) >> by.shift; }

/* Two counting passes over a key of two digits. Not inlined: its tables must not pile up in the
 * recursion. */
__attribute__((noinline)) static void sort_by_key(uint64_t *values, uint64_t *scratch, size_t count,
                                                  key by, unsigned digit) {
    size_t low[1 << DIGIT_BITS], high[1 << DIGIT_BITS], mask = ((size_t)1 << digit) - 1;
    memset(low, 0, (mask + 1) * sizeof *low);
    memset(high, 0, (mask + 1) * sizeof *high);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        uint64_t k = key_of(by, values[i]);
        low[k & mask]++;
        high[k >> digit]++;
    }
    for (size_t d = 0, low_sum = 0, high_sum = 0; d <= mask; d++) {
        low_sum += low[d];
        low[d] = low_sum - low[d];
        high_sum += high[d];
        high[d] = high_sum - high[d];
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        uint64_t value = values[i];
        scratch[low[key_of(by, value) & mask]++] = value;
    }
    by.shift += digit;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        uint64_t value = scratch[i];
        values[high[key_of(by, value)]++] = value;
    }
}

/* The first place from `i` on whose value is below the one before, or else `count`. */
static size_t next_descent(const uint64_t *values, size_t i, size_t count) {
    while (i + 4 <= count && values[i - 1] <= values[i] && values[i] <= values[i + 1] &&
           values[i + 1] <= values[i + 2] && values[i + 2] <= values[i + 3])
        i += 4;
    while (i < count && values[i - 1] <= values[i])
        i++;
    return i;
}

/* With many more keys than values few share one, and only those are sorted again. */
void nf_sort_within(uint64_t *values, uint64_t *scratch, size_t count, nf_bounds bounds) {
    if (count <= INSERTION_UP_TO) {
        insertion_sort(values, count);
        return;
    }
    unsigned digit = (unsigned)nf_min(nf_bit_length(count) / 2 + 3, DIGIT_BITS);
    key by = leading_bits(bounds, 2 * digit);
    sort_by_key(values, scratch, count, by, digit);
    for (size_t i = 1; by.shift && (i = next_descent(values, i, count)) < count; i++) {
        uint64_t shared = key_of(by, values[i]);
        size_t first = i - 1;
        while (first > 0 && key_of(by, values[first - 1]) == shared)
            first--;
        while (i + 1 < count && key_of(by, values[i + 1]) == shared)
            i++;
        nf_sort_with(values + first, scratch, i + 1 - first);
    }
}

void nf_sort_with(uint64_t *values, uint64_t *scratch, size_t count) {
    if (count <= INSERTION_UP_TO)
        insertion_sort(values, count);
    else
        nf_sort_within(values, scratch, count, bounds_of(values, count));
}

/* A long array is first dealt into buckets that fit the cache, a chunk of it a task. */
typedef struct {
    uint64_t *values, *scratch;
    size_t count, chunk;
    key by;
    size_t (*places)[1 << BUCKET_BITS]; /* for each chunk, where its next value of a bucket goes */
} deal;

static void count_chunk(void *job, size_t task, unsigned worker) {
    (void)worker;
    const deal d = *(deal *)job;
    for (size_t i = task * d.chunk, end = nf_min(d.count, i + d.chunk); i < end; i++)
        d.places[task][key_of(d.by, d.values[i])]++;
}

static void deal_chunk(void *job, size_t task, unsigned worker) {
    (void)worker;
    const deal d = *(deal *)job;
    for (size_t i = task * d.chunk, end = nf_min(d.count, i + d.chunk); i < end; i++)
        d.scratch[d.places[task][key_of(d.by, d.values[i])]++] = d.values[i];
}

static void sort_bucket(void *job, size_t task, unsigned worker) {
    (void)worker;
    const deal *d = job;
    const size_t *ends = d->places[CHUNKS - 1];
    size_t first = task ? ends[task - 1] : 0, count = ends[task] - first;
    memcpy(d->values + first, d->scratch + first, count * sizeof *d->values);
    nf_sort_with(d->values + first, d->scratch + first, count);
}

static nfold_status deal_and_sort(nfold_context *context, deal *d) {
    unsigned workers = nf_workers(context, NF_COST_SORT * (double)d->count);
    d->by = leading_bits(bounds_of(d->values, d->count), BUCKET_BITS);
    NF_TRY(nf_parallel(context, count_chunk, d, CHUNKS, workers));
    for (size_t bucket = 0, sum = 0; bucket < 1 << BUCKET_BITS; bucket++)
        for (size_t chunk = 0; chunk < CHUNKS; chunk++) {
            sum += d->places[chunk][bucket];
            d->places[chunk][bucket] = sum - d->places[chunk][bucket];
        }
    NF_TRY(nf_parallel(context, deal_chunk, d, CHUNKS, workers));
    return nf_parallel(context, sort_bucket, d, 1 << BUCKET_BITS, workers);
}

nfold_status nf_sort(nfold_context *context, uint64_t *values, size_t count) {
    if (next_descent(values, 1, count) >= count)
        return NFOLD_OK;
    if (count <= INSERTION_UP_TO) {
        insertion_sort(values, count);
        return NFOLD_OK;
    }
    deal d = {.values = values, .count = count, .chunk = nf_ceil_div(count, CHUNKS)};
    d.scratch = nf_alloc(context, count, sizeof *values);
    if (!d.scratch)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = NFOLD_OK;
    if (count <= (context->tuning.shrink ? 512 : NF_SORT_IN_CACHE)) {
        nf_sort_with(values, d.scratch, count);
    } else {
        d.places = nf_alloc_zero(context, CHUNKS, sizeof *d.places);
        status = d.places ? deal_and_sort(context, &d) : NFOLD_ERROR_MEMORY;
        nf_free(d.places);
    }
    nf_free(d.scratch);
    return status;
}

size_t nf_unique(uint64_t *values, size_t count) {
    size_t kept = count > 0;
    for (size_t i = 1; i < count; i++) {
        bool fresh = values[i] != values[i - 1];
        values[kept] = values[i];
        kept += fresh;
    }
    return kept;
}
