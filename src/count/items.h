/* Counting the choices of coefficients for items. */
#ifndef NFOLD_COUNT_ITEMS_H
#define NFOLD_COUNT_ITEMS_H

#include "convolve/poly.h"

typedef struct {
    const int64_t *values; /* in order; residues if the ring has a modulus */
    size_t count;
    bool unbounded, signs;
    nf_ring ring;
} nf_count_items;

/* With any number of terms, where that leaves finitely many choices within the window: unbounded
 * items are positive and have neither signs nor a modulus. */
nfold_status nf_item_counts(nfold_context *context, nf_poly *out, const nf_count_items *items,
                            nf_degrees window);

/* ---- layers.c ---- */

/* With `least` to `most` terms of one or more items. Here least <= most, and most <= count unless
 * they are unbounded. */
nfold_status nf_layer_counts(nfold_context *context, nf_poly *out, const nf_count_items *items,
                             uint64_t least, uint64_t most, nf_degrees window);

#endif
