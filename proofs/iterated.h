/* Why trying every pair adds a summand, in the terms of spec/definition.h. */
#ifndef NFOLD_PROOFS_ITERATED_H
#define NFOLD_PROOFS_ITERATED_H

#include "spec/iterated.h"

#include "proofs/residues.h"

/*@ predicate has(int64_t *held, integer size, integer m, integer x) =
      member(held, size, residue(x, m));

    predicate via(int64_t *held, integer size, integer m, int64_t *b, integer j, integer x) =
      has(held, size, m, x - b[j]);

    predicate in_step(int64_t *held, integer size, integer m, int64_t *b, integer from, integer to,
                      integer x) =
      \exists integer j; from <= j < to && via(held, size, m, b, j, x);

    predicate is_offset(int64_t *b, int64_t *a, integer from) = b == a + from;

    predicate subsets_unfold(int64_t *items, integer i, integer m, integer item, integer x) =
      in_subset_sums(items, i + 1, m, x) <==>
        in_subset_sums(items, i, m, x) || in_subset_sums(items, i, m, x - item);

    predicate sum_via(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i,
                      integer j, integer x) = in_sum(a, start, n, m, t, i, x - a[j]);

    predicate sums_at{K, L}(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i,
                            int64_t *held, integer size, integer x) =
      in_sum{K}(a, start, n, m, t, i, x) <==> has{L}(held, size, m, x);

    predicate subsets_at{K, L}(int64_t *items, integer i, integer m, int64_t *held, integer size,
                               integer x) =
      in_subset_sums{K}(items, i, m, x) <==> has{L}(held, size, m, x);

    predicate unfolds(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i) =
      \forall integer x; in_sum(a, start, n, m, t, i + 1, x) <==>
        \exists integer j; start[i] <= j < start[i + 1] && sum_via(a, start, n, m, t, i, j, x);

    predicate all_sums{K, L}(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i,
                             int64_t *held, integer size) =
      \forall integer x; sums_at{K, L}(a, start, n, m, t, i, held, size, x);

    predicate same_via{K, L}(int64_t *a, int64_t *start, integer n, integer m, integer t, integer i,
                             int64_t *held, integer size, integer j, integer x) =
      sum_via{K}(a, start, n, m, t, i, j, x) <==> via{L}(held, size, m, a, j, x);

    predicate next_sums{K, L}(int64_t *a, int64_t *start, integer n, integer m, integer t,
      integer i,
                              int64_t *held, integer size, integer from, integer to) =
      \forall integer x;
        in_sum{K}(a, start, n, m, t, i + 1, x) <==> in_step{L}(held, size, m, a, from, to, x);
*/

/* The input and the output share a type, so the definition is read in the state K at entry. */
/*@ lemma one_element{K, L}: \forall int64_t *a, *start, *held, integer n, m, t, i, size, j, x;
      sums_at{K, L}(a, start, n, m, t, i, held, size, x - \at(a[j], K)) &&
      \at(a[j], K) == \at(a[j], L) ==> same_via{K, L}(a, start, n, m, t, i, held, size, j, x);

    lemma whole_summand{K, L}: \forall int64_t *a, *start, *held, integer n, m, t, i, size, from,
      to;
      unfolds{K}(a, start, n, m, t, i) && from == \at(start[i], K) && to == \at(start[i + 1], K) &&
      (\forall integer j, x; from <= j < to ==>
         (sum_via{K}(a, start, n, m, t, i, j, x) <==> via{L}(held, size, m, a, j, x))) ==>
        next_sums{K, L}(a, start, n, m, t, i, held, size, from, to);
*/

/*@ ghost
  /@ assigns \nothing;
     ensures unfolds: \forall integer t, i; i >= 0 ==> unfolds(a, start, n, m, t, i); @/
  void lemma_unfolds(const int64_t *a, const int64_t *start, size_t n, uint64_t m) {
    /@ assert element: \forall integer t, i, j, y;
         a[j] >= INT64_MIN && in_sum(a, start, n, m, t, i, y) ==>
           sum_via(a, start, n, m, t, i, j, y + a[j]); @/
  }

  /@ assigns \nothing;
     ensures unfolds: \forall integer i, item, x; i >= 0 && item == items[i] ==>
       subsets_unfold(items, i, m, item, x); @/
  void lemma_subsets_unfold(const int64_t *items, uint64_t m) {}

  /@ requires slice: is_offset(b, a, from) && 0 <= from && from + nb <= total;
     requires residues: reduced(a, total, m);
     assigns \nothing;
     ensures residues: reduced(b, nb, m); @/
  void lemma_slice(const int64_t *a, const int64_t *b, int64_t from, size_t nb, int64_t total,
                   uint64_t m) {
    /@ assert same: \forall integer k; b[k] == value_at(a, from + k); @/
  }

  /@ requires residues: reduced(held, size, m) && reduced(b, nb, m);
     assigns \nothing;
     ensures pairs: \forall integer i, j, x; 0 <= i < size && 0 <= j < nb ==>
       (residue(x, m) == add_mod(held[i], b[j], m) <==> residue(x - b[j], m) == held[i]); @/
  void lemma_pairs(const int64_t *held, size_t size, const int64_t *b, size_t nb, uint64_t m) {
    if (m != 0) {
      lemma_range(m);
      /@ assert pair: \forall integer i, j, x; 0 <= i < size && 0 <= j < nb &&
           subtracts_at(m, x, b[j]) ==>
             (residue(x, m) == add_mod(held[i], b[j], m) <==> residue(x - b[j], m) == held[i]); @/
      lemma_subtracts(m);
    }
  }

  /@ requires residues: reduced(held, size, m) && reduced(b, nb, m);
     assigns \nothing;
     ensures onto: \forall integer x;
       in_step(held, size, m, b, 0, nb, x) ==> in_sumset(held, size, b, nb, m, residue(x, m)); @/
  void lemma_onto(const int64_t *held, size_t size, const int64_t *b, size_t nb, uint64_t m) {
    /@ assert pair: \forall integer j, x; 0 <= j < nb && via(held, size, m, b, j, x) &&
         residue(x, m) == add_mod(residue(x - b[j], m), b[j], m) ==>
           in_sumset(held, size, b, nb, m, residue(x, m)); @/
    /@ assert small: \forall integer j; 0 <= j < nb ==> residue(b[j], m) == b[j]; @/
    /@ assert adds: \forall integer j, x; 0 <= j < nb && via(held, size, m, b, j, x) &&
         (m == 0 || adds_at(m, x - b[j], b[j])) ==>
           in_sumset(held, size, b, nb, m, residue(x, m)); @/
    if (m != 0)
      lemma_adds(m);
  }

  /@ requires residues: reduced(held, size, m) && reduced(b, nb, m);
     assigns \nothing;
     ensures step: \forall integer x;
       in_sumset(held, size, b, nb, m, residue(x, m)) <==> in_step(held, size, m, b, 0, nb, x);
     ensures reduced: m != 0 ==>
       \forall integer y; in_sumset(held, size, b, nb, m, y) ==> 0 <= y < m; @/
  void lemma_sumset(const int64_t *held, size_t size, const int64_t *b, size_t nb, uint64_t m) {
    lemma_pairs(held, size, b, nb, m);
    /@ assert origin: \forall integer i, j, y; 0 <= i < size && residue(y, m) == held[i] ==>
         via(held, size, m, b, j, y + b[j]); @/
    /@ assert into: \forall integer x;
         in_sumset(held, size, b, nb, m, residue(x, m)) ==> in_step(held, size, m, b, 0, nb, x); @/
    lemma_onto(held, size, b, nb, m);
  }
*/

#endif
