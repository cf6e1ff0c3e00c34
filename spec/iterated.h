/* The proved part of the reference: sums of many sets and subset sums, by adding one set at a time.
 *
 * Both functions write increasing elements (residues, unless m is 0) to `out` and return how many.
 * `out` and `next` have `capacity` elements each. They return REF_TOO_LARGE if a step has more
 * pairs than that, and REF_OVERFLOW if a partial sum does not fit 64 bits. */
#ifndef NFOLD_SPEC_ITERATED_H
#define NFOLD_SPEC_ITERATED_H

#include "sumset.h"

#define REF_TOO_LARGE (SIZE_MAX - 1)

/*@ predicate sound_buffers(int64_t *out, int64_t *next, integer capacity) =
      0 < capacity < REF_TOO_LARGE &&
      \valid(out + (0 .. capacity - 1)) && \valid(next + (0 .. capacity - 1)) &&
      \separated(out + (0 .. capacity - 1), next + (0 .. capacity - 1));

    predicate is_input(int64_t *a, integer n, int64_t *out, int64_t *next, integer capacity) =
      \valid_read(a + (0 .. n - 1)) && \separated(a + (0 .. n - 1), out + (0 .. capacity - 1)) &&
      \separated(a + (0 .. n - 1), next + (0 .. capacity - 1));

    predicate reduced(int64_t *a, integer n, integer m) = m == 0 || residues(a, n, m);

    predicate is_set(int64_t *a, integer n, integer m) = increasing(a, n) && reduced(a, n, m);

    predicate is_slice(int64_t *start, integer k, integer total) =
      0 <= start[k] <= start[k + 1] <= total;
*/

/* A1 + ... + An, taken `times` times. The summands are laid out as in definition.h. */
/*@ requires buffers: sound_buffers(out, next, capacity) && n < SIZE_MAX;
    requires starts: is_input(start, n + 1, out, next, capacity) &&
      \forall integer k; 0 <= k < n ==> is_slice(start, k, start[n]);
    requires elements: is_input(a, start[n], out, next, capacity);
    requires residues: m <= INT64_MAX && reduced(a, start[n], m);
    assigns out[0 .. capacity - 1], next[0 .. capacity - 1];
    ensures set: \result < REF_TOO_LARGE ==> \result <= capacity && is_set(out, \result, m);
    ensures sums: \result < REF_TOO_LARGE ==> \forall integer x;
      in_multiple{Pre}(a, start, n, m, times, x) <==> member(out, \result, residue(x, m));
    ensures overflow: \result == REF_OVERFLOW ==> m == 0;
*/
size_t ref_multiple_arrays(int64_t *out, int64_t *next, size_t capacity, const int64_t *a,
                           const int64_t *start, size_t n, uint64_t m, uint64_t times);

/*@ requires buffers: sound_buffers(out, next, capacity) && is_input(items, n, out, next, capacity);
    requires residues: m <= INT64_MAX && reduced(items, n, m);
    assigns out[0 .. capacity - 1], next[0 .. capacity - 1];
    ensures set: \result < REF_TOO_LARGE ==> \result <= capacity && is_set(out, \result, m);
    ensures sums: \result < REF_TOO_LARGE ==> \forall integer x;
      in_subset_sums{Pre}(items, n, m, x) <==> member(out, \result, residue(x, m));
    ensures overflow: \result == REF_OVERFLOW ==> m == 0;
*/
size_t ref_subset_arrays(int64_t *out, int64_t *next, size_t capacity, const int64_t *items,
                         size_t n, uint64_t m);

#endif
