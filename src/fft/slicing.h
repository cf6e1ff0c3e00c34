/* How a sum of two strings of bits is cut up, and what that costs.
 *
 * Its counts are a product modulo x^(Hn) + 1, or x^(Hn) - 1 if cyclic, for H blocks of n numbers.
 * That modulus has H factors x^n - w. The product modulo one of them is a slice, and conjugate w
 * give conjugate slices, so about half of them suffice.
 *
 * The H bits that a string has at one place in all blocks are that place's code. A table turns a
 * code into a slice's coefficient, so no string is ever expanded. At the end, transforms of length
 * H across the slices give the counts, and so the codes of the sum. */
#ifndef NFOLD_FFT_SLICING_H
#define NFOLD_FFT_SLICING_H

#include "fft/grid.h"

enum {
    NF_BAND = 64, /* columns whose bits share words; also the most blocks */
    /* Narrow slices are rounded to quarters, which moves a count by at most sqrt(2) / 8. */
    NF_NARROW_SCALE = 4
};

/* A sum of strings of at most these lengths and numbers of set bits. */
typedef struct {
    size_t words[2];
    uint64_t sizes[2];
    uint64_t modulus; /* if not 0, sums may be reduced by it; the strings then lie below it */
    bool square;      /* the strings are always one and the same */
} nf_boolean_sum;

/* The transform's length is `blocks` times the layout's points. */
typedef struct {
    nf_layout layout;
    unsigned blocks;
    unsigned factors;       /* 1 for a square, or else 2 */
    unsigned code_bytes[2]; /* hold a bit for each block that the factor reaches */
    bool cyclic;            /* the length is the modulus */
    bool narrow;            /* slices are kept as 32-bit fixed-point numbers */
} nf_slicing;

/* Strings must be shorter than this many words, which keeps them within the error bound. */
#define NF_BOOLEAN_WORDS (1ULL << 33)

nf_slicing nf_slicing_for(const nf_boolean_sum *sum, bool shrink);

double nf_slicing_cost(const nf_slicing *slicing);

static inline unsigned nf_slice_count(const nf_slicing *slicing) {
    return slicing->blocks / 2 + slicing->cyclic;
}

static inline size_t nf_slice_point_bytes(const nf_slicing *slicing) {
    return slicing->narrow ? 2 * sizeof(int32_t) : sizeof(nf_complex);
}

/* Padded by an odd number of cache lines, as all slices are read side by side. */
static inline size_t nf_slice_bytes(const nf_slicing *slicing) {
    return nf_layout_points(slicing->layout) * nf_slice_point_bytes(slicing) + 17 * 64;
}

/* Where a point lies among the finished slices, which are held as [slice][column][row]. */
static inline size_t nf_slice_offset(const nf_slicing *slicing, unsigned slice, size_t column,
                                     size_t row) {
    return slice * nf_slice_bytes(slicing) +
           (column * slicing->layout.rows + row) * nf_slice_point_bytes(slicing);
}

#endif
