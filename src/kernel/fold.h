/* A chain of the proved driver: the sum of n sets, taken any number of times, in Z_m or below a
 * limit. It adds one summand at a time, in a pass for each of its elements, and moves to the
 * quotient whenever Kneser's test shows a period. */
#ifndef NFOLD_KERNEL_FOLD_H
#define NFOLD_KERNEL_FOLD_H

#include "kernel/partial.h"

/*@ predicate sound_copy(nf_arrays s, uint64_t *copy) =
      \valid(copy + (0 .. s.capacity - 1)) &&
      \separated(copy + (0 .. s.capacity - 1), s.sum + (0 .. s.capacity - 1)) &&
      \separated(copy + (0 .. s.capacity - 1), s.source + (0 .. s.capacity - 1)) &&
      \separated(copy + (0 .. s.capacity - 1), s.moved + (0 .. s.capacity - 1)) &&
      \separated(copy + (0 .. s.capacity - 1), s.merged + (0 .. s.capacity - 1));

    predicate some_too_large(nf_summand_arrays in, nf_arrays s, nf_partial p, integer times) =
      \exists integer t, i; 0 <= t < times && 0 < i <= in.count && too_large(in, s, p, t, i);
*/

/* The sum of no summands. */
/*@ requires input: sound_summands(in) && sound_arrays(s);
    assigns s.sum[0];
    ensures finished: \result.ending == NF_FINISHED;
    ensures sound: sound_partial(in, s, \result);
    ensures sum: represents(in, s.sum, \result, 0, 0);
*/
nf_partial nf_fold_start(nf_summand_arrays in, nf_arrays s);

/* Adds the first `count` summands to p, which is the sum of t rounds. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && count <= in.count;
    requires partial: p.ending == NF_FINISHED && sound_partial(in, s, p);
    requires sum: represents(in, s.sum, p, t, 0);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> represents(in, s.sum, \result, t, count);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==>
      \exists integer i; 0 < i <= count && too_large(in, s, \result, t, i);
*/
nf_partial nf_fold_summands(nf_summand_arrays in, nf_arrays s, nf_partial p, uint64_t t,
                            size_t count, nf_meter *meter);

/* The theorem of kernel/tree.h, for a tree that is only its root. */
/*@ requires input: sound_summands(in);
    requires arrays: sound_arrays(s) && sound_copy(s, copy);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1], copy[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures integers: \result.ending == NF_FINISHED && in.modulus == 0 ==>
      \forall integer x; x < in.limit ==>
        (in_multiple(in.elements, in.starts, in.count, 0, times, x) <==> holds(s.sum, \result, x));
    ensures residues: \result.ending == NF_FINISHED && in.modulus != 0 ==>
      \forall integer x; in_multiple(in.elements, in.starts, in.count, in.modulus, times, x) <==>
        holds(s.sum, \result, residue(x, \result.width));
    ensures least: \result.ending == NF_FINISHED && in.modulus != 0 ==>
      is_least_period(in.elements, in.starts, in.count, in.modulus, times, \result.width);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> some_too_large(in, s, \result, times);
*/
nf_partial nf_fold_arrays(nf_summand_arrays in, nf_arrays s, uint64_t *copy, uint64_t times,
                          nf_meter *meter);

#endif
