#include "kernel/borders.h"

/* A border of the first n letters that the next letter extends. */
/*@ predicate extends(uint64_t *text, integer n, integer k) =
      border(text, n, k) && text[k] == text[n];
*/

/*@ ghost
  /@ assigns \nothing;
     ensures shortened: \forall integer k;
       k > 0 && border(text, n + 1, k) ==> extends(text, n, k - 1); @/
  void lemma_shorten(const uint64_t *text, size_t n) {}
*/

/* The longest border of text[0 .. n], given those of all shorter prefixes. */
/*@ requires buffers: n > 0 && \valid_read(text + (0 .. n)) && \valid_read(borders + (0 .. n - 1));
    requires table: border_table(borders, text, n);
    assigns \nothing;
    ensures longest: longest_border(text, n + 1, \result);
*/
static inline size_t next_border(const size_t *borders, const uint64_t *text, size_t n) {
    size_t k = borders[n - 1];
    /*@ assert latest: longest_border(text, n, k); */
    /*@ loop invariant candidate: border(text, n, k);
        loop invariant none_longer: \forall integer j; extends(text, n, j) ==> j <= k;
        loop assigns k;
        loop variant k;
    */
    while (k > 0 && text[k] != text[n]) {
        /*@ assert next: longest_border(text, k, borders[k - 1]); */
        /*@ assert nested: \forall integer j; border(text, n, j) && j < k ==> border(text, k, j); */
        /*@ assert transitive: \forall integer j; border(text, k, j) ==> border(text, n, j); */
        k = borders[k - 1];
    }
    /*@ ghost lemma_shorten(text, n); */
    if (text[k] != text[n]) {
        /*@ assert none: \forall integer j; !extends(text, n, j); */
        return 0;
    }
    /*@ assert extended: border(text, n + 1, k + 1); */
    return k + 1;
}

/* Writing the table leaves the text, and so its borders, as they were. */
/*@ lemma border_kept{K, L}: \forall uint64_t *text, integer n, length, k;
      unchanged{K, L}(text, n) && length <= n ==>
        (border{K}(text, length, k) <==> border{L}(text, length, k));

    lemma entry_kept{K, L}: \forall uint64_t *text, integer n, i, k;
      unchanged{K, L}(text, n) && i < n && border_entry{K}(text, i, k) ==>
        border_entry{L}(text, i, k);
*/

void nf_borders(size_t *restrict borders, const uint64_t *text, size_t n) {
    NF_CHECK(n > 0 && nf_are_apart(borders, n * sizeof *borders, text, n * sizeof *text));
    borders[0] = 0;
    /*@ loop invariant range: 1 <= i <= n;
        loop invariant table: border_table(borders, text, i);
        loop assigns i, borders[1 .. n - 1];
        loop variant n - i;
    */
    for (size_t i = 1; i != n; i++) {
        size_t k = next_border(borders, text, i);
        borders[i] = k;
        /*@ assert same_text: unchanged{LoopCurrent, Here}(text, n); */
        /*@ assert same_table: unchanged{LoopCurrent, Here}(borders, i); */
        /*@ assert old_entry: border_entry{LoopCurrent}(text, i, k); */
        /*@ assert entry: border_entry(text, i, borders[i]); */
    }
}
