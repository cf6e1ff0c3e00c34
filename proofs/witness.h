/* The sign of a product; the state of nf_terms_fill_positions(), and its step. */
#ifndef NFOLD_PROOFS_WITNESS_H
#define NFOLD_PROOFS_WITNESS_H

#include "kernel/witness.h"
#include "proofs/residues.h"

/*@ logic integer filling(integer position, integer open, integer used, integer times) =
      position < open ? times : position == open ? used : 0;

    predicate filled(nf_witness_term *terms, integer n, integer open, integer used, integer times) =
      \forall integer position; 0 <= position ==>
        uses_at(terms, n, position) == filling(position, open, used, times);
*/

/*@ ghost
  /@ requires magnitudes: a == \abs(x) && b == \abs(y);
     assigns \nothing;
     ensures same: (x < 0 <==> y < 0) ==> x * y == a * b;
     ensures opposite: !(x < 0 <==> y < 0) ==> x * y == -(a * b); @/
  void lemma_signs(int64_t x, int64_t y, uint64_t a, uint64_t b) {
    if (x < 0) {
      /@ assert negative: a == -x; @/
    } else {
      /@ assert natural: a == x; @/
    }
    if (y < 0) {
      /@ assert negative_too: b == -y; @/
    } else {
      /@ assert natural_too: b == y; @/
    }
  }

  /@ requires filled: filled(terms, i, open, used, times) && terms[i].position == open;
     assigns \nothing;
     ensures filled: filled(terms, i + 1, open, used + terms[i].count, times);
     ensures complete: used + terms[i].count == times ==>
       filled(terms, i + 1, open + 1, 0, times); @/
  void lemma_next_term(const nf_witness_term *terms, size_t i, size_t open, uint64_t used,
                       uint64_t times) {
    /@ assert filled: filled(terms, i + 1, open, used + terms[i].count, times); @/
  }
*/

#endif
