/* The inner loops of ntt.c at each level of vector instructions. Counts are multiples of
 * NF_NTT_SHORTEST / 2. Roots and factors are at most p/2 + 2 in size. */
#ifndef NFOLD_FFT_NTT_LOOPS_H
#define NFOLD_FFT_NTT_LOOPS_H

#include "kernel/simd.h"

typedef struct {
    double p, inverse; /* 1/p, rounded */
} nf_ntt_field;

/* Two levels of butterflies on `count` columns of four rows that lie `stride` apart. The roots
 * are those of a node and of its two children. */
typedef void (*nf_ntt_pass)(nf_ntt_field field, double *x, size_t stride, size_t count,
                            const double roots[3]);

/* All levels of a block. Node i at depth d below the block has its root at roots[2^d + i]. */
typedef void (*nf_ntt_block)(nf_ntt_field field, double *x, size_t length, const double *roots);

typedef struct {
    nf_ntt_pass forward_pass, inverse_pass;
    nf_ntt_block forward_block, inverse_block;
    /* out = x * factor, at most p/2 + 2 in size; here any count will do */
    void (*scale)(nf_ntt_field field, double *out, const double *x, double factor, size_t count);
    /* a = a * b * factor */
    void (*multiply)(nf_ntt_field field, double *a, const double *b, double factor, size_t count);
    /* x = (x - digits) * factor, for digits in 0..2^50 */
    void (*eliminate)(nf_ntt_field field, double *x, const double *digits, double factor,
                      size_t count);
    /* x = x mod p, in 0..p-1 */
    void (*normalise)(nf_ntt_field field, double *x, size_t count);
} nf_ntt_loops;

const nf_ntt_loops *nf_ntt_loops_for(nf_simd simd);

#endif
