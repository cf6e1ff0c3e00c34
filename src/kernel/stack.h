/* The default driver's bookkeeping: a stack of partial sums, merged like a binary counter. */
#ifndef NFOLD_KERNEL_STACK_H
#define NFOLD_KERNEL_STACK_H

#include "kernel/kneser.h"

/* Below the top, each entry covers at most half as many summands as the one under it. */
#define NF_STACK_DEPTH 65

typedef struct {
    size_t first, end; /* the entry is the sum of summands first .. end - 1 */
    uint64_t size;
    /* The sum of |X| - 1 over the parts X merged into the entry. A part is a summand, an entry as
     * it was resized, or a sum on which Kneser's test fired. */
    uint64_t excess;
} nf_stack_entry;

typedef struct {
    uint64_t original; /* m; 0 over the integers */
    uint64_t modulus;  /* the working modulus, a divisor of m; 0 over the integers */
    size_t depth;
    size_t read; /* summands pushed so far */
    nf_stack_entry entries[NF_STACK_DEPTH];
} nf_stack;

/*@ logic integer first_of(nf_stack *s, integer i) = s->entries[i].first;
    logic integer end_of(nf_stack *s, integer i) = s->entries[i].end;
    logic integer size_of(nf_stack *s, integer i) = s->entries[i].size;
    logic integer excess_of(nf_stack *s, integer i) = s->entries[i].excess;
    logic integer covered(nf_stack *s, integer i) = end_of(s, i) - first_of(s, i);

    // The entries' ranges are non-empty and follow each other from 0 to `read`: they cover the
    // summands read so far, each exactly once.
    predicate tile_at(nf_stack *s, integer i) =
      first_of(s, i) == (i == 0 ? 0 : end_of(s, i - 1)) &&
      0 <= first_of(s, i) < end_of(s, i) <= SIZE_MAX;
    predicate tiling(nf_stack *s, integer depth, integer read) =
      read == (depth == 0 ? 0 : end_of(s, depth - 1)) &&
      \forall integer i; 0 <= i < depth ==> tile_at(s, i);

    predicate halves_at(nf_stack *s, integer i) = 2 * covered(s, i) <= covered(s, i - 1);
    predicate halving(nf_stack *s, integer depth) =
      \forall integer i; 0 < i < depth ==> halves_at(s, i);

    // |Z| - 1 is at least the sum of |X| - 1 over the parts of Z.
    predicate superadditive_at(nf_stack *s, integer i) =
      is_size(size_of(s, i)) && 0 <= excess_of(s, i) <= size_of(s, i) - 1;
    predicate superadditive(nf_stack *s, integer depth) =
      \forall integer i; 0 <= i < depth ==> superadditive_at(s, i);

    predicate sound_entries(nf_stack *s) =
      \valid(s) && 0 <= s->depth <= NF_STACK_DEPTH &&
      tiling(s, s->depth, s->read) && halving(s, s->depth - 1) && superadditive(s, s->depth);

    predicate is_quotient(integer modulus, integer m) =
      m == 0 ? modulus == 0 : divides(modulus, m);

    predicate sound_stack(nf_stack *s) = sound_entries(s) && is_quotient(s->modulus, s->original);

    predicate must_merge(nf_stack *s) =
      s->depth >= 2 && 2 * covered(s, s->depth - 1) > covered(s, s->depth - 2);
*/

/*@ requires valid: \valid(stack);
    assigns stack->original, stack->modulus, stack->depth, stack->read;
    ensures sound: sound_stack(stack);
    ensures empty: stack->depth == 0 && stack->read == 0;
    ensures modulus: stack->original == modulus && stack->modulus == modulus;
*/
void nf_stack_init(nf_stack *stack, uint64_t modulus);

/* Whether the top two entries must be merged before the next push. */
/*@ requires sound: sound_stack(stack);
    assigns \nothing;
    ensures exact: \result != 0 <==> must_merge(stack);
*/
bool nf_stack_must_merge(const nf_stack *stack);

/* Pushes the next summand. Every size is in 1..NF_MAX_SIZE. */
/*@ requires sound: sound_stack(stack) && !must_merge(stack);
    requires summand: is_size(size) && stack->read < SIZE_MAX;
    assigns stack->depth, stack->read, stack->entries[stack->depth];
    ensures sound: sound_stack(stack);
    ensures counted: stack->depth == \old(stack->depth) + 1 && stack->read == \old(stack->read) + 1;
    ensures alone: covered(stack, stack->depth - 1) == 1;
    ensures size: size_of(stack, stack->depth - 1) == size;
    ensures part: excess_of(stack, stack->depth - 1) == size - 1;
*/
void nf_stack_push(nf_stack *stack, uint64_t size);

/* Replaces the top two entries by their sum, and returns Kneser's test. May be called early. */
/*@ requires sound: sound_stack(stack) && stack->depth >= 2;
    requires size: is_size(size);
    assigns stack->depth, stack->read, stack->entries[stack->depth - 2];
    ensures sound: sound_stack(stack);
    ensures counted: stack->depth == \old(stack->depth) - 1 && stack->read == \old(stack->read);
    ensures size: size_of(stack, stack->depth - 1) == size;
    ensures kneser: \result != 0 <==>
      size < \old(size_of(stack, stack->depth - 2) + size_of(stack, stack->depth - 1)) - 1;
    ensures parts: excess_of(stack, stack->depth - 1) == (\result != 0 ? size - 1 :
      \old(excess_of(stack, stack->depth - 2) + excess_of(stack, stack->depth - 1)));
*/
bool nf_stack_merge(nf_stack *stack, uint64_t size);

/* Moves to Z_period, for a proper divisor of the working modulus. Resize each entry afterwards. */
/*@ requires sound: sound_stack(stack);
    requires proper: period < stack->modulus && divides(period, stack->modulus);
    assigns stack->modulus;
    ensures sound: sound_stack(stack);
    ensures modulus: stack->modulus == period;
    ensures halved: 2 * stack->modulus <= \old(stack->modulus);
*/
void nf_stack_reduce(nf_stack *stack, uint64_t period);

/* Records that an entry was replaced by its image in the quotient. */
/*@ requires sound: sound_stack(stack);
    requires entry: index < stack->depth && is_size(size);
    assigns stack->entries[index];
    ensures sound: sound_stack(stack);
    ensures size: size_of(stack, index) == size;
    ensures part: excess_of(stack, index) == size - 1;
    ensures range: first_of(stack, index) == \old(first_of(stack, index)) &&
                   end_of(stack, index) == \old(end_of(stack, index));
*/
void nf_stack_resize(nf_stack *stack, size_t index, uint64_t size);

#endif
