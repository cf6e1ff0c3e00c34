/* Generated cases: for each operation, a family for each kind of bug. */
#ifndef NFOLD_CHECK_FAMILIES_H
#define NFOLD_CHECK_FAMILIES_H

#include "case.h"

/* The tags of the degenerate cases, which a program may not claim to handle. */
#define TAG_EMPTY_SET "empty-set"
#define TAG_NO_SUMMANDS "no-summands"
#define TAG_MODULUS_ONE "modulus-one"
#define TAG_ZERO_ITEM "zero-item"

__extension__ typedef __int128 check_wide;

/* A case in the making. Each draw is a statement of its own or the only one in its statement,
 * because C leaves the order of a call's arguments open. */
typedef struct {
    check_case made;
    uint64_t state;
    int weight_bits[2]; /* of each vector's weights, which are drawn last; 0 for 1 to 9 */
    bool capped;        /* whether the family has chosen a cap; otherwise it drops nothing */
} maker;

typedef struct check_family {
    const char *tag;
    void (*make)(maker *);
    bool shuffled;
} check_family;

/* The shipped vectors depend on the outcome for each seed, so add a family instead of changing
 * one. */
extern const check_family SUM_FAMILIES[], MULTIPLE_FAMILIES[], SUBSETS_FAMILIES[],
    CONVOLVE_FAMILIES[], SYMMETRY_FAMILIES[];

/* A case of the family that keeps the operation's protocol, with its tag but no id or answer. */
check_case family_case(const check_operation *operation, const check_family *family, uint64_t seed);

/* ---- For the families ---- */

/* A number from `low` to `high`. */
int64_t draw(maker *g, int64_t low, int64_t high);

/* Returns the modulus. */
int64_t set_modulus(maker *g, int64_t modulus);

/* Half of the cases are over the integers. */
void maybe_modulus(maker *g, int64_t low, int64_t high);

/* Add to the latest list, reduced by the modulus. */
void put(maker *g, check_wide x);
void put_progression(maker *g, check_wide first, int64_t step, int64_t length);

/* A new list of up to `most` numbers offset + step * x, with x from `low` to `high`. */
void scatter(maker *g, int64_t most, check_wide offset, int64_t step, int64_t low, int64_t high);

#endif
