/* Products of many polynomials. */
#ifndef NFOLD_COUNT_TREE_H
#define NFOLD_COUNT_TREE_H

#include "count/factors.h"

/* The terms of the product within a window as for nf_poly_multiply(). Here a factor may be 0. A
 * result that cannot fit is refused first, and one that the window does not cut is checked against
 * its total. */
nfold_status nf_factors_product(nfold_context *context, nf_poly *out, const nf_factor_list *factors,
                                nf_degrees window);

#endif
