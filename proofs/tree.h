/* Why the sum of the first summands may go to the back in their stead, and take the whole sum to
 * its quotient. One induction shows it, in place of associativity and commutativity. */
#ifndef NFOLD_PROOFS_TREE_H
#define NFOLD_PROOFS_TREE_H

#include "kernel/tree.h"
#include "proofs/divisibility.h"
#include "proofs/residues.h"
#include "proofs/step.h"

/*@ predicate in_quotient(nf_summand_arrays in, nf_summand_arrays out) =
      out.limit == in.limit && out.modulus <= in.modulus &&
      (in.modulus != 0 ==> divides(out.modulus, in.modulus));

    // `out` lacks the first `size` summands of `in`, and has the one that lies behind them all.
    predicate rotated(nf_summand_arrays in, nf_summand_arrays out, integer size) =
      0 < size <= in.count && out.elements == in.elements && out.starts == in.starts + size &&
      out.count == in.count - size + 1 && out.limit == in.limit;

    // x is one of elements[from .. to - 1] plus a sum of the first k summands.
    predicate through(nf_summand_arrays out, integer k, integer from, integer to, integer x) =
      \exists integer l; from <= l < to && in_partial(out, 0, k, x - out.elements[l]);

    predicate through_next(nf_summand_arrays out, integer k, integer from, integer to, int64_t *b,
                           integer low, integer high, integer x) =
      \exists integer j; low <= j < high && through(out, k, from, to, x - b[j]);

    predicate splits(nf_summand_arrays in, nf_summand_arrays out, integer i, integer k,
                     integer from, integer to) =
      \forall integer x; wanted(in, x) ==>
        (in_partial(in, 0, i, x) <==> through(out, k, from, to, x));

    predicate congruent_at(integer d, integer x, integer y) =
      d == 0 || 0 <= y < d ==> (residue(x - y, d) == 0 <==> residue(x, d) == y);

    predicate congruent_to_each(nf_summand_arrays out, integer from, integer to, integer x) =
      \forall integer l; from <= l < to ==> congruent_at(out.modulus, x, out.elements[l]);

    predicate same_elements{K, L}(nf_summand_arrays in, nf_summand_arrays out, integer t) =
      \forall integer x; wanted(in, x) ==>
        (in_multiple{K}(in.elements, in.starts, in.count, in.modulus, t, x) <==>
         in_multiple{L}(out.elements, out.starts, out.count, out.modulus, t, x));

    predicate same_periods{K, L}(nf_summand_arrays in, nf_summand_arrays out, integer t) =
      \forall integer d; repeats{K}(in.elements, in.starts, in.count, in.modulus, t, d) <==>
        repeats{L}(out.elements, out.starts, out.count, out.modulus, t, d);

    lemma repeats_alike{K, L}: \forall nf_summand_arrays in, out, integer t, d, x;
      in.modulus != 0 && same_elements{K, L}(in, out, t) ==>
        (repeats_at{K}(in.elements, in.starts, in.count, in.modulus, t, d, x) <==>
         repeats_at{L}(out.elements, out.starts, out.count, out.modulus, t, d, x));
*/

/*@ ghost
  /@ assigns \nothing;
     ensures own: in_quotient(in, in); @/
  void lemma_own_quotient(nf_summand_arrays in) {
    if (in.modulus != 0)
      lemma_multiple(in.modulus, in.modulus, 1);
  }

  /@ requires chain: in_quotient(in, middle) && in_quotient(middle, out);
     assigns \nothing;
     ensures quotient: in_quotient(in, out); @/
  void lemma_quotient_of_quotient(nf_summand_arrays in, nf_summand_arrays middle,
                                  nf_summand_arrays out) {
    if (in.modulus != 0)
      lemma_divisor_of_divisor(in.modulus, middle.modulus, out.modulus);
  }

  /@ requires root: in_quotient(in, root);
     requires sound: p.ending == NF_FINISHED ==> sound_partial(root, s, p);
     assigns \nothing;
     ensures sound: p.ending == NF_FINISHED ==> sound_partial(in, s, p); @/
  void lemma_sound_above(nf_summand_arrays in, nf_summand_arrays root, nf_arrays s, nf_partial p) {
    if (in.modulus != 0 && p.ending == NF_FINISHED)
      lemma_divisor_of_divisor(in.modulus, root.modulus, p.width);
  }

  /@ assigns \nothing;
     ensures whole: \forall integer x;
       in_partial(in, 1, 0, x) <==> in_partial(in, 0, in.count, x); @/
  void lemma_whole(nf_summand_arrays in) {}

  /@ requires group: sound_summands(in) && size <= in.count && 0 < p.width &&
       represents(in, words, p, 0, size);
     assigns \nothing;
     ensures zero: holds(words, p, 0); @/
  void lemma_zero(nf_summand_arrays in, const uint64_t *words, nf_partial p, size_t size) {
    /@ assert residue: residue(0, in.modulus) == 0 && residue(0, working_modulus(in, p)) == 0; @/
    /@ loop invariant range: i <= size;
       loop invariant zero: in_partial(in, 0, i, 0);
       loop assigns i;
       loop variant size - i; @/
    for (size_t i = 0; i != size; i++) {
      /@ assert summand: sound_summand(in, i); @/
      /@ assert first: from_element(in, 0, i, in.starts[i], 0); @/
      lemma_unfold(in, 0, i);
    }
    /@ assert here: represents_at(in, words, p, 0, size, 0); @/
  }

  /@ requires queue: sound_room(room) && sound_queue(in, room, first) && rotated(in, out, size);
     requires spare: first + in.count + 1 < room.most_starts;
     requires modulus: out.modulus <= in.modulus && (out.modulus == 0 ==> in.modulus == 0);
     requires written: in.starts[in.count + 1] <= room.most_elements &&
       lists(in.elements, in.starts[in.count], in.starts[in.count + 1], words, p);
     assigns \nothing;
     ensures queue: sound_queue(out, room, first + size); @/
  void lemma_still_sound(nf_summand_arrays in, nf_summand_arrays out, nf_room room, size_t first,
                         size_t size, const uint64_t *words, nf_partial p) {
    size_t last = out.count - 1;
    /@ assert last: out.starts[last] == in.starts[in.count] &&
         out.starts[out.count] == in.starts[in.count + 1]; @/
    /@ assert range: 0 <= out.starts[last] < out.starts[out.count] <= room.most_elements; @/
    /@ assert natural: natural(in.elements, in.starts[in.count], in.starts[in.count + 1]); @/
    /@ assert new: sound_summand(out, last); @/
    /@ loop invariant range: k <= last;
       loop invariant sound: \forall integer l; 0 <= l < k ==> sound_summand(out, l);
       loop invariant ends: \forall integer l; 0 <= l < k ==>
         0 <= out.starts[l] <= in.starts[in.count];
       loop assigns k;
       loop variant last - k; @/
    for (size_t k = 0; k != last; k++) {
      /@ assert old: sound_summand(in, size + k); @/
      /@ assert starts: out.starts[k] == in.starts[size + k] &&
           out.starts[k + 1] == in.starts[size + k + 1]; @/
      /@ assert moved: sound_summand(out, k); @/
    }
    /@ assert ends: ends_by(out, out.starts[out.count]); @/
    /@ assert summands: sound_summands(out); @/
  }

  /@ assigns \nothing;
     ensures congruent: \forall integer x, y; congruent_at(d, x, y); @/
  void lemma_congruent(uint64_t d) {
    if (d != 0) {
      lemma_range(d);
      /@ assert each: \forall integer x, y; subtracts_at(d, x, y) ==> congruent_at(d, x, y); @/
      lemma_subtracts(d);
    }
  }

  /@ requires group: 0 < p.width && represents(in, words, p, 0, size);
     requires modulus: out.modulus == working_modulus(in, p);
     requires list: lists(out.elements, from, to, words, p);
     assigns \nothing;
     ensures splits: splits(in, out, size, 0, from, to); @/
  void lemma_split_first(nf_summand_arrays in, nf_summand_arrays out, size_t size, int64_t from,
                         int64_t to, const uint64_t *words, nf_partial p) {
    uint64_t d = out.modulus;
    lemma_congruent(d);
    /@ assert each: \forall integer x; through(out, 0, from, to, x) ||
         holds(words, p, residue(x, d)) ==> congruent_to_each(out, from, to, x); @/
    /@ assert into: \forall integer x; holds(words, p, residue(x, d)) ==>
         through(out, 0, from, to, x); @/
    /@ assert onto: \forall integer x; through(out, 0, from, to, x) ==>
         holds(words, p, residue(x, d)); @/
    /@ assert split: \forall integer x; represents_at(in, words, p, 0, size, x) && wanted(in, x) ==>
         (in_partial(in, 0, size, x) <==> through(out, 0, from, to, x)); @/
  }

  /@ assigns \nothing;
     ensures unfolded: \forall integer x;
       in_partial(in, 0, k + 1, x) <==> through(in, k, in.starts[k], in.starts[k + 1], x); @/
  void lemma_through(nf_summand_arrays in, size_t k) {
    /@ assert named: \forall integer x; in_partial(in, 0, k, x) <==>
         in_sum(in.elements, in.starts, in.count, in.modulus, 0, k, x); @/
  }

  // Two elements may be taken off a sum in either order.
  /@ assigns \nothing;
     ensures swapped: \forall integer x; through(out, k + 1, from, to, x) <==>
       through_next(out, k, from, to, out.elements, out.starts[k], out.starts[k + 1], x); @/
  void lemma_swap(nf_summand_arrays out, size_t k, int64_t from, int64_t to) {
    lemma_through(out, k);
  }

  /@ requires summand: natural(in.elements, low, high);
     requires splits: splits(in, out, i, k, from, to);
     assigns \nothing;
     ensures each: \forall integer x; wanted(in, x) ==>
       (through(in, i, low, high, x) <==>
          through_next(out, k, from, to, in.elements, low, high, x)); @/
  void lemma_split_elements(nf_summand_arrays in, nf_summand_arrays out, size_t i, size_t k,
                            int64_t from, int64_t to, int64_t low, int64_t high) {}

  /@ requires summand: natural(in.elements, in.starts[i], in.starts[i + 1]);
     requires valid: \valid_read(in.starts + (i .. i + 1)) && i < SIZE_MAX;
     requires same: out.elements == in.elements && out.starts[k] == in.starts[i] &&
       out.starts[k + 1] == in.starts[i + 1];
     requires splits: splits(in, out, i, k, from, to);
     assigns \nothing;
     ensures splits: splits(in, out, i + 1, k + 1, from, to); @/
  void lemma_split_next(nf_summand_arrays in, nf_summand_arrays out, size_t i, size_t k,
                        int64_t from, int64_t to) {
    lemma_split_elements(in, out, i, k, from, to, in.starts[i], in.starts[i + 1]);
    lemma_through(in, i);
    /@ assert next: \forall integer x; wanted(in, x) ==>
         (in_partial(in, 0, i + 1, x) <==>
            through_next(out, k, from, to, in.elements, in.starts[i], in.starts[i + 1], x)); @/
    lemma_swap(out, k, from, to);
  }

  /@ requires splits: splits(in, out, in.count, k, out.starts[k], out.starts[k + 1]);
     requires last: out.count == k + 1;
     assigns \nothing;
     ensures same: same_multiple{Here, Here}(in, out, 1); @/
  void lemma_split_last(nf_summand_arrays in, nf_summand_arrays out, size_t k) {
    lemma_through(out, k);
    lemma_whole(in);
    lemma_whole(out);
  }

  /@ requires queue: sound_summands(in) && rotated(in, out, size);
     requires group: 0 < p.width && represents(in, words, p, 0, size);
     requires modulus: out.modulus == working_modulus(in, p);
     requires last: \valid_read(out.starts + (0 .. out.count));
     requires list: lists(in.elements, in.starts[in.count], in.starts[in.count + 1], words, p);
     assigns \nothing;
     ensures same: same_multiple{Here, Here}(in, out, 1); @/
  void lemma_rotate(nf_summand_arrays in, nf_summand_arrays out, size_t size,
                    const uint64_t *words, nf_partial p) {
    int64_t from = in.starts[in.count], to = in.starts[in.count + 1];
    size_t k = 0;
    lemma_split_first(in, out, size, from, to, words, p);
    /@ loop invariant range: i == size + k && i <= in.count;
       loop invariant splits: splits(in, out, i, k, from, to);
       loop assigns i, k;
       loop variant in.count - i; @/
    for (size_t i = size; i != in.count; i++, k++) {
      /@ assert summand: sound_summand(in, i); @/
      lemma_split_next(in, out, i, k, from, to);
    }
    /@ assert last: out.starts[k] == from && out.starts[k + 1] == to; @/
    lemma_split_last(in, out, k);
  }
*/

#endif
