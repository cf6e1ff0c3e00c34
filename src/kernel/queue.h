/* The proved driver's summands as a queue: the sum of a group at the front goes to the back. */
#ifndef NFOLD_KERNEL_QUEUE_H
#define NFOLD_KERNEL_QUEUE_H

#include "kernel/partial.h"

/* The two arrays behind the summands, with their whole lengths. */
typedef struct {
    int64_t *elements, *starts;
    int64_t most_elements;
    size_t most_starts;
} nf_room;

/*@ predicate sound_room(nf_room room) =
      \valid(room.elements + (0 .. room.most_elements - 1)) &&
      \valid(room.starts + (0 .. room.most_starts - 1)) && room.most_starts < SIZE_MAX &&
      \separated(room.elements + (0 .. room.most_elements - 1),
                 room.starts + (0 .. room.most_starts - 1));

    predicate ends_by(nf_summand_arrays in, integer end) =
      \forall integer k; 0 <= k <= in.count ==> 0 <= in.starts[k] <= end;

    // The summands lie in the room, from its start number `first` on.
    predicate placed(nf_summand_arrays in, nf_room room, integer first) =
      in.elements == room.elements && in.starts == room.starts + first && 0 <= first &&
      first + in.count < room.most_starts;

    predicate sound_queue(nf_summand_arrays in, nf_room room, integer first) =
      sound_summands(in) && placed(in, room, first) && ends_by(in, in.starts[in.count]) &&
      in.starts[in.count] <= room.most_elements;

    predicate listed(int64_t *b, integer from, integer to, integer y) =
      \exists integer j; from <= j < to && b[j] == y;

    predicate lists(int64_t *b, integer from, integer to, uint64_t *words, nf_partial p) =
      from < to && b[from] == 0 &&
      (\forall integer j; from <= j < to ==> holds(words, p, b[j])) &&
      \forall integer y; holds(words, p, y) ==> listed(b, from, to, y);

    predicate all_kept{K, L}(nf_summand_arrays in, integer i) =
      \forall integer x; in_sum{K}(in.elements, in.starts, in.count, in.modulus, 0, i, x) <==>
        in_sum{L}(in.elements, in.starts, in.count, in.modulus, 0, i, x);

    predicate sums_kept{K, L}(nf_summand_arrays in, integer n) =
      \forall integer i; 0 <= i <= n ==> all_kept{K, L}(in, i);
*/

/* Writes a set behind the summands, as one more of them; false if the room is too small, or an
 * element is 2^63 or more. Either way the summands and their partial sums stay as they are. */
/*@ requires queue: sound_room(room) && sound_queue(in, room, first);
    requires spare: first + in.count + 1 < room.most_starts;
    requires set: sound_form(words, p) && holds(words, p, 0);
    assigns room.elements[0 .. room.most_elements - 1], room.starts[0 .. room.most_starts - 1];
    ensures queue: sound_queue(in, room, first);
    ensures kept: sums_kept{Pre, Post}(in, in.count);
    ensures written: \result != 0 ==> in.starts[in.count + 1] <= room.most_elements &&
      lists(in.elements, in.starts[in.count], in.starts[in.count + 1], words, p);
*/
bool nf_queue_push(nf_summand_arrays in, nf_room room, size_t first, const uint64_t *words,
                   nf_partial p);

#endif
