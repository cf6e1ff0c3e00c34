/* Number-theoretic transforms: exact cyclic convolution modulo a few primes just below 2^50.
 *
 * A residue is a double that holds a whole number. It need not be reduced: ntt_loops.inc gives the
 * bounds, and the argument that no operation rounds. */
#ifndef NFOLD_FFT_NTT_H
#define NFOLD_FFT_NTT_H

#include "base/context.h"

enum {
    NF_NTT_PRIMES = 4,
    NF_NTT_PRIME_BITS = 50, /* the product of the first k primes exceeds 2^(50k - 1) */
    NF_NTT_SHORTEST = 16,
    NF_NTT_LONGEST_LOG = 36
};

uint64_t nf_ntt_prime(unsigned prime);

/* Replaces `a` by its cyclic convolution with `b`, which is overwritten too and may be `a`. The
 * length is a power of two within the bounds above, and entries are at most 2p in size. */
nfold_status nf_ntt_convolve(nfold_context *context, double *a, double *b, size_t length,
                             unsigned prime);

/* Garner's algorithm. Replaces residues[k][first..first+count), results of the above for each of
 * the first `primes` primes, by the digits of the one number below their product that has those
 * residues: it is d0 + p0 (d1 + p1 (d2 + ...)). `first` and `count` are multiples of
 * NF_NTT_SHORTEST. Safe in a task. */
void nf_ntt_mixed_radix(nf_simd simd, double *const *residues, unsigned primes, size_t first,
                        size_t count);

#endif
