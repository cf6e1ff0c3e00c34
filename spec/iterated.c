/* The annotations use proofs/iterated.h, which only the prover reads. */
#include "iterated.h"

/*@ requires buffers: sound_buffers(out, next, capacity) && size <= capacity;
    requires set: increasing(next, size);
    assigns out[0 .. capacity - 1];
    ensures increasing: increasing(out, size);
    ensures elements: \forall integer y; member(out, size, y) <==> member{Pre}(next, size, y);
*/
static void copy_back(int64_t *out, const int64_t *next, size_t size)
/*@ ghost (size_t capacity) */ {
    /*@ loop invariant range: i <= size;
        loop invariant source: unchanged{Pre, Here}(next, size);
        loop invariant copied: \forall integer k; 0 <= k < i ==> out[k] == value_at{Pre}(next, k);
        loop assigns i, out[0 .. capacity - 1];
        loop variant size - i;
    */
    for (size_t i = 0; i != size; i++)
        out[i] = next[i];
    /*@ assert copied: \forall integer k; 0 <= k < size ==>
          \at(next[k], Pre) == value_at(out, k); */
}

/* Replaces `out` by its sum with b[0 .. nb - 1]. */
/*@ requires buffers: sound_buffers(out, next, capacity) && is_input(b, nb, out, next, capacity);
    requires sets: size <= capacity && m <= INT64_MAX && reduced(out, size, m) && reduced(b, nb, m);
    assigns out[0 .. capacity - 1], next[0 .. capacity - 1];
    ensures set: \result < REF_TOO_LARGE ==> \result <= capacity && is_set(out, \result, m);
    ensures sums: \result < REF_TOO_LARGE ==> \forall integer x;
      has(out, \result, m, x) <==> in_step{Pre}(out, size, m, b, 0, nb, x);
    ensures overflow: \result == REF_OVERFLOW ==> m == 0;
*/
static size_t add_set(int64_t *out, size_t size, int64_t *next, size_t capacity, const int64_t *b,
                      size_t nb, uint64_t m) {
    if (nb != 0 && size > capacity / nb)
        return REF_TOO_LARGE;
    /*@ assert pairs: 0 <= size * nb <= capacity; */
    /*@ ghost lemma_sumset(out, size, b, nb, m); */
    size_t count = ref_sum_arrays(next, out, size, b, nb, m);
    if (count == REF_OVERFLOW)
        return count;
    copy_back(out, next, count) /*@ ghost (capacity) */;
    /*@ assert members: \forall integer k; 0 <= k < count ==> member(out, count, out[k]); */
    return count;
}

/* The same with a[from .. to - 1]. */
/*@ requires buffers: sound_buffers(out, next, capacity) && is_input(a, total, out, next, capacity);
    requires sets: size <= capacity && m <= INT64_MAX && reduced(out, size, m);
    requires summand: 0 <= from <= to <= total && reduced(a, total, m);
    assigns out[0 .. capacity - 1], next[0 .. capacity - 1];
    ensures set: \result < REF_TOO_LARGE ==> \result <= capacity && is_set(out, \result, m);
    ensures sums: \result < REF_TOO_LARGE ==> \forall integer x;
      has(out, \result, m, x) <==> in_step{Pre}(out, size, m, a, from, to, x);
    ensures overflow: \result == REF_OVERFLOW ==> m == 0;
    ensures input: unchanged{Pre, Post}(a, total);
*/
static size_t add_slice(int64_t *out, size_t size, int64_t *next, size_t capacity, const int64_t *a,
                        int64_t from, int64_t to, uint64_t m) /*@ ghost (int64_t total) */ {
    const int64_t *b = a + from;
    size_t nb = (size_t)(to - from);
    /*@ ghost lemma_slice(a, b, from, nb, total, m); */
    /*@ assert slice: \forall integer k; 0 <= k < nb ==> b[k] == value_at(a, from + k); */
    /*@ assert forth: \forall integer k, x; via(out, size, m, b, k, x) ==>
          via(out, size, m, a, from + k, x); */
    /*@ assert back: \forall integer j, x; via(out, size, m, a, j, x) ==>
          via(out, size, m, b, j - from, x); */
    /*@ assert same: \forall integer x;
          in_step(out, size, m, b, 0, nb, x) <==> in_step(out, size, m, a, from, to, x); */
    return add_set(out, size, next, capacity, b, nb, m);
}

size_t ref_multiple_arrays(int64_t *out, int64_t *next, size_t capacity, const int64_t *a,
                           const int64_t *start, size_t n, uint64_t m, uint64_t times) {
    /*@ ghost int64_t total = start[n]; */
    /*@ ghost lemma_unfolds(a, start, n, m); */
    size_t size = 1;
    out[0] = 0;
    /*@ assert zero: \forall integer y; member(out, 1, y) <==> y == 0; */
    /*@ loop invariant range: t <= times && size <= capacity && is_set(out, size, m);
        loop invariant input: unchanged{Pre, Here}(a, total) && unchanged{Pre, Here}(start, n + 1);
        loop invariant sums: all_sums{Pre, Here}(a, start, n, m, t, 0, out, size);
        loop assigns t, size, out[0 .. capacity - 1], next[0 .. capacity - 1];
        loop variant times - t;
    */
    for (uint64_t t = 0; t != times; t++) {
        /*@ loop invariant range: i <= n && size <= capacity && is_set(out, size, m);
            loop invariant elements: unchanged{Pre, Here}(a, total);
            loop invariant starts: unchanged{Pre, Here}(start, n + 1);
            loop invariant sums: all_sums{Pre, Here}(a, start, n, m, t, i, out, size);
            loop assigns i, size, out[0 .. capacity - 1], next[0 .. capacity - 1];
            loop variant n - i;
        */
        for (size_t i = 0; i != n; i++) {
            int64_t from = start[i], to = start[i + 1];
            /*@ assert ends: from == value_at{Pre}(start, i) &&
                  to == value_at{Pre}(start, i + 1); */
            /*@ assert slice: is_slice{Pre}(start, i, total) && 0 <= from <= to <= total; */
            /*@ assert same: \forall integer j, x; from <= j < to ==>
                  same_via{Pre, Here}(a, start, n, m, t, i, out, size, j, x); */
            /*@ assert unfolded: \forall integer j, x;
                  same_via{Pre, Here}(a, start, n, m, t, i, out, size, j, x) ==>
                    (sum_via{Pre}(a, start, n, m, t, i, j, x) <==> via(out, size, m, a, j, x)); */
            /*@ assert each: \forall integer j, x; from <= j < to ==>
                  (sum_via{Pre}(a, start, n, m, t, i, j, x) <==> via(out, size, m, a, j, x)); */
            /*@ assert unfolds: unfolds{Pre}(a, start, n, m, t, i); */
            /*@ assert next: next_sums{Pre, Here}(a, start, n, m, t, i, out, size, from, to); */
            size = add_slice(out, size, next, capacity, a, from, to, m) /*@ ghost (total) */;
            if (size >= REF_TOO_LARGE)
                return size;
        }
        /*@ assert round: \forall integer x; sums_at{Pre,
              Here}(a, start, n, m, t, n, out, size, x) ==>
              sums_at{Pre, Here}(a, start, n, m, t + 1, 0, out, size, x); */
    }
    /*@ assert sums: \forall integer x; sums_at{Pre,
          Here}(a, start, n, m, times, 0, out, size, x) ==>
          (in_multiple{Pre}(a, start, n, m, times, x) <==> member(out, size, residue(x, m))); */
    return size;
}

/* Replaces `out` by its sum with {0, item}. */
/*@ requires buffers: sound_buffers(out, next, capacity) && size <= capacity;
    requires sets: m <= INT64_MAX && reduced(out, size, m) && (m == 0 || 0 <= item < m);
    assigns out[0 .. capacity - 1], next[0 .. capacity - 1];
    ensures set: \result < REF_TOO_LARGE ==> \result <= capacity && is_set(out, \result, m);
    ensures sums: \result < REF_TOO_LARGE ==> \forall integer x;
      has(out, \result, m, x) <==> has{Pre}(out, size, m, x) || has{Pre}(out, size, m, x - item);
    ensures overflow: \result == REF_OVERFLOW ==> m == 0;
*/
static size_t add_item(int64_t *out, size_t size, int64_t *next, size_t capacity, int64_t item,
                       uint64_t m) {
    int64_t pair[2] = {0, item};
    /*@ assert pair: value_at(&pair[0], 0) == 0 && value_at(&pair[0], 1) == item; */
    /*@ assert kept: unchanged{Pre, Here}(out, size); */
    /*@ assert same: \forall integer x; has(out, size, m, x) <==> has{Pre}(out, size, m, x); */
    /*@ assert step: \forall integer x; in_step(out, size, m, &pair[0], 0, 2, x) <==>
          via(out, size, m, &pair[0], 0, x) || via(out, size, m, &pair[0], 1, x); */
    /*@ assert sums: \forall integer x; in_step(out, size, m, &pair[0], 0, 2, x) <==>
          has{Pre}(out, size, m, x) || has{Pre}(out, size, m, x - item); */
    return add_set(out, size, next, capacity, pair, 2, m);
}

size_t ref_subset_arrays(int64_t *out, int64_t *next, size_t capacity, const int64_t *items,
                         size_t n, uint64_t m) {
    /*@ ghost lemma_subsets_unfold(items, m); */
    size_t size = 1;
    out[0] = 0;
    /*@ assert zero: \forall integer y; member(out, 1, y) <==> y == 0; */
    /*@ loop invariant range: i <= n && size <= capacity && is_set(out, size, m);
        loop invariant sums: \forall integer x; subsets_at{Pre, Here}(items, i, m, out, size, x);
        loop assigns i, size, out[0 .. capacity - 1], next[0 .. capacity - 1];
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        int64_t item = items[i];
        /*@ assert item: item == value_at{Pre}(items, i); */
        /*@ assert each: \forall integer x; subsets_unfold{Pre}(items, i, m, item, x) &&
              subsets_at{Pre, Here}(items, i, m, out, size, x) &&
              subsets_at{Pre, Here}(items, i, m, out, size, x - item) ==>
                (in_subset_sums{Pre}(items, i + 1, m, x) <==>
                   has(out, size, m, x) || has(out, size, m, x - item)); */
        /*@ assert next: \forall integer x; in_subset_sums{Pre}(items, i + 1, m, x) <==>
              has(out, size, m, x) || has(out, size, m, x - item); */
        size = add_item(out, size, next, capacity, item, m);
        if (size >= REF_TOO_LARGE)
            return size;
    }
    /*@ assert sums: \forall integer x; subsets_at{Pre, Here}(items, n, m, out, size, x) ==>
          (in_subset_sums{Pre}(items, n, m, x) <==> member(out, size, residue(x, m))); */
    return size;
}
