/* The loops around FFTW's transforms, at each SIMD level. Every count is a multiple of 4. */
#ifndef NFOLD_FFT_VECTOR_H
#define NFOLD_FFT_VECTOR_H

#include "base/context.h"
#include "base/floating.h"

/* Real part, imaginary part. */
typedef double nf_complex __attribute__((vector_size(16), may_alias));

/* What rounding has seen. */
typedef struct {
    uint64_t sum; /* of the integers, modulo 2^64 */
    bool inexact; /* some value was not within 1/4 of an integer */
} nf_rounding;

/* How many complex numbers a row of a tile holds, and so how many reals. */
enum { NF_TILE = 4, NF_TILE_REALS = 2 * NF_TILE };

typedef struct {
    /* out[i] = a[i] * b[i]; `out` may be `a`. */
    void (*multiply)(nf_complex *out, const nf_complex *a, const nf_complex *b, size_t count);

    /* out[i] = conj(a[i] * b[i]), plus its old value if `add`. */
    void (*conjugate_product)(nf_complex *out, const nf_complex *a, const nf_complex *b,
                              size_t count, bool add);

    /* out[i] = a[i] * factor. */
    void (*scale)(nf_complex *out, const nf_complex *a, nf_complex factor, size_t count);

    /* Rounds both parts, which should be below 2^51, to integers. */
    void (*round)(nf_rounding *rounding, nf_complex *values, size_t count);

    /* The parts of a[i] * b[i], rounded. */
    void (*narrow_product)(int32_t *out, const nf_complex *a, const nf_complex *b, size_t count);

    /* Fills a tile of `blocks` rows so that its columns' transforms hold two real vectors each.
     * Slice s is 2 * NF_TILE complex numbers (u, v), `stride` bytes after slice s - 1, with parts
     * of type int32_t if `narrow`. Row s gets u + iv, and the row of the conjugate root,
     * blocks - s - odd, gets conj(u) + i conj(v). */
    void (*unfold)(nf_complex *tile, const char *slices, size_t stride, unsigned blocks, bool odd,
                   bool narrow);

    /* Rounds row t of a tile times weights[t]. Bit t of codes[i] says that its real i is not 0. */
    void (*threshold)(nf_rounding *rounding, uint64_t *codes, const nf_complex *tile,
                      const nf_complex *weights, unsigned blocks);

    /* Transposes NF_TILE_REALS matrices of 64 by 64 bits: words[j * stride + i] is row j of i. */
    void (*transpose_bits)(uint64_t *words, size_t stride);
} nf_vector_loops;

const nf_vector_loops *nf_vector_loops_for(nf_simd simd);

static inline nf_complex nf_complex_product(nf_complex a, nf_complex b) {
    return (nf_complex){a[0] * b[0] - a[1] * b[1], a[1] * b[0] + a[0] * b[1]};
}

#endif
