/* Confirming that a subset of Z_m has a given period, in one pass and without scratch space.
 *
 * Each function tests that d divides m and that x is an element exactly if x + d is, as far as
 * x + d < m. Then every x is an element exactly if x mod d is, so the set may move to Z_d. */
#ifndef NFOLD_KERNEL_PERIOD_H
#define NFOLD_KERNEL_PERIOD_H

#include "kernel/contract.h"

/* A piece is a run (first, last) if `runs` is not 0, and otherwise one element. */
/*@ logic integer piece_first(uint64_t *data, integer runs, integer i) =
      runs != 0 ? data[2 * i] : data[i];
    logic integer piece_last(uint64_t *data, integer runs, integer i) =
      runs != 0 ? data[2 * i + 1] : data[i];

    predicate in_piece(uint64_t *data, integer runs, integer i, integer x) =
      piece_first(data, runs, i) <= x <= piece_last(data, runs, i);

    predicate in_pieces(uint64_t *data, integer n, integer runs, integer x) =
      \exists integer i; 0 <= i < n && in_piece(data, runs, i, x);

    predicate pieces_repeat_at(uint64_t *data, integer n, integer runs, integer d, integer x) =
      in_pieces(data, n, runs, x) <==> in_pieces(data, n, runs, x + d);

    predicate pieces_repeat(uint64_t *data, integer n, integer runs, integer d, integer end) =
      \forall integer x; 0 <= x < end ==> pieces_repeat_at(data, n, runs, d, x);

    predicate bits_repeat_at(uint64_t *words, integer length, integer d, integer x) =
      in_bits(words, length, x) <==> in_bits(words, length, x + d);

    predicate bits_repeat(uint64_t *words, integer length, integer d, integer end) =
      \forall integer x; 0 <= x < end ==> bits_repeat_at(words, length, d, x);
*/

/* For n elements, or if `runs` for n pairs (first, last). True is proved right for any data. False
 * is right, by test, if the elements increase, or the runs increase and are maximal. */
/*@ requires data: 2 * n <= SIZE_MAX && \valid_read(data + (0 .. (runs != 0 ? 2 * n : n) - 1));
    requires modulus: m > 0;
    assigns \nothing;
    ensures divides: \result != 0 ==> divides(d, m);
    ensures repeats: \result != 0 ==> pieces_repeat(data, n, runs, d, m - d);
*/
bool nf_pieces_have_period(const uint64_t *data, size_t n, bool runs, uint64_t m, uint64_t d);

/* For a bitset of `length` words; later words count as 0. It stops at the first difference. */
/*@ requires words: \valid_read(words + (0 .. length - 1));
    requires modulus: 0 < m <= NF_MAX_SIZE;
    assigns \nothing;
    ensures exact: \result != 0 <==> divides(d, m) && bits_repeat(words, length, d, m - d);
*/
bool nf_bits_have_period(const uint64_t *words, size_t length, uint64_t m, uint64_t d);

#endif
