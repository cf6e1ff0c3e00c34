/* The proved driver: a tree of sums, each node of which is a chain (kernel/fold.h).
 *
 * The summands wait in a queue. A node adds up a group at the front, with Kneser's test, and puts
 * the sum at the back; if that has a period, all later work is in the quotient. The root adds up
 * what is left. The meter chooses the groups, and the theorem holds whatever it chooses: groups of
 * two give a balanced tree, level by level, and no group at all gives one chain. */
#ifndef NFOLD_KERNEL_TREE_H
#define NFOLD_KERNEL_TREE_H

#include "kernel/fold.h"
#include "kernel/queue.h"

typedef struct {
    nf_summand_arrays summands;
    size_t first; /* where their starts begin in the room */
} nf_queue;

typedef struct {
    nf_partial sum;
    nf_summand_arrays root; /* the summands of the last chain */
} nf_tree_result;

/*@ predicate same_multiple_at{K, L}(nf_summand_arrays in, nf_summand_arrays out, integer t,
                                     integer x) =
      wanted(in, x) ==> (in_partial{K}(in, t, 0, x) <==> in_partial{L}(out, t, 0, x));

    predicate same_multiple{K, L}(nf_summand_arrays in, nf_summand_arrays out, integer t) =
      \forall integer x; same_multiple_at{K, L}(in, out, t, x);
*/

/* THE THEOREM. If it finishes, s.sum holds exactly the sum of the summands, taken `times` times:
 * over the integers its part below the limit, and in Z_m its residues modulo its least period,
 * which is the width. It runs out of space only if a partial sum at the root has more elements than
 * half an array holds: a group that does not fit is left to the root, so no spare room is needed.
 * Groups are formed only if `times` is 1. `copy` is one more scratch array. */
/*@ requires input: sound_room(room) && sound_queue(in, room, 0);
    requires arrays: sound_arrays(s) && sound_copy(s, copy);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1], copy[0 .. s.capacity - 1],
            room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures ending: is_ending(\result.sum.ending, meter);
    ensures sound: \result.sum.ending == NF_FINISHED ==> sound_partial(in, s, \result.sum);
    ensures integers: \result.sum.ending == NF_FINISHED && in.modulus == 0 ==>
      \forall integer x; x < in.limit ==>
        (in_multiple{Pre}(in.elements, in.starts, in.count, 0, times, x) <==>
           holds(s.sum, \result.sum, x));
    ensures residues: \result.sum.ending == NF_FINISHED && in.modulus != 0 ==> \forall integer x;
      in_multiple{Pre}(in.elements, in.starts, in.count, in.modulus, times, x) <==>
        holds(s.sum, \result.sum, residue(x, \result.sum.width));
    ensures least: \result.sum.ending == NF_FINISHED && in.modulus != 0 ==>
      is_least_period{Pre}(in.elements, in.starts, in.count, in.modulus, times, \result.sum.width);
    ensures root: same_multiple{Pre, Post}(in, \result.root, times);
    ensures space: \result.sum.ending == NF_OUT_OF_SPACE ==>
      some_too_large(\result.root, s, \result.sum, times);
*/
nf_tree_result nf_tree_arrays(nf_summand_arrays in, nf_room room, nf_arrays s, uint64_t *copy,
                              uint64_t times, nf_meter *meter);

#endif
