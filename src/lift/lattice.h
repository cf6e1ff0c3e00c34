/* Small integer lattices and their reduction.
 *
 * Entries wrap around instead of overflowing, and rounding errors may leave a basis poorly reduced.
 * Nothing here is trusted: every coordinate derived from it is checked. */
#ifndef NFOLD_LIFT_LATTICE_H
#define NFOLD_LIFT_LATTICE_H

#include "base/arith.h"

#include <math.h>
#include <stddef.h>

enum { NF_LATTICE_ROWS = 41, NF_LATTICE_COLUMNS = 80 };

/* Changes of basis keep the sum of tag[i] * row i, modulo `modulus` times the lattice. */
typedef struct {
    size_t rows, columns;
    uint64_t modulus;
    uint64_t tag[NF_LATTICE_ROWS];
    double weight[NF_LATTICE_COLUMNS]; /* lengths are measured after scaling by these */
    double height[NF_LATTICE_ROWS];    /* once reduced, each row's distance from those before it */
    int64_t entry[NF_LATTICE_ROWS][NF_LATTICE_COLUMNS];
} nf_lattice;

/* The nearest integer, for |x| < 2^63. */
static inline int64_t nf_nearest(double x) { return (int64_t)(x + copysign(0.5, x)); }

/* Starts the lattice of the (v, c1, c2, ...) with v + c1 x1 + c2 x2 + ... = 0 (mod modulus), with
 * no x yet. A large weight on v sorts the true relations, with v = 0, to the front. */
void nf_relations_start(nf_lattice *lattice, uint64_t modulus, double weight);

/* Adds an x below the modulus, and the weight of its coefficient. */
void nf_relations_add(nf_lattice *lattice, uint64_t x, double weight);

/* LLL reduction, in which only the first `movable` rows change places. Returns the number of
 * entries handled. */
double nf_lattice_reduce(nf_lattice *lattice, size_t movable);

/* Given the value of a linear form on each row, changes the basis so that the form vanishes on all
 * rows but the last, and is not negative there. */
void nf_lattice_isolate(nf_lattice *lattice, int64_t *values);

#endif
