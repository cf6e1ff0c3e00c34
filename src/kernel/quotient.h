/* The move to the quotient group. */
#ifndef NFOLD_KERNEL_QUOTIENT_H
#define NFOLD_KERNEL_QUOTIENT_H

#include "kernel/partial.h"

/* Finds the least period d of a partial sum in Z_m, and returns it as a subset of Z_d. */
/*@ requires input: sound_arrays(s) && 0 < in.modulus <= INT64_MAX;
    requires partial: sound_partial(in, s, p) && represents(in, s.sum, p, t, i);
    assigns s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures finished: \result.ending == NF_FINISHED;
    ensures sound: sound_partial(in, s, \result);
    ensures sum: represents(in, s.sum, \result, t, i);
    ensures least: no_period_below(in, t, i, \result.width);
*/
nf_partial nf_partial_reduce(nf_summand_arrays in, nf_arrays s,
                             nf_partial p) /*@ ghost (uint64_t t, size_t i) */;

#endif
