/* What is right for any question: all of its choices, one at a time.
 *
 * A choice is one way to form a sum. The set of sums, the witnesses of a target and the number of
 * ways all follow from the list of choices. The time grows with their number. */
#ifndef NFOLD_SPEC_CHOICES_H
#define NFOLD_SPEC_CHOICES_H

#include "reference.h"

__extension__ typedef __int128 ref_i128;

typedef struct {
    uint64_t modulus;
    size_t count; /* of summands or items */

    /* Unless `subsets`: an element from each summand, in order, `times` times over. */
    const ref_set *summands;
    uint64_t times;

    /* If `subsets`: a coefficient for each item. Its absolute value is at most 1 unless
     * `unbounded`, and it is not negative unless `signs`. The absolute values add up to a number in
     * least_terms..most_terms, which is not 0 if `nonempty`. */
    const int64_t *items;
    bool subsets, nonempty, unbounded, signs;
    uint64_t least_terms, most_terms;

    /* Only the choices whose sums lie within the bounds that are given. */
    bool has_min, has_max;
    int64_t min, max;
} ref_question;

typedef struct {
    const int64_t *values; /* the coefficients, or the elements round by round */
    size_t length;         /* count, or times * count */
    uint64_t terms;        /* the coefficients' absolute values added up; for summands, 0 */
    ref_i128 sum;          /* a residue if there is a modulus */
} ref_choice;

typedef void ref_choice_fn(void *user, const ref_choice *choice);

/* Calls `visit` once with each choice, in lexicographic order of their values. */
void ref_each_choice(const ref_question *question, ref_choice_fn *visit, void *user);

/* The set of their sums. Returns false, with *out empty, exactly if a sum leaves 64 bits or two of
 * them differ by 2^63 or more. */
bool ref_sums(ref_set *out, const ref_question *question);

#endif
