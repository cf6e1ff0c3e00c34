/* The mathematical definitions in which every contract is written (ACSL, read by Frama-C only).
 * A set is an array and its length. Arithmetic here is over the unbounded integers. */
#ifndef NFOLD_SPEC_VOCABULARY_H
#define NFOLD_SPEC_VOCABULARY_H

#include "definition.h"

#include <stddef.h>
#include <stdint.h>

/* ACSL has no generic pointers: the reference, whose elements are signed, overrides this. */
#ifndef SPEC_ELEMENT
#define SPEC_ELEMENT uint64_t
#endif
typedef SPEC_ELEMENT element;

/* Numbers. add_mod is the sum of two residues, or of two integers if m = 0. */
/*@ logic integer add_mod(integer x, integer y, integer m) = x + y < m ? x + y : x + y - m;

    logic integer floor_quotient(integer x, integer m) = x >= 0 ? x / m : -(-(x + 1) / m) - 1;

    predicate fits(integer x) = INT64_MIN <= x <= INT64_MAX;

    predicate divides(integer d, integer m) = 0 < d && m % d == 0;

    predicate bit(integer word, integer k) = (word & (1 << k)) != 0;
*/

/* Sets. value_at reads an array in another state, at an index of the present one. */
/*@ logic integer value_at(element *a, integer i) = a[i];

    predicate member(element *a, integer n, integer x) =
      \exists integer i; 0 <= i < n && a[i] == x;

    predicate increasing(element *a, integer n) =
      \forall integer i, j; 0 <= i < j < n ==> a[i] < a[j];

    predicate residues(element *a, integer n, integer m) =
      \forall integer i; 0 <= i < n ==> 0 <= a[i] < m;

    predicate residue_set(element *a, integer n, integer m) =
      increasing(a, n) && residues(a, n, m);

    predicate natural(int64_t *a, integer from, integer to) =
      \forall integer j; from <= j < to ==> a[j] >= 0;

    predicate unchanged{K, L}(element *a, integer n) =
      \forall integer i; 0 <= i < n ==> \at(a[i], K) == \at(a[i], L);
*/

/* x is in A + B; x is in a[i] + B. */
/*@ predicate in_sumset(element *a, integer na, element *b, integer nb, integer m, integer x) =
      \exists integer i, j; 0 <= i < na && 0 <= j < nb && x == add_mod(a[i], b[j], m);

    predicate in_translate(element *a, integer i, element *b, integer nb, integer m, integer x) =
      \exists integer j; 0 <= j < nb && x == add_mod(a[i], b[j], m);
*/

/* A + d = A in Z_m, for 0 <= d <= m. */
/*@ predicate agrees_at(element *a, integer n, integer m, integer d, integer x) =
      member(a, n, x) <==> member(a, n, add_mod(x, d, m));

    predicate symmetry(element *a, integer n, integer m, integer d) =
      \forall integer x; 0 <= x < m ==> agrees_at(a, n, m, d, x);

    predicate no_symmetry_below(element *a, integer n, integer m, integer d) =
      \forall integer shift; 0 < shift < d ==> !symmetry(a, n, m, shift);
*/

/* The distance from each element to the next, round the circle. */
/*@ logic integer gap(element *a, integer n, integer m, integer i) =
      i + 1 < n ? a[i + 1] - a[i] : a[0] + m - a[i];

    predicate gap_string(element *gaps, element *a, integer n, integer m) =
      \forall integer i; 0 <= i < n ==> gaps[i] == gap(a, n, m, i);
*/

/* A border of a string is a proper prefix that is also a suffix; k is its length. */
/*@ predicate border(element *text, integer n, integer k) =
      0 <= k < n && \forall integer i; 0 <= i < k ==> text[i] == text[n - k + i];

    predicate longest_border(element *text, integer n, integer k) =
      border(text, n, k) && \forall integer other; border(text, n, other) ==> other <= k;

    predicate border_entry(element *text, integer i, integer k) = longest_border(text, i + 1, k);

    predicate border_table(element *borders, element *text, integer n) =
      \forall integer i; 0 <= i < n ==> border_entry(text, i, borders[i]);
*/

/* Runs: pairs (first, last) that stand for the integers from first to last. */
/*@ logic integer run_first(element *runs, integer i) = runs[2 * i];
    logic integer run_last(element *runs, integer i) = runs[2 * i + 1];

    predicate in_runs(element *runs, integer n, integer x) =
      \exists integer i; 0 <= i < n && run_first(runs, i) <= x <= run_last(runs, i);

    predicate proper_runs(element *runs, integer n) =
      \forall integer i; 0 <= i < n ==> run_first(runs, i) <= run_last(runs, i) < UINT64_MAX;

    predicate sorted_runs(element *runs, integer n) =
      \forall integer i, j; 0 <= i < j < n ==> run_first(runs, i) <= run_first(runs, j);

    predicate maximal_runs(element *runs, integer n) =
      \forall integer i, j; 0 <= i < j < n ==> run_last(runs, i) + 1 < run_first(runs, j);
*/

/* Bitsets: x is bit x % 64 of word x / 64. */
/*@ predicate has_bit(uint64_t *words, integer x) = bit(words[x / 64], x % 64);

    predicate in_bits(uint64_t *words, integer length, integer x) =
      0 <= x < 64 * length && has_bit(words, x);
*/

/* The sum of |X| - 1 over the first n sets X, given their sizes. */
/*@ logic integer excess(element *sizes, integer n) =
      n <= 0 ? 0 : excess(sizes, n - 1) + sizes[n - 1] - 1;
*/

#endif
