/* What a sumset is: all that the theorems about the reference and the proved driver refer to.
 * This is ACSL, read by Frama-C only. Its arithmetic is over the unbounded integers.
 *
 * A set in Z_m is described by all the integers whose residue it holds. Z_0 is the integers. */
#ifndef NFOLD_SPEC_DEFINITION_H
#define NFOLD_SPEC_DEFINITION_H

#include <stdint.h>

/* x mod m, in 0..m-1; x itself for m = 0. As in C, % takes the sign of x. */
/*@ logic integer residue(integer x, integer m) = m == 0 ? x : x % m < 0 ? x % m + m : x % m; */

/* There are n summands, and summand k is a[start[k]], ..., a[start[k + 1] - 1]. With S for the sum
 * of them all, in_sum says that x is in tS + (the first i summands) in Z_m. So in_multiple says
 * that x is in S + ... + S, t times, and for t = 1 that it is in A1 + ... + An. */
/*@ predicate in_sum(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i,
                     integer x) =
      i > 0 ? (\exists integer j;
                 start[i - 1] <= j < start[i] && in_sum(a, start, n, m, t, i - 1, x - a[j])) :
      t > 0 ? in_sum(a, start, n, m, t - 1, n, x) :
      residue(x, m) == 0;

    predicate in_multiple(int64_t *a, int64_t *start, integer n, integer m, integer t, integer x) =
      in_sum(a, start, n, m, t, 0, x);
*/

/* d is the least positive shift that leaves that multiple as it is. */
/*@ predicate repeats_at(int64_t *a, int64_t *start, integer n, integer m, integer t, integer d,
                         integer x) =
      in_multiple(a, start, n, m, t, x) <==> in_multiple(a, start, n, m, t, x + d);

    predicate repeats(int64_t *a, int64_t *start, integer n, integer m, integer t, integer d) =
      \forall integer x; repeats_at(a, start, n, m, t, d, x);

    predicate is_least_period(int64_t *a, int64_t *start, integer n, integer m, integer t,
                              integer d) =
      0 < d && repeats(a, start, n, m, t, d) &&
      \forall integer e; 0 < e < d ==> !repeats(a, start, n, m, t, e);
*/

/* x is in Z_m the sum of a subset of the first n items. */
/*@ predicate in_subset_sums(int64_t *items, integer n, integer m, integer x) =
      n > 0 ? in_subset_sums(items, n - 1, m, x) ||
              in_subset_sums(items, n - 1, m, x - items[n - 1]) :
      residue(x, m) == 0;
*/

#endif
