/* A question in the form that the searches take apart: some of its summands or items, with their
 * share of the rounds or terms. */
#ifndef NFOLD_TARGET_CHOICES_H
#define NFOLD_TARGET_CHOICES_H

#include "base/question.h"
#include "set/set.h"

/* The arrays are borrowed, and a part of the choices points into those of the whole. */
typedef struct {
    uint64_t modulus;
    size_t count;    /* of summands or items */
    size_t position; /* of the first of them in the whole question */

    nfold_set *const *summands; /* none is empty */
    uint64_t times;

    bool of_items, signs, unbounded;
    const int64_t *items; /* in increasing order; residues in Z_m, and magnitudes if `signs` */
    uint64_t least_terms, most_terms; /* at most `count` unless `unbounded` */
} nf_choices;

/* most_terms, if unbounded items may have any number of terms. */
#define NF_ANY_TERMS UINT64_MAX

/* The integers first..last. Parts of a sum that fits 64 bits need not fit. */
typedef struct {
    nf_i128 first, last;
} nf_span;

/* Stands for any number that is far beyond 64 bits. */
#define NF_FAR ((nf_i128)1 << 100)

typedef enum { NF_WANT_ANY, NF_WANT_LEAST, NF_WANT_GREATEST } nf_want;

/* Which sum is looked for. In Z_m, 0 <= first < m and first <= last < first + m, and a sum is
 * named by the number in that range to which it is congruent. */
typedef struct {
    nf_i128 first, last;
    nf_want want;
} nf_goal;

/* x modulo m, or x itself if m is 0. */
static inline nf_i128 nf_reduced(nf_i128 x, uint64_t m) {
    if (m == 0 || (x >= 0 && x < m))
        return x;
    nf_i128 rest = x % m;
    return rest < 0 ? rest + m : rest;
}

static inline nf_i128 nf_clamp(nf_i128 x, nf_i128 low, nf_i128 high) {
    return x < low ? low : x > high ? high : x;
}

static inline nf_goal nf_goal_at(nf_i128 target, uint64_t modulus) {
    target = nf_reduced(target, modulus);
    return (nf_goal){target, target, NF_WANT_ANY};
}

/* Records that `sum` meets the goal: narrows the goal to what would be better, and returns whether
 * anything could be. */
bool nf_goal_improve(nf_goal *goal, nf_i128 sum);

/* The set's least element >= from, and its greatest <= from; false if there is none. */
bool nf_element_from(nf_i128 *element, const nfold_set *set, nf_i128 from);
bool nf_element_up_to(nf_i128 *element, const nfold_set *set, nf_i128 from);

/* The set's elements from `first` to `last`, in Z_m too. */
nfold_status nf_elements_between(nfold_context *context, nfold_set **out, const nfold_set *set,
                                 int64_t first, int64_t last);

/* Stores the element of the set that meets the goal, if there is one. */
bool nf_goal_in_set(nf_i128 *sum, nf_goal goal, const nfold_set *set);

/* Whether there is any choice. */
bool nf_choices_exist(const nf_choices *choices);

/* Whether the only choice is to take nothing. */
bool nf_choices_are_void(const nf_choices *choices);

/* Whether items are limited to some numbers of terms. */
bool nf_choices_count_terms(const nf_choices *choices);

/* The summands or items from `first` to before `end`. Items get any number of terms. */
nf_choices nf_choices_between(const nf_choices *choices, size_t first, size_t end);

/* The same items with least..most terms. */
nf_choices nf_choices_with_terms(const nf_choices *choices, uint64_t least, uint64_t most);

/* How many of the least, or greatest, of some bounded items without signs give the extreme sum. */
size_t nf_choices_extreme_terms(const nf_choices *choices, bool greatest);

/* The least and the greatest sum of choices that exist, cut off at +-NF_FAR; in Z_m, 0..m-1. */
nf_span nf_choices_bounds(const nf_choices *choices);

/* Where a sum of `part` must lie if a sum of `other` is to bring it into first..last. */
nf_span nf_choices_window(const nf_choices *part, const nf_choices *other, nf_i128 first,
                          nf_i128 last);

/* Drops items that no sum up to `last` can have. */
void nf_choices_drop_heavy(nf_choices *choices, nf_i128 last);

/* A set of sums that holds all those in the window. */
nfold_status nf_choices_sums(nfold_context *context, nfold_set **out, const nf_choices *choices,
                             nf_span window);

/* The number of sorted items that are below `bound`. */
size_t nf_items_below(const int64_t *items, size_t count, nf_i128 bound);

/* The greatest common divisor of the items and the modulus; 0 if all are 0. */
uint64_t nf_items_gcd(const nf_choices *choices);

/* Whether a * x = b (mod m) has solutions. They are then *x, the least, plus multiples of *period.
 */
bool nf_solve_congruence(uint64_t *x, uint64_t *period, nf_i128 a, nf_i128 b, uint64_t m);

#endif
