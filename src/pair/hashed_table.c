#include "pair/hashed_table.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

/* C(q + q', 2) = C(q, 2) + q q' + C(q', 2), so the moments of sums are the product of the power
 * series 1 + q t + C(q, 2) t^2 of the elements. */
enum { MOMENTS = 3, BLOCK = 128 };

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
    nf_factors factors = {.length = 2 * prime, .terms = MOMENTS};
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

static size_t cell_of(const nf_table *table, uint64_t residue) {
    return (residue & (table->columns - 1)) * table->rows +
           (residue >> __builtin_ctzll(table->columns));
}

static uint64_t residue_of(const nf_table *table, size_t index) {
    return index % table->rows * table->columns + index / table->rows;
}

/* ---- Building ---- */

/* An operand in the order of the cells. An element's key is its cell * quotients + its quotient. */
typedef struct {
    uint64_t *keys;
    size_t count;
    uint64_t quotients;
} hashed_operand;

typedef struct {
    const nf_table *table;
    const nf_product *product;
    hashed_operand operands[2];
    unsigned distinct; /* 1 for a square, or else 2 */
} table_job;

static nfold_status arrange(nfold_context *context, hashed_operand *out, const nf_table *table,
                            const nf_shape *shape) {
    uint64_t prime = table->prime;
    *out = (hashed_operand){nf_alloc(context, shape->length, sizeof *out->keys), shape->length,
                            shape->last / prime + 1};
    if (!out->keys)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < out->count; i++)
        out->keys[i] =
            cell_of(table, shape->data[i] % prime) * out->quotients + shape->data[i] / prime;
    nf_count(context, NF_COUNT_WORK, out->count);
    return nf_sort(context, out->keys, out->count);
}

/* The Euclidean norm of the numbers of elements in each cell. */
static double load_norm(hashed_operand self) {
    uint64_t previous = 0, load = 0;
    nf_u128 squares = 0;
    for (size_t i = 0; i < self.count; i++) {
        uint64_t index = self.keys[i] / self.quotients;
        load = index == previous ? load + 1 : 1;
        squares += 2 * load - 1;
        previous = index;
    }
    return sqrt((double)squares);
}

static void load_moments(const void *user, nf_band *band, size_t first, size_t columns) {
    const table_job *self = user;
    for (unsigned f = 0; f < self->distinct; f++) {
        hashed_operand from = self->operands[f];
        uint64_t column = self->table->rows * from.quotients;
        uint64_t end = nf_saturating_mul(first + columns, column);
        size_t i = nf_lower_bound(from.keys, from.count, nf_saturating_mul(first, column));
        for (; i < from.count && from.keys[i] < end; i++) {
            uint64_t q = from.keys[i] % from.quotients;
            uint64_t k = residue_of(self->table, from.keys[i] / from.quotients);
            nf_band_add(band, f, 0, k, 1);
            nf_band_add(band, f, 1, k, q);
            nf_band_add(band, f, 2, k, choose_two(q));
        }
    }
}

/* A pair whose residues add up to k + prime has a quotient 1 above that of its moments. */
static void fill_cells(const table_job *self, size_t first, size_t count) {
    const nf_table *table = self->table;
    uint64_t k = residue_of(table, first);
    nf_u128 low[MOMENTS][BLOCK], high[MOMENTS][BLOCK];
    for (unsigned moment = 0; moment < MOMENTS; moment++) {
        nf_product_get(self->product, low[moment], moment, k, count);
        nf_product_get(self->product, high[moment], moment, k + table->prime, count);
    }
    for (size_t i = 0; i < count; i++, k += table->columns) {
        cell moments = {.count = (uint64_t)(low[0][i] + high[0][i]),
                        .first = low[1][i] + high[1][i] + high[0][i],
                        .second = low[2][i] + high[2][i] + high[1][i]};
        table->cells[first + i] = moments;
        table->changed[first + i] = k < table->prime && moments.count;
    }
}

static void fill_column(void *argument, size_t column, unsigned worker) {
    const table_job *self = argument;
    size_t rows = self->table->rows;
    for (size_t row = 0; row < rows; row += BLOCK)
        fill_cells(self, column * rows + row, nf_min(BLOCK, rows - row));
    (void)worker;
}

static nfold_status fill_table(nfold_context *context, table_job *self, nf_table *table,
                               nf_product *product, const nf_shape *a, const nf_shape *b) {
    nf_factors factors = factors_for(a, b, table->prime);
    factors.square = self->distinct == 1;
    double norms[2] = {0};
    for (unsigned f = 0; f < self->distinct; f++) {
        NF_TRY(arrange(context, &self->operands[f], table, f ? b : a));
        norms[f] = load_norm(self->operands[f]);
    }
    factors.norms = norms[0] * norms[self->distinct - 1];
    nf_split split;
    if (!nf_split_for(&split, &factors, context->tuning.shrink))
        return NFOLD_OK;
    NF_TRY(nf_product_run(context, product, &split, factors.length, load_moments, self));
    table->cells = nf_alloc(context, nf_table_cells(table), NF_CELL_BYTES);
    if (!table->cells)
        return NFOLD_ERROR_MEMORY;
    table->changed = (unsigned char *)(table->cells + nf_table_cells(table));
    return nf_parallel(context, fill_column, self, table->columns, product->workers);
}

nfold_status nf_table_build(nfold_context *context, nf_table *table, nf_product *product,
                            const nf_shape *a, const nf_shape *b, uint64_t prime) {
    NF_CHECK(a->form == NF_ARRAY && b->form == NF_ARRAY && prime >= nf_table_least_prime(a, b));
    size_t columns = nf_product_layout(2 * prime).columns;
    *table = (nf_table){.prime = prime,
                        .most = nf_min(a->size, b->size),
                        .rows = nf_ceil_div(prime, columns),
                        .columns = columns,
                        .pending = prime};
    table_job self = {table, product, .distinct = a->data == b->data ? 1 : 2};
    nfold_status status = fill_table(context, &self, table, product, a, b);
    nf_free(self.operands[0].keys);
    nf_free(self.operands[1].keys);
    return status;
}

void nf_table_free(nf_table *table) {
    nf_free(table->cells);
    table->cells = NULL;
}

/* ---- Peeling ---- */

static void prefetch(const cell *moments) {
    __builtin_prefetch(moments, 1);
    __builtin_prefetch(&moments->count, 1);
}

static void subtract_block(const nf_table *table, const nf_hashed_term *terms, size_t count,
                           size_t first, size_t end) {
    struct {
        size_t index;
        uint64_t q, r;
    } visits[BLOCK];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = cell_of(table, terms[i].sum % table->prime);
        visits[kept].index = index;
        visits[kept].q = terms[i].sum / table->prime;
        visits[kept].r = terms[i].count;
        kept += index - first < end - first;
    }
    for (size_t i = 0; i < kept; i++) {
        prefetch(&table->cells[visits[i].index]);
        __builtin_prefetch(&table->changed[visits[i].index], 1);
    }
    for (size_t i = 0; i < kept; i++) {
        uint64_t q = visits[i].q, r = visits[i].r;
        cell *moments = &table->cells[visits[i].index];
        NF_CHECK(moments->count >= r);
        moments->count -= r;
        moments->first -= (nf_u128)r * q;
        moments->second -= r * choose_two(q);
        table->changed[visits[i].index] = moments->count != 0;
    }
}

void nf_table_subtract(const nf_table *table, const nf_hashed_term *terms, size_t count,
                       size_t first, size_t end) {
    for (size_t done = 0; done < count; done += BLOCK)
        subtract_block(table, terms + done, nf_min(BLOCK, count - done), first, end);
}

/* Lists the cells that are to be tested, and clears their flags. Late in the peeling they are few
 * and far apart, so flags are read by the word and the cells are fetched together. */
static size_t take_changed(const nf_table *table, uint16_t *offsets, size_t first, size_t count) {
    size_t changed = 0;
    for (size_t at = 0; at < count; at += sizeof(uint64_t)) {
        uint64_t flags = 0;
        if (count - at >= sizeof flags)
            memcpy(&flags, table->changed + first + at, sizeof flags);
        else
            memcpy(&flags, table->changed + first + at, count - at);
        for (; flags; flags &= flags - 1) {
            offsets[changed] = (uint16_t)(at + (unsigned)__builtin_ctzll(flags) / 8);
            prefetch(&table->cells[first + offsets[changed++]]);
        }
    }
    memset(table->changed + first, 0, count);
    return changed;
}

size_t nf_table_harvest(const nf_table *table, nf_hashed_term *terms, size_t first, size_t end) {
    uint16_t offsets[NF_HARVEST_CELLS];
    size_t changed = take_changed(table, offsets, first, end - first), found = 0;
    for (size_t i = 0; i < changed; i++) {
        cell *moments = &table->cells[first + offsets[i]];
        uint64_t r = moments->count;
        if (r == 0 || r > table->most)
            continue;
        uint64_t q = (uint64_t)(moments->first / r);
        if (moments->first == (nf_u128)r * q && moments->second == r * choose_two(q)) {
            terms[found++] =
                (nf_hashed_term){q * table->prime + residue_of(table, first + offsets[i]), r};
            *moments = (cell){0};
        }
    }
    return found;
}
