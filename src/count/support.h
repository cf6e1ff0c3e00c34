/* The exponents of products, from the Boolean engine. */
#ifndef NFOLD_COUNT_SUPPORT_H
#define NFOLD_COUNT_SUPPORT_H

#include "base/question.h"
#include "convolve/poly.h"
#include "convolve/sorted.h"

/* a + b by the context's algorithm, modulo m or with m = 0 below 2^63. Both may be views. */
nfold_status nf_pair_support(nfold_context *context, nf_sorted *out, nf_sorted a, nf_sorted b,
                             uint64_t m);

/* The sums of a question, whether it has a window or not. */
nfold_status nf_question_support(nfold_context *context, nfold_set **out,
                                 const nfold_question *question);

/* The exponents of `p` less `origin`, which fit a set. */
nfold_status nf_poly_support(nfold_context *context, nfold_set **out, const nf_poly *p,
                             nf_i128 origin, uint64_t modulus);

/* The sum of x^e over the elements e of the set within the window. */
nfold_status nf_poly_of_set(nfold_context *context, nf_poly *out, const nfold_set *set,
                            nf_degrees window);

/* The window that a question asks for. */
static inline nf_degrees nf_question_degrees(const nfold_question *question) {
    return (nf_degrees){nf_asks(question, NFOLD_WITH_MIN) ? question->min : -NF_FAR,
                        nf_asks(question, NFOLD_WITH_MAX) ? question->max : NF_FAR};
}

#endif
