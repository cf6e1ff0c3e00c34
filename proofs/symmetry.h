/* Why the borders of the gap string give the symmetry group. Each ghost function is a lemma: a
 * call applies it, and a loop is an induction. */
#ifndef NFOLD_PROOFS_SYMMETRY_H
#define NFOLD_PROOFS_SYMMETRY_H

#include "proofs/divisibility.h"

/* rotation: moving the first `step` letters to the end leaves the string as it is.
 * carries: adding d takes element i to the one `step` places on, past m if the index wraps. */
/*@ predicate rotation(element *text, integer n, integer step) =
      border(text, n, step) && border(text, n, n - step);

    predicate carries(element *a, integer n, integer m, integer step, integer d, integer i) =
      a[i] + d == (i + step < n ? a[i + step] : a[i + step - n] + m);

    predicate carries_all(element *a, integer n, integer m, integer step, integer d) =
      \forall integer i; 0 <= i < n ==> carries(a, n, m, step, d, i);

    predicate circle(element *a, integer n, integer m, element *gaps) =
      n > 0 && \valid_read(a + (0 .. n - 1)) && residue_set(a, n, m) && gap_string(gaps, a, n, m);
*/

/* A rotation of the gaps is a symmetry of the set. */
/*@ ghost
  /@ requires set: residue_set(a, n, m) && 0 < step < n && 0 < d < m;
     requires carries: carries_all(a, n, m, step, d);
     assigns \nothing;
     ensures symmetry: symmetry(a, n, m, d); @/
  void lemma_carrying_is_symmetry(const uint64_t *a, size_t n, uint64_t m, size_t step,
                                  uint64_t d) {
    /@ loop invariant range: i <= n;
       loop invariant into: \forall integer k; 0 <= k < i ==> member(a, n, add_mod(a[k], d, m));
       loop invariant onto: \forall integer k; 0 <= k < i ==>
         member(a, n, add_mod(a[k], m - d, m));
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i < n; i++) {
      size_t image = i < n - step ? i + step : i - (n - step);
      size_t source = i >= step ? i - step : i + (n - step);
      /@ assert residues: 0 <= a[image] < m && 0 <= a[i] < m; @/
      /@ assert forth: carries(a, n, m, step, d, i); @/
      /@ assert image: a[image] == add_mod(a[i], d, m); @/
      /@ assert back: carries(a, n, m, step, d, source); @/
      /@ assert source: a[source] == add_mod(a[i], m - d, m); @/
    }
    /@ assert into: \forall integer x; member(a, n, x) ==> member(a, n, add_mod(x, d, m)); @/
    /@ assert onto: \forall integer x; member(a, n, x) ==> member(a, n, add_mod(x, m - d, m)); @/
  }

  /@ requires circle: circle(a, n, m, gaps);
     requires rotation: rotation(gaps, n, step) && d == a[step] - a[0];
     assigns \nothing;
     ensures symmetry: symmetry(a, n, m, d); @/
  void lemma_rotation_is_symmetry(const uint64_t *a, size_t n, uint64_t m, const uint64_t *gaps,
                                  size_t step, uint64_t d) {
    /@ loop invariant range: 0 <= i < n;
       loop invariant carries: \forall integer k; 0 <= k <= i ==> carries(a, n, m, step, d, k);
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i + 1 < n; i++) {
      size_t image = i < n - step ? i + step : i - (n - step);
      /@ assert equal: gaps[image] == gaps[i]; @/
      /@ assert gaps: gap(a, n, m, image) == gap(a, n, m, i); @/
      /@ assert this: carries(a, n, m, step, d, i); @/
      /@ assert next: carries(a, n, m, step, d, i + 1); @/
    }
    lemma_carrying_is_symmetry(a, n, m, step, d);
  }
*/

/* A symmetry of the set is a rotation of the gaps: it takes neighbours to neighbours. */
/*@ ghost
  /@ requires set: \valid_read(a + (0 .. n - 1)) && residue_set(a, n, m);
     requires ranges: i + 1 < n && step <= n && 0 < d < m;
     assigns \nothing;
     ensures next: symmetry(a, n, m, d) && step < n && carries(a, n, m, step, d, i) ==>
       carries(a, n, m, step, d, i + 1); @/
  void lemma_neighbours(const uint64_t *a, size_t n, uint64_t m, size_t step, uint64_t d,
                        size_t i) {
    size_t after = i + 1 < n - step ? i + 1 + step : i + 1 - (n - step);
    uint64_t source = a[after] >= d ? a[after] - d : a[after] + (m - d);
    /@ assert forth: symmetry(a, n, m, d) ==> agrees_at(a, n, m, d, a[i + 1]); @/
    /@ assert back: symmetry(a, n, m, d) ==> agrees_at(a, n, m, d, source); @/
    /@ assert image: symmetry(a, n, m, d) ==> member(a, n, add_mod(a[i + 1], d, m)); @/
    /@ assert source: symmetry(a, n, m, d) ==> member(a, n, source); @/
  }

  /@ requires circle: circle(a, n, m, gaps) && step <= n;
     assigns \nothing;
     ensures rotation: 0 < step < n && carries_all(a, n, m, step, d) ==> rotation(gaps, n, step); @/
  void lemma_carrying_is_rotation(const uint64_t *a, size_t n, uint64_t m, const uint64_t *gaps,
                                  size_t step, uint64_t d) {
    /@ loop invariant range: i <= n;
       loop invariant equal: 0 < step < n && carries_all(a, n, m, step, d) ==>
         \forall integer k; 0 <= k < i ==> value_at(gaps, k) == gaps[add_mod(k, step, n)];
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i < n; i++) {
      /@ assert ends: carries_all(a, n, m, step, d) ==>
           carries(a, n, m, step, d, i) && carries(a, n, m, step, d, add_mod(i, 1, n)); @/
      /@ assert gaps: 0 < step < n && carries_all(a, n, m, step, d) ==>
           gap(a, n, m, i) == gap(a, n, m, add_mod(i, step, n)); @/
    }
    /@ assert front: 0 < step < n && carries_all(a, n, m, step, d) ==> \forall integer k;
         0 <= k < n - step ==> value_at(gaps, k) == gaps[step + k]; @/
    /@ assert back: 0 < step < n && carries_all(a, n, m, step, d) ==> \forall integer k;
         0 <= k < step ==> gaps[k] == value_at(gaps, n - step + k); @/
  }

  /@ requires circle: circle(a, n, m, gaps) && 0 < d < m;
     assigns \nothing;
     ensures rotation: symmetry(a, n, m, d) ==>
       rotation(gaps, n, \result) && a[\result] == a[0] + d; @/
  size_t lemma_symmetry_is_rotation(const uint64_t *a, size_t n, uint64_t m, const uint64_t *gaps,
                                    uint64_t d) {
    size_t step = 1;
    /@ loop invariant range: 1 <= step <= n;
       loop invariant passed: \forall integer k; 0 <= k < step ==> a[k] != a[0] + d;
       loop assigns step;
       loop variant n - step; @/
    while (step < n && a[step] - a[0] != d)
      step++;
    /@ assert agrees: symmetry(a, n, m, d) ==> agrees_at(a, n, m, d, a[0]); @/
    /@ assert found: symmetry(a, n, m, d) ==> step < n && a[step] == a[0] + d; @/
    /@ loop invariant range: 0 <= i < n;
       loop invariant carries: symmetry(a, n, m, d) ==>
         \forall integer k; 0 <= k <= i ==> carries(a, n, m, step, d, k);
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i + 1 != n; i++)
      lemma_neighbours(a, n, m, step, d, i);
    /@ assert carries: symmetry(a, n, m, d) ==> carries_all(a, n, m, step, d); @/
    lemma_carrying_is_rotation(a, n, m, gaps, step, d);
    return step;
  }
*/

/* If a string has a rotation at all, its least period is one, and the least. */
/*@ ghost
  /@ requires period: longest_border(text, n, n - period);
     assigns \nothing;
     ensures least: rotation(text, n, step) ==> period <= step && border(text, n, period); @/
  void lemma_period_is_rotation(const uint64_t *text, size_t n, size_t period, size_t step) {
    /@ assert short: rotation(text, n, step) ==> period <= step && period <= n - step; @/
    /@ loop invariant range: i <= period;
       loop invariant equal: rotation(text, n, step) ==>
         \forall integer k; 0 <= k < i ==> text[k] == text[n - period + k];
       loop assigns i;
       loop variant period - i; @/
    for (size_t i = 0; i < period; i++) {
      /@ assert by_rotation: rotation(text, n, step) ==> text[i] == text[n - step + i]; @/
      /@ assert by_period: rotation(text, n, step) ==>
           value_at(text, n - step - period + i) == text[n - step + i]; @/
      /@ assert by_step: rotation(text, n, step) ==>
           value_at(text, n - step - period + i) == text[n - period + i]; @/
    }
  }

  /@ requires set: increasing(a, n);
     assigns \nothing;
     ensures ordered: i <= j < n ==> a[i] <= a[j]; @/
  void lemma_monotone(const uint64_t *a, size_t n, size_t i, size_t j) {}

  /@ requires circle: circle(a, n, m, gaps);
     requires period: longest_border(gaps, n, n - period);
     requires candidate: border(gaps, n, period) ? d == a[period] - a[0] : d == m;
     assigns \nothing;
     ensures least: no_symmetry_below(a, n, m, d); @/
  void lemma_least(const uint64_t *a, size_t n, uint64_t m, const uint64_t *gaps, size_t period,
                   uint64_t d) {
    /@ assert range: 0 < d <= m; @/
    /@ loop invariant range: 1 <= shift <= d;
       loop invariant none: no_symmetry_below(a, n, m, shift);
       loop assigns shift;
       loop variant d - shift; @/
    for (uint64_t shift = 1; shift < d; shift++) {
      size_t step = lemma_symmetry_is_rotation(a, n, m, gaps, shift);
      lemma_period_is_rotation(gaps, n, period, step);
      lemma_monotone(a, n, period, step);
      /@ assert none: !symmetry(a, n, m, shift); @/
    }
  }
*/

/* Symmetries are closed under subtraction, so the least one divides m. */
/*@ ghost
  /@ requires symmetries: 0 < d < rest <= m && symmetry(a, n, m, d) && symmetry(a, n, m, rest);
     assigns \nothing;
     ensures difference: symmetry(a, n, m, rest - d); @/
  void lemma_difference(const uint64_t *a, size_t n, uint64_t m, uint64_t rest, uint64_t d) {
    /@ loop invariant range: x <= m;
       loop invariant agrees: \forall integer y; 0 <= y < x ==> agrees_at(a, n, m, rest - d, y);
       loop assigns x;
       loop variant m - x; @/
    for (uint64_t x = 0; x < m; x++) {
      /@ assert whole: agrees_at(a, n, m, rest, x); @/
      /@ assert last_step: agrees_at(a, n, m, d, add_mod(x, rest - d, m)); @/
      /@ assert difference: agrees_at(a, n, m, rest - d, x); @/
    }
  }

  /@ requires least: 0 < d <= m && symmetry(a, n, m, d) && no_symmetry_below(a, n, m, d);
     assigns \nothing;
     ensures divides: divides(d, m); @/
  void lemma_least_divides(const uint64_t *a, size_t n, uint64_t m, uint64_t d) {
    uint64_t rest = m;
    uint64_t taken = 0;
    /@ loop invariant range: 0 < rest && taken + rest <= m;
       loop invariant division: m == taken * d + rest;
       loop invariant symmetry: symmetry(a, n, m, rest);
       loop assigns rest, taken;
       loop variant rest; @/
    for (; rest > d; rest -= d, taken++)
      lemma_difference(a, n, m, rest, d);
    /@ assert exact: rest == d; @/
    lemma_multiple(m, d, taken + 1);
  }
*/

#endif
