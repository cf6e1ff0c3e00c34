/* The ways to make a case smaller. */
#ifndef NFOLD_CHECK_CUTS_H
#define NFOLD_CHECK_CUTS_H

#include "case.h"

/* Makes attempt number `step` on the case; the lower the number, the more it takes away. Returns
 * false past the last. The outcome may be no smaller, and may break the protocol. */
typedef bool check_cut(check_case *question, size_t step);

/* Puts one of the smallest cases of all in its place. */
check_cut cut_to_smallest;

/* The others, in the order in which to try them. NULL follows the last. */
extern check_cut *const CUTS[];

#endif
