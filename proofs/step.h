/* Why the translates of a partial sum by a summand's elements make up the next partial sum. */
#ifndef NFOLD_PROOFS_STEP_H
#define NFOLD_PROOFS_STEP_H

#include "kernel/partial.h"
#include "proofs/residues.h"

/*@ predicate moved(uint64_t *words, nf_partial p, integer d, integer shift, integer y) =
      holds(words, p, y - shift) || holds(words, p, y - shift + d);

    predicate reached(uint64_t *words, nf_partial p, integer d, int64_t *b, integer from,
                      integer to, integer y) =
      \exists integer j; from <= j < to && moved(words, p, d, residue(b[j], d), y);

    // The summand's first element, 0, leaves the set where it is.
    predicate next(nf_summand_arrays in, uint64_t *words, nf_partial p, integer i, integer y) =
      0 <= y < p.width && (holds(words, p, y) ||
        reached(words, p, working_modulus(in, p), in.elements, in.starts[i] + 1, in.starts[i + 1],
          y));

    predicate next_at(nf_summand_arrays in, uint64_t *words, nf_partial p, integer t, integer i,
                      integer x) =
      wanted(in, x) ==>
        (in_partial(in, t, i + 1, x) <==> next(in, words, p, i,
          residue(x, working_modulus(in, p))));

    predicate from_element(nf_summand_arrays in, integer t, integer i, integer j, integer x) =
      in_partial(in, t, i, x - in.elements[j]);

    predicate element_at(nf_summand_arrays in, uint64_t *words, nf_partial p, integer d, integer t,
                         integer i, integer j, integer x) =
      from_element(in, t, i, j, x) <==>
        residue(x, d) >= 0 && moved(words, p, d, residue(in.elements[j], d), residue(x, d));

    predicate sound_width(nf_summand_arrays in, nf_partial p) =
      0 < p.width && (in.modulus == 0 ==> p.width == in.limit);
*/

/*@ ghost
  /@ assigns \nothing;
     ensures unfolded: \forall integer x; in_partial(in, t, i + 1, x) <==> \exists integer j;
       in.starts[i] <= j < in.starts[i + 1] && from_element(in, t, i, j, x); @/
  void lemma_unfold(nf_summand_arrays in, uint64_t t, size_t i) {
    /@ assert element: \forall integer j, y;
         in.elements[j] >= INT64_MIN && in_sum(in.elements, in.starts, in.count, in.modulus, t, i,
           y) ==>
           from_element(in, t, i, j, y + in.elements[j]); @/
  }

  /@ requires partial: sound_width(in, p) && represents(in, words, p, t, i);
     requires modulus: d == working_modulus(in, p);
     assigns \nothing;
     ensures elements: \forall integer j, x; in.elements[j] >= 0 && wanted(in, x) ==>
       element_at(in, words, p, d, t, i, j, x); @/
  void lemma_elements(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t d,
                      uint64_t t, size_t i) {
    if (d == 0) {
      /@ assert integers: \forall integer j, x; in.elements[j] >= 0 && wanted(in, x) &&
           represents_at(in, words, p, t, i, x - in.elements[j]) ==>
             element_at(in, words, p, d, t, i, j, x); @/
    } else {
      /@ assert moved: \forall integer x, a; subtracts_at(d, x, a) ==> residue(x, d) >= 0 &&
           (holds(words, p, residue(x - a, d)) <==>
             moved(words, p, d, residue(a, d), residue(x, d))); @/
      /@ assert cyclic: \forall integer j, x; subtracts_at(d, x, in.elements[j]) &&
           represents_at(in, words, p, t, i, x - in.elements[j]) ==>
             element_at(in, words, p, d, t, i, j, x); @/
      lemma_subtracts(d);
    }
  }

  /@ requires summand: natural(in.elements, in.starts[i], in.starts[i + 1]);
     requires elements: \forall integer j, x; in.elements[j] >= 0 && wanted(in, x) ==>
       element_at(in, words, p, d, t, i, j, x);
     assigns \nothing;
     ensures forth: \forall integer j, x; in.starts[i] <= j < in.starts[i + 1] && wanted(in, x) &&
       from_element(in, t, i, j, x) ==>
         residue(x, d) >= 0 && moved(words, p, d, residue(in.elements[j], d), residue(x, d));
     ensures back: \forall integer j, x; in.starts[i] <= j < in.starts[i + 1] && wanted(in, x) &&
       residue(x, d) >= 0 && moved(words, p, d, residue(in.elements[j], d), residue(x, d)) ==>
         from_element(in, t, i, j, x); @/
  void lemma_origins(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t d,
                     uint64_t t, size_t i) {
    /@ assert unfolded: \forall integer j, x; element_at(in, words, p, d, t, i, j, x) ==>
         (from_element(in, t, i, j, x) <==> residue(x, d) >= 0 &&
            moved(words, p, d, residue(in.elements[j], d), residue(x, d))); @/
  }

  /@ requires partial: sound_width(in, p) && represents(in, words, p, t, i);
     requires summand: sound_summand(in, i) && d == working_modulus(in, p);
     assigns \nothing;
     ensures next: \forall integer x; next_at(in, words, p, t, i, x); @/
  void lemma_next(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t d, uint64_t t,
                  size_t i) {
    /@ assert range: \forall integer x; wanted(in, x) ==> residue(x, d) < p.width; @/
    /@ assert natural: d != 0 ==> \forall integer x; residue(x, d) >= 0; @/
    /@ assert zero: \forall integer y; 0 <= y < p.width ==>
         (moved(words, p, d, residue(in.elements[in.starts[i]], d), y) <==> holds(words, p, y)); @/
    lemma_elements(in, words, p, d, t, i);
    lemma_origins(in, words, p, d, t, i);
    /@ assert first: \forall integer x; wanted(in, x) && holds(words, p, residue(x, d)) ==>
         from_element(in, t, i, in.starts[i], x); @/
    lemma_unfold(in, t, i);
    /@ assert into: \forall integer x; wanted(in, x) && in_partial(in, t, i + 1, x) ==>
         next(in, words, p, i, residue(x, d)); @/
    /@ assert onto: \forall integer x; wanted(in, x) && next(in, words, p, i, residue(x, d)) ==>
         in_partial(in, t, i + 1, x); @/
  }

  /@ requires next: sound_width(in, p) && \forall integer x; next_at(in, words, p, t, i, x);
     assigns \nothing;
     ensures sums: \forall integer y; next(in, words, p, i, y) ==> in_partial(in, t, i + 1, y); @/
  void lemma_next_are_sums(nf_summand_arrays in, const uint64_t *words, nf_partial p, uint64_t t,
                           size_t i) {
    /@ assert small: \forall integer y; 0 <= y < p.width ==>
         residue(y, working_modulus(in, p)) == y; @/
    /@ assert each: \forall integer y; next_at(in, words, p, t, i, y) &&
         next(in, words, p, i, y) ==>
         in_partial(in, t, i + 1, y); @/
  }
*/

#endif
