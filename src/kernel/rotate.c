#include "kernel/rotate.h"

void nf_rotate(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift, uint64_t m) {
    NF_CHECK(nf_is_residue_set(a, n, m) && shift < m);
    NF_CHECK(nf_are_apart(out, n * sizeof *out, a, n * sizeof *a));
    uint64_t wrap = m - shift;
    size_t kept = n;
    /*@ loop invariant range: kept <= n;
        loop invariant wrapping: \forall integer k; kept <= k < n ==> a[k] >= wrap;
        loop assigns kept;
        loop variant kept;
    */
    while (kept > 0 && a[kept - 1] >= wrap)
        kept--;
    /*@ assert staying: \forall integer k; 0 <= k < kept ==> a[k] < wrap; */
    size_t wrapped = n - kept;
    /*@ loop invariant range: i <= wrapped;
        loop invariant source: unchanged{Pre, Here}(a, n);
        loop invariant front: \forall integer k; 0 <= k < i ==>
          out[k] == value_at{Pre}(a, kept + k) - wrap;
        loop assigns i, out[0 .. n - 1];
        loop variant wrapped - i;
    */
    for (size_t i = 0; i < wrapped; i++)
        out[i] = a[kept + i] - wrap;
    /*@ loop invariant range: wrapped <= i <= n;
        loop invariant source: unchanged{Pre, Here}(a, n);
        loop invariant rotated: \forall integer k; 0 <= k < i ==>
          out[k] == add_mod(value_at{Pre}(a, add_mod(k, kept, n)), shift, m);
        loop assigns i, out[0 .. n - 1];
        loop variant n - i;
    */
    for (size_t i = wrapped; i < n; i++)
        out[i] = a[i - wrapped] + shift;
    /*@ assert front: \forall integer k; 0 <= k < wrapped ==>
          out[k] == value_at{Pre}(a, kept + k) - wrap < shift; */
    /*@ assert back: \forall integer k; wrapped <= k < n ==>
          out[k] == value_at{Pre}(a, k - wrapped) + shift >= shift; */
    /*@ assert images: \forall integer k; 0 <= k < n ==>
          out[add_mod(k, wrapped, n)] == add_mod(\at(a[k], Pre), shift, m); */
    /*@ assert into: \forall integer x;
          member{Pre}(a, n, x) ==> member(out, n, add_mod(x, shift, m)); */
    /*@ assert onto: \forall integer x;
          0 <= x < m && member(out, n, add_mod(x, shift, m)) ==> member{Pre}(a, n, x); */
}
