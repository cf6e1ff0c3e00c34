/* A record of how parts were merged, from which a sum is traced back to its summands. */
#ifndef NFOLD_FOLD_TRACE_H
#define NFOLD_FOLD_TRACE_H

#include "pair/add.h"

/* Node i < leaf_count is leaf i; the merges follow in the order in which they were made. */
typedef struct {
    const nf_part *leaves; /* borrowed */
    size_t leaf_count;
    struct nf_merge *merges;
    size_t merge_count;
    nf_domain domain;       /* the leaves' */
    uint64_t small;         /* values of up to this many words are always kept */
    uint64_t kept, dropped; /* words of large values: all kept, and dropped since the last kept */
} nf_trace;

nfold_status nf_trace_open(nfold_context *context, nf_trace *trace, const nf_part *leaves,
                           size_t count, nf_domain domain);

/* Records that `value`, in Z_modulus, is left + right, and returns its node. A value that is only a
 * part of that sum must next be a right operand. `trace` may be NULL. */
size_t nf_trace_merge(nf_trace *trace, size_t left, size_t right, const nf_part *value,
                      uint64_t modulus);

/* Records that the latest value has a period, modulo which all later sums are taken. */
void nf_trace_period(nf_trace *trace);

/* Forgets every merge. */
void nf_trace_reset(nf_trace *trace);

/* Stores an element of each side, such that they add up to `sum`. Returns false if there are none.
 */
bool nf_split_sum(uint64_t elements[2], const nf_part sides[2], uint64_t sum, uint64_t modulus);

/* Stores in `picks` an element of each leaf, such that they add up to `target`, which must be in
 * the whole sum. `modulus` is the one that the driver ended with. Uses up the trace. */
nfold_status nf_trace_back(nfold_context *context, uint64_t *picks, nf_trace *trace,
                           uint64_t modulus, uint64_t target);

void nf_trace_close(nf_trace *trace);

#endif
