/* What is right for one target, read off the list of all choices. */
#ifndef NFOLD_SPEC_TARGETS_H
#define NFOLD_SPEC_TARGETS_H

#include "choices.h"

/* Stores the least of first..last that is a sum, or in Z_m congruent to one, if any is. */
bool ref_least_sum(int64_t *sum, const ref_question *question, int64_t first, int64_t last);

/* Stores the sum nearest to the target, the lower in a tie, among those on the allowed sides. */
bool ref_closest_sum(ref_i128 *sum, const ref_question *question, int64_t target, bool below,
                     bool above);

/* Visits each witness of the target once: every choice with that sum in which each summand's
 * elements do not decrease from round to round. */
void ref_each_witness(const ref_question *question, int64_t target, ref_choice_fn *visit,
                      void *user);

/* The fewest terms of any witness; UINT64_MAX if there is none. */
uint64_t ref_fewest_terms(const ref_question *question, int64_t target);

typedef struct {
    int64_t frobenius;
    uint64_t genus;
    int64_t *apery; /* by residue; the caller frees it */
    size_t length;
} ref_semigroup;

/* For small generators that are not negative and have no common factor. */
ref_semigroup ref_semigroup_of(const int64_t *generators, size_t count);

#endif
