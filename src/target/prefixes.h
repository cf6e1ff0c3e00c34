/* Whether the first few summands or items can still make a target. A search for all witnesses asks
 * that at every step, so the sets of sums that it keeps asking about are kept while they fit. What
 * is kept changes the time, never an answer. */
#ifndef NFOLD_TARGET_PREFIXES_H
#define NFOLD_TARGET_PREFIXES_H

#include "target/choices.h"

/* Starts zeroed, but for the window. */
typedef struct {
    nf_span window; /* holds every target that will be asked about */
    struct nf_prefix *slots;
    size_t slot_count;
    uint64_t bytes; /* of the kept sets */
} nf_prefixes;

/* Makes space for the prefixes of `count` summands or items. */
nfold_status nf_prefixes_open(nfold_context *context, nf_prefixes *prefixes, size_t count);
void nf_prefixes_close(nf_prefixes *prefixes);

/* Lends the sums of a prefix until the next call, or stores NULL if a search is the better way. */
nfold_status nf_prefix_sums(nfold_context *context, const nfold_set **out, nf_prefixes *prefixes,
                            const nf_choices *prefix);

nfold_status nf_prefix_contains(nfold_context *context, bool *out, nf_prefixes *prefixes,
                                const nf_choices *prefix, nf_i128 target);

#endif
