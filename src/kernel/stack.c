#include "kernel/stack.h"

void nf_stack_init(nf_stack *stack, uint64_t modulus) {
    stack->modulus = modulus;
    stack->depth = 0;
    stack->read = 0;
}

bool nf_stack_must_merge(const nf_stack *stack) {
    if (stack->depth < 2)
        return false;
    const nf_stack_entry *below = &stack->entries[stack->depth - 2];
    const nf_stack_entry *top = &stack->entries[stack->depth - 1];
    return top->end - top->first > (below->end - below->first) / 2;
}

void nf_stack_push(nf_stack *stack, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && stack->read < SIZE_MAX && !nf_stack_must_merge(stack));
    nf_stack_entry *top = &stack->entries[stack->depth++];
    top->first = stack->read++;
    top->end = stack->read;
    top->size = size;
    top->excess = size - 1;
}

bool nf_stack_merge(nf_stack *stack, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && stack->depth >= 2);
    nf_stack_entry *below = &stack->entries[stack->depth - 2];
    const nf_stack_entry *top = &stack->entries[stack->depth - 1];
    bool fired = nf_kneser_fires(below->size, top->size, size);
    below->end = top->end;
    below->size = size;
    below->excess = fired ? size - 1 : below->excess + top->excess;
    stack->depth--;
    return fired;
}

void nf_stack_reduce(nf_stack *stack, uint64_t period) {
    NF_CHECK(0 < period && period < stack->modulus && stack->modulus % period == 0);
    stack->modulus = period;
}

void nf_stack_resize(nf_stack *stack, size_t index, uint64_t size) {
    NF_CHECK(nf_are_sizes(&size, 1) && index < stack->depth);
    stack->entries[index].size = size;
    stack->entries[index].excess = size - 1;
}
