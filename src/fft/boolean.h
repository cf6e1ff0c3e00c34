/* The sumset of two strings of bits, by counting representations. */
#ifndef NFOLD_FFT_BOOLEAN_H
#define NFOLD_FFT_BOOLEAN_H

#include "fft/grid.h"

/* A sum of strings of at most these lengths and numbers of set bits. */
typedef struct {
    size_t words[2];
    uint64_t sizes[2];
    uint64_t modulus; /* if not 0, sums may be reduced by it; the strings then lie below it */
    bool square;      /* the strings are always one and the same */
    bool frugal;      /* short slices, which save memory but keep fewer threads busy */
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

/* What a sum needs on one thread. */
uint64_t nf_slicing_bytes(const nf_slicing *slicing);
double nf_slicing_cost(const nf_slicing *slicing);

/* The plans and memory for any number of such sums. */
typedef struct nf_boolean nf_boolean;

nfold_status nf_boolean_open(nfold_context *context, nf_boolean **out, const nf_slicing *slicing);
void nf_boolean_close(nf_boolean *boolean);

typedef struct {
    const uint64_t *words;
    size_t length;
} nf_string;

/* Ors as much of a + b as fits into `out`, reduced if the slicing is cyclic. */
nfold_status nf_boolean_add(nfold_context *context, nf_boolean *boolean, uint64_t *out,
                            size_t length, nf_string a, nf_string b);

#endif
