/* Residues that no sum has, as no sum of three squares is 7 modulo 8. Shift-or would otherwise try
 * every shift on those holes. */
#ifndef NFOLD_PAIR_SIEVE_H
#define NFOLD_PAIR_SIEVE_H

#include "pair/pair.h"

enum { NF_SIEVE_MODULI = 2 };

/* A zeroed sieve rules nothing out. */
typedef struct {
    uint64_t *ruled_out[NF_SIEVE_MODULI]; /* a bit for each residue, or NULL if all are reached */
    size_t words[NF_SIEVE_MODULI];
} nf_sieve;

/* For a sum that does not wrap. The sieve comes zeroed, and must be freed on failure too. */
nfold_status nf_sieve_make(nfold_context *context, nf_sieve *sieve, const nf_pair *pair);

/* Sets or clears the bits that are ruled out in `count` words of the sum, from word `first`. */
void nf_sieve_mark(const nf_sieve *sieve, uint64_t *words, size_t first, size_t count, bool set);

void nf_sieve_free(nf_sieve *sieve);

#endif
