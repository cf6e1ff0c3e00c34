/* The size and the runs of a bitset that tasks write in blocks, counted while those are in cache.
 */
#ifndef NFOLD_PAIR_CENSUS_H
#define NFOLD_PAIR_CENSUS_H

#include "base/costs.h"
#include "pair/pair.h"

typedef struct {
    uint64_t size, runs, work;
} nf_census;

typedef struct {
    _Atomic uint64_t size, runs, work;
} nf_shared_census;

/* The cost of the result's words, and of sifting them into an array if they will be mostly empty.
 */
static inline double nf_census_cost(const nf_pair *pair) {
    double words = (double)pair->last / 64;
    return words * (NF_COST_WORD + (2 * nf_pair_count(pair) < words ? NF_COST_SIFT : 0));
}

/* Counts a block. `joins` says that the word before it is finished and is counted too. */
static inline void nf_census_block(nf_census *census, nf_simd simd, const uint64_t *words,
                                   size_t count, bool joins) {
    uint64_t size, runs;
    nf_loops_at(simd)->census(&size, &runs, words, count);
    census->size += size;
    census->runs += runs - (joins ? words[0] & words[-1] >> 63 : 0);
}

static inline void nf_census_share(nf_shared_census *total, const nf_census *task) {
    total->size += task->size;
    total->runs += task->runs;
    total->work += task->work;
}

/* Takes over the words, of which each task wrote `task_words`. */
static inline nfold_status nf_census_finish(nfold_context *context, nf_shape *out,
                                            const nf_shared_census *total, uint64_t *words,
                                            size_t length, size_t task_words) {
    uint64_t runs = total->runs;
    for (size_t i = task_words; i < length; i += task_words)
        runs -= words[i] & words[i - 1] >> 63;
    return nf_shape_finish_bits(context, out, words, length, total->size, runs);
}

#endif
