/* X + B for a bitset X, by or-ing one translate of X after another into it. */
#ifndef NFOLD_KERNEL_BITSET_SUM_H
#define NFOLD_KERNEL_BITSET_SUM_H

#include "kernel/meter.h"

/* The bits from 64 * first up to `width`, which lie in words first .. end - 1 of a bitset of
 * `length` words. Sums wrap round if the modulus is the width, and are dropped if it is 0. */
typedef struct {
    size_t first, end, length;
    uint64_t width, modulus;
} nf_stretch;

/*@ predicate sound_stretch(nf_stretch s) =
      0 <= s.first < s.end <= s.length < 0x100000000000000 &&
      64 * (s.end - 1) < s.width <= 64 * s.end &&
      (s.modulus == 0 || (s.modulus == s.width && s.first == 0));

    predicate sound_bitsets(uint64_t *sum, uint64_t *source, integer length) =
      \valid(sum + (0 .. length - 1)) && \valid(source + (0 .. length + 1)) &&
      \separated(sum + (0 .. length - 1), source + (0 .. length + 1));

    predicate in_stretch(uint64_t *words, nf_stretch s, integer y) =
      64 * s.first <= y < s.width && has_bit(words, y);

    predicate bits_moved(uint64_t *words, nf_stretch s, integer shift, integer y) =
      in_stretch(words, s, y - shift) || in_stretch(words, s, y - shift + s.modulus);

    predicate bits_reached(uint64_t *words, nf_stretch s, int64_t *b, integer from, integer to,
                           integer y) =
      \exists integer j; from <= j < to && bits_moved(words, s, residue(b[j], s.modulus), y);

    // Nothing is claimed of the bits above the width in the stretch's last word.
    predicate specified(nf_stretch s, integer y) =
      0 <= y < s.width || 64 * s.end <= y < 64 * s.length;
*/

/* Writes the bitset of a list. */
/*@ requires buffers: \valid(words + (0 .. length - 1)) && \valid_read(a + (0 .. n - 1));
    requires apart: \separated(words + (0 .. length - 1), a + (0 .. n - 1));
    requires list: residues(a, n, 64 * length);
    assigns words[0 .. length - 1];
    ensures elements: \forall integer y; 0 <= y < 64 * length ==>
      (has_bit(words, y) <==> member{Pre}(a, n, y));
*/
void nf_bitset_of_list(uint64_t *restrict words, size_t length, const uint64_t *a, size_t n);

/* Adds to the stretch of `sum` its translates by b[from .. to - 1]; false if the meter stops it.
 * `source` is scratch space. */
/*@ requires bitsets: sound_stretch(s) && sound_bitsets(sum, source, s.length);
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns sum[0 .. s.length - 1], source[0 .. s.length + 1];
    ensures elements: \result != 0 ==> \forall integer y; specified(s, y) ==>
      (has_bit(sum, y) <==>
         has_bit{Pre}(sum, y) || (y < s.width && bits_reached{Pre}(sum, s, b, from, to, y)));
    ensures unstopped: meter == \null ==> \result != 0;
*/
bool nf_bitset_sum(uint64_t *sum, uint64_t *source, nf_stretch s, const int64_t *b, int64_t from,
                   int64_t to, nf_meter *meter);

#endif
