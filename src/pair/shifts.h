/* One side of a sum as signed shifts, so that a method need not know about the modulus: the sum is
 * the union of the other side's shifted copies, within 0..last. */
#ifndef NFOLD_PAIR_SHIFTS_H
#define NFOLD_PAIR_SHIFTS_H

#include "pair/pair.h"

typedef struct {
    int64_t *by; /* increasing: x - modulus for each x that can wrap a sum, then each x <= last */
    size_t count;
    uint64_t modulus;
    bool doubling; /* both sides are one set, so the pairs x + y with x >= y give every sum */
} nf_shifts;

/* The shifts by `side`, which is pair->a or pair->b. Free `by` with nf_free(). */
nfold_status nf_shifts_of(nfold_context *context, nf_shifts *out, const nf_shape *side,
                          const nf_pair *pair);

/* The number of shifts below `bound`. */
size_t nf_shifts_below(const nf_shifts *shifts, int64_t bound);

/* The least x >= 0 with x + shift >= sum. */
static inline uint64_t nf_unshift(uint64_t sum, int64_t shift) {
    return shift > 0 && (uint64_t)shift > sum ? 0 : sum - (uint64_t)shift;
}

/* Points cursors[k] at the first of the increasing values whose sum with shift k, divided by
 * 2^scale and rounded down, is at least `sum`. */
void nf_shifts_seek(size_t *cursors, const nf_shifts *shifts, unsigned scale,
                    const uint64_t *values, size_t count, uint64_t sum);

/* When doubling, moves each cursor past the values that start `reach` or more below its shift's own
 * element, both divided by 2^scale. */
void nf_shifts_halve(size_t *cursors, const nf_shifts *shifts, unsigned scale,
                     const uint64_t *values, size_t count, uint64_t reach);

/* A step that visits all of 0..count-1, in a scattered order. */
uint64_t nf_scattered_step(uint64_t count);

#endif
