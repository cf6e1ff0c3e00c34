/* The form that every question about terms takes: choose exactly so many from a multiset.
 *
 * A range of terms A..B is B terms, of the items and B - A zeros. An unbounded item has B copies.
 * With signs, an item a is held as -|a|, the least that it can add. */
#ifndef NFOLD_TERMS_SELECTION_H
#define NFOLD_TERMS_SELECTION_H

#include "base/question.h"

typedef struct {
    int64_t value; /* in Z_m, the residue nearest to 0 */
    uint64_t copies;
    bool one_sign; /* the copies are those of one unbounded item, so they cannot cancel */
} nf_equal_items;

typedef struct {
    nf_equal_items *groups; /* by increasing value; the owner frees them */
    size_t count;
    uint64_t terms; /* at most the number of copies */
    bool signs;
    bool is_bulk; /* outliers were set aside; doing so again could branch without end */
    uint64_t modulus;
    /* Over the integers, a positive number that divides the difference of any two sums. Sums are
     * handled as heights: (sum - least sum) / step. In Z_m it is 1. */
    uint64_t step;
} nf_selection;

/* A method: the heights of the selection's sums up to `cap`, which is below 2^63 and is ignored in
 * Z_m. Those that may decline store NULL if they do. */
typedef nfold_status nf_heights_fn(nfold_context *context, nfold_set **out,
                                   const nf_selection *selection, uint64_t cap);

/* For a question with NFOLD_WITH_TERMS and some choice of `least_terms` to `most_terms` terms,
 * where bounded items are no fewer than `most_terms`. */
nfold_status nf_selection_of(nfold_context *context, nf_selection *out,
                             const nfold_question *question, uint64_t least_terms,
                             uint64_t most_terms);

/* These read the values as integers, also in Z_m. */
nf_i128 nf_selection_least(const nf_selection *selection);
nf_i128 nf_selection_greatest(const nf_selection *selection);

/* A number that divides the difference of any two sums; 0 if they cannot differ. */
uint64_t nf_selection_step(const nf_selection *selection);

/* The group of the last term of the least sum, and in *taken how many of its copies that has. */
size_t nf_selection_pivot(uint64_t *taken, const nf_selection *selection);

/* The height of a sum that is `excess` above the least, and of the greatest; both saturate. */
uint64_t nf_height_of(const nf_selection *selection, nf_i128 excess);
uint64_t nf_top_height(const nf_selection *selection);

/* The number of copies, saturating. */
uint64_t nf_selection_copies(const nf_selection *selection);

/* Whether a group is that of one signed, unbounded item. */
bool nf_has_one_sign(const nf_selection *selection);

/* The selection whose heights are measured down from the greatest sum. */
nfold_status nf_selection_mirror(nfold_context *context, nf_selection *out,
                                 const nf_selection *selection);

/* What a change of sign adds to a value. */
static inline nf_u128 nf_flip_of(int64_t value) { return (nf_u128)(-2 * (nf_i128)value); }

static inline uint64_t nf_distance(int64_t low, int64_t high) {
    return (uint64_t)high - (uint64_t)low;
}

#endif
