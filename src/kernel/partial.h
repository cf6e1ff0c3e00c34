/* The proved driver's input, and the partial sum that it holds. */
#ifndef NFOLD_KERNEL_PARTIAL_H
#define NFOLD_KERNEL_PARTIAL_H

#include "kernel/ends_sum.h"
#include "kernel/list_sum.h"

/* Summand k is elements[starts[k] .. starts[k + 1] - 1]: natural numbers, of which the first is 0.
 * The modulus is 0 for the integers, and then only sums below `limit` are found. */
typedef struct {
    const int64_t *elements, *starts;
    size_t count;
    uint64_t modulus, limit;
} nf_summand_arrays;

/* A set of numbers below `width`, in `length` words: a bitset if `dense`, or else a sorted list. In
 * Z_m the width divides m and the set repeats with it; over the integers it is the limit. */
typedef struct {
    nf_ending ending;
    bool dense;
    size_t length;
    uint64_t width;
    nf_outline outline; /* of a bitset of integers */
} nf_partial;

/*@ predicate sound_summand(nf_summand_arrays in, integer k) =
      0 <= in.starts[k] < in.starts[k + 1] &&
      \valid_read(in.elements + (in.starts[k] .. in.starts[k + 1] - 1)) &&
      natural(in.elements, in.starts[k], in.starts[k + 1]) && in.elements[in.starts[k]] == 0;

    predicate sound_summands(nf_summand_arrays in) =
      0 <= in.count < SIZE_MAX && \valid_read(in.starts + (0 .. in.count)) &&
      0 <= in.modulus <= INT64_MAX && (in.modulus == 0 ==> in.limit > 0) &&
      \forall integer k; 0 <= k < in.count ==> sound_summand(in, k);

    predicate holds(uint64_t *words, nf_partial p, integer y) =
      0 <= y < p.width && (p.dense != 0 ? has_bit(words, y) : member(words, p.length, y));

    predicate same_set{K, L}(uint64_t *words, nf_partial p, nf_partial q) =
      \forall integer y; holds{K}(words, p, y) <==> holds{L}(words, q, y);

    predicate sound_form(uint64_t *words, nf_partial p) =
      0 < p.length < 0x100000000000000 && \valid_read(words + (0 .. p.length - 1)) &&
      (p.dense != 0 ? 64 * (p.length - 1) < p.width <= 64 * p.length
                    : 0 < p.width && residue_set(words, p.length, p.width));

    predicate sound_partial(nf_summand_arrays in, nf_arrays s, nf_partial p) =
      sound_form(s.sum, p) && p.length + (p.dense != 0 ? 2 : 0) <= s.capacity &&
      (in.modulus == 0 ? p.width == in.limit : p.width <= in.modulus &&
        divides(p.width, in.modulus)) &&
      (in.modulus == 0 && p.dense != 0 ==> outlines(p.outline, s.sum, p.length));
*/

/* The partial sum after t rounds and i summands, by spec/definition.h. */
/*@ predicate in_partial(nf_summand_arrays in, integer t, integer i, integer x) =
      in_sum(in.elements, in.starts, in.count, in.modulus, t, i, x);

    predicate wanted(nf_summand_arrays in, integer x) = in.modulus == 0 ==> x < in.limit;

    logic integer working_modulus(nf_summand_arrays in, nf_partial p) =
      in.modulus == 0 ? 0 : p.width;

    predicate represents_at(nf_summand_arrays in, uint64_t *words, nf_partial p, integer t,
                            integer i, integer x) =
      wanted(in, x) ==>
        (in_partial(in, t, i, x) <==> holds(words, p, residue(x, working_modulus(in, p))));

    predicate represents(nf_summand_arrays in, uint64_t *words, nf_partial p, integer t,
      integer i) =
      \forall integer x; represents_at(in, words, p, t, i, x);

    predicate period_at(nf_summand_arrays in, integer t, integer i, integer d, integer x) =
      in_partial(in, t, i, x) <==> in_partial(in, t, i, x + d);

    predicate is_period(nf_summand_arrays in, integer t, integer i, integer d) =
      \forall integer x; period_at(in, t, i, d, x);

    predicate no_period_below(nf_summand_arrays in, integer t, integer i, integer width) =
      \forall integer d; 0 < d < width ==> !is_period(in, t, i, d);

    // The list shows more than capacity / 2 elements of the partial sum, all below the width.
    predicate too_large(nf_summand_arrays in, nf_arrays s, nf_partial p, integer t, integer i) =
      2 * p.length > s.capacity && residue_set(s.sum, p.length, p.width) &&
      \forall integer y; member(s.sum, p.length, y) ==> in_partial(in, t, i, y);
*/

/* The number of elements of a sorted list that are less than x. */
/*@ requires list: \valid_read(a + (0 .. n - 1)) && increasing(a, n);
    assigns \nothing;
    ensures range: \result <= n;
    ensures less: \forall integer i; 0 <= i < \result ==> a[i] < x;
    ensures others: \forall integer i; \result <= i < n ==> a[i] >= x;
*/
size_t nf_list_rank(const uint64_t *a, size_t n, uint64_t x);

/* Whether the numbers first .. end - 1 are all in the set, if `present`, or else all outside it. */
/*@ requires set: sound_form(words, p) && first <= end <= p.width;
    assigns \nothing;
    ensures exact: \result != 0 <==>
      \forall integer y; first <= y < end ==> (holds(words, p, y) <==> present != 0);
*/
bool nf_partial_agrees(const uint64_t *words, nf_partial p, uint64_t first, uint64_t end,
                       bool present);

#endif
