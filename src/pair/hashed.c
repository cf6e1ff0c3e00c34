/* A + B by hashed FFT. A sum that is alone in a cell of one table is known exactly, with its count.
 * Taking it out of the other tables leaves more sums alone, so that three tables with 1.3 cells a
 * sum in all usually give every one. The work ends when the counts add up to |A| |B|. */
#include "base/fft_costs.h"
#include "pair/hashed_sample.h"
#include "pair/hashed_table.h"
#include "pair/pair.h"

#include <math.h>
#include <string.h>

enum {
    MOST_TABLES = 6,
    USUAL_TABLES = 3,
    HARVEST_CELLS_SHRUNK = 4,
    MOST_SHARES = 8, /* each reads every term */
    LEAST_CELLS = 64,
    MOST_IDLE_ROUNDS = 8, /* in a row, with the largest tables that memory allows */
    SLACK_BYTES = 2048
};

/* The capacity kept for terms, as a multiple of those expected. */
#define TERMS_MARGIN 1.5

typedef struct {
    nf_shape a, b;
    uint64_t pairs_left; /* whose sums are not yet found */
    double estimate;     /* of the number of sums */
    nf_product product;
    nf_table tables[MOST_TABLES];
    unsigned table_count;
    nf_hashed_term *terms;
    atomic_size_t found;

    /* The pass under way. */
    unsigned harvested;
    size_t task_cells, first_term, end_term;
    unsigned first_table, shares; /* a task subtracts from one share of a table's cells */
    _Atomic uint64_t pairs_found;
} hashed_search;

/* ---- Sizes ---- */

/* A residue may come from two integers. */
static double integer_sums(const nf_pair *pair) {
    double a = (double)pair->a->size, b = (double)pair->b->size;
    double guess = pair->modulus ? 2 * pair->sums : pair->sums;
    return fmax(a + b - 1, fmin(guess, a * b));
}

/* Above the greatest sum, a table holds each sum alone. */
static uint64_t cells_near(const nf_shape *a, const nf_shape *b, double wanted) {
    double useful = fmin(fmin(wanted, 0x1p46), (double)(a->last + b->last) + 1);
    return nf_max((uint64_t)useful, nf_table_least_prime(a, b));
}

static bool table_fits(nf_split *split, const nf_shape *a, const nf_shape *b, uint64_t cells,
                       uint64_t bytes) {
    uint64_t drawn = cells + cells / 8; /* the prime is a little larger */
    return nf_table_usual_split(split, a, b, cells) &&
           nf_product_bytes(split, 2 * drawn) + 16 * (a->size + b->size) +
                   drawn * (NF_CELL_BYTES + sizeof(nf_hashed_term)) + SLACK_BYTES <=
               bytes;
}

double nf_hashed_cost(nfold_context *context, const nf_pair *pair) {
    const nf_shape *a = pair->a, *b = pair->b;
    double sums = integer_sums(pair), elements = (double)a->size + (double)b->size;
    uint64_t cells = cells_near(a, b, fmax(NF_HASHED_LOAD * sums, LEAST_CELLS));
    double held = 8 * elements + TERMS_MARGIN * sums * (double)sizeof(nf_hashed_term) +
                  (USUAL_TABLES - 1) * NF_CELL_BYTES * (double)cells;
    double left = (double)nf_memory_left(context) - held;
    nf_split split;
    if (nf_saturating_mul(a->size, b->size) == UINT64_MAX || left <= 0 ||
        !table_fits(&split, a, b, cells, (uint64_t)fmin(left, 0x1p63)))
        return INFINITY;
    double table = nf_product_cost(&split, 2 * cells) + NF_COST_HASHED_ELEMENT * elements;
    return NF_HASHED_ROUNDS * table + NF_COST_HASHED_SUM * sums;
}

/* ---- Peeling ---- */

static void harvest_cells(void *job, size_t task, unsigned worker) {
    hashed_search *self = job;
    const nf_table *table = &self->tables[self->harvested];
    nf_hashed_term terms[NF_HARVEST_CELLS];
    size_t first = task * self->task_cells;
    size_t count = nf_table_harvest(table, terms, first,
                                    nf_min(first + self->task_cells, nf_table_cells(table)));
    uint64_t pairs = 0;
    for (size_t i = 0; i < count; i++)
        pairs += terms[i].count;
    self->pairs_found += pairs;
    memcpy(self->terms + atomic_fetch_add(&self->found, count), terms, count * sizeof *terms);
    (void)worker;
}

static void subtract_terms(void *job, size_t task, unsigned worker) {
    const hashed_search *self = job;
    const nf_table *table =
        &self->tables[(self->first_table + task / self->shares) % self->table_count];
    size_t share = task % self->shares, cells = nf_ceil_div(nf_table_cells(table), self->shares);
    nf_table_subtract(table, self->terms + self->first_term, self->end_term - self->first_term,
                      share * cells, (share + 1) * cells);
    (void)worker;
}

/* Takes the terms from `first_term` on out of some tables, which follow each other in a ring. */
static nfold_status subtract(nfold_context *context, hashed_search *self, size_t first_term,
                             unsigned first_table, unsigned tables) {
    self->first_table = first_table;
    for (unsigned i = 0; i < tables; i++)
        self->tables[(first_table + i) % self->table_count].pending += self->found - first_term;
    for (self->end_term = first_term; self->end_term < self->found;) {
        self->first_term = self->end_term;
        self->end_term = nf_min(self->first_term + NF_HASHED_CHUNK, self->found);
        size_t visits = tables * (self->end_term - self->first_term);
        nf_count(context, NF_COUNT_WORK, visits);
        unsigned workers = nf_workers(context, NF_COST_HASHED_VISIT * (double)visits);
        self->shares = (unsigned)nf_min(nf_ceil_div(workers, nf_max(tables, 1)), MOST_SHARES);
        NF_TRY(nf_parallel(context, subtract_terms, self, (size_t)tables * self->shares, workers));
    }
    return NFOLD_OK;
}

static nfold_status reserve(nfold_context *context, hashed_search *self, size_t more) {
    size_t needed = self->found + more;
    if (self->terms && needed <= nf_block_size(self->terms) / sizeof *self->terms)
        return NFOLD_OK;
    uint64_t ample = (uint64_t)(TERMS_MARGIN * fmin(fmax((double)needed, self->estimate), 0x1p60));
    uint64_t affordable = nf_memory_left(context) / 2 / sizeof *self->terms;
    nf_hashed_term *terms =
        nf_resize(context, self->terms, nf_max(needed, nf_min(ample, affordable)), sizeof *terms);
    if (!terms)
        return NFOLD_ERROR_MEMORY;
    self->terms = terms;
    return NFOLD_OK;
}

static nfold_status harvest(nfold_context *context, hashed_search *self, unsigned index) {
    nf_table *table = &self->tables[index];
    size_t changed = nf_min(table->pending, table->prime), before = self->found;
    table->pending = 0;
    NF_TRY(reserve(context, self, changed));
    self->harvested = index;
    self->task_cells = context->tuning.shrink ? HARVEST_CELLS_SHRUNK : NF_HARVEST_CELLS;
    self->pairs_found = 0;
    nf_count(context, NF_COUNT_WORK, changed);
    NF_TRY(nf_parallel(context, harvest_cells, self,
                       nf_ceil_div(nf_table_cells(table), self->task_cells),
                       nf_workers(context, NF_COST_HASHED_VISIT * (double)changed)));
    if (self->pairs_found > self->pairs_left)
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "a hashed FFT's counts do not add up");
    self->pairs_left -= self->pairs_found;
    return self->pairs_left ? subtract(context, self, before, index + 1, self->table_count - 1)
                            : NFOLD_OK;
}

/* Goes round the tables, from the newest, while that is much cheaper than another table. */
static nfold_status peel(nfold_context *context, hashed_search *self) {
    size_t cells = 0, before;
    for (unsigned i = 0; i < self->table_count; i++)
        cells += self->tables[i].prime;
    do {
        before = self->found;
        for (unsigned i = self->table_count; i-- && self->pairs_left;)
            NF_TRY(harvest(context, self, i));
    } while (self->pairs_left && self->found - before > cells / NF_HASHED_SWEEP_YIELD);
    return NFOLD_OK;
}

/* ---- Rounds ---- */

static void drop_tables(hashed_search *self) {
    while (self->table_count)
        nf_table_free(&self->tables[--self->table_count]);
}

/* After the usual rounds, tables double: one with a cell for each number holds every sum alone. */
static double wanted_cells(const hashed_search *self, unsigned round, bool shrink) {
    double sums = self->estimate;
    if (round >= USUAL_TABLES)
        sums = ldexp(fmax(sums - (double)self->found, sums / 16), (int)(round - USUAL_TABLES));
    return fmax(NF_HASHED_LOAD * sums, shrink ? 0 : LEAST_CELLS);
}

/* The most cells, up to `cells`, that memory allows. Old tables go first. */
static uint64_t affordable_cells(nfold_context *context, hashed_search *self, uint64_t cells) {
    const nf_shape *a = &self->a, *b = &self->b;
    nf_split split;
    if (table_fits(&split, a, b, cells,
                   nf_memory_left(context) + nf_block_size(self->product.planes)))
        return cells;
    drop_tables(self);
    nf_product_free(&self->product);
    uint64_t least = nf_table_least_prime(a, b);
    while (cells > least && !table_fits(&split, a, b, cells, nf_memory_left(context)))
        cells = nf_max(least, cells / 4 * 3);
    return cells;
}

/* A second table with the same prime would tell nothing. */
static uint64_t draw_prime(nfold_context *context, const hashed_search *self, uint64_t cells) {
    uint64_t prime = nf_next_prime(cells + nf_random_below(context, cells / 16 + 1));
    for (unsigned i = 0; i < self->table_count;)
        if (self->tables[i++].prime == prime) {
            prime = nf_next_prime(prime + 1);
            i = 0;
        }
    return prime;
}

static nfold_status add_table(nfold_context *context, hashed_search *self, uint64_t cells) {
    if (self->table_count == MOST_TABLES)
        drop_tables(self);
    uint64_t prime = draw_prime(context, self, cells);
    nf_count(context, NF_COUNT_HASH_ROUNDS, 1);
    nf_table *table = &self->tables[self->table_count++];
    NF_TRY(nf_table_build(context, table, &self->product, &self->a, &self->b, prime));
    if (!table->cells) {
        self->table_count--;
        return NFOLD_OK;
    }
    NF_TRY(subtract(context, self, 0, self->table_count - 1, 1));
    return peel(context, self);
}

static nfold_status find_terms(nfold_context *context, hashed_search *self) {
    self->pairs_left = nf_saturating_mul(self->a.size, self->b.size);
    if (self->pairs_left == UINT64_MAX)
        return nf_fail(context, NFOLD_ERROR_LIMIT, "a hashed FFT counts fewer than 2^64 pairs");
    NF_TRY(nf_sample_sums(context, &self->estimate, &self->a, &self->b));
    for (unsigned round = 0, idle = 0; self->pairs_left; round++) {
        if (idle == MOST_IDLE_ROUNDS)
            return nf_fail(context, NFOLD_ERROR_MEMORY,
                           "out of memory: the budget is too small for about %.3g sums",
                           self->estimate);
        uint64_t wanted =
            cells_near(&self->a, &self->b, wanted_cells(self, round, context->tuning.shrink));
        uint64_t cells = affordable_cells(context, self, wanted);
        size_t before = self->found;
        NF_TRY(add_table(context, self, cells));
        idle = cells < wanted && self->found - before <= cells / 16 ? idle + 1 : 0;
    }
    return NFOLD_OK;
}

static nfold_status search_sums(nfold_context *context, hashed_search *self, const nf_pair *pair) {
    nf_shape *a = &self->a, *b = &self->b;
    NF_TRY(nf_shape_as(context, a, pair->a, NF_ARRAY));
    NF_TRY(nf_shape_as(context, b, pair->b, NF_ARRAY));
    if (a->size == b->size && !memcmp(a->data, b->data, a->size * sizeof *a->data)) {
        nf_shape_free(b);
        *b = nf_shape_share(a);
    }
    return find_terms(context, self);
}

nfold_status nf_hashed_sum(nfold_context *context, nf_shape *out, const nf_pair *pair) {
    hashed_search self = {.found = 0};
    nfold_status status = search_sums(context, &self, pair);
    drop_tables(&self);
    nf_product_free(&self.product);
    nf_shape_free(&self.a);
    nf_shape_free(&self.b);
    if (status != NFOLD_OK) {
        nf_free(self.terms);
        return status;
    }
    /* The sums overwrite the terms from the front. */
    uint64_t *sums = (uint64_t *)self.terms;
    size_t kept = 0;
    for (size_t i = 0, found = self.found; i < found; i++) {
        uint64_t sum = self.terms[i].sum;
        sums[kept] = sum >= pair->modulus ? sum - pair->modulus : sum;
        kept += sums[kept] <= pair->last;
    }
    return nf_shape_from_unsorted(context, out, sums, kept);
}
