/* X + B for a sorted list X, by merging one translate of X after another. */
#ifndef NFOLD_KERNEL_LIST_SUM_H
#define NFOLD_KERNEL_LIST_SUM_H

#include "kernel/meter.h"

/* A list, and three scratch arrays. Each has `capacity` words. */
typedef struct {
    uint64_t *sum, *source, *moved, *merged;
    size_t capacity;
} nf_arrays;

typedef struct {
    nf_ending ending;
    size_t size;
} nf_list_result;

/* Sums are kept below `width`: the modulus d is either the width, or 0 to drop the others. */
/*@ predicate sound_arrays(nf_arrays s) =
      2 <= s.capacity < 0x100000000000000 &&
      \valid(s.sum + (0 .. s.capacity - 1)) && \valid(s.source + (0 .. s.capacity - 1)) &&
      \valid(s.moved + (0 .. s.capacity - 1)) && \valid(s.merged + (0 .. s.capacity - 1)) &&
      \separated(s.sum + (0 .. s.capacity - 1), s.source + (0 .. s.capacity - 1),
                 s.moved + (0 .. s.capacity - 1), s.merged + (0 .. s.capacity - 1));

    predicate list_moved(uint64_t *list, integer n, integer d, integer shift, integer y) =
      member(list, n, y - shift) || member(list, n, y - shift + d);

    predicate list_reached(uint64_t *list, integer n, integer d, int64_t *b, integer from,
                           integer to, integer y) =
      \exists integer j; from <= j < to && list_moved(list, n, d, residue(b[j], d), y);
*/

/*@ requires buffers: \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires apart: \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures copied: \forall integer i; 0 <= i < n ==> to[i] == value_at{Pre}(from, i);
    ensures source: unchanged{Pre, Post}(from, n);
*/
void nf_copy_words(uint64_t *restrict to, const uint64_t *from, size_t n);

/* Adds to the list s.sum its translates by b[from .. to - 1]. It runs out of space only once the
 * list, which then holds part of the result, fills more than half of its array. */
/*@ requires arrays: sound_arrays(s) && size <= s.capacity;
    requires list: 0 < size && residue_set(s.sum, size, width) && (d == 0 || d == width);
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns s.sum[0 .. s.capacity - 1], s.source[0 .. s.capacity - 1],
            s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures list: 0 < \result.size <= s.capacity && residue_set(s.sum, \result.size, width);
    ensures sound: \forall integer y; member(s.sum, \result.size, y) ==>
      member{Pre}(s.sum, size, y) || list_reached{Pre}(s.sum, size, d, b, from, to, y);
    ensures complete: \result.ending == NF_FINISHED ==> \forall integer y; 0 <= y < width ==>
      member{Pre}(s.sum, size, y) || list_reached{Pre}(s.sum, size, d, b, from, to, y) ==>
        member(s.sum, \result.size, y);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> 2 * \result.size > s.capacity;
    ensures ending: is_ending(\result.ending, meter);
*/
nf_list_result nf_list_sum(nf_arrays s, size_t size, uint64_t width, uint64_t d, const int64_t *b,
                           int64_t from, int64_t to, nf_meter *meter);

#endif
