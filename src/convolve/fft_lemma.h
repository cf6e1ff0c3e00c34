/* The FFT Lemma of Chan and Lewenstein (Lemma 6.1): the convolution of A and B over the integers,
 * in time near the size of a set T that contains A + B. */
#ifndef NFOLD_CONVOLVE_FFT_LEMMA_H
#define NFOLD_CONVOLVE_FFT_LEMMA_H

#include "convolve/sorted.h"

/* A vector with at least one term. */
typedef struct {
    nf_sorted indices;
    const nf_u128 *weights; /* NULL for all ones */
} nf_weighted;

/* Each round decides half of what is left of T. */
enum { NF_LEMMA_ROUNDS = 64 };

/* In round round_of[k], element k of T is alone modulo that round's modulus among the elements
 * that no earlier round has decided. Release it with nf_lemma_free(). */
typedef struct {
    nf_sorted superset; /* T, borrowed */
    uint8_t *round_of;
    unsigned rounds;
    uint64_t moduli[NF_LEMMA_ROUNDS]; /* odd, and no less than was asked for */
} nf_lemma;

/* Chooses the rounds from T alone: at random, unless the context's algorithm is deterministic. */
nfold_status nf_lemma_plan(nfold_context *context, nf_lemma *out, nf_sorted superset,
                           uint64_t least_modulus);

void nf_lemma_free(nf_lemma *lemma);

/* values[k] = the convolution at element k of T, modulo 2^128. */
nfold_status nf_lemma_convolve(nfold_context *context, nf_u128 *values, const nf_lemma *lemma,
                               nf_weighted a, nf_weighted b);

/* Both steps at once. The values are for nf_free(). */
nfold_status nf_lemma_values(nfold_context *context, nf_u128 **out, nf_weighted a, nf_weighted b,
                             nf_sorted superset);

/* A + B, from a superset that is known to be one. */
nfold_status nf_lemma_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                          nf_sorted superset);

/* The elements of T whose value is not 0. */
nfold_status nf_lemma_support(nfold_context *context, nf_sorted *out, nf_sorted superset,
                              const nf_u128 *values);

/* ---- dense.c ---- */

/* The convolution folded into q buckets by index mod q, for nf_free(). */
nfold_status nf_bucket_convolve(nfold_context *context, nf_u128 **out, nf_weighted a, nf_weighted b,
                                uint64_t q);

/* The convolution from its least index to its greatest, for nf_free(). */
nfold_status nf_dense_convolve(nfold_context *context, nf_u128 **out, nf_weighted a, nf_weighted b);

/* A + B, by one such transform. */
nfold_status nf_dense_sum(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b);

#endif
