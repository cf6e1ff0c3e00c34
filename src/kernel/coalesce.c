#include "kernel/coalesce.h"

/*@ requires room: 2 * index + 1 <= SIZE_MAX && \valid(runs + (2 * index .. 2 * index + 1));
    assigns runs[2 * index], runs[2 * index + 1];
    ensures written: run_first(runs, index) == first && run_last(runs, index) == last;
    ensures other_firsts: \forall integer i; i != index ==>
      run_first(runs, i) == run_first{Pre}(runs, i);
    ensures other_lasts: \forall integer i; i != index ==>
      run_last(runs, i) == run_last{Pre}(runs, i);
    ensures elements: \forall integer x;
      in_runs(runs, index + 1, x) <==> in_runs{Pre}(runs, index, x) || first <= x <= last;
*/
static inline void write_run(uint64_t *runs, size_t index, uint64_t first, uint64_t last) {
    runs[2 * index] = first;
    runs[2 * index + 1] = last;
    /*@ assert written: run_first(runs, index) == first && run_last(runs, index) == last; */
    /*@ assert other_firsts: \forall integer i; i != index ==>
          run_first(runs, i) == run_first{Pre}(runs, i); */
    /*@ assert other_lasts: \forall integer i; i != index ==>
          run_last(runs, i) == run_last{Pre}(runs, i); */
}

size_t nf_coalesce(uint64_t *runs, size_t count) {
    NF_CHECK(nf_are_sorted_runs(runs, count));
    size_t kept = 0;
    size_t next = 0;
    /*@ loop invariant range: kept <= next <= count;
        loop invariant unread_firsts: \forall integer i; next <= i < count ==>
          run_first(runs, i) == run_first{Pre}(runs, i);
        loop invariant unread_lasts: \forall integer i; next <= i < count ==>
          run_last(runs, i) == run_last{Pre}(runs, i);
        loop invariant proper: proper_runs(runs, kept);
        loop invariant maximal: maximal_runs(runs, kept);
        loop invariant closed: \forall integer i; 0 <= i < kept && next < count ==>
          run_last(runs, i) + 1 < run_first{Pre}(runs, next);
        loop invariant elements: \forall integer x;
          in_runs(runs, kept, x) <==> in_runs{Pre}(runs, next, x);
        loop assigns kept, next, runs[0 .. 2 * count - 1];
        loop variant count - next;
    */
    while (next < count) {
        /*@ ghost size_t start = next; */
        uint64_t first = runs[2 * next];
        uint64_t last = runs[2 * next + 1];
        /*@ assert opening: first == run_first(runs, next) && last == run_last(runs, next); */
        /*@ loop invariant range: start < next <= count && first <= last < UINT64_MAX;
            loop invariant joined: \forall integer x;
              in_runs{Pre}(runs, next, x) <==> in_runs{Pre}(runs, start, x) || first <= x <= last;
            loop assigns next, last;
            loop variant count - next;
        */
        for (next++; next < count && runs[2 * next] <= last + 1; next++) {
            uint64_t end = runs[2 * next + 1];
            /*@ assert touching: first <= run_first(runs, next) <= last + 1; */
            /*@ assert end: end == run_last(runs, next); */
            /*@ assert step: \forall integer x; in_runs{Pre}(runs, next + 1, x) <==>
                  in_runs{Pre}(runs, next, x) || run_first(runs, next) <= x <= end; */
            last = end > last ? end : last;
        }
        /*@ assert closed: next < count ==> last + 1 < run_first(runs, next); */
        write_run(runs, kept++, first, last);
    }
    return kept;
}
