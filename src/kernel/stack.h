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
    uint64_t modulus; /* the working modulus; 0 over the integers */
    size_t depth;
    size_t read; /* summands pushed so far */
    nf_stack_entry entries[NF_STACK_DEPTH];
} nf_stack;

void nf_stack_init(nf_stack *stack, uint64_t modulus);

/* Whether the top two entries must be merged before the next push. */
bool nf_stack_must_merge(const nf_stack *stack);

/* Pushes the next summand. Every size is in 1..NF_MAX_SIZE. */
void nf_stack_push(nf_stack *stack, uint64_t size);

/* Replaces the top two entries by their sum, and returns Kneser's test. May be called early. */
bool nf_stack_merge(nf_stack *stack, uint64_t size);

/* Moves to Z_period, for a proper divisor of the working modulus. Resize each entry afterwards. */
void nf_stack_reduce(nf_stack *stack, uint64_t period);

/* Records that an entry was replaced by its image in the quotient. */
void nf_stack_resize(nf_stack *stack, size_t index, uint64_t size);

#endif
