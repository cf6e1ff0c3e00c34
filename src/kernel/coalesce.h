/* Joining runs that overlap or touch. */
#ifndef NFOLD_KERNEL_COALESCE_H
#define NFOLD_KERNEL_COALESCE_H

#include "kernel/contract.h"

/* `runs` holds `count` pairs (first, last), sorted by first, with first <= last < UINT64_MAX.
 * Rewrites them as the maximal runs of their union, and returns how many those are. */
/*@ requires buffer: 2 * count <= SIZE_MAX && \valid(runs + (0 .. 2 * count - 1));
    requires runs: proper_runs(runs, count) && sorted_runs(runs, count);
    assigns runs[0 .. 2 * count - 1];
    ensures count: \result <= count;
    ensures proper: proper_runs(runs, \result);
    ensures maximal: maximal_runs(runs, \result);
    ensures elements: \forall integer x;
      in_runs(runs, \result, x) <==> in_runs{Pre}(runs, count, x);
*/
size_t nf_coalesce(uint64_t *runs, size_t count);

#endif
