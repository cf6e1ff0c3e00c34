/* The tree in which all witnesses are listed. A path from the root names terms in decreasing order
 * of position and element, so each witness is just one node. */
#ifndef NFOLD_TARGET_BRANCH_H
#define NFOLD_TARGET_BRANCH_H

#include "kernel/witness.h"
#include "target/prefixes.h"

/* What is left to choose after some terms. */
typedef struct {
    nf_i128 target;
    size_t end; /* the summands or items before this one are untouched */
    /* Of items, how many more terms there may be. Of summands, `most_terms` rounds of summand `end`
     * are still to be given to elements below `below`. */
    uint64_t least_terms, most_terms;
    int64_t below;
} nf_remainder;

/* Whether nothing more need be chosen. */
bool nf_remainder_is_witness(const nf_choices *choices, const nf_remainder *rest);

nf_remainder nf_remainder_after(const nf_choices *choices, const nf_remainder *rest,
                                nf_witness_term term);

/* Move *term on to the next one, or if its count is 0 to the first, after which the remainder can
 * be completed, and set *found if there is one. They pass over `skipped`. A failure may leave *term
 * further on, but passes over no such term. */
nfold_status nf_next_item(nfold_context *context, bool *found, nf_witness_term *term,
                          nf_witness_term skipped, const nf_choices *choices,
                          const nf_remainder *rest, nf_prefixes *prefixes);
nfold_status nf_next_element(nfold_context *context, bool *found, nf_witness_term *term,
                             nf_witness_term skipped, const nf_choices *choices,
                             const nf_remainder *rest, nf_prefixes *prefixes);

static inline bool nf_same_term(nf_witness_term a, nf_witness_term b) {
    return a.position == b.position && a.element == b.element && a.count == b.count;
}

#endif
