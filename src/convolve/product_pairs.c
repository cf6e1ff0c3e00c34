/* A product pair by pair. Tasks take blocks of the result, which then stay in the cache, and a
 * single coefficient is a dot product. */
#include "convolve/product.h"

#include "base/costs.h"
#include "base/count_costs.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

/* The terms begin..end-1 of b that put a term of a into a window. */
typedef struct {
    size_t begin, end;
} partner_range;

/* The number of entries below `bound`, which is at most `most` and probably near it. */
static inline size_t count_below(const uint64_t *at, size_t most, uint64_t bound) {
    size_t step = 1;
    for (; step <= most && at[most - step] >= bound; step *= 2)
        most -= step;
    size_t least = most - nf_min(most, step - 1);
    return least + nf_lower_bound(at + least, most - least, bound);
}

/* From the partners of one term to those of a later one, at position x <= last. */
static inline partner_range next_partners(partner_range row, const uint64_t *at, uint64_t x,
                                          uint64_t first, uint64_t last) {
    row.end = count_below(at, row.end, last - x + 1);
    row.begin = count_below(at, nf_min(row.begin, row.end), first - nf_min(first, x));
    return row;
}

static nf_poly within_reach(nf_poly p, const nf_poly *other, nf_degrees window) {
    return nf_poly_between(p, (nf_degrees){window.first - nf_poly_greatest(other),
                                           window.last - nf_poly_least(other)});
}

bool nf_poly_pair_of(nf_poly_pair *out, nf_poly a, nf_poly b, nf_degrees window) {
    if (!a.size || !b.size || window.first > window.last)
        return false;
    a = within_reach(a, &b, window);
    b = a.size ? within_reach(b, &a, window) : a;
    if (!b.size)
        return false;
    nf_degrees all = {nf_poly_least(&a) + nf_poly_least(&b),
                      nf_poly_greatest(&a) + nf_poly_greatest(&b)};
    window = nf_degrees_meet(window, all);
    if (window.first > window.last)
        return false;
    nf_poly_pair pair = {.a = a.size <= b.size ? a : b, .b = a.size <= b.size ? b : a};
    pair.first = (uint64_t)(window.first - a.offset - b.offset);
    pair.last = (uint64_t)(window.last - a.offset - b.offset);
    pair.width = nf_limbs_for(a.bits + b.bits + nf_bit_length(pair.a.size - 1));
    pair.pairs = (double)a.size * (double)b.size;
    if (pair.first == pair.last) {
        pair.pairs = (double)pair.a.size; /* at most; counting would take as long as the product */
    } else if (window.first > all.first || window.last < all.last) {
        uint64_t least = UINT64_MAX, greatest = 0;
        partner_range row = {pair.b.size, pair.b.size};
        pair.pairs = 0;
        for (size_t i = 0; i < pair.a.size && pair.a.at[i] <= pair.last; i++) {
            row = next_partners(row, pair.b.at, pair.a.at[i], pair.first, pair.last);
            if (row.begin == row.end)
                continue;
            pair.pairs += (double)(row.end - row.begin);
            least = nf_min(least, pair.a.at[i] + pair.b.at[row.begin]);
            greatest = nf_max(greatest, pair.a.at[i] + pair.b.at[row.end - 1]);
        }
        pair.first = least;
        pair.last = greatest;
    }
    *out = pair;
    return pair.pairs > 0;
}

nfold_status nf_product_support(nfold_context *context, nf_sorted *out, const nf_poly_pair *pair) {
    uint64_t *sums = nf_alloc(context, (uint64_t)fmin(pair->pairs, 0x1p63), sizeof *sums);
    if (!sums)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    partner_range row = {pair->b.size, pair->b.size};
    for (size_t i = 0; i < pair->a.size && pair->a.at[i] <= pair->last; i++) {
        row = next_partners(row, pair->b.at, pair->a.at[i], pair->first, pair->last);
        for (size_t j = row.begin; j < row.end; j++)
            sums[count++] = pair->a.at[i] + pair->b.at[j];
    }
    return nf_sorted_from_unsorted(context, out, sums, count);
}

typedef struct {
    const nf_poly_pair *pair;
    nf_poly *out;
    size_t block;     /* terms of the result that a task takes */
    uint32_t *tables; /* 2^table_bits for each worker; NULL if every position has a term */
    unsigned table_bits;
} block_job;

/* Finds a position among the terms of a block, by a hash table with linear probing. */
typedef struct {
    const uint64_t *at;
    const uint32_t *table; /* 1 + the term, or 0; NULL if every position has a term */
    unsigned bits;
} block_index;

static inline size_t hash_of(uint64_t position, unsigned bits) {
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);
    position *= golden_ratio;
    return (position ^ position >> 32) * golden_ratio >> (64 - bits);
}

static block_index index_block(uint32_t *table, unsigned bits, const uint64_t *at, size_t size) {
    size_t mask = ((size_t)1 << bits) - 1;
    memset(table, 0, (mask + 1) * sizeof *table);
    for (size_t k = 0; k < size; k++) {
        size_t h = hash_of(at[k], bits);
        while (table[h])
            h = (h + 1) & mask;
        table[h] = (uint32_t)k + 1;
    }
    return (block_index){at, table, bits};
}

/* The position is there, so the search meets no empty place. */
static inline size_t find(const block_index *index, uint64_t position) {
    if (!index->table)
        return position - index->at[0];
    size_t h = hash_of(position, index->bits), mask = ((size_t)1 << index->bits) - 1;
    while (index->at[index->table[h] - 1] != position)
        h = (h + 1) & mask;
    return index->table[h] - 1;
}

static inline void add_word_product(uint64_t *sum, size_t width, uint64_t x, uint64_t y) {
    nf_u128 low = (nf_u128)x * y + sum[0];
    sum[0] = (uint64_t)low;
    bool carry = __builtin_add_overflow(sum[1], (uint64_t)(low >> 64), &sum[1]);
    if (width > 2)
        sum[2] += carry;
}

/* Adds term i of a times its partners to the block's `sums`. */
static void add_row(uint64_t *restrict sums, block_index index, const nf_poly_pair *pair, size_t i,
                    partner_range row) {
    const uint64_t *x = nf_poly_term(&pair->a, i), *at = pair->b.at, *y = pair->b.limbs;
    const uint64_t base = pair->a.at[i] - pair->first, word = x[0];
    const size_t width = pair->width, stride = pair->b.width;
    if (width == 1) {
        for (size_t j = row.begin; j < row.end; j++)
            sums[find(&index, base + at[j])] += word * y[j * stride];
    } else if (pair->a.bits <= 64 && pair->b.bits <= 64) {
        for (size_t j = row.begin; j < row.end; j++)
            add_word_product(sums + find(&index, base + at[j]) * width, width, word, y[j * stride]);
    } else {
        size_t x_length = nf_limbs_used(x, pair->a.width);
        for (size_t j = row.begin; j < row.end; j++) {
            uint64_t *sum = sums + find(&index, base + at[j]) * width;
            const uint64_t *other = y + j * stride;
            size_t length = nf_limbs_used(other, stride);
            const uint64_t *longer = length < x_length ? x : other;
            const uint64_t *shorter = length < x_length ? other : x;
            for (size_t k = 0; k < nf_min(length, x_length); k++)
                nf_limbs_add_multiple(sum + k, width - k, longer, nf_max(length, x_length),
                                      shorter[k]);
        }
    }
}

static void add_block(void *argument, size_t task, unsigned worker) {
    const block_job *work = argument;
    const nf_poly_pair *pair = work->pair;
    size_t begin = task * work->block, size = nf_min(work->block, work->out->size - begin);
    const uint64_t *at = work->out->at + begin;
    block_index index = {.at = at};
    if (work->tables)
        index = index_block(work->tables + ((size_t)worker << work->table_bits), work->table_bits,
                            at, size);
    uint64_t first = pair->first + at[0], last = pair->first + at[size - 1];
    partner_range row = {pair->b.size, pair->b.size};
    size_t i = nf_lower_bound(pair->a.at, pair->a.size,
                              first - nf_min(first, pair->b.at[pair->b.size - 1]));
    for (; i < pair->a.size && pair->a.at[i] <= last && row.end; i++) {
        row = next_partners(row, pair->b.at, pair->a.at[i], first, last);
        if (row.begin < row.end)
            add_row(nf_poly_term(work->out, begin), index, pair, i, row);
    }
}

static double products_cost(const nf_poly_pair *pair) {
    uint64_t a = nf_limbs_for(pair->a.bits), b = nf_limbs_for(pair->b.bits);
    if (a == 1 && b == 1)
        return NF_COST_WORD_PAIR * pair->pairs;
    return pair->pairs * (double)nf_min(a, b) *
           (NF_COST_LIMB_CALL + NF_COST_LIMB_PRODUCT * (double)nf_max(a, b));
}

double nf_product_pairs_cost(nfold_context *context, const nf_poly_pair *pair, uint64_t support) {
    double terms = support ? (double)support : (double)(pair->last - pair->first) + 1;
    double words = terms * (double)(pair->width + 1);
    if (words * sizeof(uint64_t) > (double)nf_memory_left(context))
        return INFINITY;
    return products_cost(pair) + NF_COST_PLACE * words + NF_COST_ROW * (double)pair->a.size +
           (support ? NF_COST_LOOK_UP * pair->pairs : 0);
}

/* Blocks that fit the cache and end soon, but not so many that their rows are mostly empty. */
static size_t block_size(const nfold_context *context, const nf_poly_pair *pair, size_t terms) {
    if (context->tuning.shrink)
        return nf_max(3, terms / 64);
    double for_cache = (double)terms * (double)pair->width / NF_PAIRS_BLOCK;
    double cost = products_cost(pair);
    double affordable = cost / (NF_PAIRS_ROW * NF_COST_WORD_PAIR * (double)pair->a.size);
    double blocks = 1 + fmin(fmax(for_cache, cost / NF_COST_TASK), affordable);
    return (size_t)fmin(ceil((double)terms / floor(blocks)), NF_POLL_EVERY);
}

nfold_status nf_product_pairs(nfold_context *context, nf_poly *out, const nf_poly_pair *pair,
                              nf_sorted support) {
    nf_poly product;
    if (support.size)
        NF_TRY(nf_poly_new(context, &product, support.size, pair->width));
    else
        NF_TRY(nf_poly_new_dense(context, &product, 0, pair->last - pair->first + 1, pair->width));
    product.offset = nf_poly_pair_offset(pair);
    for (size_t k = 0; k < support.size; k++)
        product.at[k] = support.at[k] - pair->first;

    block_job work = {pair, &product, block_size(context, pair, product.size), NULL, 0};
    work.table_bits = nf_bit_length(work.block) + 2;
    size_t tasks = nf_ceil_div(product.size, work.block);
    unsigned workers = (unsigned)nf_min(nf_workers(context, products_cost(pair)), tasks);
    if (support.size)
        work.tables = nf_alloc(context, (uint64_t)workers << work.table_bits, sizeof *work.tables);
    nfold_status status = support.size && !work.tables
                              ? NFOLD_ERROR_MEMORY
                              : nf_parallel(context, add_block, &work, tasks, workers);
    nf_free(work.tables);
    nf_count(context, NF_COUNT_WORK, (uint64_t)fmin(pair->pairs, 0x1p63));
    if (status == NFOLD_OK)
        *out = product;
    else
        nf_poly_free(&product);
    return status;
}
