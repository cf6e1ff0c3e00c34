/* Making a failing case small. */
#ifndef NFOLD_CHECK_SHRINK_H
#define NFOLD_CHECK_SHRINK_H

#include "judge.h"
#include "options.h"

/* Replaces the case and its verdict by ever smaller ones that fail in the same way. Returns true
 * once no list or entry can go and no number can fall, or false if the time runs out first. */
bool shrink(check_case *failing, check_verdict *verdict, const check_options *options);

#endif
