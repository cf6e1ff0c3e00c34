/* Names for the steps of a merge. The prover instantiates a quantifier where it meets a name. */
#ifndef NFOLD_PROOFS_UNION_H
#define NFOLD_PROOFS_UNION_H

#include "spec/vocabulary.h"

/*@ predicate all_below(element *a, integer n, integer bound) =
      \forall integer i; 0 <= i < n ==> a[i] < bound;

    predicate precedes{K, L}(element *out, integer count, element *a, integer next, integer n) =
      next < n ==> all_below{K}(out, count, value_at{L}(a, next));

    predicate takes(element *a, integer before, integer after, integer value) =
      \forall integer x; member(a, after, x) <==> member(a, before, x) || x == value;

    predicate same_members{K, L}(element *a, integer n) =
      \forall integer x; member{K}(a, n, x) <==> member{L}(a, n, x);
*/

#endif
