#include "kernel/queue.h"

#include "kernel/word.h"

/* Why writing behind the summands leaves their partial sums as they are. */
/*@ predicate elements_kept{K, L}(int64_t *a, integer n) =
      \forall integer j; 0 <= j < n ==> \at(a[j], K) == \at(a[j], L);

    predicate arrays_kept{K, L}(nf_summand_arrays in) =
      elements_kept{K, L}(in.starts, in.count + 1) &&
      elements_kept{K, L}(in.elements, \at(in.starts[in.count], K));

    predicate summand_kept{K, L}(nf_summand_arrays in, integer i) =
      \at(in.starts[i], K) == \at(in.starts[i], L) && 0 <= \at(in.starts[i], K) &&
      \at(in.starts[i + 1], K) == \at(in.starts[i + 1], L) &&
      elements_kept{K, L}(in.elements, \at(in.starts[i + 1], K));

    lemma next_kept{K, L}: \forall nf_summand_arrays in, integer i;
      0 <= i && summand_kept{K, L}(in, i) && all_kept{K, L}(in, i) ==> all_kept{K, L}(in, i + 1);
*/

/* The least element from y on, or else the width. */
/*@ requires set: sound_form(words, p) && y <= p.width;
    assigns \nothing;
    ensures range: y <= \result <= p.width;
    ensures element: \result < p.width ==> holds(words, p, \result);
    ensures least: \forall integer z; y <= z < \result ==> !holds(words, p, z);
*/
static uint64_t next_element(const uint64_t *words, nf_partial p, uint64_t y) {
    if (!p.dense) {
        size_t rank = nf_list_rank(words, p.length, y);
        /*@ assert member: rank < p.length ==> member(words, p.length, words[rank]); */
        return rank < p.length ? words[rank] : p.width;
    }
    uint64_t next = y;
    /*@ loop invariant range: y <= next <= p.width;
        loop invariant clear: \forall integer z; y <= z < next ==> !has_bit(words, z);
        loop assigns next;
        loop variant p.width - next;
    */
    while (next != p.width && !nf_bit_is_set(words, p.length, next))
        next++;
    return next;
}

/*@ requires buffer: 0 <= from <= end && \valid(out + end);
    assigns out[end];
    ensures written: out[end] == y && listed(out, from, end + 1, y);
    ensures others: elements_kept{Pre, Post}(out, end);
    ensures listed: \forall integer z; listed{Pre}(out, from, end, z) ==>
      listed(out, from, end + 1, z);
*/
static inline void write_element(int64_t *out, int64_t end, int64_t y)
/*@ ghost (int64_t from) */ {
    out[end] = y;
    /*@ assert kept: elements_kept{Pre, Here}(out, end); */
}

/* Lists the set in out[from .. most - 1], and returns where it ends; 0 if it does not fit. */
/*@ requires buffer: 0 <= from <= most && \valid(out + (0 .. most - 1));
    requires set: sound_form(words, p) && holds(words, p, 0);
    assigns out[from .. most - 1];
    ensures range: \result <= most;
    ensures list: \result != 0 ==> lists(out, from, \result, words, p);
*/
static int64_t write_list(int64_t *out, int64_t from, int64_t most, const uint64_t *words,
                          nf_partial p) {
    int64_t end = from;
    /*@ loop invariant range: from <= end <= most && y <= p.width;
        loop invariant zero: end == from ? y == 0 : out[from] == 0;
        loop invariant next: y < p.width ==> holds(words, p, y);
        loop invariant sound: \forall integer j; from <= j < end ==> holds(words, p, out[j]);
        loop invariant complete: \forall integer z; z < y && holds(words, p, z) ==>
          listed(out, from, end, z);
        loop assigns y, end, out[from .. most - 1];
        loop variant p.width - y;
    */
    for (uint64_t y = 0; y != p.width; y = next_element(words, p, y + 1)) {
        if (end == most || y > INT64_MAX)
            return 0;
        write_element(out, end, (int64_t)y) /*@ ghost (from) */;
        end++;
    }
    return end;
}

/*@ requires room: sound_room(room) && placed(in, room, first);
    requires spare: first + in.count + 1 < room.most_starts;
    requires range: 0 <= in.starts[in.count] <= room.most_elements;
    assigns room.starts[first + in.count + 1];
    ensures written: in.starts[in.count + 1] == end;
    ensures starts: elements_kept{Pre, Post}(in.starts, in.count + 1);
    ensures elements: elements_kept{Pre, Post}(in.elements, room.most_elements);
*/
static inline void write_end(nf_summand_arrays in, nf_room room, size_t first, int64_t end) {
    room.starts[first + in.count + 1] = end;
}

/*@ requires room: sound_room(room) && placed(in, room, first);
    requires spare: first + in.count + 1 < room.most_starts;
    requires range: 0 <= in.starts[in.count] <= room.most_elements;
    requires set: sound_form(words, p) && holds(words, p, 0);
    assigns room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures kept: arrays_kept{Pre, Post}(in);
    ensures written: \result != 0 ==> in.starts[in.count + 1] <= room.most_elements &&
      lists(in.elements, in.starts[in.count], in.starts[in.count + 1], words, p);
*/
static bool append(nf_summand_arrays in, nf_room room, size_t first, const uint64_t *words,
                   nf_partial p) {
    int64_t from = in.starts[in.count];
    int64_t end = write_list(room.elements, from, room.most_elements, words, p);
    /*@ ghost Listed: ; */
    /*@ assert starts: elements_kept{Pre, Here}(in.starts, in.count + 1); */
    /*@ assert elements: elements_kept{Pre, Here}(in.elements, from); */
    write_end(in, room, first, end);
    /*@ assert listed: \forall integer y; listed{Listed}(in.elements, from, end, y) ==>
          listed(in.elements, from, end, y); */
    return end != 0;
}

bool nf_queue_push(nf_summand_arrays in, nf_room room, size_t first, const uint64_t *words,
                   nf_partial p) {
    NF_CHECK(in.elements == room.elements && in.starts == room.starts + first);
    NF_CHECK(first + in.count + 1 < room.most_starts && in.starts[in.count] <= room.most_elements);
    bool written = append(in, room, first, words, p);
    /*@ ghost
      /@ loop invariant range: i <= in.count;
         loop invariant sound: \forall integer k; 0 <= k < i ==> sound_summand(in, k);
         loop invariant kept: sums_kept{Pre, Here}(in, i);
         loop assigns i;
         loop variant in.count - i; @/
      for (size_t i = 0; i != in.count; i++) {
        /@ assert summand: summand_kept{Pre, Here}(in, i) && sound_summand{Pre}(in, i); @/
        /@ assert sound: sound_summand(in, i); @/
        /@ assert before: all_kept{Pre, Here}(in, i); @/
        /@ assert after: \forall integer k; i < k <= i + 1 ==> all_kept{Pre, Here}(in, k); @/
      }
    */
    return written;
}
