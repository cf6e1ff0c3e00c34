#include "kernel/period.h"

#include "kernel/word.h"

/*@ requires piece: 2 * i < SIZE_MAX && \valid_read(data + (runs != 0 ? 2 * i : i));
    assigns \nothing;
    ensures first: \result == piece_first(data, runs, i);
*/
static inline uint64_t first_of(const uint64_t *data, bool runs, size_t i) {
    return runs ? data[2 * i] : data[i];
}

/*@ requires piece: 2 * i < SIZE_MAX && \valid_read(data + (runs != 0 ? 2 * i + 1 : i));
    assigns \nothing;
    ensures last: \result == piece_last(data, runs, i);
*/
static inline uint64_t last_of(const uint64_t *data, bool runs, size_t i) {
    return runs ? data[2 * i + 1] : data[i];
}

/* Adding d takes what piece i has below m - d onto what piece j has from d to m - 1. */
/*@ predicate carried(uint64_t *data, integer runs, integer m, integer d, integer i, integer j) =
      piece_first(data, runs, i) + d == \max(piece_first(data, runs, j), d) &&
      \min(piece_last(data, runs, i) + d, m - 1) == piece_last(data, runs, j);

    predicate carried_on(uint64_t *data, integer runs, integer m, integer d, integer step,
                         integer i) = carried(data, runs, m, d, i, i + step);
*/

/*@ ghost
  /@ requires range: step <= n && 0 < d <= m;
     requires low: \forall integer i; 0 <= i < step ==> piece_last(data, runs, i) < d;
     requires high: \forall integer i; n - step <= i < n ==> piece_first(data, runs, i) >= m - d;
     requires carried: \forall integer i; 0 <= i < n - step ==>
       carried_on(data, runs, m, d, step, i);
     assigns \nothing;
     ensures repeats: pieces_repeat(data, n, runs, d, m - d); @/
  void lemma_pieces(const uint64_t *data, size_t n, bool runs, uint64_t m, uint64_t d,
                    size_t step) {
    /@ loop invariant range: x <= m - d;
       loop invariant repeats: \forall integer y; 0 <= y < x ==>
         pieces_repeat_at(data, n, runs, d, y);
       loop assigns x;
       loop variant m - d - x; @/
    for (uint64_t x = 0; x != m - d; x++) {
      /@ assert forth: \forall integer i; 0 <= i < n && in_piece(data, runs, i, x) ==>
           i < n - step && carried_on(data, runs, m, d, step, i); @/
      /@ assert into: \forall integer i; 0 <= i < n && in_piece(data, runs, i, x) ==>
           in_piece(data, runs, i + step, x + d); @/
      /@ assert image: in_pieces(data, n, runs, x) ==> in_pieces(data, n, runs, x + d); @/
      /@ assert back: \forall integer j; 0 <= j < n && in_piece(data, runs, j, x + d) ==>
           j >= step && carried_on(data, runs, m, d, step, j - step); @/
      /@ assert onto: \forall integer j; 0 <= j < n && in_piece(data, runs, j, x + d) ==>
           in_piece(data, runs, j - step, x); @/
      /@ assert here: pieces_repeat_at(data, n, runs, d, x); @/
    }
  }
*/

/*@ requires pieces: i <= j < n && 2 * n <= SIZE_MAX && 0 < d <= m;
    requires data: \valid_read(data + (0 .. (runs != 0 ? 2 * n : n) - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> carried(data, runs, m, d, i, j);
*/
static inline bool is_carried(const uint64_t *data, bool runs, uint64_t m, uint64_t d, size_t i,
                              size_t j) /*@ ghost (size_t n) */ {
    uint64_t first = first_of(data, runs, j), last = last_of(data, runs, i);
    return first_of(data, runs, i) == (first > d ? first - d : 0) &&
           last_of(data, runs, j) == (last < m - d ? last + d : m - 1);
}

bool nf_pieces_have_period(const uint64_t *data, size_t n, bool runs, uint64_t m, uint64_t d) {
    NF_CHECK(m > 0);
    if (d == 0 || d > m || m % d != 0)
        return false;
    size_t step = 0;
    /*@ loop invariant range: step <= n;
        loop invariant low: \forall integer i; 0 <= i < step ==> piece_last(data, runs, i) < d;
        loop invariant high: \forall integer i; n - step <= i < n ==>
          piece_first(data, runs, i) >= m - d;
        loop assigns step;
        loop variant n - step;
    */
    for (; step != n && last_of(data, runs, step) < d; step++)
        if (first_of(data, runs, n - 1 - step) < m - d)
            return false;
    /*@ loop invariant range: i <= n - step;
        loop invariant carried: \forall integer k; 0 <= k < i ==>
          carried_on(data, runs, m, d, step, k);
        loop assigns i;
        loop variant n - step - i;
    */
    for (size_t i = 0; i != n - step; i++)
        if (!is_carried(data, runs, m, d, i, i + step) /*@ ghost (n) */)
            return false;
    /*@ ghost lemma_pieces(data, n, runs, m, d, step); */
    return true;
}

/*@ requires words: \valid_read(words + (0 .. length - 1));
    assigns \nothing;
    ensures bits: \forall integer k; 0 <= k < 64 ==>
      (bit(\result, k) <==> in_bits(words, length, 64 * i + k));
*/
static inline uint64_t word_or_zero(const uint64_t *words, size_t length, uint64_t i) {
    /*@ assert parts: \forall integer k; 0 <= k < 64 ==>
          (64 * i + k) / 64 == i && (64 * i + k) % 64 == k; */
    return i < length ? words[i] : 0;
}

/* A quick test of the 64 positions from 64 i on. */
/*@ requires words: \valid_read(words + (0 .. length - 1)) && 64 * i + d <= NF_MAX_SIZE;
    assigns \nothing;
    ensures repeats: \result != 0 ==>
      \forall integer x; 64 * i <= x < 64 * i + 64 ==> bits_repeat_at(words, length, d, x);
*/
static inline bool word_repeats(const uint64_t *words, size_t length, uint64_t d, uint64_t i) {
    uint64_t j = i + d / 64;
    unsigned bits = (unsigned)(d % 64);
    /*@ assert parts: 64 * i + d == 64 * j + bits && bits < 64; */
    uint64_t word = word_or_zero(words, length, i);
    uint64_t low = word_or_zero(words, length, j), high = word_or_zero(words, length, j + 1);
    if (word != nf_shift_in(0, low, high, bits))
        return false;
    /*@ ghost
      /@ loop invariant range: k <= 64;
         loop invariant repeats: \forall integer x; 64 * i <= x < 64 * i + k ==>
           bits_repeat_at(words, length, d, x);
         loop assigns k;
         loop variant 64 - k; @/
      for (unsigned k = 0; k != 64; k++) {
        /@ assert shifted: shifted_in_at(word, 0, low, high, bits, k); @/
        /@ assert own: bit(word, k) <==> in_bits(words, length, 64 * i + k); @/
        /@ assert low: k + bits < 64 ==>
             (bit(low, k + bits) <==> in_bits(words, length, 64 * i + k + d)); @/
        /@ assert high: k + bits >= 64 ==>
             (bit(high, k + bits - 64) <==> in_bits(words, length, 64 * i + k + d)); @/
        /@ assert here: bits_repeat_at(words, length, d, 64 * i + k); @/
      }
    */
    return true;
}

/*@ requires words: \valid_read(words + (0 .. length - 1));
    requires range: from <= end && end + d <= NF_MAX_SIZE;
    assigns \nothing;
    ensures exact: \result != 0 <==>
      \forall integer x; from <= x < end ==> bits_repeat_at(words, length, d, x);
*/
static bool each_bit_repeats(const uint64_t *words, size_t length, uint64_t d, uint64_t from,
                             uint64_t end) {
    /*@ loop invariant range: from <= x <= end;
        loop invariant repeats: \forall integer y; from <= y < x ==>
          bits_repeat_at(words, length, d, y);
        loop assigns x;
        loop variant end - x;
    */
    for (uint64_t x = from; x != end; x++) {
        bool here = nf_bit_is_set(words, length, x), there = nf_bit_is_set(words, length, x + d);
        /*@ assert compared: bits_repeat_at(words, length, d, x) <==> here == there; */
        if (here != there)
            return false;
    }
    return true;
}

bool nf_bits_have_period(const uint64_t *words, size_t length, uint64_t m, uint64_t d) {
    NF_CHECK(m > 0 && m <= NF_MAX_SIZE);
    if (d == 0 || d > m || m % d != 0)
        return false;
    uint64_t end = m - d, i = 0;
    /*@ loop invariant range: 64 * i <= end;
        loop invariant repeats: bits_repeat(words, length, d, 64 * i);
        loop assigns i;
        loop variant end - 64 * i;
    */
    while (end - 64 * i >= 64 && word_repeats(words, length, d, i))
        i++;
    /* What is left is under a word long, or differs within its first word. */
    return each_bit_repeats(words, length, d, 64 * i, end);
}
