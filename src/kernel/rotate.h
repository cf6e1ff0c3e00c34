/* Translation of an increasing array in Z_m. */
#ifndef NFOLD_KERNEL_ROTATE_H
#define NFOLD_KERNEL_ROTATE_H

#include "kernel/contract.h"

/* Writes (a + shift) mod m in increasing order. `out` does not overlap `a`. */
void nf_rotate(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift, uint64_t m);

#endif
