/* Generated cases: a family for each kind of bug. */
#ifndef NFOLD_CHECK_FAMILIES_H
#define NFOLD_CHECK_FAMILIES_H

#include "case.h"

/* The tags of the degenerate cases, which a program may not claim to handle. */
#define TAG_EMPTY_SET "empty-set"
#define TAG_NO_SUMMANDS "no-summands"
#define TAG_MODULUS_ONE "modulus-one"

/* The tag of family `family`; NULL past the last. */
const char *family_tag(size_t family);

/* A case of the family, with its tag but no id or sum. Elements are distinct and reduced, and over
 * the integers no sum of some of the sets overflows. The shipped vectors depend on the outcome
 * for each seed, so add a family instead of changing one. */
check_case family_case(size_t family, uint64_t seed);

#endif
