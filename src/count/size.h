/* What is known of a result beforehand: its size, and its total. */
#ifndef NFOLD_COUNT_SIZE_H
#define NFOLD_COUNT_SIZE_H

#include "count/factors.h"

/* A series F with natural coefficients at the point x = 2^t. */
typedef struct {
    double log2; /* of F(x) */
    double mean; /* x F'(x) / F(x) */
} nf_series_value;

typedef nf_series_value nf_evaluate_fn(const void *series, double t);

/* The coefficients of x^0 to x^last add up to less than 2 to this power. */
double nf_bits_up_to(nf_evaluate_fn *evaluate, const void *series, double last);

/* Of the sum of the coefficients. */
double nf_poly_log2_total(const nf_poly *p);

/* The bound of nf_bits_up_to() for a product's coefficients within a window. */
double nf_factors_bits(const nf_factor_list *factors, nf_degrees window);

/* Refuses a product whose terms within the window cannot fit the budget. */
nfold_status nf_check_factors_fit(nfold_context *context, const nf_factor_list *factors,
                                  nf_degrees window);

/* Whether so many terms with coefficients of so many bits fit the budget. */
bool nf_terms_fit(nfold_context *context, double terms, double bits);

/* Refuses a result that has the sums of this question as its terms, if that cannot fit the budget
 * with coefficients that add up to about 2^bits. */
nfold_status nf_check_question_fits(nfold_context *context, const nfold_question *question,
                                    double bits);

/* The modulus in which totals are compared. */
uint64_t nf_total_modulus(nf_ring ring);

/* NFOLD_ERROR_INTERNAL unless the coefficients add up to `total` modulo the above. */
nfold_status nf_check_total(nfold_context *context, const nf_poly *p, nf_ring ring, uint64_t total);

uint64_t nf_power_of(uint64_t base, uint64_t exponent, uint64_t modulus);

#endif
