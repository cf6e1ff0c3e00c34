/* The long-run rule: a sum that is known to hold an interval needs only its two ends computed.
 *
 * No summand is negative, so the sums below the interval are a sum under a cap, which most elements
 * exceed. The sums above it are the same for the summands' mirror images.
 *
 * The interval comes from bridging. If X holds a run of L elements, and no two neighbours in Y are
 * more than L apart, then the copies of the run overlap, and X + Y holds a run of L + span(Y). */
#ifndef NFOLD_PAIR_LONG_RUN_H
#define NFOLD_PAIR_LONG_RUN_H

#include "set/part.h"

/* The integer sum holds `length` numbers from `first` on, and ends `above` past the last of them.
 * Its greatest element is below 2^64, unless the run alone fills the domain or reaches its limit.
 */
typedef struct {
    uint64_t first, length, above;
} nf_long_run;

/* The shape's longest run; or one of length 0, after a few probes, if it has none of `length`. */
nf_long_run nf_find_run(const nf_shape *shape, uint64_t length);

static inline bool nf_run_bridges(nf_long_run run, const nf_part *part) {
    return nf_part_span(part) <= run.length ||
           nf_shape_widest_step(&part->shape) * part->stride <= run.length;
}

/* Whether the run leaves nothing of Z_m, or nothing between it and the limit. */
static inline bool nf_run_fills(nf_long_run run, nf_domain domain) {
    return domain.modulus ? run.length >= domain.modulus
                          : run.first > domain.limit || run.length > domain.limit - run.first;
}

/* Whether so little is left beside the run that the rule pays. */
bool nf_run_pays(nf_long_run run, nf_domain domain);

/* Adds the run and the high end to `sum`, which holds the low end and stays the caller's to free.
 * `high` holds distances from the greatest sum. */
nfold_status nf_long_run_join(nfold_context *context, nf_shape *sum, const nf_shape *high,
                              nf_long_run run, nf_domain domain);

/* Adds parts over the integers, up to `limit`. */
typedef nfold_status nf_capped_sum_fn(nfold_context *context, nf_part *out, const nf_part *parts,
                                      size_t count, uint64_t limit);

/* The sum of parts in the domain, given a run of it. `add` computes the ends. */
nfold_status nf_long_run_sum(nfold_context *context, nf_shape *out, const nf_part *const *parts,
                             size_t count, nf_long_run run, nf_domain domain,
                             nf_capped_sum_fn *add);

/* The rule for two parts, which need not contain 0, and whose strides are coprime. Over the
 * integers the limit is below 2^63. *done says whether a run was found and the sum stored. */
nfold_status nf_long_run_pair(nfold_context *context, nf_shape *out, bool *done, const nf_part *x,
                              const nf_part *y, nf_domain domain);

#endif
