/* Reading the base of a set, without allocating. Positions are distances from its least element. */
#ifndef NFOLD_SET_SCAN_H
#define NFOLD_SET_SCAN_H

#include "set/set.h"

/* The class that holds the position's residue, or NULL. */
const nf_piece *nf_base_class(const nfold_set *set, uint64_t position);

/* Visits in order the maximal progressions with the difference `step`, which is 1 or the set's
 * unit: for (nf_scan s = nf_scan_from(set, 0, 1); nf_scan_next(&s);) */
typedef struct {
    const nfold_set *set;
    uint64_t step;
    uint64_t first, last; /* the current progression */
    nf_walk walk;         /* for one class */
    bool inside;          /* the walk's run is not used up */
    uint64_t row;         /* for several: the position over the stride, */
    size_t column;        /* and the class */
    uint64_t repeats;     /* what was read stays true when moved by fewer strides than this */
} nf_scan;

nf_scan nf_scan_from(const nfold_set *set, uint64_t position, uint64_t step);
bool nf_scan_next(nf_scan *scan);

/* Stores the least elements' positions from `position` on, at most `capacity`, and counts them. */
size_t nf_base_elements(uint64_t *out, size_t capacity, const nfold_set *set, uint64_t position);

/* The runs of the classes' shapes, added up. */
uint64_t nf_base_runs(const nfold_set *set);

/* The number of maximal progressions whose difference is the unit. */
uint64_t nf_base_progressions(const nfold_set *set);

/* A position up to which, from `position` on, the base repeats with its stride; NF_NONE if it does
 * for ever. */
uint64_t nf_base_steady_until(const nfold_set *set, uint64_t position);

/* Where the first of the longest runs starts; with `gaps`, the element before the first of the
 * longest gaps, or 0 if there is no gap. The base must not be empty. */
uint64_t nf_base_longest(const nfold_set *set, bool gaps);

#endif
