/* The annotations use proofs/symmetry.h, which only the prover reads. */
#include "kernel/symmetry.h"

#include "kernel/borders.h"

/*@ requires buffers: n > 0 && \valid_read(a + (0 .. n - 1)) && \valid(gaps + (0 .. n - 1));
    requires apart: \separated(gaps + (0 .. n - 1), a + (0 .. n - 1));
    requires set: residue_set(a, n, m);
    assigns gaps[0 .. n - 1];
    ensures gaps: \forall integer i; 0 <= i < n ==> gaps[i] == gap{Pre}(a, n, m, i);
*/
static void write_gaps(uint64_t *restrict gaps, const uint64_t *a, size_t n, uint64_t m) {
    gaps[n - 1] = m - (a[n - 1] - a[0]);
    /*@ loop invariant range: i < n;
        loop invariant source: unchanged{Pre, Here}(a, n);
        loop invariant gaps: \forall integer k; 0 <= k < i || k == n - 1 ==>
          gaps[k] == gap{Pre}(a, n, m, k);
        loop assigns i, gaps[0 .. n - 1];
        loop variant n - i;
    */
    for (size_t i = 0; i < n - 1; i++)
        gaps[i] = a[i + 1] - a[i];
}

/*@ requires text: k <= n && \valid_read(text + (0 .. n - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> border(text, n, k);
*/
static bool is_border(const uint64_t *text, size_t n, size_t k) {
    if (k == n)
        return false;
    /*@ loop invariant range: i <= k;
        loop invariant equal: \forall integer j; 0 <= j < i ==> text[j] == text[n - k + j];
        loop assigns i;
        loop variant k - i;
    */
    for (size_t i = 0; i < k; i++)
        if (text[i] != text[n - k + i])
            return false;
    return true;
}

/* The gaps repeat after `step` places when read along a line. Either they also do round the
 * circle, or no proper rotation preserves them. */
/*@ requires circle: circle(a, n, m, gaps) && \valid_read(gaps + (0 .. n - 1));
    requires step: longest_border(gaps, n, n - step);
    assigns \nothing;
    ensures range: 0 < \result <= m;
    ensures symmetry: symmetry(a, n, m, \result);
    ensures least: no_symmetry_below(a, n, m, \result);
    ensures divides: divides(\result, m);
*/
static uint64_t period_of_step(const uint64_t *a, size_t n, uint64_t m, const uint64_t *gaps,
                               size_t step) {
    uint64_t period = m;
    /*@ assert whole_turn: symmetry(a, n, m, m); */
    if (is_border(gaps, n, step)) {
        period = a[step] - a[0];
        /*@ ghost lemma_rotation_is_symmetry(a, n, m, gaps, step, period); */
    }
    /*@ assert range: 0 < period <= m; */
    /*@ ghost lemma_least(a, n, m, gaps, step, period); */
    /*@ ghost lemma_least_divides(a, n, m, period); */
    return period;
}

uint64_t nf_least_period(const uint64_t *a, size_t n, uint64_t m, uint64_t *gaps, size_t *borders) {
    NF_CHECK(n > 0 && nf_is_residue_set(a, n, m));
    NF_CHECK(nf_are_apart(a, n * sizeof *a, gaps, n * sizeof *gaps));
    NF_CHECK(nf_are_apart(a, n * sizeof *a, borders, n * sizeof *borders));
    write_gaps(gaps, a, n, m);
    /*@ ghost Gaps: ; */
    nf_borders(borders, gaps, n);
    /*@ assert same_set: unchanged{Pre, Here}(a, n); */
    /*@ assert same_gaps: unchanged{Gaps, Here}(gaps, n); */
    /*@ assert set: residue_set(a, n, m); */
    /*@ assert gap: \forall integer i; 0 <= i < n ==> gap(a, n, m, i) == gap{Pre}(a, n, m, i); */
    /*@ assert gaps: gap_string(gaps, a, n, m); */
    /*@ assert longest: border_entry(gaps, n - 1, borders[n - 1]); */
    return period_of_step(a, n, m, gaps, n - borders[n - 1]);
}
