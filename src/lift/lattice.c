/* Lenstra, Lenstra and Lovasz's reduction, steered by a floating-point QR factorisation. */
#include "lift/lattice.h"

#include "kernel/modular.h"

#include <string.h>

#define LOVASZ_FACTOR 0.9
#define REDUCED_RATIO 0.51

/* A row this much shorter than what went into it is factored afresh. The error that remains must be
 * so small that reducing a row of 80 bits by it leaves fewer than 63. */
#define CANCELLATION 0x1p-20

/* If less than this share of a row's squared length survives the removal of its components along
 * the others, what is left is not yet orthogonal to them. */
#define ORTHOGONAL_SHARE 0x1p-10

/* Far above what an exact reduction takes; it ends one that rounding has sent in circles. */
enum { STEPS_PER_ROW = 1024 };

/* Weighted row i is the sum of r[i][j] * q[j] over j <= i, for the first `rows` rows. */
typedef struct {
    size_t rows;
    double r[NF_LATTICE_ROWS][NF_LATTICE_ROWS];
    double q[NF_LATTICE_ROWS][NF_LATTICE_COLUMNS];
    double origin[NF_LATTICE_ROWS]; /* the squared lengths that went into each row */
} factors;

void nf_relations_start(nf_lattice *lattice, uint64_t modulus, double weight) {
    lattice->rows = lattice->columns = 1;
    lattice->modulus = modulus;
    lattice->entry[0][0] = (int64_t)modulus;
    lattice->tag[0] = 1 % modulus;
    lattice->weight[0] = weight;
}

void nf_relations_add(nf_lattice *lattice, uint64_t x, double weight) {
    size_t last = lattice->rows;
    lattice->rows = lattice->columns = last + 1;
    for (size_t i = 0; i < last; i++)
        lattice->entry[i][last] = lattice->entry[last][i] = 0;
    lattice->entry[last][0] = -(int64_t)x;
    lattice->entry[last][last] = 1;
    lattice->tag[last] = 0;
    lattice->weight[last] = weight;
}

/* Row a loses `times` row b. */
static void subtract(nf_lattice *lattice, size_t a, size_t b, nf_i128 times) {
    int64_t *row = lattice->entry[a];
    const int64_t *other = lattice->entry[b];
    for (size_t c = 0, columns = lattice->columns; c < columns; c++)
        row[c] = (int64_t)((uint64_t)row[c] - (uint64_t)times * (uint64_t)other[c]);
    if (lattice->tag[a] == 0)
        return;
    uint64_t m = lattice->modulus;
    nf_u128 magnitude = (nf_u128)(times < 0 ? -times : times);
    uint64_t factor = (uint64_t)(magnitude < m ? magnitude : magnitude % m);
    uint64_t change = factor == 1 ? lattice->tag[a] : nf_mul_mod(factor, lattice->tag[a], m);
    uint64_t *tag = &lattice->tag[b];
    *tag = times < 0 ? nf_sub_mod(*tag, change, m) : nf_add_mod(*tag, change, m);
}

static void exchange(nf_lattice *lattice, size_t a, size_t b) {
    for (size_t c = 0, columns = lattice->columns; c < columns; c++) {
        int64_t entry = lattice->entry[a][c];
        lattice->entry[a][c] = lattice->entry[b][c];
        lattice->entry[b][c] = entry;
    }
    uint64_t tag = lattice->tag[a];
    lattice->tag[a] = lattice->tag[b];
    lattice->tag[b] = tag;
}

static double dot(const double *a, const double *b, size_t length) {
    double total = 0;
    for (size_t i = 0; i < length; i++)
        total += a[i] * b[i];
    return total;
}

/* Extends the factorisation by one row, by modified Gram-Schmidt. */
static void factor_row(factors *f, const nf_lattice *lattice) {
    size_t a = f->rows++;
    size_t columns = lattice->columns;
    double *rest = f->q[a];
    for (size_t c = 0; c < columns; c++)
        rest[c] = (double)lattice->entry[a][c] * lattice->weight[c];
    double squared = f->origin[a] = dot(rest, rest, columns);
    for (size_t b = 0; b < a; b++)
        f->r[a][b] = 0;
    for (double before = INFINITY; squared < ORTHOGONAL_SHARE * before;) {
        for (size_t b = 0; b < a; b++) {
            double along = dot(rest, f->q[b], columns);
            f->r[a][b] += along;
            for (size_t c = 0; c < columns; c++)
                rest[c] -= along * f->q[b][c];
        }
        before = squared;
        squared = dot(rest, rest, columns);
    }
    f->r[a][a] = sqrt(squared);
    double inverse = f->r[a][a] > 0 ? 1 / f->r[a][a] : 0;
    for (size_t c = 0; c < columns; c++)
        rest[c] *= inverse;
}

/* Shortens row a by multiples of the rows before it. */
static void size_reduce(factors *f, nf_lattice *lattice, size_t a) {
    for (size_t b = a; b-- > 0;) {
        double height = fabs(f->r[b][b]);
        double along = fabs(f->r[a][b]);
        if (!(along > REDUCED_RATIO * height && along < 0x1p120 * height))
            continue;
        double times = f->r[a][b] / f->r[b][b];
        if (fabs(times) < 0x1p52) {
            int64_t nearest = nf_nearest(times);
            subtract(lattice, a, b, nearest);
            times = (double)nearest;
        } else {
            subtract(lattice, a, b, (nf_i128)times);
        }
        for (size_t c = 0; c <= b; c++)
            f->r[a][c] -= times * f->r[b][c];
        f->origin[a] += times * times * f->origin[b];
    }
}

static void exchange_reals(double *x, double *y) {
    double kept = *x;
    *x = *y;
    *y = kept;
}

static void rotate(double *x, double *y, double cosine, double sine) {
    double turned = cosine * *x + sine * *y;
    *y = cosine * *y - sine * *x;
    *x = turned;
}

/* Exchanges rows a - 1 and a. A Givens rotation makes r triangular again. */
static void sink(factors *f, nf_lattice *lattice, size_t a, double new_height) {
    double cosine = f->r[a][a - 1] / new_height;
    double sine = f->r[a][a] / new_height;
    exchange(lattice, a - 1, a);
    exchange_reals(&f->origin[a - 1], &f->origin[a]);
    f->r[a - 1][a] = 0;
    for (size_t c = 0; c <= a; c++)
        exchange_reals(&f->r[a - 1][c], &f->r[a][c]);
    for (size_t i = a - 1; i < f->rows; i++)
        rotate(&f->r[i][a - 1], &f->r[i][a], cosine, sine);
    for (size_t c = 0, columns = lattice->columns; c < columns; c++)
        rotate(&f->q[a - 1][c], &f->q[a][c], cosine, sine);
}

double nf_lattice_reduce(nf_lattice *lattice, size_t movable) {
    factors f;
    f.rows = 0;
    memset(f.r, 0, lattice->rows * sizeof *f.r);
    memset(f.q, 0, lattice->rows * sizeof *f.q);
    memset(f.origin, 0, sizeof f.origin);
    size_t a = 0;
    size_t steps = 0;
    for (; a < lattice->rows && steps < STEPS_PER_ROW * lattice->rows; steps++) {
        if (a == f.rows)
            factor_row(&f, lattice);
        size_reduce(&f, lattice, a);
        if (dot(f.r[a], f.r[a], a + 1) < CANCELLATION * CANCELLATION * f.origin[a]) {
            f.rows = a;
            continue;
        }
        double lowered = a > 0 && a < movable ? dot(&f.r[a][a - 1], &f.r[a][a - 1], 2) : 0;
        if (lowered > 0 && lowered < LOVASZ_FACTOR * f.r[a - 1][a - 1] * f.r[a - 1][a - 1])
            sink(&f, lattice, a--, sqrt(lowered));
        else
            a++;
    }
    for (size_t i = 0; i < lattice->rows; i++)
        lattice->height[i] = i < f.rows ? fabs(f.r[i][i]) : 0;
    return (double)(steps * (lattice->rows + lattice->columns));
}

static uint64_t magnitude_of(int64_t x) { return x < 0 ? -(uint64_t)x : (uint64_t)x; }

/* The index of the least value other than 0; the last index if there is none. */
static size_t pivot_of(const int64_t *values, size_t count) {
    size_t pivot = count - 1;
    for (size_t i = 0; i < count; i++)
        if (values[i] && (!values[pivot] || magnitude_of(values[i]) < magnitude_of(values[pivot])))
            pivot = i;
    return pivot;
}

/* Euclid's algorithm on all values at once, which keeps the rows short. */
void nf_lattice_isolate(nf_lattice *lattice, int64_t *values) {
    size_t last = lattice->rows - 1;
    size_t pivot = last;
    for (bool alone = false; !alone;) {
        pivot = pivot_of(values, lattice->rows);
        alone = true;
        for (size_t i = 0; i <= last; i++) {
            if (i == pivot || values[i] == 0)
                continue;
            nf_i128 times = (nf_i128)values[i] / values[pivot];
            subtract(lattice, i, pivot, times);
            values[i] = (int64_t)(values[i] - times * values[pivot]);
            alone = alone && values[i] == 0;
        }
    }
    exchange(lattice, pivot, last);
    if (values[pivot] >= 0)
        return;
    for (size_t c = 0; c < lattice->columns; c++)
        lattice->entry[last][c] = (int64_t) - (uint64_t)lattice->entry[last][c];
    lattice->tag[last] = nf_sub_mod(0, lattice->tag[last], lattice->modulus);
}
