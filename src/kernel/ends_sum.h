/* X + B for a bitset X of integers, where 0 is in B. Many small summands make one long run with two
 * short ends. The run cannot change, so only the ends are added to. */
#ifndef NFOLD_KERNEL_ENDS_SUM_H
#define NFOLD_KERNEL_ENDS_SUM_H

#include "kernel/bitset_sum.h"

/* What is known of a bitset: words full_first .. full_end - 1 are full, and from `used` on they are
 * empty. */
typedef struct {
    size_t full_first, full_end, used;
} nf_outline;

typedef struct {
    bool finished; /* or else the meter stopped it */
    nf_outline outline;
} nf_ends_result;

/*@ predicate all_set(uint64_t *words, integer first, integer end) =
      \forall integer y; 64 * first <= y < 64 * end ==> has_bit(words, y);

    predicate none_set(uint64_t *words, integer first, integer end) =
      \forall integer y; 64 * first <= y < 64 * end ==> !has_bit(words, y);

    predicate outlines(nf_outline o, uint64_t *words, integer length) =
      0 <= o.full_first <= o.full_end <= o.used <= length && 0 < o.used &&
      all_set(words, o.full_first, o.full_end) && none_set(words, o.used, length);

    // y is b[j] above an element, which is not below `low`.
    predicate rises(uint64_t *words, integer low, int64_t *b, integer j, integer y) =
      low <= y - b[j] && has_bit(words, y - b[j]);

    predicate risen(uint64_t *words, integer low, int64_t *b, integer from, integer to, integer y) =
      \exists integer j; from <= j < to && rises(words, low, b, j, y);
*/

/* Adds to `sum` its translates by b[from .. to - 1], as far as its `length` words go. `source` is
 * scratch space. */
/*@ requires bitsets: length < 0x100000000000000 && sound_bitsets(sum, source, length);
    requires outline: outlines(outline, sum, length);
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns sum[0 .. length - 1], source[0 .. length + 1];
    ensures elements: \result.finished != 0 ==> \forall integer y; 0 <= y < 64 * length ==>
      (has_bit(sum, y) <==> has_bit{Pre}(sum, y) || risen{Pre}(sum, 0, b, from, to, y));
    ensures outline: \result.finished != 0 ==> outlines(\result.outline, sum, length);
    ensures unstopped: meter == \null ==> \result.finished != 0;
*/
nf_ends_result nf_ends_sum(uint64_t *sum, uint64_t *source, size_t length, nf_outline outline,
                           const int64_t *b, int64_t from, int64_t to, nf_meter *meter);

#endif
