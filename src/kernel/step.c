/* The annotations use proofs/step.h, which only the prover reads. */
#include "kernel/step.h"

#include "kernel/kneser.h"
#include "kernel/quotient.h"
#include "kernel/word.h"

/* A list becomes a bitset once the next sum may have one element for so many words. */
#define WORDS_AN_ELEMENT 4

/*@ predicate advanced{K, L}(nf_summand_arrays in, uint64_t *words, nf_partial p, nf_partial q,
                             integer i) =
      q.width == p.width &&
      \forall integer y; holds{L}(words, q, y) <==> next{K}(in, words, p, i, y);
*/

/*@ requires input: sound_summand(in, i) && \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
    requires partial: sound_arrays(s) && sound_partial(in, s, p) && p.dense == 0;
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: sound_partial(in, s, \result) && \result.dense == 0 && \result.width == p.width;
    ensures part: \forall integer y; member(s.sum, \result.length, y) ==>
      next{Pre}(in, s.sum, p, i, y);
    ensures sum: \result.ending == NF_FINISHED ==> advanced{Pre, Post}(in, s.sum, p, \result, i);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> 2 * \result.length > s.capacity;
*/
static nf_partial add_to_list(nf_summand_arrays in, nf_arrays s, nf_partial p, size_t i,
                              nf_meter *meter) {
    int64_t from = in.starts[i] + 1, to = in.starts[i + 1];
    uint64_t d = in.modulus == 0 ? 0 : p.width;
    /*@ assert held: \forall integer y; holds(s.sum, p, y) <==> member(s.sum, p.length, y); */
    /*@ assert moved: \forall integer shift, y;
          moved(s.sum, p, d, shift, y) <==> list_moved(s.sum, p.length, d, shift, y); */
    /*@ assert reached: \forall integer y; reached(s.sum, p, d, in.elements, from, to, y) <==>
          list_reached(s.sum, p.length, d, in.elements, from, to, y); */
    /*@ assert next: \forall integer y; next(in, s.sum, p, i, y) <==> 0 <= y < p.width &&
          (member(s.sum, p.length, y) || list_reached(s.sum, p.length, d, in.elements, from, to,
            y)); */
    nf_list_result sum = nf_list_sum(s, p.length, p.width, d, in.elements, from, to, meter);
    /*@ assert range: \forall integer y; member(s.sum, sum.size, y) ==> 0 <= y < p.width; */
    return (nf_partial){sum.ending, false, sum.size, p.width, p.outline};
}

/*@ requires input: sound_summand(in, i) && \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
    requires partial: sound_arrays(s) && sound_partial(in, s, p) && p.dense != 0 && in.modulus != 0;
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter) && \result.ending != NF_OUT_OF_SPACE;
    ensures sound: sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> advanced{Pre, Post}(in, s.sum, p, \result, i);
*/
static nf_partial add_to_residues(nf_summand_arrays in, nf_arrays s, nf_partial p, size_t i,
                                  nf_meter *meter) {
    int64_t from = in.starts[i] + 1, to = in.starts[i + 1];
    uint64_t d = p.width;
    nf_stretch whole = {0, p.length, p.length, d, d};
    /*@ assert moved: \forall integer shift, y;
          moved(s.sum, p, d, shift, y) <==> bits_moved(s.sum, whole, shift, y); */
    /*@ assert reached: \forall integer y; reached(s.sum, p, d, in.elements, from, to, y) <==>
          bits_reached(s.sum, whole, in.elements, from, to, y); */
    /*@ assert next: \forall integer y; next(in, s.sum, p, i, y) <==> 0 <= y < d &&
          (has_bit(s.sum, y) || bits_reached(s.sum, whole, in.elements, from, to, y)); */
    bool finished = nf_bitset_sum(s.sum, s.source, whole, in.elements, from, to, meter);
    return (nf_partial){finished ? NF_FINISHED : NF_STOPPED, true, p.length, d, p.outline};
}

/*@ requires input: sound_summand(in, i) && \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
    requires partial: sound_arrays(s) && sound_partial(in, s, p) && p.dense != 0 && in.modulus == 0;
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter) && \result.ending != NF_OUT_OF_SPACE;
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> advanced{Pre, Post}(in, s.sum, p, \result, i);
*/
static nf_partial add_to_integers(nf_summand_arrays in, nf_arrays s, nf_partial p, size_t i,
                                  nf_meter *meter) {
    int64_t from = in.starts[i] + 1, to = in.starts[i + 1];
    /*@ assert moved: \forall integer j, y; from <= j < to && y < p.width ==>
          (moved(s.sum, p, 0, residue(in.elements[j], 0), y) <==>
            rises(s.sum, 0, in.elements, j, y)); */
    /*@ assert reached: \forall integer y; y < p.width ==>
          (reached(s.sum, p, 0, in.elements, from, to, y) <==>
            risen(s.sum, 0, in.elements, from, to, y)); */
    /*@ assert next: \forall integer y; next(in, s.sum, p, i, y) <==> 0 <= y < p.width &&
          (has_bit(s.sum, y) || risen(s.sum, 0, in.elements, from, to, y)); */
    nf_ends_result sum =
        nf_ends_sum(s.sum, s.source, p.length, p.outline, in.elements, from, to, meter);
    return (nf_partial){sum.finished ? NF_FINISHED : NF_STOPPED, true, p.length, p.width,
                        sum.outline};
}

/* X + summand i, by the method for X's form. */
/*@ requires input: sound_summand(in, i) && \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
    requires partial: sound_arrays(s) && sound_partial(in, s, p);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> advanced{Pre, Post}(in, s.sum, p, \result, i);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> 2 * \result.length > s.capacity &&
      \result.width == p.width && residue_set(s.sum, \result.length, p.width) &&
      \forall integer y; member(s.sum, \result.length, y) ==> next{Pre}(in, s.sum, p, i, y);
*/
static nf_partial pair_sum(nf_summand_arrays in, nf_arrays s, nf_partial p, size_t i,
                           nf_meter *meter) {
    if (!p.dense)
        return add_to_list(in, s, p, i, meter);
    if (in.modulus != 0)
        return add_to_residues(in, s, p, i, meter);
    return add_to_integers(in, s, p, i, meter);
}

/* The same, as a statement on partial sums. */
/*@ requires input: sound_summand(in, i) && \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
    requires partial: sound_arrays(s) && sound_partial(in, s, p) && represents(in, s.sum, p, t, i);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> represents(in, s.sum, \result, t, i + 1);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> too_large(in, s, \result, t, i + 1);
*/
static nf_partial advance(nf_summand_arrays in, nf_arrays s, nf_partial p, size_t i,
                          nf_meter *meter) /*@ ghost (uint64_t t) */ {
    /*@ ghost lemma_next(in, s.sum, p, in.modulus == 0 ? 0 : p.width, t, i); */
    /*@ ghost lemma_next_are_sums(in, s.sum, p, t, i); */
    nf_partial q = pair_sum(in, s, p, i, meter);
    /*@ assert each: q.ending == NF_FINISHED ==> \forall integer x;
          next_at{Pre}(in, s.sum, p, t, i, x) ==> represents_at(in, s.sum, q, t, i + 1, x); */
    return q;
}

/*@ requires partial: sound_arrays(s) && sound_partial(in, s, p) && p.dense == 0;
    requires space: 64 * (length - 1) < p.width <= 64 * length && length + 2 <= s.capacity;
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1];
    ensures sound: sound_partial(in, s, \result);
    ensures same: \result.width == p.width && same_set{Pre, Post}(s.sum, p, \result);
*/
static nf_partial to_bitset(nf_arrays s, nf_partial p,
                            size_t length) /*@ ghost (nf_summand_arrays in) */ {
    size_t n = p.length, used = s.sum[n - 1] / 64 + 1;
    /*@ assert used: used <= length && residues(s.sum, n, 64 * used); */
    nf_copy_words(s.source, s.sum, n);
    /*@ assert copied: \forall integer k; 0 <= k < n ==>
          \at(s.sum[k], Pre) == value_at(s.source, k); */
    /*@ assert same: \forall integer y; member(s.source, n, y) <==> member{Pre}(s.sum, n, y); */
    /*@ assert range: \forall integer y; member{Pre}(s.sum, n, y) ==> y < 64 * used; */
    nf_bitset_of_list(s.sum, length, s.source, n);
    /*@ assert empty: none_set(s.sum, used, length); */
    return (nf_partial){NF_FINISHED, true, length, p.width, {0, 0, used}};
}

/* Changes to a bitset if that fits, and a summand of `size` elements is then added faster. A single
 * element stays a list, since its translates are appended. */
/*@ requires partial: sound_arrays(s) && sound_partial(in, s, p) && size > 0;
    requires sum: represents(in, s.sum, p, t, i);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1];
    ensures sound: sound_partial(in, s, \result);
    ensures sum: represents(in, s.sum, \result, t, i);
*/
static nf_partial choose_form(nf_arrays s, nf_partial p, uint64_t size)
/*@ ghost (nf_summand_arrays in, uint64_t t, size_t i) */ {
    size_t words = (p.width - 1) / 64 + 1;
    if (p.dense || p.length == 1 || words + 2 > s.capacity ||
        p.length < words / WORDS_AN_ELEMENT / size)
        return p;
    nf_partial q = to_bitset(s, p, words) /*@ ghost (in) */;
    /*@ assert each: \forall integer x; represents_at{Pre}(in, s.sum, p, t, i, x) ==>
          represents_at(in, s.sum, q, t, i, x); */
    return q;
}

/* The number of elements. It only guides the search for periods, so only its range is proved. */
/*@ requires set: sound_form(words, p);
    assigns \nothing;
    ensures size: is_size(\result);
*/
static uint64_t size_of(const uint64_t *words, nf_partial p) {
    if (!p.dense)
        return p.length;
    size_t last = p.length - 1;
    uint64_t size = nf_count_bits(nf_low_bits(words[last], (unsigned)(p.width - 64 * last)));
    /*@ loop invariant range: i <= last && size <= 128 * (i + 1);
        loop assigns i, size;
        loop variant last - i;
    */
    for (size_t i = 0; i != last; i++)
        size += nf_count_bits(words[i]);
    return size > 0 ? size : 1;
}

nf_partial nf_partial_add(nf_summand_arrays in, nf_arrays s, nf_partial p, uint64_t t, size_t i,
                          nf_meter *meter) {
    NF_CHECK(i < in.count && in.starts[i] < in.starts[i + 1] && in.elements[in.starts[i]] == 0);
    /*@ assert summand: sound_summand(in, i); */
    if (!nf_meter_starts(meter, t, i, p.dense && in.modulus == 0 ? 0 : p.length))
        return (nf_partial){NF_STOPPED, p.dense, p.length, p.width, p.outline};
    uint64_t size = (uint64_t)(in.starts[i + 1] - in.starts[i]);
    uint64_t before = in.modulus != 0 ? size_of(s.sum, p) : 1;
    nf_partial q = choose_form(s, p, size) /*@ ghost (in, t, i) */;
    q = advance(in, s, q, i, meter) /*@ ghost (t) */;
    /* In a quotient the summand may be smaller than `size`, and the test fire in vain. */
    if (q.ending == NF_FINISHED && in.modulus != 0 &&
        nf_kneser_fires(before, size, size_of(s.sum, q)))
        return nf_partial_reduce(in, s, q) /*@ ghost (t, i + 1) */;
    return q;
}
