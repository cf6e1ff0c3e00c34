#include "kernel/list_sum.h"

#include "kernel/modular.h"
#include "kernel/rotate.h"
#include "kernel/union.h"

void nf_copy_words(uint64_t *restrict to, const uint64_t *from, size_t n) {
    /*@ loop invariant range: i <= n;
        loop invariant source: unchanged{Pre, Here}(from, n);
        loop invariant copied: \forall integer k; 0 <= k < i ==> to[k] == value_at{Pre}(from, k);
        loop assigns i, to[0 .. n - 1];
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++)
        to[i] = from[i];
}

/*@ predicate same_list{K, L}(uint64_t *a, uint64_t *b, integer n) =
      \forall integer y; member{K}(a, n, y) <==> member{L}(b, n, y);

    lemma list_kept{K, L}: \forall uint64_t *a, integer n;
      unchanged{K, L}(a, n) ==> same_list{K, L}(a, a, n);
*/

/*@ requires buffers: \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires apart: \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    requires list: increasing(from, n);
    assigns to[0 .. n - 1];
    ensures increasing: increasing(to, n);
    ensures elements: same_list{Pre, Post}(from, to, n);
*/
static void copy_list(uint64_t *restrict to, const uint64_t *from, size_t n) {
    nf_copy_words(to, from, n);
    /*@ assert copied: \forall integer i; 0 <= i < n ==> \at(from[i], Pre) == value_at(to, i); */
}

/* The translate over the integers, as far as it stays below `width`. */
/*@ requires buffers: \valid(out + (0 .. n - 1)) && \valid_read(a + (0 .. n - 1));
    requires apart: \separated(out + (0 .. n - 1), a + (0 .. n - 1));
    requires list: increasing(a, n);
    assigns out[0 .. n - 1];
    ensures list: \result <= n && increasing(out, \result);
    ensures elements: \forall integer y;
      member(out, \result, y) <==> y < width && member{Pre}(a, n, y - shift);
*/
static size_t translate_below(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift,
                              uint64_t width) {
    uint64_t end = shift < width ? width - shift : 0;
    size_t count = 0;
    /*@ loop invariant range: count <= n;
        loop invariant source: unchanged{Pre, Here}(a, n);
        loop invariant moved: \forall integer k; 0 <= k < count ==>
          out[k] == value_at{Pre}(a, k) + shift < width;
        loop assigns count, out[0 .. n - 1];
        loop variant n - count;
    */
    for (; count != n && a[count] < end; count++)
        out[count] = a[count] + shift;
    /*@ assert next: count < n ==> value_at{Pre}(a, count) + shift >= width; */
    /*@ assert rest: \forall integer k; count <= k < n ==> \at(a[k], Pre) + shift >= width; */
    /*@ assert images: \forall integer k; 0 <= k < count ==>
          \at(a[k], Pre) + shift == value_at(out, k); */
    /*@ assert into: \forall integer y;
          y < width && member{Pre}(a, n, y - shift) ==> member(out, count, y); */
    /*@ assert onto: \forall integer y;
          member(out, count, y) ==> y < width && member{Pre}(a, n, y - shift); */
    return count;
}

/*@ predicate rotated_at{K, L}(uint64_t *out, uint64_t *a, integer n, integer d, integer shift,
                               integer y) =
      member{L}(out, n, y) <==> 0 <= y < d && list_moved{K}(a, n, d, shift, y);
*/

/* The translate in Z_d. */
/*@ requires buffers: \valid(out + (0 .. n - 1)) && \valid_read(a + (0 .. n - 1));
    requires apart: \separated(out + (0 .. n - 1), a + (0 .. n - 1));
    requires list: residue_set(a, n, d) && shift < d;
    assigns out[0 .. n - 1];
    ensures list: increasing(out, n);
    ensures elements: \forall integer y; rotated_at{Pre, Post}(out, a, n, d, shift, y);
*/
static void translate_round(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift,
                            uint64_t d) {
    /*@ assert before: \forall integer x; member(a, n, x) ==> 0 <= x < d; */
    nf_rotate(out, a, n, shift, d);
    /*@ assert after: \forall integer y; member(out, n, y) ==> 0 <= y < d; */
    /*@ assert plain: \forall integer y; shift <= y < d && add_mod(y - shift, shift, d) == y ==>
          rotated_at{Pre, Here}(out, a, n, d, shift, y); */
    /*@ assert wrapped: \forall integer y; 0 <= y < shift &&
          add_mod(y - shift + d, shift, d) == y ==>
          rotated_at{Pre, Here}(out, a, n, d, shift, y); */
}

/*@ requires buffers: \valid(out + (0 .. n - 1)) && \valid_read(a + (0 .. n - 1));
    requires apart: \separated(out + (0 .. n - 1), a + (0 .. n - 1));
    requires list: residue_set(a, n, width) && (d == 0 || (d == width && shift < d));
    assigns out[0 .. n - 1];
    ensures list: \result <= n && increasing(out, \result);
    ensures elements: \forall integer y;
      member(out, \result, y) <==> 0 <= y < width && list_moved{Pre}(a, n, d, shift, y);
*/
static size_t translate(uint64_t *restrict out, const uint64_t *a, size_t n, uint64_t shift,
                        uint64_t width, uint64_t d) {
    /*@ assert natural: \forall integer x; member(a, n, x) ==> 0 <= x; */
    if (d == 0)
        return translate_below(out, a, n, shift, width);
    translate_round(out, a, n, shift, d);
    /*@ assert elements: \forall integer y;
          member(out, n, y) || list_moved{Pre}(a, n, d, shift, y) ==>
            rotated_at{Pre, Here}(out, a, n, d, shift, y); */
    return n;
}

/* Unites s.moved with s.sum. Appending keeps a large summand from taking quadratic time. */
/*@ requires arrays: sound_arrays(s) && 0 < size && size + count <= s.capacity;
    requires lists: increasing(s.sum, size) && increasing(s.moved, count);
    assigns s.sum[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures list: \result <= s.capacity && increasing(s.sum, \result);
    ensures elements: \forall integer y; member(s.sum, \result, y) <==>
      member{Pre}(s.sum, size, y) || member{Pre}(s.moved, count, y);
*/
static size_t unite(nf_arrays s, size_t size, size_t count) {
    if (count == 0 || s.sum[size - 1] < s.moved[0])
        return nf_union_above(s.sum, size, s.moved, count);
    size_t united = nf_union(s.merged, s.sum, size, s.moved, count);
    copy_list(s.sum, s.merged, united);
    return united;
}

/* Adds to s.sum one translate of the n elements of s.source. */
/*@ requires arrays: sound_arrays(s) && 0 < size && size + n <= s.capacity;
    requires lists: increasing(s.sum, size) && residue_set(s.source, n, width);
    requires shift: d == 0 || (d == width && shift < d);
    assigns s.sum[0 .. s.capacity - 1], s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures list: 0 < \result <= s.capacity && increasing(s.sum, \result);
    ensures elements: \forall integer y; member(s.sum, \result, y) <==>
      member{Pre}(s.sum, size, y) || (0 <= y < width && list_moved{Pre}(s.source, n, d, shift, y));
    ensures source: unchanged{Pre, Post}(s.source, n);
*/
static size_t add_translate(nf_arrays s, size_t size, size_t n, uint64_t shift, uint64_t width,
                            uint64_t d) {
    /*@ assert first: member(s.sum, size, s.sum[0]); */
    size_t count = translate(s.moved, s.source, n, shift, width, d);
    /*@ assert kept: unchanged{Pre, Here}(s.sum, size); */
    /*@ assert same: same_list{Pre, Here}(s.sum, s.sum, size); */
    return unite(s, size, count);
}

/* The same for the translates by b[from .. to - 1]. */
/*@ requires arrays: sound_arrays(s) && 0 < n <= s.capacity;
    requires lists: increasing(s.sum, n) && residue_set(s.source, n, width);
    requires modulus: d == 0 || d == width;
    requires shifts: 0 <= from <= to && \valid_read(b + (from .. to - 1)) && natural(b, from, to);
    assigns s.sum[0 .. s.capacity - 1], s.moved[0 .. s.capacity - 1], s.merged[0 .. s.capacity - 1];
    ensures list: 0 < \result.size <= s.capacity && increasing(s.sum, \result.size);
    ensures sound: \forall integer y; member(s.sum, \result.size, y) ==> member{Pre}(s.sum, n, y) ||
      (0 <= y < width && list_reached{Pre}(s.source, n, d, b, from, to, y));
    ensures complete: \result.ending == NF_FINISHED ==> \forall integer y; 0 <= y < width ==>
      member{Pre}(s.sum, n, y) || list_reached{Pre}(s.source, n, d, b, from, to, y) ==>
        member(s.sum, \result.size, y);
    ensures space: \result.ending == NF_OUT_OF_SPACE ==> 2 * \result.size > s.capacity;
    ensures ending: is_ending(\result.ending, meter);
*/
static nf_list_result add_translates(nf_arrays s, size_t n, uint64_t width, uint64_t d,
                                     const int64_t *b, int64_t from, int64_t to, nf_meter *meter) {
    size_t size = n, capacity = s.capacity;
    int64_t j = from;
    /*@ loop invariant range: from <= j <= to && 0 < size <= capacity;
        loop invariant space: size == n || 2 * n <= capacity;
        loop invariant source: unchanged{Pre, Here}(s.source, n);
        loop invariant increasing: increasing(s.sum, size);
        loop invariant elements: \forall integer y; member(s.sum, size, y) <==>
          member{Pre}(s.sum, n, y) ||
          (0 <= y < width && list_reached{Pre}(s.source, n, d, b, from, j, y));
        loop assigns j, size, s.sum[0 .. s.capacity - 1], s.moved[0 .. s.capacity - 1],
                     s.merged[0 .. s.capacity - 1];
        loop variant to - j;
    */
    for (; j != to && 2 * size <= capacity; j++) {
        uint64_t shift = nf_shift_of(b[j], d);
        bool appends = n == 1 && s.sum[size - 1] < shift;
        if (!nf_meter_allows(meter, appends ? 1 : size + n, false, (uint64_t)(to - j)))
            break;
        /*@ assert same: same_list{Pre, Here}(s.source, s.source, n); */
        /*@ assert set: residue_set(s.source, n, width); */
        /*@ assert moved: \forall integer y;
              list_moved(s.source, n, d, shift, y) <==>
                list_moved{Pre}(s.source, n, d, shift, y); */
        /*@ assert step: \forall integer y; list_reached{Pre}(s.source, n, d, b, from, j + 1,
              y) <==>
              list_reached{Pre}(s.source, n, d, b, from, j, y) ||
              list_moved{Pre}(s.source, n, d, shift, y); */
        size = add_translate(s, size, n, shift, width, d);
    }
    /*@ assert part: \forall integer y; list_reached{Pre}(s.source, n, d, b, from, j, y) ==>
          list_reached{Pre}(s.source, n, d, b, from, to, y); */
    nf_ending early = 2 * size > capacity ? NF_OUT_OF_SPACE : NF_STOPPED;
    return (nf_list_result){j == to ? NF_FINISHED : early, size};
}

nf_list_result nf_list_sum(nf_arrays s, size_t size, uint64_t width, uint64_t d, const int64_t *b,
                           int64_t from, int64_t to, nf_meter *meter) {
    NF_CHECK(0 < size && size <= s.capacity && nf_is_residue_set(s.sum, size, width));
    /*@ assert before: \forall integer y; member(s.sum, size, y) ==> 0 <= y < width; */
    copy_list(s.source, s.sum, size);
    /*@ assert kept: unchanged{Pre, Here}(s.sum, size); */
    /*@ assert same: same_list{Pre, Here}(s.sum, s.sum, size); */
    /*@ assert copies: \forall integer i; 0 <= i < size ==> member(s.source, size, s.source[i]); */
    /*@ assert moved: \forall integer shift, y;
          list_moved(s.source, size, d, shift, y) <==> list_moved{Pre}(s.sum, size, d, shift, y); */
    /*@ assert reached: \forall integer y; list_reached(s.source, size, d, b, from, to, y) <==>
          list_reached{Pre}(s.sum, size, d, b, from, to, y); */
    nf_list_result result = add_translates(s, size, width, d, b, from, to, meter);
    /*@ assert elements: \forall integer i; 0 <= i < result.size ==>
          member(s.sum, result.size, s.sum[i]); */
    return result;
}
