/* The annotations use proofs/union.h, which only the prover reads. */
#include "kernel/union.h"

/*@ requires room: \valid(out + count);
    requires greatest: increasing(out, count) && all_below(out, count, value);
    assigns out[count];
    ensures increasing: increasing(out, count + 1);
    ensures greatest: all_below(out, count + 1, value + 1);
    ensures elements: \forall integer x;
      member(out, count + 1, x) <==> member{Pre}(out, count, x) || x == value;
*/
static inline void append(uint64_t *out, size_t count, uint64_t value) {
    out[count] = value;
    /*@ assert kept: unchanged{Pre, Here}(out, count); */
    /*@ assert added: member(out, count + 1, value); */
}

/* Appends a[from .. n - 1], and returns the new count. */
/*@ requires readable: from <= n && \valid_read(a + (0 .. n - 1));
    requires room: count + n - from <= SIZE_MAX && \valid(out + (0 .. count + n - from - 1));
    requires apart: \separated(out + (0 .. count + n - from - 1), a + (0 .. n - 1));
    requires sets: increasing(out, count) && increasing(a, n);
    requires greater: precedes{Here, Here}(out, count, a, from, n);
    requires earlier: \forall integer x; member(a, from, x) ==> member(out, count, x);
    assigns out[count .. count + n - from - 1];
    ensures count: \result == count + n - from;
    ensures increasing: increasing(out, \result);
    ensures elements: \forall integer x;
      member(out, \result, x) <==> member{Pre}(out, count, x) || member{Pre}(a, n, x);
*/
static size_t append_rest(uint64_t *restrict out, size_t count, const uint64_t *a, size_t from,
                          size_t n) {
    size_t end = count;
    /*@ loop invariant range: from <= i <= n && end == count + i - from;
        loop invariant increasing: increasing(out, end);
        loop invariant greater: precedes{Here, Pre}(out, end, a, i, n);
        loop invariant elements: \forall integer x;
          member(out, end, x) <==> member{Pre}(out, count, x) || member{Pre}(a, i, x);
        loop assigns i, end, out[count .. count + n - from - 1];
        loop variant n - i;
    */
    for (size_t i = from; i < n; i++) {
        /*@ assert source: a[i] == value_at{Pre}(a, i); */
        /*@ assert step: takes{Pre}(a, i, i + 1, value_at{Here}(a, i)); */
        append(out, end++, a[i]);
    }
    return end;
}

size_t nf_union(uint64_t *restrict out, const uint64_t *a, size_t na, const uint64_t *b,
                size_t nb) {
    NF_CHECK(nf_is_increasing(a, na) && nf_is_increasing(b, nb));
    NF_CHECK(nf_are_apart(out, (na + nb) * sizeof *out, a, na * sizeof *a));
    NF_CHECK(nf_are_apart(out, (na + nb) * sizeof *out, b, nb * sizeof *b));
    size_t i = 0;
    size_t j = 0;
    size_t count = 0;
    /*@ loop invariant range: i <= na && j <= nb && count <= i + j;
        loop invariant increasing: increasing(out, count);
        loop invariant a_greater: precedes{Here, Pre}(out, count, a, i, na);
        loop invariant b_greater: precedes{Here, Pre}(out, count, b, j, nb);
        loop invariant elements: \forall integer v;
          member(out, count, v) <==> member{Pre}(a, i, v) || member{Pre}(b, j, v);
        loop assigns i, j, count, out[0 .. na + nb - 1];
        loop variant na + nb - i - j;
    */
    while (i < na && j < nb) {
        uint64_t x = a[i];
        uint64_t y = b[j];
        /*@ assert source: x == value_at{Pre}(a, i) && y == value_at{Pre}(b, j); */
        /*@ assert a_step: takes{Pre}(a, i, i + 1, x); */
        /*@ assert b_step: takes{Pre}(b, j, j + 1, y); */
        append(out, count++, x < y ? x : y);
        i += x <= y;
        j += y <= x;
    }
    /*@ assert inputs: unchanged{Pre, Here}(a, na) && unchanged{Pre, Here}(b, nb); */
    /*@ assert exhausted: i == na || j == nb; */
    /*@ assert a_same: same_members{Pre, Here}(a, i) && same_members{Pre, Here}(a, na); */
    /*@ assert b_same: same_members{Pre, Here}(b, j) && same_members{Pre, Here}(b, nb); */
    /*@ assert a_prefix: \forall integer v; member{Pre}(a, i, v) ==> member{Pre}(a, na, v); */
    /*@ assert b_prefix: \forall integer v; member{Pre}(b, j, v) ==> member{Pre}(b, nb, v); */
    return i < na ? append_rest(out, count, a, i, na) : append_rest(out, count, b, j, nb);
}

size_t nf_union_above(uint64_t *restrict out, size_t count, const uint64_t *a, size_t n) {
    NF_CHECK(count > 0 && (n == 0 || out[count - 1] < a[0]) && nf_is_increasing(a, n));
    return append_rest(out, count, a, 0, n);
}
