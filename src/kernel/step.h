/* One step of the proved driver: a partial sum takes in a summand. */
#ifndef NFOLD_KERNEL_STEP_H
#define NFOLD_KERNEL_STEP_H

#include "kernel/partial.h"

/* Adds summand i, and moves to the quotient if Kneser's test then shows a period. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && i < in.count;
    requires partial: sound_partial(in, s, p) && represents(in, s.sum, p, t, i);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> represents(in, s.sum, \result, t, i + 1);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> too_large(in, s, \result, t, i + 1);
*/
nf_partial nf_partial_add(nf_summand_arrays in, nf_arrays s, nf_partial p, uint64_t t, size_t i,
                          nf_meter *meter);

#endif
