/* The checks that a witness must pass. */
#ifndef NFOLD_KERNEL_WITNESS_H
#define NFOLD_KERNEL_WITNESS_H

#include "kernel/contract.h"

/* `count` times `element`, which comes from the summand or item at `position`. */
typedef struct {
    size_t position;
    int64_t element;
    int64_t count;
} nf_witness_term;

/* Over the first n terms: the products, the absolute counts, and the counts at one position. */
/*@ logic integer total(nf_witness_term *terms, integer n) =
      n <= 0 ? 0 : total(terms, n - 1) + terms[n - 1].element * terms[n - 1].count;

    logic integer uses(nf_witness_term *terms, integer n) =
      n <= 0 ? 0 : uses(terms, n - 1) + \abs(terms[n - 1].count);

    logic integer uses_at(nf_witness_term *terms, integer n, integer position) =
      n <= 0 ? 0 : uses_at(terms, n - 1, position) +
                   (terms[n - 1].position == position ? terms[n - 1].count : 0);

    predicate is_item(nf_witness_term *terms, integer i, int64_t *items, integer count,
                      integer least, integer most) =
      terms[i].position < count && terms[i].element == items[terms[i].position] &&
      least <= terms[i].count <= most && terms[i].count != 0 &&
      (i > 0 ==> terms[i - 1].position < terms[i].position);
*/

/* Whether the products element * count add up to the target: exactly, or modulo m unless m is 0. */
/*@ requires terms: n < INT64_MAX && \valid_read(terms + (0 .. n - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> residue(total(terms, n), m) == residue(target, m);
*/
bool nf_terms_add_up(const nf_witness_term *terms, size_t n, uint64_t m, int64_t target);

/* Whether the terms are items, in increasing order of position, and each count is in least..most
 * and not 0. */
/*@ requires readable: \valid_read(terms + (0 .. n - 1)) && \valid_read(items + (0 .. count - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==>
      \forall integer i; 0 <= i < n ==> is_item(terms, i, items, count, least, most);
*/
bool nf_terms_are_items(const nf_witness_term *terms, size_t n, const int64_t *items, size_t count,
                        int64_t least, int64_t most);

/* Whether the absolute values of the counts add up to a number in least..most. */
/*@ requires terms: \valid_read(terms + (0 .. n - 1));
    assigns \nothing;
    ensures exact: \result != 0 <==> least <= uses(terms, n) <= most;
*/
bool nf_terms_number_between(const nf_witness_term *terms, size_t n, uint64_t least, uint64_t most);

/* True only if all counts are positive, and add up to `times` at each of the `count` positions and
 * nowhere else. The terms must be in order of position to pass. That each element is in its summand
 * is for the caller to check. */
/*@ requires terms: \valid_read(terms + (0 .. n - 1));
    assigns \nothing;
    ensures terms: \result != 0 ==>
      \forall integer i; 0 <= i < n ==> terms[i].count > 0 && terms[i].position < count;
    ensures times: \result != 0 ==>
      \forall integer position; 0 <= position < count ==> uses_at(terms, n, position) == times;
*/
bool nf_terms_fill_positions(const nf_witness_term *terms, size_t n, size_t count, uint64_t times);

#endif
