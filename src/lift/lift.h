/* Sets that lie in a progression of low rank, moved to that progression's own coordinates.
 *
 * A lift gives each lifted summand a shape over the integers, and a map from their sum onto the sum
 * of the summands. It is checked exactly, so a poor search costs time but never an answer. */
#ifndef NFOLD_LIFT_LIFT_H
#define NFOLD_LIFT_LIFT_H

#include "set/part.h"

typedef struct nf_lift nf_lift;

/* The one entry to lifts. Looks for a lift of all or most of the parts, for their sum in the domain
 * taken `times` times; `times` above 1 is for a single part. Stores NULL, at a small fraction of
 * the sum's cost, if there is none or none that pays. Otherwise images[i] becomes a shape that
 * contains 0, for the caller to free, or stays empty if part i is left out. `images` comes zeroed.
 * A lift counts in NF_COUNT_LIFTS. The outcome depends on the arguments and the switch alone. */
nfold_status nf_lift_find(nfold_context *context, nf_lift **out, nf_shape *images,
                          const nf_part *parts, size_t count, uint64_t times, nf_domain domain);

/* Above every number of choices that matters, and far from infinity. */
#define NF_COUNTLESS 0x1p200

/* The number of ways to take `times` of `size` elements in no order, or NF_COUNTLESS. */
double nf_multisets(uint64_t size, uint64_t times);

/* The element of part `index` that `image`, an element of images[index], stands for. */
uint64_t nf_lift_element(const nf_lift *lift, size_t index, uint64_t image);

/* The sum of the lifted parts, from stride * sum, the integer sum of their images; only the sums up
 * to `limit`. */
nfold_status nf_lift_project(nfold_context *context, nf_shape *out, const nf_lift *lift,
                             const nf_part *sum, uint64_t limit);

/* The least element of `sum` (stride included) that projects to `element`, or NF_NONE. */
uint64_t nf_lift_preimage(const nf_lift *lift, const nf_part *sum, uint64_t element);

void nf_lift_free(nf_lift *lift);

#endif
