#include "kernel/partial.h"

#include "kernel/word.h"

size_t nf_list_rank(const uint64_t *a, size_t n, uint64_t x) {
    size_t low = 0, high = n;
    /*@ loop invariant range: low <= high <= n;
        loop invariant less: \forall integer i; 0 <= i < low ==> a[i] < x;
        loop invariant others: \forall integer i; high <= i < n ==> a[i] >= x;
        loop assigns low, high;
        loop variant high - low;
    */
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (a[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/*@ requires list: \valid_read(a + (0 .. n - 1)) && increasing(a, n) && first <= end;
    assigns \nothing;
    ensures exact: \result != 0 <==> \forall integer y; first <= y < end ==> member(a, n, y);
*/
static bool list_has_all(const uint64_t *a, size_t n, uint64_t first, uint64_t end) {
    size_t i = nf_list_rank(a, n, first);
    /*@ loop invariant range: first <= x <= end && i <= n;
        loop invariant less: \forall integer k; 0 <= k < i ==> a[k] < x;
        loop invariant others: \forall integer k; i <= k < n ==> a[k] >= x;
        loop invariant present: \forall integer y; first <= y < x ==> member(a, n, y);
        loop assigns i, x;
        loop variant end - x;
    */
    for (uint64_t x = first; x != end; x++, i++) {
        if (i == n || a[i] != x) {
            /*@ assert absent: !member(a, n, x); */
            return false;
        }
    }
    return true;
}

/*@ requires list: \valid_read(a + (0 .. n - 1)) && increasing(a, n);
    assigns \nothing;
    ensures exact: \result != 0 <==> \forall integer y; first <= y < end ==> !member(a, n, y);
*/
static bool list_has_none(const uint64_t *a, size_t n, uint64_t first, uint64_t end) {
    size_t i = nf_list_rank(a, n, first);
    /*@ assert next: i < n ==> member(a, n, a[i]); */
    return i == n || a[i] >= end;
}

/*@ predicate bits_agree(uint64_t *words, integer first, integer end, integer present) =
      \forall integer y; first <= y < end ==> (has_bit(words, y) <==> present != 0);
*/

/* How many numbers from x on are seen at once to agree: a whole word, one, or none. */
/*@ requires words: \valid_read(words + (0 .. length - 1)) && x < end <= 64 * length;
    assigns \nothing;
    ensures agree: x + \result <= end && bits_agree(words, x, x + \result, present);
    ensures differ: \result == 0 ==> !(has_bit(words, x) <==> present != 0);
*/
static inline uint64_t agreeing(const uint64_t *words, size_t length, uint64_t x, uint64_t end,
                                bool present) {
    size_t i = x / 64;
    /*@ assert parts: x % 64 == 0 ==> \forall integer y; x <= y < x + 64 ==>
          y / 64 == i && 0 <= y % 64 < 64; */
    if (x % 64 == 0 && end - x >= 64 && (present ? nf_word_is_full(words[i]) : words[i] == 0))
        return 64;
    return nf_bit_is_set(words, length, x) == present ? 1 : 0;
}

/*@ requires words: \valid_read(words + (0 .. length - 1)) && first <= end <= 64 * length;
    assigns \nothing;
    ensures exact: \result != 0 <==> bits_agree(words, first, end, present);
*/
static bool bitset_agrees(const uint64_t *words, size_t length, uint64_t first, uint64_t end,
                          bool present) {
    /*@ loop invariant range: first <= x <= end;
        loop invariant agree: bits_agree(words, first, x, present);
        loop assigns x;
        loop variant end - x;
    */
    for (uint64_t x = first; x != end;) {
        uint64_t count = agreeing(words, length, x, end, present);
        if (count == 0)
            return false;
        x += count;
    }
    return true;
}

bool nf_partial_agrees(const uint64_t *words, nf_partial p, uint64_t first, uint64_t end,
                       bool present) {
    NF_CHECK(first <= end && end <= p.width);
    /*@ assert bits: p.dense != 0 ==> \forall integer y; first <= y < end ==>
          (has_bit(words, y) <==> holds(words, p, y)); */
    /*@ assert list: p.dense == 0 ==> \forall integer y; first <= y < end ==>
          (member(words, p.length, y) <==> holds(words, p, y)); */
    if (p.dense)
        return bitset_agrees(words, p.length, first, end, present);
    return present ? list_has_all(words, p.length, first, end)
                   : list_has_none(words, p.length, first, end);
}
