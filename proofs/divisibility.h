/* Lemmas on division, as ghost functions: a call applies one to its arguments. */
#ifndef NFOLD_PROOFS_DIVISIBILITY_H
#define NFOLD_PROOFS_DIVISIBILITY_H

#include "spec/vocabulary.h"

/*@ ghost
  /@ requires multiple: 0 < d && m == factor * d;
     assigns \nothing;
     ensures divides: divides(d, m); @/
  void lemma_multiple(uint64_t m, uint64_t d, uint64_t factor) {
    /@ assert division: m == m / d * d + m % d && 0 <= m % d < d; @/
    /@ assert at_most: m / d <= factor; @/
    /@ assert at_least: m / d >= factor; @/
  }

  /@ requires chain: 0 < m && divides(d, middle) && divides(middle, m);
     assigns \nothing;
     ensures divides: divides(d, m); @/
  void lemma_divisor_of_divisor(uint64_t m, uint64_t middle, uint64_t d) {
    uint64_t inner = middle / d;
    uint64_t outer = m / middle;
    /@ assert inner: middle == inner * d; @/
    /@ assert outer: m == outer * middle; @/
    /@ assert product: m == outer * inner * d; @/
    /@ assert fits: 0 <= outer * inner <= m; @/
    lemma_multiple(m, d, outer * inner);
  }

  /@ requires proper: d < m && divides(d, m);
     assigns \nothing;
     ensures half: 2 * d <= m; @/
  void lemma_proper_divisor(uint64_t m, uint64_t d) {
    /@ assert division: m == m / d * d; @/
    /@ assert twice: m / d >= 2; @/
  }
*/

#endif
