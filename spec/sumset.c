#include "sumset.h"

size_t ref_rank(const int64_t *set, size_t size, int64_t x) {
    size_t low = 0;
    size_t high = size;
    /*@ loop invariant range: low <= high <= size;
        loop invariant less: \forall integer i; 0 <= i < low ==> set[i] < x;
        loop invariant others: \forall integer i; high <= i < size ==> set[i] >= x;
        loop assigns low, high;
        loop variant high - low;
    */
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (set[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t ref_insert(int64_t *set, size_t size, int64_t x) {
    size_t rank = ref_rank(set, size, x);
    /*@ assert present: rank < size && set[rank] == x ==> member(set, size, x); */
    if (rank < size && set[rank] == x)
        return size;
    /*@ loop invariant range: rank <= i <= size;
        loop invariant moved: \forall integer k; 0 <= k <= size ==>
          set[k] == value_at{Pre}(set, k <= i ? k : k - 1);
        loop assigns i, set[0 .. size];
        loop variant i;
    */
    for (size_t i = size; i > rank; i--)
        set[i] = set[i - 1];
    set[rank] = x;
    /*@ assert new: \forall integer k; 0 <= k <= size ==>
          set[k] == (k == rank ? x : value_at{Pre}(set, k < rank ? k : k - 1)); */
    /*@ assert increasing: increasing(set, size + 1); */
    /*@ assert added: member(set, size + 1, x); */
    /*@ assert old: \forall integer k; 0 <= k < size ==>
          \at(set[k], Pre) == value_at(set, k < rank ? k : k + 1); */
    /*@ assert kept: \forall integer y; member{Pre}(set, size, y) ==> member(set, size + 1, y); */
    /*@ assert elements: \forall integer y;
          member(set, size + 1, y) <==> member{Pre}(set, size, y) || y == x; */
    return size + 1;
}

int64_t ref_add(int64_t x, int64_t y, uint64_t m) {
    return m == 0 ? x + y : (int64_t)(((uint64_t)x + (uint64_t)y) % m);
}

size_t ref_sum_arrays(int64_t *out, const int64_t *a, size_t na, const int64_t *b, size_t nb,
                      uint64_t m) {
    size_t size = 0;
    /*@ loop invariant range: i <= na && size <= i * nb;
        loop invariant increasing: increasing(out, size);
        loop invariant sums: \forall integer x;
          member(out, size, x) <==> in_sumset{Pre}(a, i, b, nb, m, x);
        loop assigns i, size, out[0 .. na * nb - 1];
        loop variant na - i;
    */
    for (size_t i = 0; i < na; i++) {
        /*@ assert room: i * nb + nb <= na * nb; */
        /*@ loop invariant range: j <= nb && size <= i * nb + j;
            loop invariant increasing: increasing(out, size);
            loop invariant sums: \forall integer x; member(out, size, x) <==>
              in_sumset{Pre}(a, i, b, nb, m, x) || in_translate{Pre}(a, i, b, j, m, x);
            loop assigns j, size, out[0 .. na * nb - 1];
            loop variant nb - j;
        */
        for (size_t j = 0; j != nb; j++) {
            /*@ assert inputs: a[i] == value_at{Pre}(a, i) && b[j] == value_at{Pre}(b, j); */
            /*@ assert pair: in_sumset{Pre}(a, na, b, nb, m, add_mod(a[i], b[j], m)); */
            /*@ assert step: \forall integer x; in_translate{Pre}(a, i, b, j + 1, m, x) <==>
                  in_translate{Pre}(a, i, b, j, m, x) || x == add_mod(a[i], b[j], m); */
            if (m == 0 && (b[j] > 0 ? a[i] > INT64_MAX - b[j] : a[i] < INT64_MIN - b[j]))
                return REF_OVERFLOW;
            size = ref_insert(out, size, ref_add(a[i], b[j], m));
        }
        /*@ assert row: \forall integer x; in_sumset{Pre}(a, i + 1, b, nb, m, x) <==>
              in_sumset{Pre}(a, i, b, nb, m, x) || in_translate{Pre}(a, i, b, nb, m, x); */
    }
    return size;
}

bool ref_member(const int64_t *set, size_t size, int64_t x) {
    size_t rank = ref_rank(set, size, x);
    return rank < size && set[rank] == x;
}

/*@ predicate stays(int64_t *a, integer n, integer m, integer d, integer x) =
      member(a, n, add_mod(x, d, m)) && member(a, n, add_mod(x, m - d, m));
*/

/*@ requires set: \valid_read(a + (0 .. n - 1)) && residue_set(a, n, m) && 0 < d < m <= INT64_MAX;
    assigns \nothing;
    ensures exact: \result != 0 <==> symmetry(a, n, m, d);
*/
static bool is_symmetry(const int64_t *a, size_t n, uint64_t m, int64_t d) {
    /*@ loop invariant range: i <= n;
        loop invariant stays: \forall integer k; 0 <= k < i ==> stays(a, n, m, d, a[k]);
        loop assigns i;
        loop variant n - i;
    */
    for (size_t i = 0; i != n; i++) {
        int64_t after = ref_add(a[i], d, m), before = ref_add(a[i], (int64_t)m - d, m);
        /*@ assert own: member(a, n, a[i]) && 0 <= before < m && add_mod(before, d, m) == a[i]; */
        /*@ assert needed: agrees_at(a, n, m, d, a[i]) && agrees_at(a, n, m, d, before) <==>
              member(a, n, after) && member(a, n, before); */
        if (!ref_member(a, n, after) || !ref_member(a, n, before)) {
            /*@ assert none: !symmetry(a, n, m, d); */
            return false;
        }
    }
    /*@ assert members: \forall integer x; member(a, n, x) ==> stays(a, n, m, d, x); */
    /*@ assert each: \forall integer x; 0 <= x < m && (member(a, n, x) ==> stays(a, n, m, d, x)) &&
          (member(a, n, add_mod(x, d, m)) ==> stays(a, n, m, d, add_mod(x, d, m))) ==>
            agrees_at(a, n, m, d, x); */
    /*@ assert symmetry: symmetry(a, n, m, d); */
    return true;
}

uint64_t ref_least_period(const int64_t *a, size_t n, uint64_t m) {
    if (n == 0)
        return 1;
    /* A symmetry takes the least element to a greater one. */
    /*@ assert least: member(a, n, a[0]) && \forall integer x; member(a, n, x) ==> a[0] <= x; */
    /*@ assert images: \forall integer d; 0 < d < m && agrees_at(a, n, m, d, a[0]) ==>
          member(a, n, a[0] + d); */
    /*@ assert candidates: \forall integer d; 0 < d < m && symmetry(a, n, m, d) ==>
          agrees_at(a, n, m, d, a[0]) && member(a, n, a[0] + d); */
    /*@ loop invariant range: 0 < i <= n;
        loop invariant none: no_symmetry_below(a, n, m, a[i - 1] - a[0] + 1);
        loop assigns i;
        loop variant n - i;
    */
    for (size_t i = 1; i != n; i++) {
        int64_t d = a[i] - a[0];
        /*@ assert between: \forall integer x; a[i - 1] < x < a[i] ==> !member(a, n, x); */
        /*@ assert none: no_symmetry_below(a, n, m, d); */
        if (is_symmetry(a, n, m, d))
            return (uint64_t)d;
    }
    /*@ assert above: \forall integer x; a[n - 1] < x ==> !member(a, n, x); */
    return m;
}
