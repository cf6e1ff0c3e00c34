/* The step of Case B: a node that passes Kneser's test has at least its children's excess. */
#ifndef NFOLD_PROOFS_LEVELS_H
#define NFOLD_PROOFS_LEVELS_H

#include "spec/vocabulary.h"

/*@ ghost
  /@ requires children: left < below;
     requires superadditive: size >= sizes[left] + (left + 1 < below ? sizes[left + 1] : 1) - 1;
     assigns \nothing;
     ensures pair: left + 1 < below ==> excess(sizes, left + 2) < excess(sizes, left) + size;
     ensures last: below <= left + 2 ==> excess(sizes, below) < excess(sizes, left) + size; @/
  void lemma_children(const uint64_t *sizes, size_t left, size_t below, uint64_t size) {
    /@ assert left: excess(sizes, left + 1) == excess(sizes, left) + sizes[left] - 1; @/
    /@ assert right: excess(sizes, left + 2) == excess(sizes, left + 1) + sizes[left + 1] - 1; @/
  }
*/

#endif
