/* What every kernel's contract needs: the prover's vocabulary, and the run-time checks. */
#ifndef NFOLD_KERNEL_CONTRACT_H
#define NFOLD_KERNEL_CONTRACT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __FRAMAC__
#include "spec/vocabulary.h"
#endif

/* Only test and fuzz builds define NFOLD_CHECKED; the shipped library holds no assertion. */
#ifdef NFOLD_CHECKED
#undef NDEBUG
#include <assert.h>
#define NF_CHECK(condition) assert(condition)
#else
#define NF_CHECK(condition) ((void)sizeof(!(condition)))
#endif

/* The greatest size of a set. */
#define NF_MAX_SIZE (UINT64_C(1) << 63)
/*@ predicate is_size(integer size) = 1 <= size <= NF_MAX_SIZE; */

/* Preconditions over whole arrays, for NF_CHECK alone: only checked builds define them. */
bool nf_is_increasing(const uint64_t *a, size_t n);
bool nf_is_residue_set(const uint64_t *a, size_t n, uint64_t m);
bool nf_are_sorted_runs(const uint64_t *runs, size_t count);
bool nf_are_sizes(const uint64_t *sizes, size_t count);
bool nf_are_apart(const void *a, size_t a_bytes, const void *b, size_t b_bytes);

#endif
