#include "kernel/bitset_sum.h"

#include "kernel/modular.h"
#include "kernel/shift_or.h"

/*@ predicate same_bits{K, L}(uint64_t *words, integer n) =
      \forall integer y; 0 <= y < 64 * n ==> (has_bit{K}(words, y) <==> has_bit{L}(words, y));

    lemma bits_kept{K, L}: \forall uint64_t *words, integer n;
      unchanged{K, L}(words, n) ==> same_bits{K, L}(words, n);
*/

/*@ requires bitset: \valid(words + (0 .. length - 1)) && x < 64 * length;
    assigns words[0 .. length - 1];
    ensures elements: \forall integer y; 0 <= y < 64 * length ==>
      (has_bit(words, y) <==> has_bit{Pre}(words, y) || y == x);
*/
static inline void set_bit(uint64_t *words, uint64_t x) /*@ ghost (size_t length) */ {
    size_t i = x / 64;
    unsigned k = (unsigned)(x % 64);
    /*@ assert parts: x == 64 * i + k && k < 64; */
    uint64_t before = words[i], after = nf_with_bit(before, k);
    words[i] = after;
    /*@ assert parts_of_all: \forall integer y; 0 <= y ==>
          y == 64 * (y / 64) + y % 64 && 0 <= y % 64 < 64; */
    /*@ assert others: \forall integer y; 0 <= y && y / 64 != i ==>
          (has_bit(words, y) <==> has_bit{Pre}(words, y)); */
    /*@ assert own: \forall integer y; 0 <= y && y / 64 == i ==>
          (has_bit(words, y) <==> bit(after, y % 64)) &&
          (has_bit{Pre}(words, y) <==> bit(before, y % 64)); */
}

void nf_bitset_of_list(uint64_t *restrict words, size_t length, const uint64_t *a, size_t n) {
    /*@ loop invariant range: i <= length;
        loop invariant zero: \forall integer k; 0 <= k < i ==> words[k] == 0;
        loop assigns i, words[0 .. length - 1];
        loop variant length - i;
    */
    for (size_t i = 0; i != length; i++)
        words[i] = 0;
    /*@ assert clear: \forall integer y; 0 <= y < 64 * length ==> !has_bit(words, y); */
    /*@ loop invariant range: i <= n;
        loop invariant elements: \forall integer y; 0 <= y < 64 * length ==>
          (has_bit(words, y) <==> member{Pre}(a, i, y));
        loop assigns i, words[0 .. length - 1];
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        uint64_t x = a[i];
        NF_CHECK(x / 64 < length);
        /*@ assert source: x == value_at{Pre}(a, i); */
        /*@ assert step: \forall integer y;
              member{Pre}(a, i + 1, y) <==> member{Pre}(a, i, y) || y == x; */
        set_bit(words, x) /*@ ghost (length) */;
    }
}

/* The source is a copy of the stretch, one word higher and between two empty words, so that a
 * translate can be read from it in whole words. */
/*@ predicate in_source(uint64_t *source, nf_stretch s, integer y) =
      64 * s.first <= y < s.width && has_bit(source, y + 64);

    predicate margin_at(uint64_t *source, nf_stretch s, integer p) =
      has_bit(source, p) ==> 64 * s.first <= p - 64 < s.width;

    predicate clear_margins(uint64_t *source, nf_stretch s) =
      \forall integer p; 64 * s.first <= p < 64 * (s.end + 2) ==> margin_at(source, s, p);

    predicate source_moved(uint64_t *source, nf_stretch s, integer shift, integer y) =
      in_source(source, s, y - shift) || in_source(source, s, y - shift + s.modulus);

    predicate copied_at{K, L}(uint64_t *source, uint64_t *sum, nf_stretch s, integer p) =
      has_bit{L}(source, p) <==> in_stretch{K}(sum, s, p - 64);

    logic integer source_word(uint64_t *sum, nf_stretch s, integer last, integer k) =
      k == s.first || k == s.end + 1 ? 0 : k == s.end ? last : sum[k - 1];
*/

/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    assigns source[0 .. s.length + 1];
    ensures words: \forall integer k; s.first <= k <= s.end + 1 ==>
      source[k] == source_word{Pre}(sum, s, last, k);
*/
static void write_source(uint64_t *restrict source, const uint64_t *sum, nf_stretch s,
                         uint64_t last) {
    size_t first = s.first, end = s.end;
    /*@ loop invariant range: first < i <= end;
        loop invariant sum: unchanged{Pre, Here}(sum, end);
        loop invariant words: \forall integer k; first < k < i ==>
          source[k] == value_at{Pre}(sum, k - 1);
        loop assigns i, source[0 .. s.length + 1];
        loop variant end - i;
    */
    for (size_t i = first + 1; i != end; i++)
        source[i] = sum[i - 1];
    source[first] = 0;
    source[end] = last;
    source[end + 1] = 0;
}

/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    assigns source[0 .. s.length + 1];
    ensures copied: \forall integer p; 64 * s.first <= p < 64 * (s.end + 2) ==>
      copied_at{Pre, Post}(source, sum, s, p);
*/
static void copy_bits(uint64_t *restrict source, const uint64_t *sum, nf_stretch s) {
    size_t end = s.end;
    unsigned tail = (unsigned)(s.width - 64 * (end - 1));
    /*@ assert tail: s.width == 64 * (end - 1) + tail; */
    uint64_t top = sum[end - 1], last = nf_low_bits(top, tail);
    write_source(source, sum, s, last);
    /*@ ghost
      /@ loop invariant range: 64 * s.first <= p <= 64 * (end + 2);
         loop invariant copied: \forall integer q; 64 * s.first <= q < p ==>
           copied_at{Pre, Here}(source, sum, s, q);
         loop assigns p;
         loop variant 64 * (end + 2) - p; @/
      for (uint64_t p = 64 * s.first; p != 64 * (end + 2); p++) {
        size_t i = p / 64, k = p % 64;
        /@ assert parts: p == 64 * i + k && k < 64 && s.first <= i <= end + 1; @/
        /@ assert index: i > 0 ==> (p - 64) / 64 == i - 1 && (p - 64) % 64 == k; @/
        /@ assert word: source[i] == source_word{Pre}(sum, s, last, i); @/
        /@ assert last: bit(last, k) <==> k < tail && bit(top, k); @/
        /@ assert source: has_bit(source, p) <==> bit(source[i], k); @/
        /@ assert sum: i > 0 ==>
             (has_bit{Pre}(sum, p - 64) <==> bit(value_at{Pre}(sum, i - 1), k)); @/
        /@ assert outside: i == s.first || i == end + 1 ==> !has_bit(source, p); @/
        /@ assert inside: s.first < i < end ==>
             (has_bit(source, p) <==> has_bit{Pre}(sum, p - 64)); @/
        /@ assert edge: i == end ==>
             (has_bit(source, p) <==> k < tail && has_bit{Pre}(sum, p - 64)); @/
        /@ assert here: copied_at{Pre, Here}(source, sum, s, p); @/
      }
    */
}

/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    assigns source[0 .. s.length + 1];
    ensures margins: clear_margins(source, s);
    ensures copied: \forall integer y; in_source(source, s, y) <==> in_stretch{Pre}(sum, s, y);
    ensures sum: same_bits{Pre, Post}(sum, s.length);
*/
static void make_source(uint64_t *restrict source, const uint64_t *sum, nf_stretch s) {
    copy_bits(source, sum, s);
    /*@ assert kept: unchanged{Pre, Here}(sum, s.length); */
    /*@ assert margin: \forall integer p;
          copied_at{Pre, Here}(source, sum, s, p) ==> margin_at(source, s, p); */
    /*@ assert copy: \forall integer y; copied_at{Pre, Here}(source, sum, s, y + 64) ==>
          (in_source(source, s, y) <==> in_stretch{Pre}(sum, s, y)); */
}

/*@ predicate word_ored{K, L}(uint64_t *sum, uint64_t *source, integer i, integer j, integer bits) =
      shifted_in(value_at{L}(sum, i), value_at{K}(sum, i), value_at{K}(source, j),
                 value_at{K}(source, j + 1), bits);

    predicate word_ored_at{K, L}(uint64_t *sum, uint64_t *source, integer offset, integer bits,
                                 integer i) = word_ored{K, L}(sum, source, i, i + offset, bits);
*/

/* nf_shift_or(), with its contract restated for the whole arrays. */
/*@ requires bitsets: length < 0x100000000000000 && sound_bitsets(sum, source, length);
    requires range: first <= end <= length && skip + end - first < length + 2 && bits < 64;
    assigns sum[first .. end - 1];
    ensures words: \forall integer i; first <= i < end ==>
      word_ored_at{Pre, Post}(sum, source, skip - first, bits, i);
*/
static void or_in_place(uint64_t *sum, const uint64_t *source, size_t first, size_t end,
                        size_t skip, unsigned bits) /*@ ghost (size_t length) */ {
    uint64_t *to = sum + first;
    const uint64_t *from = source + skip;
    nf_shift_or(to, from, end - first, bits);
    /*@ assert moved: \forall integer i;
          shifted_word{Pre, Here}(to, from, bits, i - first) ==>
            word_ored_at{Pre, Here}(sum, source, skip - first, bits, i); */
}

/*@ predicate ored_at{K, L}(uint64_t *sum, uint64_t *source, integer first, integer end,
                            integer from, integer y) =
      has_bit{L}(sum, y) <==>
        has_bit{K}(sum, y) || (64 * first <= y < 64 * end &&
          has_bit{K}(source, y - 64 * first + from));
*/

/* Words first .. end - 1 of `sum` take in the bits of `source` from position `from` on. */
/*@ requires bitsets: length < 0x100000000000000 && sound_bitsets(sum, source, length);
    requires range: first <= end <= length && from + 64 * (end - first) < 64 * (length + 2);
    assigns sum[0 .. length - 1];
    ensures bits: \forall integer y; 0 <= y < 64 * length ==>
      ored_at{Pre, Post}(sum, source, first, end, from, y);
    ensures source: same_bits{Pre, Post}(source, length + 2);
*/
static void or_words(uint64_t *sum, const uint64_t *source, size_t first, size_t end, uint64_t from)
/*@ ghost (size_t length) */ {
    size_t skip = from / 64;
    unsigned bits = (unsigned)(from % 64);
    /*@ assert from: from == 64 * skip + bits && bits < 64; */
    or_in_place(sum, source, first, end, skip, bits) /*@ ghost (length) */;
    /*@ assert kept: unchanged{Pre, Here}(source, length + 2); */
    /*@ ghost
      /@ loop invariant range: y <= 64 * length;
         loop invariant bits: \forall integer x; 0 <= x < y ==>
           ored_at{Pre, Here}(sum, source, first, end, from, x);
         loop assigns y;
         loop variant 64 * length - y; @/
      for (uint64_t y = 0; y != 64 * length; y++) {
        size_t i = y / 64, k = y % 64;
        /@ assert parts: y == 64 * i + k && k < 64 && i < length; @/
        /@ assert old: has_bit{Pre}(sum, y) <==> bit(value_at{Pre}(sum, i), k); @/
        /@ assert new: has_bit(sum, y) <==> bit(sum[i], k); @/
        if (first <= i && i < end) {
          size_t t = i - first, j = skip + t;
          uint64_t p = 64 * t + k + from;
          /@ assert own: word_ored_at{Pre, Here}(sum, source, skip - first, bits, i); @/
          /@ assert word: shifted_in(sum[i], value_at{Pre}(sum, i), value_at{Pre}(source, j),
                                     value_at{Pre}(source, j + 1), bits); @/
          /@ assert bit: shifted_in_at(sum[i], value_at{Pre}(sum, i), value_at{Pre}(source, j),
                                       value_at{Pre}(source, j + 1), bits, k); @/
          /@ assert low: k + bits < 64 ==> p / 64 == j && p % 64 == k + bits; @/
          /@ assert high: k + bits >= 64 ==> p / 64 == j + 1 && p % 64 == k + bits - 64; @/
          /@ assert low_bit: k + bits < 64 ==>
               (has_bit{Pre}(source, p) <==> bit(value_at{Pre}(source, j), k + bits)); @/
          /@ assert high_bit: k + bits >= 64 ==>
               (has_bit{Pre}(source, p) <==> bit(value_at{Pre}(source, j + 1), k + bits - 64)); @/
          /@ assert inside: ored_at{Pre, Here}(sum, source, first, end, from, y); @/
        } else {
          /@ assert same: sum[i] == value_at{Pre}(sum, i); @/
          /@ assert outside: ored_at{Pre, Here}(sum, source, first, end, from, y); @/
        }
      }
    */
}

/*@ predicate same_source{K, L}(uint64_t *source, nf_stretch s) =
      \forall integer y; in_source{K}(source, s, y) <==> in_source{L}(source, s, y);

    predicate gains_at{K, L}(uint64_t *sum, uint64_t *source, nf_stretch s, integer shift,
                             integer y) =
      has_bit{L}(sum, y) <==> has_bit{K}(sum, y) ||
        (y < s.width && in_source{K}(source, s, y - shift));

    predicate gains{K, L}(uint64_t *sum, uint64_t *source, nf_stretch s, integer shift) =
      \forall integer y; specified(s, y) ==> gains_at{K, L}(sum, source, s, shift, y);
*/

/* The source, moved up by `distance`, or if `down` down by that. */
/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    requires margins: clear_margins(source, s) &&
      (down != 0 ==> s.first == 0 && distance <= s.width);
    assigns sum[0 .. s.length - 1];
    ensures bits: gains{Pre, Post}(sum, source, s, down != 0 ? -distance : distance);
    ensures source: clear_margins(source, s) && same_source{Pre, Post}(source, s);
*/
static void or_moved(uint64_t *sum, const uint64_t *source, nf_stretch s, uint64_t distance,
                     bool down) {
    size_t first = s.first, end = s.end, words = distance / 64;
    uint64_t from = 64 * first + 64, rest = distance % 64;
    /*@ assert parts: distance == 64 * words + rest && rest < 64; */
    if (down) {
        end -= words;
        from += distance;
    } else {
        first = words < end - first ? first + words : end;
        from -= rest;
    }
    or_words(sum, source, first, end, from) /*@ ghost (s.length) */;
    /*@ assert margin: \forall integer p; 0 <= p < 64 * (s.length + 2) ==>
          (margin_at(source, s, p) <==> margin_at{Pre}(source, s, p)); */
    /*@ assert gain: \forall integer y; specified(s, y) &&
          ored_at{Pre, Here}(sum, source, first, end, from, y) &&
          (64 * first <= y < 64 * end ==> margin_at{Pre}(source, s, y - 64 * first + from)) ==>
            gains_at{Pre, Here}(sum, source, s, down != 0 ? -distance : distance, y); */
}

/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    requires margins: clear_margins(source, s) && (s.modulus == 0 || shift < s.modulus);
    assigns sum[0 .. s.length - 1];
    ensures bits: \forall integer y; specified(s, y) ==> (has_bit(sum, y) <==>
      has_bit{Pre}(sum, y) || (y < s.width && source_moved{Pre}(source, s, shift, y)));
    ensures source: clear_margins(source, s) && same_source{Pre, Post}(source, s);
*/
static void or_translate(uint64_t *sum, const uint64_t *source, nf_stretch s, uint64_t shift) {
    or_moved(sum, source, s, shift, false);
    /*@ assert plain: \forall integer y; specified(s, y) ==>
          gains_at{Pre, Here}(sum, source, s, shift, y); */
    if (s.modulus != 0)
        or_moved(sum, source, s, s.modulus - shift, true);
}

/*@ predicate reaches_on(uint64_t *sum, nf_stretch s, int64_t *b, integer from, integer j,
                         integer shift) =
      \forall integer y; bits_reached(sum, s, b, from, j + 1, y) <==>
        bits_reached(sum, s, b, from, j, y) || bits_moved(sum, s, shift, y);

    lemma next_shift: \forall uint64_t *sum, nf_stretch s, int64_t *b, integer from, j, shift;
      from <= j && shift == residue(b[j], s.modulus) ==> reaches_on(sum, s, b, from, j, shift);
*/

bool nf_bitset_sum(uint64_t *sum, uint64_t *source, nf_stretch s, const int64_t *b, int64_t from,
                   int64_t to, nf_meter *meter) {
    NF_CHECK(s.first < s.end && s.end <= s.length && (s.width - 1) / 64 == s.end - 1);
    NF_CHECK(s.modulus == 0 || (s.modulus == s.width && s.first == 0));
    make_source(source, sum, s);
    /*@ loop invariant range: from <= j <= to;
        loop invariant margins: clear_margins(source, s);
        loop invariant source: \forall integer y;
          in_source(source, s, y) <==> in_stretch{Pre}(sum, s, y);
        loop invariant elements: \forall integer y; specified(s, y) ==> (has_bit(sum, y) <==>
          has_bit{Pre}(sum, y) || (y < s.width && bits_reached{Pre}(sum, s, b, from, j, y)));
        loop assigns j, sum[0 .. s.length - 1];
        loop variant to - j;
    */
    for (int64_t j = from; j != to; j++) {
        uint64_t shift = nf_shift_of(b[j], s.modulus);
        /*@ assert step: reaches_on{Pre}(sum, s, b, from, j, shift); */
        if (!nf_meter_allows(meter, s.end - s.first, true, (uint64_t)(to - j)))
            return false;
        /*@ assert moved: \forall integer y;
              source_moved(source, s, shift, y) <==> bits_moved{Pre}(sum, s, shift, y); */
        or_translate(sum, source, s, shift);
    }
    return true;
}
