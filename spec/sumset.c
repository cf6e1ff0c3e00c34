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
