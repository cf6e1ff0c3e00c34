/* The sumset of two strings of bits, by counting representations. */
#ifndef NFOLD_FFT_BOOLEAN_H
#define NFOLD_FFT_BOOLEAN_H

#include "fft/slicing.h"

/* What a sum needs on one thread. */
uint64_t nf_boolean_bytes(const nf_slicing *slicing);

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
