#include "kernel/ends_sum.h"

#include "kernel/word.h"

/*@ predicate within(int64_t *b, integer from, integer to, integer words) =
      \forall integer j; from <= j < to ==> 0 <= b[j] <= 64 * words;
*/

/* So many words cover every shift. */
/*@ requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns \nothing;
    ensures covers: within(b, from, to, \result) && 0 < \result <= 0x200000000000000;
*/
static size_t reach_of(const int64_t *b, int64_t from, int64_t to) {
    uint64_t greatest = 0;
    /*@ loop invariant range: from <= j <= to && greatest <= INT64_MAX;
        loop invariant greatest: \forall integer k; from <= k < j ==> b[k] <= greatest;
        loop assigns j, greatest;
        loop variant to - j;
    */
    for (int64_t j = from; j != to; j++)
        greatest = (uint64_t)b[j] > greatest ? (uint64_t)b[j] : greatest;
    return greatest / 64 + 1;
}

/*@ requires word: \valid_read(words + i);
    assigns \nothing;
    ensures full: \result != 0 ==> all_set(words, i, i + 1);
*/
static inline bool is_full(const uint64_t *words, size_t i) {
    /*@ assert parts: \forall integer y; 64 * i <= y < 64 * i + 64 ==>
          y / 64 == i && 0 <= y % 64 < 64; */
    return nf_word_is_full(words[i]);
}

/* Drops empty words from the first `used`, but keeps `least`. */
/*@ requires words: \valid_read(words + (0 .. used - 1)) && least <= used;
    assigns \nothing;
    ensures range: least <= \result <= used;
    ensures empty: none_set(words, \result, used);
*/
static size_t trim(const uint64_t *words, size_t least, size_t used) {
    size_t end = used;
    /*@ loop invariant range: least <= end <= used;
        loop invariant zero: \forall integer k; end <= k < used ==> words[k] == 0;
        loop assigns end;
        loop variant end;
    */
    while (end != least && words[end - 1] == 0)
        end--;
    return end;
}

/* Widens a range of full words as far as it goes, within the first `used`. */
/*@ requires words: \valid_read(words + (0 .. used - 1));
    requires full: first <= end <= used && all_set(words, first, end);
    assigns \nothing;
    ensures range: \result.full_first <= first && end <= \result.full_end <= used;
    ensures used: \result.used == used;
    ensures full: all_set(words, \result.full_first, \result.full_end);
*/
static nf_outline widen(const uint64_t *words, size_t first, size_t end, size_t used) {
    /*@ loop invariant range: first <= \at(end, Pre) <= end <= used;
        loop invariant full: all_set(words, first, end);
        loop assigns end;
        loop variant used - end;
    */
    while (end != used && is_full(words, end))
        end++;
    /*@ loop invariant range: first <= \at(first, Pre);
        loop invariant full: all_set(words, first, end);
        loop assigns first;
        loop variant first;
    */
    while (first != 0 && is_full(words, first - 1))
        first--;
    return (nf_outline){first, end, used};
}

/*@ predicate added_at{K, L}(uint64_t *sum, integer first, integer end, int64_t *b, integer from,
                             integer to, integer y) =
      has_bit{L}(sum, y) <==>
        has_bit{K}(sum, y) || (y < 64 * end && risen{K}(sum, 64 * first, b, from, to, y));

    predicate added{K, L}(uint64_t *sum, integer length, integer first, integer end, int64_t *b,
                          integer from, integer to) =
      \forall integer y; 0 <= y < 64 * length ==> added_at{K, L}(sum, first, end, b, from, to, y);
*/

/* Adds the translates of words first .. end - 1, within those words. */
/*@ requires bitsets: length < 0x100000000000000 && sound_bitsets(sum, source, length);
    requires range: first <= end <= length;
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns sum[0 .. length - 1], source[0 .. length + 1];
    ensures elements: \result != 0 ==> added{Pre, Post}(sum, length, first, end, b, from, to);
    ensures unstopped: meter == \null ==> \result != 0;
*/
static bool add_between(uint64_t *sum, uint64_t *source, size_t length, size_t first, size_t end,
                        const int64_t *b, int64_t from, int64_t to, nf_meter *meter) {
    /*@ assert above: \forall integer y; risen(sum, 64 * first, b, from, to, y) ==>
          y >= 64 * first; */
    if (first == end)
        return true;
    nf_stretch s = {first, end, length, 64 * end, 0};
    /*@ assert moved: \forall integer j, y; from <= j < to && y < 64 * end ==>
          (bits_moved(sum, s, residue(b[j], 0), y) <==> rises(sum, 64 * first, b, j, y)); */
    /*@ assert reached: \forall integer y; y < 64 * end ==>
          (bits_reached(sum, s, b, from, to, y) <==> risen(sum, 64 * first, b, from, to, y)); */
    bool finished = nf_bitset_sum(sum, source, s, b, from, to, meter);
    /*@ assert each: finished != 0 ==> \forall integer y; specified(s, y) ==>
          added_at{Pre, Here}(sum, first, end, b, from, to, y); */
    return finished;
}

/* A sum above the full words comes from `reach` words below their end, at the lowest, and those
 * words are full too: the two passes do not meet. If `first` is 0 the second pass does it all. */
/*@ requires bitsets: length < 0x100000000000000 && sound_bitsets(sum, source, length);
    requires range: low <= first <= end <= length && (first == 0 || first + reach <= end);
    requires full: first == 0 ? low == 0 : all_set(sum, low, first + reach);
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) &&
      within(b, from, to, reach);
    assigns sum[0 .. length - 1], source[0 .. length + 1];
    ensures elements: \result != 0 ==> added{Pre, Post}(sum, length, 0, end, b, from, to);
    ensures unstopped: meter == \null ==> \result != 0;
*/
static bool add_at_ends(uint64_t *sum, uint64_t *source, size_t length, size_t low, size_t first,
                        size_t end, const int64_t *b, int64_t from, int64_t to, nf_meter *meter)
/*@ ghost (size_t reach) */ {
    /*@ assert near: \forall integer j, y; from <= j < to &&
          (first == 0 || y >= 64 * (first + reach)) ==>
          (rises(sum, 0, b, j, y) <==> rises(sum, 64 * first, b, j, y)); */
    /*@ assert wider: \forall integer j, y; rises(sum, 64 * first, b, j, y) ==>
          rises(sum, 0, b, j, y); */
    /*@ assert above: \forall integer y; y >= 64 * low && (y >= 0 && !has_bit(sum, y)) ==>
          (risen(sum, 0, b, from, to, y) <==> risen(sum, 64 * first, b, from, to, y)); */
    if (!add_between(sum, source, length, 0, low, b, from, to, meter))
        return false;
    /*@ ghost Low: ; */
    /*@ assert each: \forall integer y; added_at{Pre, Here}(sum, 0, low, b, from, to, y) ==>
          (has_bit(sum, y) <==>
             has_bit{Pre}(sum, y) || (y < 64 * low && risen{Pre}(sum, 0, b, from, to, y))); */
    /*@ assert first_pass: \forall integer y; 0 <= y < 64 * length ==> (has_bit(sum, y) <==>
          has_bit{Pre}(sum, y) || (y < 64 * low && risen{Pre}(sum, 0, b, from, to, y))); */
    /*@ assert same_rises: \forall integer j, y; from <= j < to && y < 64 * length ==>
          (rises(sum, 64 * first, b, j, y) <==> rises{Pre}(sum, 64 * first, b, j, y)); */
    /*@ assert same_risen: \forall integer y; y < 64 * length ==>
          (risen(sum, 64 * first, b, from, to, y) <==>
          risen{Pre}(sum, 64 * first, b, from, to, y)); */
    /*@ assert below: \forall integer y; y < 64 * low ==>
          !risen{Pre}(sum, 64 * first, b, from, to, y); */
    bool finished = add_between(sum, source, length, first, end, b, from, to, meter);
    /*@ assert both: \forall integer y; 0 <= y < 64 * length &&
          added_at{Low, Here}(sum, first, end, b, from, to, y) ==>
            added_at{Pre, Here}(sum, 0, end, b, from, to, y); */
    return finished;
}

nf_ends_result nf_ends_sum(uint64_t *sum, uint64_t *source, size_t length, nf_outline outline,
                           const int64_t *b, int64_t from, int64_t to, nf_meter *meter) {
    NF_CHECK(outline.full_first <= outline.full_end && outline.full_end <= outline.used);
    NF_CHECK(0 < outline.used && outline.used <= length);
    size_t reach = reach_of(b, from, to);
    size_t used = reach < length - outline.used ? outline.used + reach : length;
    /*@ assert no_rise: \forall integer j, y; from <= j < to && 64 * used <= y < 64 * length ==>
          !rises(sum, 0, b, j, y); */
    /*@ assert not_risen: \forall integer y; 64 * used <= y < 64 * length ==>
          !risen(sum, 0, b, from, to, y); */
    bool long_run = outline.full_end - outline.full_first > reach;
    size_t low = long_run ? outline.full_first : 0, first = long_run ? outline.full_end - reach : 0;
    if (!add_at_ends(sum, source, length, low, first, used, b, from, to,
                     meter) /*@ ghost (reach) */)
        return (nf_ends_result){false, outline};
    /*@ assert each: \forall integer y; added_at{Pre, Here}(sum, 0, used, b, from, to, y) ==>
          (has_bit(sum, y) <==>
             has_bit{Pre}(sum, y) || (y < 64 * used && risen{Pre}(sum, 0, b, from, to, y))); */
    /*@ assert elements: \forall integer y; 0 <= y < 64 * length ==>
          (has_bit(sum, y) <==> has_bit{Pre}(sum, y) || risen{Pre}(sum, 0, b, from, to, y)); */
    /*@ assert empty: none_set(sum, used, length); */
    size_t top = trim(sum, outline.used, used);
    /*@ assert trimmed: none_set(sum, top, length); */
    /* A long run appears in the middle first, or under a cap at the top. */
    size_t seed = top == length && is_full(sum, top - 1) ? top - 1 : top / 2;
    return (nf_ends_result){true, widen(sum, long_run ? outline.full_first : seed,
                                        long_run ? outline.full_end : seed, top)};
}
