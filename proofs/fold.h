/* Why a round that changes nothing may be the last. */
#ifndef NFOLD_PROOFS_FOLD_H
#define NFOLD_PROOFS_FOLD_H

#include "kernel/partial.h"
#include "proofs/quotient.h"
#include "proofs/step.h"

/*@ predicate same_at(nf_summand_arrays in, integer t, integer i, integer u, integer k, integer x) =
      wanted(in, x) ==> (in_partial(in, t, i, x) <==> in_partial(in, u, k, x));

    predicate same_sums(nf_summand_arrays in, integer t, integer i, integer u, integer k) =
      \forall integer x; same_at(in, t, i, u, k, x);
*/

/*@ ghost
  /@ assigns \nothing;
     ensures same: same_sums(in, t, in.count, t + 1, 0); @/
  void lemma_round(nf_summand_arrays in, uint64_t t) {}

  /@ requires same: same_sums(in, t, i, u, k) && represents(in, words, p, t, i);
     assigns \nothing;
     ensures sum: represents(in, words, p, u, k); @/
  void lemma_same(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t t, size_t i,
                  uint64_t u, size_t k) {
    /@ assert each: \forall integer x; same_at(in, t, i, u, k, x) &&
         represents_at(in, words, p, t, i, x) ==> represents_at(in, words, p, u, k, x); @/
  }

  /@ requires sum: represents(in, words, p, t, 0);
     assigns \nothing;
     ensures integers: in.modulus == 0 ==> \forall integer x; x < in.limit ==>
       (in_multiple(in.elements, in.starts, in.count, 0, t, x) <==> holds(words, p, x));
     ensures residues: in.modulus != 0 ==> \forall integer x;
       in_multiple(in.elements, in.starts, in.count, in.modulus, t, x) <==>
         holds(words, p, residue(x, p.width)); @/
  void lemma_conclusion(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t t) {
    /@ assert each: \forall integer x; represents_at(in, words, p, t, 0, x) && wanted(in, x) ==>
         (in_multiple(in.elements, in.starts, in.count, in.modulus, t, x) <==>
            holds(words, p, residue(x, working_modulus(in, p)))); @/
  }

  /@ requires least: 0 < d && is_period(in, t, 0, d) && no_period_below(in, t, 0, d);
     assigns \nothing;
     ensures least: is_least_period(in.elements, in.starts, in.count, in.modulus, t, d); @/
  void lemma_least_period(nf_summand_arrays in, uint64_t t, uint64_t d) {
    /@ assert same: \forall integer e, x; period_at(in, t, 0, e, x) <==>
         repeats_at(in.elements, in.starts, in.count, in.modulus, t, e, x); @/
    /@ assert periods: \forall integer e;
         repeats(in.elements, in.starts, in.count, in.modulus, t, e) <==> is_period(in, t, 0, e); @/
  }

  /@ requires same: sound_summand(in, i) && same_sums(in, t, i, u, i);
     assigns \nothing;
     ensures same: same_sums(in, t, i + 1, u, i + 1); @/
  void lemma_same_step(nf_summand_arrays in, uint64_t t, uint64_t u, size_t i) {
    /@ assert element: \forall integer j, x; in.elements[j] >= 0 && wanted(in, x) &&
         same_at(in, t, i, u, i, x - in.elements[j]) ==>
           (from_element(in, t, i, j, x) <==> from_element(in, u, i, j, x)); @/
    /@ assert each: \forall integer j, x; in.starts[i] <= j < in.starts[i + 1] && wanted(in, x) ==>
         (from_element(in, t, i, j, x) <==> from_element(in, u, i, j, x)); @/
    lemma_unfold(in, t, i);
    lemma_unfold(in, u, i);
  }

  /@ requires same: same_sums(in, t, i, u, k) && same_sums(in, u, k, v, l);
     assigns \nothing;
     ensures same: same_sums(in, t, i, v, l) && same_sums(in, v, l, t, i); @/
  void lemma_chain(nf_summand_arrays in, uint64_t t, size_t i, uint64_t u, size_t k, uint64_t v,
                   size_t l) {
    /@ assert each: \forall integer x; same_at(in, t, i, u, k, x) && same_at(in, u, k, v, l, x) ==>
         same_at(in, t, i, v, l, x) && same_at(in, v, l, t, i, x); @/
  }

  /@ requires same: sound_summands(in) && same_sums(in, t, 0, u, 0);
     requires rounds: t < UINT64_MAX && u < UINT64_MAX;
     assigns \nothing;
     ensures same: same_sums(in, t + 1, 0, u + 1, 0); @/
  void lemma_same_round(nf_summand_arrays in, uint64_t t, uint64_t u) {
    size_t n = in.count;
    /@ loop invariant range: i <= n;
       loop invariant same: same_sums(in, t, i, u, i);
       loop assigns i;
       loop variant n - i; @/
    for (size_t i = 0; i != n; i++)
      lemma_same_step(in, t, u, i);
    lemma_round(in, t);
    lemma_round(in, u);
    lemma_chain(in, t, n, u, n, u + 1, 0);
    lemma_chain(in, u + 1, 0, t, n, t + 1, 0);
  }

  /@ requires fixed: sound_summands(in) && t < times && same_sums(in, t, 0, t + 1, 0);
     assigns \nothing;
     ensures same: same_sums(in, t + 1, 0, times, 0); @/
  void lemma_fixed_point(nf_summand_arrays in, uint64_t t, uint64_t times) {
    /@ loop invariant range: t < u <= times;
       loop invariant same: same_sums(in, t + 1, 0, u, 0);
       loop assigns u;
       loop variant times - u; @/
    for (uint64_t u = t + 1; u != times; u++) {
      lemma_chain(in, t, 0, t + 1, 0, u, 0);
      lemma_same_round(in, t, u);
    }
  }
*/

#endif
