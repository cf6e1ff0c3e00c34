#include "pair/hashed_table.h"

#include "base/fft_costs.h"

#include <math.h>
#include <string.h>

/* C(q + q', 2) = C(q, 2) + q q' + C(q', 2), so the moments of sums are the product of the power
 * series 1 + q t + C(q, 2) t^2 of the elements. */
enum { MOMENTS = 3, BAND = 4, BLOCK = 32, BATCH = 32 };

/* Moments are modulo 2^128. */
typedef struct nf_cell {
    nf_u128 first, second;
    uint64_t count;
} cell;

_Static_assert(NF_CELL_BYTES == sizeof(cell) + 1, "a cell and its flag");

static nf_u128 choose_two(uint64_t q) { return (nf_u128)q * (q - 1) / 2; }

/* A cell that passes has at most `most` pairs and the right mean. Its second moment then exceeds
 * that of a single sum by half its variance times its count: at most most * (2^64 / prime)^2 / 8.
 */
uint64_t nf_table_least_prime(const nf_shape *a, const nf_shape *b) {
    return 2 + (uint64_t)sqrt((double)nf_min(a->size, b->size));
}

static nf_factors factors_for(const nf_shape *a, const nf_shape *b, uint64_t prime) {
    nf_factors factors = {.length = prime, .terms = MOMENTS};
    for (unsigned f = 0; f < 2; f++) {
        unsigned bits = nf_bit_length((f ? b : a)->last / prime);
        factors.bits[f][0] = 1;
        factors.bits[f][1] = bits;
        factors.bits[f][2] = bits > 1 ? 2 * bits - 1 : 0;
    }
    return factors;
}

static double usual_norm(const nf_shape *shape, uint64_t prime) {
    return sqrt((double)shape->size * (1 + (double)shape->size / (double)prime));
}

bool nf_table_usual_split(nf_split *split, const nf_shape *a, const nf_shape *b, uint64_t prime) {
    nf_factors factors = factors_for(a, b, prime);
    factors.norms = usual_norm(a, prime) * usual_norm(b, prime);
    return nf_split_for(split, &factors, false);
}

/* ---- Building ---- */

typedef struct {
    const nf_table *table;
    const nf_product *product;
    const nf_shape *operands[2];
    size_t first;       /* of the elements that tasks take next */
    uint64_t *loads[2]; /* the elements in each cell */
    nf_u128 squares[2]; /* of the loads, added up */
} job;

static size_t chunk_end(const job *self, size_t factor) {
    return nf_min(self->first + NF_HASHED_CHUNK, self->operands[factor]->length);
}

static void count_loads(void *argument, size_t factor, unsigned worker) {
    job *self = argument;
    const uint64_t *elements = self->operands[factor]->data;
    nf_u128 squares = 0;
    for (size_t i = self->first, end = chunk_end(self, factor); i < end; i++)
        squares += 2 * self->loads[factor][elements[i] % self->table->prime]++ + 1;
    self->squares[factor] += squares;
    (void)worker;
}

static void add_moments(void *argument, size_t task, unsigned worker) {
    const job *self = argument;
    unsigned factor = (unsigned)(task / MOMENTS), moment = MOMENTS - 1 - (unsigned)(task % MOMENTS);
    const uint64_t *elements = self->operands[factor]->data;
    for (size_t i = self->first, end = chunk_end(self, factor); i < end; i++) {
        uint64_t q = elements[i] / self->table->prime, k = elements[i] % self->table->prime;
        nf_product_add(self->product, factor, moment, k,
                       moment == 2   ? choose_two(q)
                       : moment == 1 ? q
                                     : 1);
    }
    (void)worker;
}

static nfold_status over_elements(nfold_context *context, nf_task_fn run, job *self, size_t tasks) {
    size_t longer = nf_max(self->operands[0]->length, self->operands[1]->length);
    unsigned workers = nf_workers(context, NF_COST_HASHED_ELEMENT * (double)longer / MOMENTS);
    for (self->first = 0; self->first < longer; self->first += NF_HASHED_CHUNK)
        NF_TRY(nf_parallel(context, run, self, tasks, workers));
    return NFOLD_OK;
}

/* A pair whose residues add up to k + prime has a quotient 1 above that of its moments. */
static void fill_cells(const job *self, size_t first, size_t count) {
    nf_u128 low[MOMENTS][BLOCK], high[MOMENTS][BLOCK];
    for (unsigned moment = 0; moment < MOMENTS; moment++) {
        nf_product_get(self->product, low[moment], moment, first, count);
        nf_product_get(self->product, high[moment], moment, first + self->table->prime, count);
    }
    for (size_t i = 0; i < count; i++)
        self->table->cells[first + i * self->product->layout.columns] =
            (cell){.count = (uint64_t)(low[0][i] + high[0][i]),
                   .first = low[1][i] + high[1][i] + high[0][i],
                   .second = low[2][i] + high[2][i] + high[1][i]};
}

static void fill_band(void *argument, size_t task, unsigned worker) {
    const job *self = argument;
    size_t columns = self->product->layout.columns, prime = self->table->prime;
    for (size_t corner = task * BAND; corner < prime; corner += BLOCK * columns)
        for (size_t first = corner; first < nf_min(corner + BAND, prime); first++)
            fill_cells(self, first, nf_min(BLOCK, nf_ceil_div(prime - first, columns)));
    (void)worker;
}

nfold_status nf_table_build(nfold_context *context, nf_table *table, nf_product *product,
                            const nf_shape *a, const nf_shape *b, uint64_t prime) {
    NF_CHECK(a->form == NF_ARRAY && b->form == NF_ARRAY && prime >= nf_table_least_prime(a, b));
    *table = (nf_table){.prime = prime, .most = nf_min(a->size, b->size)};
    table->cells = nf_alloc(context, prime, NF_CELL_BYTES);
    if (!table->cells)
        return NFOLD_ERROR_MEMORY;
    table->changed = memset(table->cells + prime, 1, prime);

    nf_factors factors = factors_for(a, b, prime);
    factors.square = a->data == b->data;
    size_t distinct = factors.square ? 1 : 2;
    /* The cells are idle until the product is known. */
    uint64_t *loads = memset(table->cells, 0, distinct * prime * sizeof *loads);
    job self = {table, product, {a, b}, .loads = {loads, loads + prime}};
    NF_TRY(over_elements(context, count_loads, &self, distinct));
    factors.norms = sqrt((double)self.squares[0] * (double)self.squares[distinct - 1]);
    nf_split split;
    if (!nf_split_for(&split, &factors, context->tuning.shrink)) {
        nf_table_free(table);
        return NFOLD_OK;
    }

    NF_TRY(nf_product_start(context, product, &split, prime));
    NF_TRY(over_elements(context, add_moments, &self, distinct * MOMENTS));
    NF_TRY(nf_product_run(context, product));
    nf_count(context, NF_COUNT_WORK, a->size + b->size);
    return nf_parallel(context, fill_band, &self, product->layout.columns / BAND, product->workers);
}

void nf_table_free(nf_table *table) {
    nf_free(table->cells);
    table->cells = NULL;
}

/* ---- Peeling ---- */

void nf_table_subtract(const nf_table *table, const nf_term *terms, size_t count) {
    uint64_t prime = table->prime, quotients[BATCH];
    for (size_t first = 0; first < count; first += BATCH, terms += BATCH) {
        size_t batch = nf_min(BATCH, count - first);
        for (size_t i = 0; i < batch; i++) {
            quotients[i] = terms[i].sum / prime;
            const cell *next = &table->cells[terms[i].sum % prime];
            __builtin_prefetch(next, 1);
            __builtin_prefetch(&next->count, 1);
        }
        for (size_t i = 0; i < batch; i++) {
            uint64_t q = quotients[i], k = terms[i].sum - q * prime, r = terms[i].count;
            cell *moments = &table->cells[k];
            NF_CHECK(moments->count >= r);
            moments->count -= r;
            moments->first -= (nf_u128)r * q;
            moments->second -= r * choose_two(q);
            table->changed[k] = moments->count != 0;
        }
    }
}

size_t nf_table_harvest(const nf_table *table, nf_term *terms, size_t first, size_t end) {
    size_t found = 0;
    for (size_t k = first; k < end; k++) {
        if (!table->changed[k])
            continue;
        table->changed[k] = 0;
        cell *moments = &table->cells[k];
        uint64_t r = moments->count;
        if (r == 0 || r > table->most)
            continue;
        uint64_t q = (uint64_t)(moments->first / r);
        if (moments->first == (nf_u128)r * q && moments->second == r * choose_two(q)) {
            terms[found++] = (nf_term){q * table->prime + k, r};
            *moments = (cell){0};
        }
    }
    return found;
}

size_t nf_table_changed(const nf_table *table) {
    size_t changed = 0;
    for (size_t k = 0; k < table->prime; k++)
        changed += table->changed[k];
    return changed;
}
