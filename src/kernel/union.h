/* The union of two increasing arrays. */
#ifndef NFOLD_KERNEL_UNION_H
#define NFOLD_KERNEL_UNION_H

#include "kernel/contract.h"

/* Returns the size of the union. `out` has room for na + nb elements and overlaps neither input. */
/*@ requires readable: \valid_read(a + (0 .. na - 1)) && \valid_read(b + (0 .. nb - 1));
    requires room: na + nb <= SIZE_MAX && \valid(out + (0 .. na + nb - 1));
    requires apart_a: \separated(out + (0 .. na + nb - 1), a + (0 .. na - 1));
    requires apart_b: \separated(out + (0 .. na + nb - 1), b + (0 .. nb - 1));
    requires sets: increasing(a, na) && increasing(b, nb);
    assigns out[0 .. na + nb - 1];
    ensures size: \result <= na + nb;
    ensures increasing: increasing(out, \result);
    ensures elements: \forall integer x;
      member(out, \result, x) <==> member{Pre}(a, na, x) || member{Pre}(b, nb, x);
*/
size_t nf_union(uint64_t *restrict out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb);

/* The same in place, where all of `a` lies above the `count` elements of `out`. */
/*@ requires readable: \valid_read(a + (0 .. n - 1));
    requires room: count + n <= SIZE_MAX && \valid(out + (0 .. count + n - 1));
    requires apart: \separated(out + (0 .. count + n - 1), a + (0 .. n - 1));
    requires sets: increasing(out, count) && increasing(a, n);
    requires above: 0 < count && (n == 0 || out[count - 1] < a[0]);
    assigns out[count .. count + n - 1];
    ensures size: \result == count + n;
    ensures increasing: increasing(out, \result);
    ensures elements: \forall integer x;
      member(out, \result, x) <==> member{Pre}(out, count, x) || member{Pre}(a, n, x);
*/
size_t nf_union_above(uint64_t *restrict out, size_t count, const uint64_t *a, size_t n);

#endif
