/* The proved driver: the sum of n sets, taken any number of times, in Z_m or below a limit.
 *
 * It adds one summand at a time, and moves to the quotient whenever Kneser's test shows a period.
 * Its pair sums cost a pass for each element of the second operand, and A + B has at least
 * |A| + |B| - 1 elements unless it is periodic. So no tree takes fewer passes than this one. */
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

/* THE THEOREM. If it finishes, s.sum holds exactly the sum of the summands, taken `times` times:
 * over the integers its part below the limit, and in Z_m its residues modulo its least period,
 * which is the width. It runs out of space only if a partial sum has more elements than half an
 * array holds. `copy` is one more scratch array. */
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
