/* The proved part of the reference: A + B by trying every pair, and the period of a set. */
#ifndef NFOLD_SPEC_SUMSET_H
#define NFOLD_SPEC_SUMSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __FRAMAC__
#define SPEC_ELEMENT int64_t
#include "vocabulary.h"
#endif

#define REF_OVERFLOW SIZE_MAX

/* How many elements of the increasing array `set` are less than x. */
/*@ requires set: \valid_read(set + (0 .. size - 1)) && increasing(set, size);
    assigns \nothing;
    ensures range: \result <= size;
    ensures less: \forall integer i; 0 <= i < \result ==> set[i] < x;
    ensures others: \forall integer i; \result <= i < size ==> set[i] >= x;
*/
size_t ref_rank(const int64_t *set, size_t size, int64_t x);

/* Adds x to an increasing array with room for one more, and returns its new size. */
/*@ requires set: size < SIZE_MAX && \valid(set + (0 .. size)) && increasing(set, size);
    assigns set[0 .. size];
    ensures size: size <= \result <= size + 1;
    ensures increasing: increasing(set, \result);
    ensures elements: \forall integer y;
      member(set, \result, y) <==> member{Pre}(set, size, y) || y == x;
*/
size_t ref_insert(int64_t *set, size_t size, int64_t x);

/* x + y in Z_m, where both are residues; over the integers (m = 0) the sum must fit. */
/*@ requires operands: m == 0 ? fits(x + y) : m <= INT64_MAX && 0 <= x < m && 0 <= y < m;
    assigns \nothing;
    ensures sum: \result == add_mod(x, y, m);
*/
int64_t ref_add(int64_t x, int64_t y, uint64_t m);

/* Writes A + B in increasing order to `out`, which has room for na * nb elements. Returns its
 * size, or REF_OVERFLOW if a sum of integers does not fit. The inputs may be in any order. */
/*@ requires readable: \valid_read(a + (0 .. na - 1)) && \valid_read(b + (0 .. nb - 1));
    requires room: na * nb < REF_OVERFLOW && \valid(out + (0 .. na * nb - 1));
    requires apart_a: \separated(out + (0 .. na * nb - 1), a + (0 .. na - 1));
    requires apart_b: \separated(out + (0 .. na * nb - 1), b + (0 .. nb - 1));
    requires residues: m == 0 || (m <= INT64_MAX && residues(a, na, m) && residues(b, nb, m));
    assigns out[0 .. na * nb - 1];
    ensures overflow: \result == REF_OVERFLOW ==>
      \exists integer x; in_sumset{Pre}(a, na, b, nb, m, x) && !fits(x);
    ensures size: \result == REF_OVERFLOW || \result <= na * nb;
    ensures increasing: \result != REF_OVERFLOW ==> increasing(out, \result);
    ensures sumset: \result != REF_OVERFLOW ==>
      \forall integer x; member(out, \result, x) <==> in_sumset{Pre}(a, na, b, nb, m, x);
*/
size_t ref_sum_arrays(int64_t *out, const int64_t *a, size_t na, const int64_t *b, size_t nb,
                      uint64_t m);

/* Whether x is in the increasing array `set`. */
/*@ requires set: \valid_read(set + (0 .. size - 1)) && increasing(set, size);
    assigns \nothing;
    ensures exact: \result != 0 <==> member(set, size, x);
*/
bool ref_member(const int64_t *set, size_t size, int64_t x);

/* The least d > 0 with A + d = A, for increasing residues. */
/*@ requires set: \valid_read(a + (0 .. n - 1)) && residue_set(a, n, m) && 0 < m <= INT64_MAX;
    assigns \nothing;
    ensures symmetry: 0 < \result <= m && symmetry(a, n, m, \result);
    ensures least: no_symmetry_below(a, n, m, \result);
*/
uint64_t ref_least_period(const int64_t *a, size_t n, uint64_t m);

#endif
