/* The paper's n-fold algorithms, as the library's other layers call them. */
#ifndef NFOLD_PAPER_PAPER_H
#define NFOLD_PAPER_PAPER_H

#include "set/set.h"

/* Refuses NFOLD_ALGORITHM_PRIME unless the modulus is prime. */
nfold_status nf_paper_check_modulus(nfold_context *context, uint64_t modulus);

/* Refuses explicit sets of so many elements in all, if they cannot fit the budget. */
nfold_status nf_paper_check_budget(nfold_context *context, double elements);

/* The sum by the context's algorithm, which is not NFOLD_ALGORITHM_AUTO. The summands, of which
 * there may be none, are non-empty shapes. They lie in Z_modulus; or the modulus is 0 and their
 * greatest elements add up to less than 2^63. The sum is `out` repeated with period *period, a
 * divisor of the modulus (0 over the integers). */
nfold_status nf_paper_sum(nfold_context *context, nf_shape *out, uint64_t *period,
                          const nf_shape *summands, size_t count, uint64_t modulus);

#endif
