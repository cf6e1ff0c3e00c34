/* Counting sums of positive items up to a cap: the product of 1 + x^a, or of 1 / (1 - x^a). */
#ifndef NFOLD_COUNT_PARTS_H
#define NFOLD_COUNT_PARTS_H

#include "convolve/poly.h"

typedef struct {
    const uint64_t *values; /* in order, with repeats; from 1 to `last` */
    size_t count;
    bool unbounded;
    uint64_t weight_modulus;
    uint64_t first, last; /* the window, below 2^63 */
} nf_parts;

/* How many of the values from position i on equal the one there. */
static inline size_t nf_parts_copies(const nf_parts *parts, size_t i) {
    size_t end = i + 1;
    while (end < parts->count && parts->values[end] == parts->values[i])
        end++;
    return end - i;
}

/* A result holds the window's terms, and perhaps others below it. Where `bits` is asked for, every
 * coefficient up to `last` is below 2^bits. Costs are in nanoseconds, or INFINITY. */

/* ---- table.c ---- */

double nf_table_cost(nfold_context *context, const nf_parts *parts, uint64_t bits);
nfold_status nf_table_counts(nfold_context *context, nf_poly *out, const nf_parts *parts,
                             uint64_t bits);

/* ---- series.c ---- */

/* Whether the series can be taken modulo the weight modulus itself, so that no bound is needed. */
bool nf_series_is_direct(const nf_parts *parts);
double nf_series_cost(nfold_context *context, const nf_parts *parts, uint64_t bits);
nfold_status nf_series_counts(nfold_context *context, nf_poly *out, const nf_parts *parts,
                              uint64_t bits);

/* ---- parts.c ---- */

/* The question for the sums within the window. */
nfold_question nf_parts_question(const nf_parts *parts);

/* By the cheapest method. */
nfold_status nf_parts_counts(nfold_context *context, nf_poly *out, const nf_parts *parts);

#endif
