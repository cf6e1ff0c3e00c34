/* Why a set's least period among the divisors of its width is its partial sum's least period. */
#ifndef NFOLD_PROOFS_QUOTIENT_H
#define NFOLD_PROOFS_QUOTIENT_H

#include "kernel/partial.h"
#include "proofs/divisibility.h"
#include "proofs/residues.h"

/*@ predicate turns_at(uint64_t *words, nf_partial p, integer d, integer y) =
      holds(words, p, y) <==> holds(words, p, add_mod(y, d, p.width));

    predicate turns(uint64_t *words, nf_partial p, integer d, integer end) =
      \forall integer y; 0 <= y < end ==> turns_at(words, p, d, y);

    predicate least_divisor(uint64_t *words, nf_partial p, integer d) =
      d <= p.width && divides(d, p.width) && turns(words, p, d, p.width - d) &&
      \forall integer e; e < d && divides(e, p.width) ==> !turns(words, p, e, p.width);

    predicate like_residue(uint64_t *words, nf_partial p, integer d, integer y) =
      holds(words, p, y) <==> holds(words, p, residue(y, d));
*/

/*@ ghost
  /@ requires bounds: 0 < low <= e < next && 0 < most && m < (most + 1) * low && next * most <= m;
     assigns \nothing;
     ensures none: !divides(e, m); @/
  void lemma_no_divisor(uint64_t m, uint64_t low, uint64_t most, uint64_t next, uint64_t e) {
    /@ assert above: most * e < m; @/
    /@ assert below: m < (most + 1) * e; @/
    /@ assert division: division(m, e, most, m - most * e); @/
    lemma_division(e);
    /@ assert rest: residue(m, e) > 0; @/
  }

  /@ requires list: p.dense == 0 && 0 < d <= p.width && divides(d, p.width);
     requires least: symmetry(words, p.length, p.width, d) &&
       no_symmetry_below(words, p.length, p.width, d);
     assigns \nothing;
     ensures least: least_divisor(words, p, d); @/
  void lemma_symmetries(const uint64_t *words, nf_partial p, uint64_t d) {
    /@ assert same: \forall integer e, y; 0 < e <= p.width && 0 <= y < p.width ==>
         (agrees_at(words, p.length, p.width, e, y) <==> turns_at(words, p, e, y)); @/
    /@ assert turning: \forall integer e; 0 < e <= p.width && turns(words, p, e, p.width) ==>
         symmetry(words, p.length, p.width, e); @/
    /@ assert turns: turns(words, p, d, p.width - d); @/
  }

  /@ requires modulus: 0 < d;
     assigns \nothing;
     ensures same: \forall integer x; residue(x + d, d) == residue(x, d); @/
  void lemma_turn(uint64_t d) {
    /@ assert next: \forall integer x, q, r; division(x, d, q, r) ==>
         division(x + d, d, q + 1, r); @/
    lemma_division(d);
  }

  /@ requires range: 0 < d <= y;
     assigns \nothing;
     ensures same: residue(y - d, d) == residue(y, d); @/
  void lemma_turn_back(uint64_t y, uint64_t d) {
    /@ assert one: division(y - d, d, quotient(y, d) - 1, residue(y, d)); @/
    lemma_division(d);
  }

  /@ requires period: 0 < d <= p.width && turns(words, p, d, p.width - d);
     assigns \nothing;
     ensures like: \forall integer y; 0 <= y < p.width ==> like_residue(words, p, d, y); @/
  void lemma_periodic(const uint64_t *words, nf_partial p, uint64_t d) {
    lemma_range(d);
    /@ loop invariant range: d <= k <= p.width;
       loop invariant like: \forall integer y; 0 <= y < k ==> like_residue(words, p, d, y);
       loop assigns k;
       loop variant p.width - k; @/
    for (uint64_t k = d; k != p.width; k++) {
      lemma_turn_back(k, d);
      /@ assert turns: turns_at(words, p, d, k - d); @/
      /@ assert before: like_residue(words, p, d, k - d); @/
      /@ assert now: like_residue(words, p, d, k); @/
    }
  }

  /@ requires period: in.modulus != 0 && least_divisor(words, p, q.width);
     requires partial: represents(in, words, p, t, i);
     requires part: \forall integer y; 0 <= y < q.width ==>
       (holds(words, q, y) <==> holds(words, p, y));
     assigns \nothing;
     ensures sum: represents(in, words, q, t, i); @/
  void lemma_quotient(nf_summand_arrays in, const uint64_t *words, nf_partial p, nf_partial q,
                      uint64_t t, size_t i) {
    uint64_t m = p.width, d = q.width;
    /@ assert range: 0 < d <= m && divides(d, m) && turns(words, p, d, m - d); @/
    /@ assert step: \forall integer x; represents_at(in, words, p, t, i, x) &&
         like_residue(words, p, d, residue(x, m)) && 0 <= residue(x, d) < d &&
         residue(residue(x, m), d) == residue(x, d) ==> represents_at(in, words, q, t, i, x); @/
    lemma_periodic(words, p, d);
    lemma_range(m);
    lemma_range(d);
    lemma_nests(m, d);
    /@ assert each: \forall integer x; represents_at(in, words, q, t, i, x); @/
  }

  /@ requires partial: in.modulus != 0 && 0 < p.width && represents(in, words, p, t, i);
     assigns \nothing;
     ensures period: is_period(in, t, i, p.width); @/
  void lemma_width(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t t,
                   size_t i) {
    uint64_t d = p.width;
    /@ assert step: \forall integer x; represents_at(in, words, p, t, i, x) &&
         represents_at(in, words, p, t, i, x + d) && residue(x + d, d) == residue(x, d) ==>
           period_at(in, t, i, d, x); @/
    lemma_turn(d);
  }

  /@ requires partial: in.modulus != 0 && 0 < e < p.width && represents(in, words, p, t, i);
     assigns \nothing;
     ensures turns: is_period(in, t, i, e) ==> turns(words, p, e, p.width); @/
  void lemma_turns(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t t, size_t i,
                   uint64_t e) {
    uint64_t m = p.width;
    /@ loop invariant range: y <= m;
       loop invariant turns: is_period(in, t, i, e) ==> turns(words, p, e, y);
       loop assigns y;
       loop variant m - y; @/
    for (uint64_t y = 0; y != m; y++) {
      lemma_range(m);
      lemma_adds(m);
      /@ assert adds: adds_at(m, y, e); @/
      /@ assert residues: residue(y, m) == y && residue(y + e, m) == add_mod(y, e, m); @/
      /@ assert from: represents_at(in, words, p, t, i, y); @/
      /@ assert to: represents_at(in, words, p, t, i, y + e); @/
      /@ assert here: period_at(in, t, i, e, y) ==> turns_at(words, p, e, y); @/
    }
  }

  /@ assigns \nothing;
     ensures difference: is_period(in, t, i, a) && is_period(in, t, i, b) ==>
       is_period(in, t, i, a - b); @/
  void lemma_subtract(nf_summand_arrays in, uint64_t t, size_t i, uint64_t a, uint64_t b) {
    /@ assert step: \forall integer x; period_at(in, t, i, a, x) &&
         period_at(in, t, i, b, x + a - b) ==> period_at(in, t, i, a - b, x); @/
  }

  /@ requires divisor: b < a && divides(d, a - b) && divides(d, b);
     assigns \nothing;
     ensures divides: divides(d, a); @/
  void lemma_common_divisor(uint64_t a, uint64_t b, uint64_t d) {
    uint64_t rest = (a - b) / d, part = b / d;
    /@ assert rest: a - b == rest * d && rest <= a - b; @/
    /@ assert part: b == part * d && part <= b; @/
    lemma_multiple(a, d, rest + part);
  }

  // Euclid: the greatest common divisor of two periods is a period.
  /@ requires positive: 0 < a && 0 < b;
     decreases a + b;
     assigns \nothing;
     ensures divides: divides(\result, a) && divides(\result, b) && \result <= a && \result <= b;
     ensures period: is_period(in, t, i, a) && is_period(in, t, i, b) ==>
       is_period(in, t, i, \result); @/
  uint64_t lemma_euclid(nf_summand_arrays in, uint64_t t, size_t i, uint64_t a, uint64_t b) {
    uint64_t high = a > b ? a : b, low = a > b ? b : a;
    if (a == b) {
      lemma_multiple(a, a, 1);
      return a;
    }
    lemma_subtract(in, t, i, high, low);
    uint64_t d = lemma_euclid(in, t, i, high - low, low);
    lemma_common_divisor(high, low, d);
    return d;
  }

  /@ requires period: in.modulus != 0 && least_divisor(words, p, q.width);
     requires partial: represents(in, words, p, t, i) && represents(in, words, q, t, i);
     assigns \nothing;
     ensures least: no_period_below(in, t, i, q.width); @/
  void lemma_no_less(nf_summand_arrays in, const uint64_t *words, nf_partial p, nf_partial q,
                     uint64_t t, size_t i) {
    uint64_t d = q.width;
    lemma_width(in, words, q, t, i);
    /@ loop invariant range: 0 < e <= d;
       loop invariant none: no_period_below(in, t, i, e);
       loop assigns e;
       loop variant d - e; @/
    for (uint64_t e = 1; e != d; e++) {
      uint64_t common = lemma_euclid(in, t, i, e, d);
      lemma_divisor_of_divisor(p.width, d, common);
      lemma_turns(in, words, p, t, i, common);
      /@ assert none: !is_period(in, t, i, e); @/
    }
  }
*/

#endif
