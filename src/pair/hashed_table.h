/* The moments of A + B over the integers, hashed by a prime.
 *
 * Write a sum as q * prime + k, and r for its number of representations. Cell k holds the totals of
 * r, r * q and r * C(q, 2) over its sums. As C(q, 2) is strictly convex and no r is negative, these
 * are the moments of a single sum only if the cell holds that sum alone (Bringmann, Fischer and
 * Nakos, arXiv:2107.07625). */
#ifndef NFOLD_PAIR_HASHED_TABLE_H
#define NFOLD_PAIR_HASHED_TABLE_H

#include "fft/product.h"
#include "set/shape.h"

typedef struct {
    uint64_t sum, count;
} nf_hashed_term;

typedef struct {
    uint64_t prime;
    uint64_t most; /* representations that one sum can have */
    /* Cells follow the transform's columns: residue k is at k % columns * rows + k / columns. */
    size_t rows, columns;
    struct nf_cell *cells;
    unsigned char *changed; /* since the cell was last tested */
    size_t pending;         /* at least the number of changed cells; the caller keeps it so */
} nf_table;

/* Below this prime, a cell's test modulo 2^128 would not be exact. */
uint64_t nf_table_least_prime(const nf_shape *a, const nf_shape *b);

/* The limbs for a prime that spreads the operands as if at random; false if there are none. */
bool nf_table_usual_split(nf_split *split, const nf_shape *a, const nf_shape *b, uint64_t prime);

/* What a table keeps, for each cell. */
enum { NF_CELL_BYTES = 49 };

/* For arrays with fewer than 2^64 pairs. `product` is working memory. Leaves the table without
 * cells if this prime packs the operands beyond the error bound. Free it even after a failure. */
nfold_status nf_table_build(nfold_context *context, nf_table *table, nf_product *product,
                            const nf_shape *a, const nf_shape *b, uint64_t prime);
void nf_table_free(nf_table *table);

static inline size_t nf_table_cells(const nf_table *table) { return table->rows * table->columns; }

/* Takes sums that were found elsewhere out of cells first..end-1. Safe in a task. */
void nf_table_subtract(const nf_table *table, const nf_hashed_term *terms, size_t count,
                       size_t first, size_t end);

enum { NF_HARVEST_CELLS = 1024 };

/* Takes out the sums that are alone in cells first..end-1, at most NF_HARVEST_CELLS, and returns
 * how many. Safe in a task. */
size_t nf_table_harvest(const nf_table *table, nf_hashed_term *terms, size_t first, size_t end);

#endif
