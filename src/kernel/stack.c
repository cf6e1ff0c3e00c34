/* The annotations use proofs/stack.h, which only the prover reads. */
#include "kernel/stack.h"

void nf_stack_init(nf_stack *stack, uint64_t modulus) {
    stack->original = modulus;
    stack->modulus = modulus;
    stack->depth = 0;
    stack->read = 0;
    /*@ ghost if (modulus > 0) lemma_multiple(modulus, modulus, 1); */
}

bool nf_stack_must_merge(const nf_stack *stack) {
    if (stack->depth < 2)
        return false;
    const nf_stack_entry *below = &stack->entries[stack->depth - 2];
    const nf_stack_entry *top = &stack->entries[stack->depth - 1];
    return top->end - top->first > (below->end - below->first) / 2;
}

/* The stores stand in functions of their own so that the prover sees what they leave alone. */
/*@ requires entry: \valid(stack) && index < NF_STACK_DEPTH;
    assigns stack->entries[index];
    ensures header: header_kept{Pre, Post}(stack);
    ensures entry: entry_is(stack, index, first, end, size, excess);
    ensures others: others_kept{Pre, Post}(stack, index);
*/
static void write_entry(nf_stack *stack, size_t index, size_t first, size_t end, uint64_t size,
                        uint64_t excess) {
    nf_stack_entry *entry = &stack->entries[index];
    entry->first = first;
    entry->end = end;
    entry->size = size;
    entry->excess = excess;
}

/*@ requires valid: \valid(stack);
    assigns stack->depth, stack->read;
    ensures header: stack->depth == depth && stack->read == read;
    ensures entries: others_kept{Pre, Post}(stack, -1);
*/
static void write_extent(nf_stack *stack, size_t depth, size_t read) {
    stack->depth = depth;
    stack->read = read;
}

/* Makes entry `index` the top, covering the summands from where the one under it ends. */
/*@ requires sound: sound_entries(stack) && halving(stack, index);
    requires index: index <= stack->depth && index < NF_STACK_DEPTH;
    requires range: first < end && first == (index == 0 ? 0 : end_of(stack, index - 1));
    requires size: is_size(size) && excess < size;
    assigns stack->depth, stack->read, stack->entries[index];
    ensures sound: sound_entries(stack);
    ensures header: stack->depth == index + 1 && stack->read == end;
    ensures moduli: stack->original == \old(stack->original) &&
                    stack->modulus == \old(stack->modulus);
    ensures top: entry_is(stack, index, first, end, size, excess);
*/
static void set_top(nf_stack *stack, size_t index, size_t first, size_t end, uint64_t size,
                    uint64_t excess) {
    write_entry(stack, index, first, end, size, excess);
    write_extent(stack, index + 1, end);
    /*@ assert header: stack->depth == index + 1 && stack->read == end; */
    /*@ assert top: entry_is(stack, index, first, end, size, excess); */
    /*@ assert others: others_kept{Pre, Here}(stack, index); */
    /*@ assert below: claims_kept{Pre, Here}(stack, index); */
    /*@ assert tiles: \forall integer i; 0 <= i < index ==> tile_at(stack, i); */
    /*@ assert halving: halving(stack, index); */
    /*@ assert superadditive: superadditive(stack, index); */
    /*@ ghost lemma_new_top(stack, index); */
}

void nf_stack_push(nf_stack *stack, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && stack->read < SIZE_MAX && !nf_stack_must_merge(stack));
    /*@ ghost lemma_room(stack); */
    set_top(stack, stack->depth, stack->read, stack->read + 1, size, size - 1);
}

bool nf_stack_merge(nf_stack *stack, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && stack->depth >= 2);
    size_t index = stack->depth - 2;
    const nf_stack_entry *below = &stack->entries[index];
    const nf_stack_entry *top = &stack->entries[index + 1];
    /*@ assert below:
          entry_is(stack, index, below->first, below->end, below->size, below->excess); */
    /*@ assert top: entry_is(stack, index + 1, top->first, top->end, top->size, top->excess); */
    /*@ assert tiles: tile_at(stack, index) && tile_at(stack, index + 1); */
    /*@ assert last: top->end == stack->read; */
    /*@ assert sizes: superadditive_at(stack, index) && superadditive_at(stack, index + 1); */
    /*@ assert parts: below->excess < below->size && top->excess < top->size; */
    bool fired = nf_kneser_fires(below->size, top->size, size);
    uint64_t excess = fired ? size - 1 : below->excess + top->excess;
    /*@ assert added: fired == 0 ==>
          excess == excess_of(stack, stack->depth - 2) + excess_of(stack, stack->depth - 1); */
    /*@ assert restarted: fired != 0 ==> excess == size - 1; */
    set_top(stack, index, below->first, top->end, size, excess);
    /*@ assert stored: excess_of(stack, stack->depth - 1) == excess; */
    return fired;
}

void nf_stack_reduce(nf_stack *stack, uint64_t period) {
    NF_CHECK(0 < period && period < stack->modulus && stack->modulus % period == 0);
    /*@ ghost uint64_t former = stack->modulus; */
    stack->modulus = period;
    /*@ assert entries: others_kept{Pre, Here}(stack, -1); */
    /*@ assert claims: claims_kept{Pre, Here}(stack, NF_STACK_DEPTH); */
    /*@ assert header: stack->depth == \at(stack->depth, Pre) &&
                       stack->read == \at(stack->read, Pre); */
    /*@ assert tiling: tiling(stack, stack->depth, stack->read); */
    /*@ assert halving: halving(stack, stack->depth - 1); */
    /*@ assert superadditive: superadditive(stack, stack->depth); */
    /*@ ghost lemma_divisor_of_divisor(stack->original, former, period); */
    /*@ ghost lemma_proper_divisor(former, period); */
}

void nf_stack_resize(nf_stack *stack, size_t index, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && index < stack->depth);
    const nf_stack_entry *entry = &stack->entries[index];
    write_entry(stack, index, entry->first, entry->end, size, size - 1);
    /*@ assert firsts: \forall integer i; 0 <= i < NF_STACK_DEPTH ==>
          first_of(stack, i) == first_of{Pre}(stack, i); */
    /*@ assert ends: \forall integer i; 0 <= i < NF_STACK_DEPTH ==>
          end_of(stack, i) == end_of{Pre}(stack, i); */
    /*@ assert tiles: \forall integer i; 0 <= i < NF_STACK_DEPTH ==>
          (tile_at(stack, i) <==> tile_at{Pre}(stack, i)); */
    /*@ assert halves: \forall integer i; 0 < i < NF_STACK_DEPTH ==>
          (halves_at(stack, i) <==> halves_at{Pre}(stack, i)); */
    /*@ assert others: \forall integer i; 0 <= i < NF_STACK_DEPTH && i != index ==>
          (superadditive_at(stack, i) <==> superadditive_at{Pre}(stack, i)); */
    /*@ assert entry: superadditive_at(stack, index); */
    /*@ assert tiling: tiling(stack, stack->depth, stack->read); */
    /*@ assert halving: halving(stack, stack->depth - 1); */
    /*@ assert superadditive: superadditive(stack, stack->depth); */
}
