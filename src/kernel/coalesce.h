/* Joining runs that overlap or touch. */
#ifndef NFOLD_KERNEL_COALESCE_H
#define NFOLD_KERNEL_COALESCE_H

#include "kernel/contract.h"

/* `runs` holds `count` pairs (first, last), sorted by first, with first <= last < UINT64_MAX.
 * Rewrites them as the maximal runs of their union, and returns how many those are. */
size_t nf_coalesce(uint64_t *runs, size_t count);

#endif
