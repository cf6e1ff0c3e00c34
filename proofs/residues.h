/* Lemmas on residues. Multiplication stays in here: what they ensure is linear. */
#ifndef NFOLD_PROOFS_RESIDUES_H
#define NFOLD_PROOFS_RESIDUES_H

#include "spec/vocabulary.h"

/*@ predicate division(integer x, integer m, integer q, integer r) = x == q * m + r && 0 <= r < m;

    logic integer quotient(integer x, integer m) = x % m < 0 ? x / m - 1 : x / m;

    predicate adds_at(integer m, integer x, integer y) =
      residue(x + y, m) == add_mod(residue(x, m), residue(y, m), m);

    predicate subtracts_at(integer m, integer x, integer y) =
      0 <= residue(x, m) < m && 0 <= residue(y, m) < m &&
      residue(x - y, m) == residue(x, m) - residue(y, m) + (residue(x, m) < residue(y, m) ? m : 0);
*/

/*@ ghost
  /@ requires modulus: 0 < m;
     assigns \nothing;
     ensures unique: \forall integer x, q, r; division(x, m, q, r) ==> residue(x, m) == r;
     ensures exists: \forall integer x; division(x, m, quotient(x, m), residue(x, m)); @/
  void lemma_division(uint64_t m) {
    /@ assert exists: \forall integer x; division(x, m, quotient(x, m), residue(x, m)); @/
    /@ assert quotients: \forall integer x, q, r, p, t;
         division(x, m, q, r) && division(x, m, p, t) ==> q <= p; @/
    /@ assert remainders: \forall integer x, q, r, p, t;
         division(x, m, q, r) && division(x, m, p, t) ==> r == t; @/
  }

  /@ requires modulus: 0 < m;
     assigns \nothing;
     ensures range: \forall integer x; 0 <= residue(x, m) < m;
     ensures small: \forall integer x; 0 <= x < m ==> residue(x, m) == x; @/
  void lemma_range(uint64_t m) {}

  /@ requires modulus: 0 < m;
     assigns \nothing;
     ensures adds: \forall integer x, y; adds_at(m, x, y); @/
  void lemma_adds(uint64_t m) {
    /@ assert low: \forall integer x, q, r, y, p, t; division(x, m, q, r) &&
         division(y, m, p, t) ==>
         r + t < m ==> division(x + y, m, q + p, r + t); @/
    /@ assert high: \forall integer x, q, r, y, p, t; division(x, m, q, r) &&
         division(y, m, p, t) ==>
         r + t >= m ==> division(x + y, m, q + p + 1, r + t - m); @/
    lemma_division(m);
  }

  /@ requires modulus: 0 < m;
     assigns \nothing;
     ensures subtracts: \forall integer x, y; subtracts_at(m, x, y); @/
  void lemma_subtracts(uint64_t m) {
    lemma_range(m);
    /@ assert inverse: \forall integer x, y; adds_at(m, x - y, y) ==> subtracts_at(m, x, y); @/
    lemma_adds(m);
  }

  /@ requires divisor: 0 < m && divides(d, m);
     assigns \nothing;
     ensures nests: \forall integer x; residue(residue(x, m), d) == residue(x, d); @/
  void lemma_nests(uint64_t m, uint64_t d) {
    uint64_t k = m / d;
    /@ assert factor: m == k * d; @/
    /@ assert nests: \forall integer x, q, r, p, t; division(x, m, q, r) && division(r, d, p, t) ==>
         division(x, d, q * k + p, t); @/
    lemma_division(m);
    lemma_division(d);
  }
*/

#endif
