/* The pairs of two lists whose sums lie in a window, found by two pointers. */
#ifndef NFOLD_WINDOW_LISTING_H
#define NFOLD_WINDOW_LISTING_H

#include "set/set.h"

/* Elements and sums are distances from the least of their kind. */
typedef struct {
    nf_shape a, b;        /* arrays */
    bool doubling;        /* they are equal, so the pairs with b <= a give every sum */
    uint64_t first, last; /* the window; once it is open, `first` is the least sum in it */
    uint64_t pairs;
} nf_listing;

/* For sets of integers that are not empty. The caller closes the listing, on failure too. */
nfold_status nf_listing_open(nfold_context *context, nf_listing *listing, const nfold_set *a,
                             const nfold_set *b, uint64_t first, uint64_t last);
void nf_listing_close(nf_listing *listing);

/* The sums, less `first`, for last - first < 2^63. */
nfold_status nf_listing_sums(nfold_context *context, nf_shape *out, const nf_listing *listing);

#endif
