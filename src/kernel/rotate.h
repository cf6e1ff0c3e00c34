/* Translation of an increasing array in Z_m. */
#ifndef NFOLD_KERNEL_ROTATE_H
#define NFOLD_KERNEL_ROTATE_H

#include "kernel/contract.h"

/* Writes (a + shift) mod m in increasing order. `out` does not overlap `a`. */
/*@ requires buffers: \valid_read(a + (0 .. n - 1)) && \valid(out + (0 .. n - 1));
    requires apart: \separated(out + (0 .. n - 1), a + (0 .. n - 1));
    requires residues: residue_set(a, n, m) && shift < m;
    assigns out[0 .. n - 1];
    ensures increasing: increasing(out, n);
    ensures residues: residues(out, n, m);
    ensures elements: \forall integer x; 0 <= x < m ==>
      (member{Pre}(a, n, x) <==> member(out, n, add_mod(x, shift, m)));
*/
void nf_rotate(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift, uint64_t m);

#endif
