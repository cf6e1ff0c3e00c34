/* Set algebra, element by element. Release the results with ref_free(). */
#ifndef NFOLD_SPEC_ALGEBRA_H
#define NFOLD_SPEC_ALGEBRA_H

#include "reference.h"

typedef enum {
    REF_UNION,
    REF_INTERSECTION,
    REF_DIFFERENCE,
    REF_SYMMETRIC_DIFFERENCE,
    REF_OPERATIONS
} ref_operation;

/* Whether the operation keeps a number that is, or is not, in its first and its second set. */
bool ref_keeps(ref_operation operation, bool in_a, bool in_b);

ref_set ref_combine(ref_operation operation, ref_set a, ref_set b);

/* {factor * x : x in a}, reduced mod m. Returns false, with *out empty, if a product does not fit
 * in 64 bits. */
bool ref_dilate(ref_set *out, ref_set a, int64_t factor, uint64_t m);

#endif
