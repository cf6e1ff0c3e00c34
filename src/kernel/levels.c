/* The annotations use proofs/levels.h, which only the prover reads. */
#include "kernel/levels.h"

void nf_levels_start(nf_levels *levels, uint64_t *sizes, size_t count, uint64_t guess) {
    NF_CHECK(count > 0 && nf_are_sizes(sizes, count) && nf_are_sizes(&guess, 1));
    levels->sizes = sizes;
    levels->guess = guess;
    levels->below = count;
    levels->nodes = count;
    levels->done = count;
    levels->total = 0;
    levels->truncated = false;
}

bool nf_levels_climb(nf_levels *levels) {
    NF_CHECK(levels->done == levels->nodes);
    if (levels->nodes == 1)
        return false;
    levels->below = levels->nodes;
    levels->nodes -= levels->nodes / 2;
    levels->done = 0;
    levels->total = 0;
    /*@ assert same_sizes: unchanged{Pre, Here}(levels->sizes, levels->below); */
    /*@ ghost
      /@ loop invariant range: k <= levels->below;
         loop invariant same: excess(levels->sizes, k) == excess{Pre}(levels->sizes, k);
         loop assigns k;
         loop variant levels->below - k; @/
      for (size_t k = 0; k < levels->below; k++);
    */
    return true;
}

/* Records a node that leaves the level under its bound. */
/*@ requires open: sound_levels(levels) && levels->done < levels->nodes;
    requires superadditive: is_size(size) &&
      size >= levels->sizes[2 * levels->done] + right_child(levels) - 1;
    requires under_bound: levels->total + size < levels->guess + levels->nodes;
    assigns levels->done, levels->total, levels->sizes[levels->done];
    ensures sound: sound_levels(levels);
    ensures recorded: levels->sizes[\old(levels->done)] == size;
    ensures later_kept: \forall integer i;
      \old(levels->done) < i < levels->below ==> levels->sizes[i] == \old(levels->sizes[i]);
    ensures total: levels->total == \old(levels->total) + size;
    ensures progress: levels->done == \old(levels->done) + 1;
    ensures case_b: levels->truncated != 0 ==> levels->done < levels->nodes;
*/
static void keep_node(nf_levels *levels, uint64_t size) {
    uint64_t *sizes = levels->sizes;
    size_t i = levels->done;
    /*@ ghost size_t below = levels->below; */
    /*@ ghost uint64_t replaced = sizes[i]; */
    uint64_t total = levels->total + size;
    /*@ assert running: total == excess(sizes, i) + i + size; */
    /*@ assert before: frontier_excess(levels) ==
          excess(sizes, i) + excess(sizes, below) - excess(sizes, 2 * i); */
    /*@ ghost lemma_children(sizes, 2 * i, below, size); */
    /*@ assert node: excess(sizes, i + 1) == excess(sizes, i) + replaced - 1; */
    sizes[i] = size;
    levels->done = i + 1;
    levels->total = total;
    /*@ assert stored: \forall integer k; 0 <= k < below ==>
          sizes[k] == (k == i ? size : value_at{Pre}(sizes, k)); */
    /*@ ghost
      /@ loop invariant range: k <= below;
         loop invariant shifted: \forall integer j; 0 <= j <= k ==>
           excess(sizes, j) == excess{Pre}(sizes, j) + (j <= i ? 0 : size - replaced);
         loop assigns k;
         loop variant below - k; @/
      for (size_t k = 0; k != below; k++) {
        /@ assert new: excess(sizes, k + 1) == excess(sizes, k) + sizes[k] - 1; @/
        /@ assert old: excess{Pre}(sizes, k + 1) ==
             excess{Pre}(sizes, k) + value_at{Pre}(sizes, k) - 1; @/
        /@ assert next: excess(sizes, k + 1) ==
             excess{Pre}(sizes, k + 1) + (k < i ? 0 : size - replaced); @/
      }
    */
    /*@ assert fields: levels->done == i + 1 && levels->below == below &&
                       levels->nodes == \at(levels->nodes, Pre); */
    /*@ assert shape: level_shape(levels) && all_sizes(sizes, below); */
    /*@ assert parent: excess(sizes, i + 1) == excess{Pre}(sizes, i) + size - 1; */
    /*@ assert total: levels->total == excess(sizes, i + 1) + i + 1; */
    /*@ assert all: excess(sizes, below) == excess{Pre}(sizes, below) + size - replaced; */
    /*@ assert used: 2 * i + 2 <= below ==>
          excess(sizes, 2 * i + 2) == excess{Pre}(sizes, 2 * i + 2) + size - replaced; */
    /*@ assert complete: i + 1 == levels->nodes ==>
          frontier_excess(levels) == excess(sizes, i + 1); */
    /*@ assert open: i + 1 != levels->nodes ==> frontier_excess(levels) ==
          excess(sizes, i + 1) + excess(sizes, below) - excess(sizes, 2 * i + 2); */
    /*@ assert frontier: frontier_excess(levels) >= frontier_excess{Pre}(levels); */
}

/* Records the node that reaches the bound, and {0} for every later one. */
/*@ requires open: sound_levels(levels) && levels->done < levels->nodes;
    requires at_bound: is_size(size) && levels->total + size >= levels->guess + levels->nodes;
    assigns levels->done, levels->truncated, levels->sizes[levels->done .. levels->nodes - 1];
    ensures sound: sound_levels(levels);
    ensures recorded: levels->sizes[\old(levels->done)] == size;
    ensures zeros:
      \forall integer i; \old(levels->done) < i < levels->nodes ==> levels->sizes[i] == 1;
    ensures complete: levels->done == levels->nodes && levels->truncated != 0;
*/
static void cut_level(nf_levels *levels, uint64_t size) {
    uint64_t *sizes = levels->sizes;
    size_t last = levels->done;
    size_t nodes = levels->nodes;
    /*@ ghost size_t below = levels->below; */
    /*@ loop invariant range: last <= i <= nodes;
        loop invariant stored: \forall integer k; 0 <= k < below ==>
          sizes[k] == (k < last || k >= i ? value_at{Pre}(sizes, k) : k == last ? size : 1);
        loop assigns i, sizes[last .. nodes - 1];
        loop variant nodes - i;
    */
    for (size_t i = last; i < nodes; i++)
        sizes[i] = i == last ? size : 1;
    levels->done = nodes;
    levels->truncated = true;
    /*@ assert stored: \forall integer k; 0 <= k < below ==>
          sizes[k] == (k < last || k >= nodes ? value_at{Pre}(sizes, k) : k == last ? size : 1); */
    /*@ ghost
      /@ loop invariant range: k <= nodes;
         loop invariant excess: excess(sizes, k) ==
           (k <= last ? excess{Pre}(sizes, k) : excess{Pre}(sizes, last) + size - 1);
         loop assigns k;
         loop variant nodes - k; @/
      for (size_t k = 0; k < nodes; k++);
    */
    /*@ assert shape: level_shape(levels) && all_sizes(sizes, below); */
}

nf_level_outcome nf_levels_record(nf_levels *levels, uint64_t size) {
    NF_CHECK(levels->done < levels->nodes && nf_are_sizes(&size, 1));
    size_t left = 2 * levels->done;
    uint64_t right_size = left + 1 < levels->below ? levels->sizes[left + 1] : 1;
    if (nf_kneser_fires(levels->sizes[left], right_size, size))
        return NF_LEVEL_PERIODIC;
    if (size < levels->guess + levels->nodes - levels->total) {
        keep_node(levels, size);
        return NF_LEVEL_KEPT;
    }
    cut_level(levels, size);
    return NF_LEVEL_CUT;
}

bool nf_levels_accept(const nf_levels *levels) {
    NF_CHECK(levels->nodes == 1 && levels->done == 1);
    return levels->sizes[0] <= levels->guess;
}
