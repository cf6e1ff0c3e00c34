/* A short list of summands with the same sum as a long one that arrives piece by piece. A row of
 * numbers that is dropped here never becomes a set. */
#ifndef NFOLD_FOLD_CONDENSE_H
#define NFOLD_FOLD_CONDENSE_H

#include "set/small.h"

/* `copies` times the summand {0, weight}. */
typedef struct {
    uint64_t weight, copies;
} nf_copies;

/* The dropped rows add up to offset + all the copies, modulo `period`. */
typedef struct {
    nfold_context *context;
    uint64_t modulus;
    uint64_t period;    /* of the sum of the sets that were kept; 0 over the integers */
    uint64_t inverse;   /* of the period's odd part, modulo 2^64 */
    uint64_t quotients; /* the greatest 64-bit multiple of the period, over the period */
    size_t review_at;   /* the number of kept sets at which nf_condense_review() is due */
    bool drops;         /* from the first review on */
    bool has_dropped;
    nf_i128 offset;
    nf_copies *table; /* hashed by weight; NULL unless weights are bundled */
    unsigned table_bits;
    size_t weight_count;
} nf_condenser;

/* Unless `active`, nothing is ever dropped. */
nf_condenser nf_condenser_open(nfold_context *context, uint64_t modulus, bool active);
void nf_condenser_close(nf_condenser *c);

/* Whether the sum is all of Z_m, or else empty, so that any row is dropped unseen. */
static inline bool nf_condenser_is_full(const nf_condenser *c) {
    return c->drops && c->period == 1;
}

/* Drops the set of these numbers, or returns false if the caller has to keep it. */
bool nf_condense_row(nf_condenser *c, const int64_t *numbers, size_t count);

/* Drops rows from number `first` on. Returns the first that has to be kept, or rows->count. */
size_t nf_condense_rows(nf_condenser *c, const nf_number_rows *rows, size_t first);

/* Learns from all the sets that were kept, when about `coming` more rows are still to come. */
nfold_status nf_condense_review(nf_condenser *c, nfold_set *const *kept, size_t count,
                                uint64_t coming);

/* The number of sets that stand for the dropped rows. */
size_t nf_condensed_count(const nf_condenser *c);

/* Makes these sets, if there are any. The caller frees them, after a failure too, when some are
 * NULL. */
nfold_status nf_condensed_sets(const nf_condenser *c, nfold_set **out);

#endif
