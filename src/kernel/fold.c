/* The annotations use proofs/fold.h, which only the prover reads. */
#include "kernel/fold.h"

#include "kernel/quotient.h"
#include "kernel/step.h"

nf_partial nf_fold_start(nf_summand_arrays in, nf_arrays s) {
    NF_CHECK(s.capacity >= 2 && in.modulus <= INT64_MAX && (in.modulus > 0 || in.limit > 0));
    nf_partial p = {NF_FINISHED, false, 1, in.modulus == 0 ? in.limit : in.modulus, {0, 0, 0}};
    s.sum[0] = 0;
    /*@ assert zero: member(s.sum, 1, 0); */
    /*@ assert held: \forall integer y; holds(s.sum, p, y) <==> y == 0; */
    /*@ assert sums: \forall integer x; in_partial(in, 0, 0, x) <==> residue(x, in.modulus) == 0; */
    /*@ ghost lemma_multiple(p.width, p.width, 1); */
    return p;
}

nf_partial nf_fold_summands(nf_summand_arrays in, nf_arrays s, nf_partial p, uint64_t t,
                            size_t count, nf_meter *meter) {
    nf_partial q = p;
    /*@ loop invariant range: i <= count;
        loop invariant sound: q.ending == NF_FINISHED && sound_partial(in, s, q);
        loop invariant sum: represents(in, s.sum, q, t, i);
        loop assigns i, q, s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
                     s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
        loop variant count - i;
    */
    for (size_t i = 0; i != count; i++) {
        q = nf_partial_add(in, s, q, t, i, meter);
        if (q.ending != NF_FINISHED)
            return q;
    }
    return q;
}

/* Adds each summand once. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && t < times;
    requires partial: p.ending == NF_FINISHED && sound_partial(in, s, p);
    requires sum: represents(in, s.sum, p, t, 0);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures ending: is_ending(\result.ending, meter);
    ensures sound: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result);
    ensures sum: \result.ending == NF_FINISHED ==> represents(in, s.sum, \result, t + 1, 0);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> some_too_large(in, s, \result, times);
*/
static nf_partial add_round(nf_summand_arrays in, nf_arrays s, nf_partial p, uint64_t t,
                            nf_meter *meter) /*@ ghost (uint64_t times) */ {
    nf_partial q = nf_fold_summands(in, s, p, t, in.count, meter);
    if (q.ending != NF_FINISHED)
        return q;
    /*@ ghost lemma_round(in, t); */
    /*@ ghost lemma_same(in, s.sum, q, t, in.count, t + 1, 0); */
    return q;
}

/*@ requires words: \valid_read(a + (0 .. n - 1)) && \valid_read(b + (0 .. n - 1));
    assigns \nothing;
    ensures equal: \result != 0 <==> \forall integer k; 0 <= k < n ==> a[k] == b[k];
*/
static bool same_words(const uint64_t *a, const uint64_t *b, size_t n) {
    /*@ loop invariant range: i <= n;
        loop invariant equal: \forall integer k; 0 <= k < i ==> a[k] == b[k];
        loop assigns i;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

/*@ requires arrays: sound_arrays(s) && sound_copy(s, copy);
    requires partial: sound_partial(in, s, p) && represents(in, s.sum, p, t, 0);
    assigns copy[0 .. s.capacity - 1];
    ensures copied: \forall integer k; 0 <= k < p.length ==> copy[k] == value_at{Pre}(s.sum, k);
    ensures partial: sound_partial(in, s, p) && represents(in, s.sum, p, t, 0);
*/
static void save(uint64_t *copy, nf_arrays s, nf_partial p)
/*@ ghost (nf_summand_arrays in, uint64_t t) */ {
    nf_copy_words(copy, s.sum, p.length);
    /*@ assert form: sound_form(s.sum, p); */
    /*@ assert bits: \forall integer y; 0 <= y < 64 * p.length ==>
          (has_bit(s.sum, y) <==> has_bit{Pre}(s.sum, y)); */
    /*@ assert outline: outlines{Pre}(p.outline, s.sum, p.length) ==>
          outlines(p.outline, s.sum, p.length); */
    /*@ assert same: same_set{Pre, Here}(s.sum, p, p); */
    /*@ assert each: \forall integer x; represents_at{Pre}(in, s.sum, p, t, 0, x) ==>
          represents_at(in, s.sum, p, t, 0, x); */
}

typedef struct {
    nf_partial sum;
    uint64_t rounds; /* for which it is the sum */
} nf_round_result;

/*@ predicate after_rounds(nf_summand_arrays in, nf_arrays s, nf_partial p, integer t,
                           integer times, nf_meter *meter) =
      is_ending(p.ending, meter) &&
      (p.ending == NF_FINISHED ==> sound_partial(in, s, p) && represents(in, s.sum, p, t, 0)) &&
      (p.ending == NF_OUT_OF_SPACE ==> some_too_large(in, s, p, times));
*/

/* A round that is compared with the one before. If it changed nothing, no later one will. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && sound_copy(s, copy) && t < times;
    requires partial: p.ending == NF_FINISHED && sound_partial(in, s, p);
    requires sum: represents(in, s.sum, p, t, 0);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1], copy[0 .. s.capacity - 1];
    ensures rounds: t < \result.rounds <= times;
    ensures sum: after_rounds(in, s, \result.sum, \result.rounds, times, meter);
*/
static nf_round_result add_compared_round(nf_summand_arrays in, nf_arrays s, uint64_t *copy,
                                          nf_partial p, uint64_t t, uint64_t times,
                                          nf_meter *meter) {
    save(copy, s, p) /*@ ghost (in, t) */;
    /*@ ghost Saved: ; */
    nf_partial q = add_round(in, s, p, t, meter) /*@ ghost (times) */;
    /*@ assert copy: unchanged{Saved, Here}(copy, p.length); */
    if (q.ending != NF_FINISHED || q.dense != p.dense || q.width != p.width ||
        q.length != p.length || !same_words(s.sum, copy, p.length))
        return (nf_round_result){q, t + 1};
    /*@ assert kept: unchanged{Pre, Here}(s.sum, p.length); */
    /*@ assert same: same_set{Pre, Here}(s.sum, p, q); */
    /*@ assert each: \forall integer x; represents_at{Pre}(in, s.sum, p, t, 0, x) &&
          represents_at(in, s.sum, q, t + 1, 0, x) ==> same_at(in, t, 0, t + 1, 0, x); */
    /*@ ghost lemma_fixed_point(in, t, times); */
    /*@ ghost lemma_same(in, s.sum, q, t + 1, 0, times, 0); */
    return (nf_round_result){q, times};
}

/* Rounds 1, 2, 4, ... are compared, which finds a fixed point in at most twice its rounds. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && sound_copy(s, copy);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1], copy[0 .. s.capacity - 1];
    ensures sum: after_rounds(in, s, \result, times, times, meter);
*/
static nf_partial add_rounds(nf_summand_arrays in, nf_arrays s, uint64_t *copy, uint64_t times,
                             nf_meter *meter) {
    nf_partial p = nf_fold_start(in, s);
    uint64_t t = 0, compared = 0;
    /*@ loop invariant range: compared <= t <= times;
        loop invariant sum: after_rounds(in, s, p, t, times, meter);
        loop assigns t, compared, p, s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
          s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1], copy[0 .. s.capacity - 1];
        loop variant times - t;
    */
    while (t != times && p.ending == NF_FINISHED) {
        if (t > 0 && t - compared >= compared) {
            nf_round_result next = add_compared_round(in, s, copy, p, t, times, meter);
            compared = t;
            p = next.sum;
            t = next.rounds;
        } else {
            p = add_round(in, s, p, t, meter) /*@ ghost (times) */;
            t++;
        }
    }
    return p;
}

nf_partial nf_fold_arrays(nf_summand_arrays in, nf_arrays s, uint64_t *copy, uint64_t times,
                          nf_meter *meter) {
    nf_partial p = add_rounds(in, s, copy, times, meter);
    if (p.ending != NF_FINISHED)
        return p;
    if (in.modulus != 0) {
        p = nf_partial_reduce(in, s, p) /*@ ghost (times, 0) */;
        /*@ ghost lemma_width(in, s.sum, p, times, 0); */
        /*@ ghost lemma_least_period(in, times, p.width); */
    }
    /*@ ghost lemma_conclusion(in, s.sum, p, times); */
    return p;
}
