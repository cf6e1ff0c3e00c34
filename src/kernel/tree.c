/* The annotations use proofs/tree.h, which only the prover reads. */
#include "kernel/tree.h"

#include "kernel/quotient.h"

/* The sum of the first `size` summands, in Z_m modulo its least period. */
/*@ requires input: sound_summands(in) && sound_arrays(s) && size <= in.count;
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures sum: \result.ending == NF_FINISHED ==> sound_partial(in, s, \result) &&
      represents(in, s.sum, \result, 0, size);
*/
static nf_partial sum_of_group(nf_summand_arrays in, nf_arrays s, size_t size, nf_meter *meter) {
    nf_partial p = nf_fold_summands(in, s, nf_fold_start(in, s), 0, size, meter);
    if (p.ending != NF_FINISHED || in.modulus == 0)
        return p;
    return nf_partial_reduce(in, s, p) /*@ ghost (0, size) */;
}

/* Puts p, the sum of the first `size` summands, at the back in their stead, if there is room. */
/*@ requires queue: sound_room(room) && sound_queue(in, room, first) && 0 < size <= in.count;
    requires spare: first + in.count + 1 < room.most_starts;
    requires group: sound_partial(in, s, p) && represents(in, s.sum, p, 0, size);
    assigns room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures queue: sound_queue(\result.summands, room, \result.first) && first <= \result.first;
    ensures modulus: in_quotient(in, \result.summands);
    ensures sum: same_multiple{Pre, Post}(in, \result.summands, 1);
*/
static nf_queue replace_group(nf_summand_arrays in, nf_room room, size_t first, size_t size,
                              nf_arrays s, nf_partial p) {
    /*@ ghost lemma_zero(in, s.sum, p, size); */
    /*@ ghost lemma_whole(in); */
    /*@ ghost lemma_own_quotient(in); */
    bool written = nf_queue_push(in, room, first, s.sum, p);
    /*@ ghost lemma_whole(in); */
    /*@ assert kept: all_kept{Pre, Here}(in, in.count) && all_kept{Pre, Here}(in, size); */
    /*@ assert same: same_multiple{Pre, Here}(in, in, 1); */
    if (!written)
        return (nf_queue){in, first};
    /*@ assert each: \forall integer x; represents_at{Pre}(in, s.sum, p, 0, size, x) ==>
          represents_at(in, s.sum, p, 0, size, x); */
    /*@ assert group: represents(in, s.sum, p, 0, size); */
    nf_summand_arrays out = {in.elements, in.starts + size, in.count - size + 1,
                             in.modulus == 0 ? 0 : p.width, in.limit};
    /*@ assert rotated: rotated(in, out, size) && out.modulus == working_modulus(in, p); */
    /*@ ghost lemma_still_sound(in, out, room, first, size, s.sum, p); */
    /*@ ghost lemma_rotate(in, out, size, s.sum, p); */
    /*@ assert chain: \forall integer x; same_multiple_at{Pre, Here}(in, in, 1, x) &&
          same_multiple_at{Here, Here}(in, out, 1, x) ==>
            same_multiple_at{Pre, Here}(in, out, 1, x); */
    return (nf_queue){out, first + size};
}

/* One node. The queue stays as it is if the meter asks for no group, or the group does not fit. */
/*@ requires queue: sound_room(room) && sound_queue(in, room, first) && sound_arrays(s);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1],
            room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures queue: sound_queue(\result.summands, room, \result.first) && first <= \result.first;
    ensures modulus: in_quotient(in, \result.summands);
    ensures sum: same_multiple{Pre, Post}(in, \result.summands, 1);
*/
static nf_queue merge_group(nf_summand_arrays in, nf_room room, size_t first, nf_arrays s,
                            nf_meter *meter) {
    /*@ ghost lemma_own_quotient(in); */
    size_t size = nf_meter_groups(meter, in.starts, in.count, in.modulus);
    if (size == 0 || size > in.count || first + in.count + 1 == room.most_starts)
        return (nf_queue){in, first};
    nf_partial p = sum_of_group(in, s, size, meter);
    if (p.ending != NF_FINISHED)
        return (nf_queue){in, first};
    return replace_group(in, room, first, size, s, p);
}

/* All the nodes below the root. */
/*@ requires queue: sound_room(room) && sound_queue(in, room, 0) && sound_arrays(s);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1],
            room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures summands: sound_summands(\result) && in_quotient(in, \result);
    ensures sum: same_multiple{Pre, Post}(in, \result, times);
*/
static nf_summand_arrays merge_groups(nf_summand_arrays in, nf_room room, nf_arrays s,
                                      uint64_t times, nf_meter *meter) {
    /*@ ghost lemma_own_quotient(in); */
    if (times != 1)
        return in;
    nf_summand_arrays now = in;
    size_t first = 0;
    /*@ loop invariant queue: sound_queue(now, room, first) && in_quotient(in, now);
        loop invariant sum: same_multiple{Pre, Here}(in, now, 1);
        loop assigns now, first, s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
          s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1],
          room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
        loop variant room.most_starts - first;
    */
    for (;;) {
        nf_queue next = merge_group(now, room, first, s, meter);
        /*@ ghost lemma_quotient_of_quotient(in, now, next.summands); */
        /*@ assert chain: \forall integer x; same_multiple_at{Pre, LoopCurrent}(in, now, 1, x) &&
              same_multiple_at{LoopCurrent, Here}(now, next.summands, 1, x) ==>
                same_multiple_at{Pre, Here}(in, next.summands, 1, x); */
        /*@ assert same: same_multiple{Pre, Here}(in, next.summands, 1); */
        if (next.first == first)
            return next.summands;
        now = next.summands;
        first = next.first;
    }
}

nf_tree_result nf_tree_arrays(nf_summand_arrays in, nf_room room, nf_arrays s, uint64_t *copy,
                              uint64_t times, nf_meter *meter) {
    NF_CHECK(in.elements == room.elements && in.starts == room.starts);
    NF_CHECK(in.count < room.most_starts && in.starts[in.count] <= room.most_elements);
    nf_summand_arrays root = merge_groups(in, room, s, times, meter);
    /*@ assert each: \forall integer x; same_multiple_at{Pre, Here}(in, root, times, x) &&
          wanted(in, x) ==>
            (in_multiple{Pre}(in.elements, in.starts, in.count, in.modulus, times, x) <==>
             in_multiple(root.elements, root.starts, root.count, root.modulus, times, x)); */
    /*@ assert same: same_elements{Pre, Here}(in, root, times); */
    /*@ assert periods: in.modulus != 0 ==> same_periods{Pre, Here}(in, root, times); */
    nf_partial p = nf_fold_arrays(root, s, copy, times, meter);
    /*@ ghost lemma_sound_above(in, root, s, p); */
    return (nf_tree_result){p, root};
}
