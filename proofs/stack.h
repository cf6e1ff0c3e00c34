/* Names for the effect of an update to the stack, and why NF_STACK_DEPTH entries are enough. */
#ifndef NFOLD_PROOFS_STACK_H
#define NFOLD_PROOFS_STACK_H

#include "kernel/stack.h"
#include "proofs/divisibility.h"

/*@ predicate header_kept{K, L}(nf_stack *s) =
      \at(s->original, K) == \at(s->original, L) && \at(s->modulus, K) == \at(s->modulus, L) &&
      \at(s->depth, K) == \at(s->depth, L) && \at(s->read, K) == \at(s->read, L);

    predicate entry_is(nf_stack *s, integer i, integer first, integer end, integer size,
                       integer parts) =
      first_of(s, i) == first && end_of(s, i) == end &&
      size_of(s, i) == size && excess_of(s, i) == parts;

    predicate others_kept{K, L}(nf_stack *s, integer index) =
      \forall integer i; 0 <= i < NF_STACK_DEPTH && i != index ==>
        first_of{K}(s, i) == first_of{L}(s, i) && end_of{K}(s, i) == end_of{L}(s, i) &&
        size_of{K}(s, i) == size_of{L}(s, i) && excess_of{K}(s, i) == excess_of{L}(s, i);

    predicate claims_kept{K, L}(nf_stack *s, integer depth) =
      (\forall integer i; 0 <= i < depth ==> (tile_at{K}(s, i) <==> tile_at{L}(s, i))) &&
      (\forall integer i; 0 < i < depth ==> (halves_at{K}(s, i) <==> halves_at{L}(s, i))) &&
      \forall integer i; 0 <= i < depth ==>
        (superadditive_at{K}(s, i) <==> superadditive_at{L}(s, i));
*/

/* If every entry covers at most half of the one under it, a 65th would need 2^64 summands. */
/*@ ghost
  /@ requires stack: sound_entries(stack) && halving(stack, stack->depth);
     assigns \nothing;
     ensures room: stack->depth < NF_STACK_DEPTH; @/
  void lemma_room(const nf_stack *stack) {
    /@ loop invariant range: 1 <= j <= NF_STACK_DEPTH;
       loop invariant by_1: \forall integer i; 1 <= i < j && i < stack->depth ==>
         2 * covered(stack, i) <= covered(stack, i - 1);
       loop assigns j;
       loop variant NF_STACK_DEPTH - j; @/
    for (size_t j = 1; j < NF_STACK_DEPTH; j++) {
      /@ assert step: j < stack->depth ==> halves_at(stack, j); @/
    }
    /@ assert by_4: \forall integer i; 4 <= i < stack->depth ==>
         0x10 * covered(stack, i) <= covered(stack, i - 4); @/
    /@ assert by_16: \forall integer i; 16 <= i < stack->depth ==>
         0x10000 * covered(stack, i) <= covered(stack, i - 16); @/
    /@ assert ends: stack->depth > 64 ==> tile_at(stack, 0) && tile_at(stack, 64); @/
    /@ assert by_64: stack->depth > 64 ==>
         0x10000000000000000 * covered(stack, 64) <= covered(stack, 0); @/
  }
*/

/*@ ghost
  /@ requires header: \valid(stack) && stack->depth == index + 1 <= NF_STACK_DEPTH;
     requires tiles: \forall integer i; 0 <= i < index ==> tile_at(stack, i);
     requires below: halving(stack, index) && superadditive(stack, index);
     requires top: tile_at(stack, index) && superadditive_at(stack, index);
     requires read: stack->read == end_of(stack, index);
     assigns \nothing;
     ensures sound: sound_entries(stack); @/
  void lemma_new_top(const nf_stack *stack, size_t index) {
    /@ assert tiling: tiling(stack, stack->depth, stack->read); @/
    /@ assert superadditive: superadditive(stack, stack->depth); @/
  }
*/

#endif
