/* The annotations use proofs/quotient.h, which only the prover reads. */
#include "kernel/quotient.h"

#include "kernel/period.h"
#include "kernel/symmetry.h"

/* The next number after d that can divide m, so that all divisors take 2 sqrt(m) steps. */
/*@ requires range: 0 < d < m;
    assigns \nothing;
    ensures range: d < \result <= m;
    ensures skipped: \forall integer e; d < e < \result ==> !divides(e, m);
*/
static uint64_t next_candidate(uint64_t m, uint64_t d) {
    uint64_t most = m / (d + 1);
    /*@ assert most: 1 <= most && m < (most + 1) * (d + 1); */
    uint64_t next = m / most;
    /*@ assert next: next <= m && next * most <= m; */
    /*@ assert later: d < next; */
    /*@ ghost
      /@ loop invariant range: d < e;
         loop invariant skipped: \forall integer k; d < k < e ==> !divides(k, m);
         loop assigns e;
         loop variant m - e; @/
      for (uint64_t e = d + 1; e < next; e++)
        lemma_no_divisor(m, d + 1, most, next, e);
    */
    return next;
}

/* KMP would take 24 bytes an element. Most divisors fail within a word or two. */
/*@ requires words: \valid_read(words + (0 .. length - 1)) && 0 < m <= INT64_MAX;
    assigns \nothing;
    ensures period: \result <= m && divides(\result, m) &&
      bits_repeat(words, length, \result, m - \result);
    ensures least: \forall integer e; e < \result && divides(e, m) ==>
      !bits_repeat(words, length, e, m - e);
*/
static uint64_t least_period_of_bits(const uint64_t *words, size_t length, uint64_t m) {
    uint64_t d = 1;
    /*@ ghost lemma_multiple(m, m, 1); */
    /*@ loop invariant range: 0 < d <= m;
        loop invariant least: \forall integer e; e < d && divides(e, m) ==>
          !bits_repeat(words, length, e, m - e);
        loop assigns d;
        loop variant m - d;
    */
    while (!nf_bits_have_period(words, length, m, d))
        d = next_candidate(m, d);
    return d;
}

/*@ requires set: sound_form(words, p) && p.dense != 0 && p.width <= INT64_MAX;
    assigns \nothing;
    ensures least: least_divisor(words, p, \result);
*/
static uint64_t period_of_bitset(const uint64_t *words, nf_partial p) {
    /*@ assert same: \forall integer e, y; 0 < e && 0 <= y < p.width - e ==>
          (bits_repeat_at(words, p.length, e, y) <==> turns_at(words, p, e, y)); */
    /*@ assert turning: \forall integer e; 0 < e && turns(words, p, e, p.width) ==>
          bits_repeat(words, p.length, e, p.width - e); */
    return least_period_of_bits(words, p.length, p.width);
}

/*@ requires set: sound_arrays(s) && sound_form(s.sum, p) && p.dense == 0 && p.length <= s.capacity;
    assigns s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures least: least_divisor(s.sum, p, \result);
    ensures kept: unchanged{Pre, Post}(s.sum, p.length);
*/
static uint64_t period_of_list(nf_arrays s, nf_partial p) {
    uint64_t d = nf_least_period(s.sum, p.length, p.width, s.moved, s.merged);
    /*@ ghost lemma_symmetries(s.sum, p, d); */
    return d;
}

/* The part of the set below d. */
/*@ requires set: sound_form(words, p) && least_divisor(words, p, d);
    assigns \nothing;
    ensures form: sound_form(words, \result) && \result.length <= p.length;
    ensures fields: \result.ending == NF_FINISHED && \result.dense == p.dense && \result.width == d;
    ensures elements: \forall integer x; 0 <= x < d ==>
      (holds(words, \result, x) <==> holds(words, p, x));
*/
static nf_partial first_period(const uint64_t *words, nf_partial p, uint64_t d) {
    /*@ ghost lemma_periodic(words, p, d); */
    /*@ ghost lemma_range(d); */
    /*@ assert like: p.dense == 0 ==> holds(words, p, words[0]) &&
          like_residue(words, p, d, words[0]); */
    /*@ assert some: p.dense == 0 ==> member(words, p.length, residue(words[0], d)); */
    size_t length = p.dense ? (d - 1) / 64 + 1 : nf_list_rank(words, p.length, d);
    /*@ assert elements: p.dense == 0 ==> \forall integer x; x < d ==>
          (member(words, length, x) <==> member(words, p.length, x)); */
    return (nf_partial){NF_FINISHED, p.dense, length, d, p.outline};
}

/*@ requires input: 0 < in.modulus && sound_partial(in, s, p) && least_divisor(s.sum, p, d);
    requires partial: represents(in, s.sum, p, t, i);
    assigns \nothing;
    ensures finished: \result.ending == NF_FINISHED;
    ensures sound: sound_partial(in, s, \result);
    ensures sum: represents(in, s.sum, \result, t, i);
    ensures least: no_period_below(in, t, i, \result.width);
*/
static nf_partial move_to_quotient(nf_arrays s, nf_partial p, uint64_t d)
/*@ ghost (nf_summand_arrays in, uint64_t t, size_t i) */ {
    nf_partial q = first_period(s.sum, p, d);
    /*@ ghost lemma_quotient(in, s.sum, p, q, t, i); */
    /*@ ghost lemma_no_less(in, s.sum, p, q, t, i); */
    /*@ ghost lemma_divisor_of_divisor(in.modulus, p.width, d); */
    return q;
}

nf_partial nf_partial_reduce(nf_summand_arrays in, nf_arrays s,
                             nf_partial p) /*@ ghost (uint64_t t, size_t i) */ {
    NF_CHECK(in.modulus > 0 && in.modulus % p.width == 0);
    if (p.dense)
        return move_to_quotient(s, p, period_of_bitset(s.sum, p)) /*@ ghost (in, t, i) */;
    uint64_t d = period_of_list(s, p);
    /*@ assert same: same_set{Pre, Here}(s.sum, p, p); */
    /*@ assert still: \forall integer x; represents_at{Pre}(in, s.sum, p, t, i, x) ==>
          represents_at(in, s.sum, p, t, i, x); */
    /*@ assert form: sound_form(s.sum, p); */
    return move_to_quotient(s, p, d) /*@ ghost (in, t, i) */;
}
