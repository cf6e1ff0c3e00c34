/* Kneser's test on the sizes of X, Y and Z = X + Y. */
#ifndef NFOLD_KERNEL_KNESER_H
#define NFOLD_KERNEL_KNESER_H

#include "kernel/contract.h"

/* Whether |Z| < |X| + |Y| - 1, in which case Z has a proper period. */
/*@ requires sizes: is_size(x) && is_size(y) && is_size(z);
    assigns \nothing;
    ensures exact: \result != 0 <==> z < x + y - 1;
*/
static inline bool nf_kneser_fires(uint64_t x, uint64_t y, uint64_t z) {
    NF_CHECK(nf_are_sizes(&x, 1) && nf_are_sizes(&y, 1) && nf_are_sizes(&z, 1));
    return z < x - 1 + y;
}

#endif
