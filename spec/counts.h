/* What is right for counts: a tally of the choices, and convolution term by term with schoolbook
 * arithmetic. */
#ifndef NFOLD_SPEC_COUNTS_H
#define NFOLD_SPEC_COUNTS_H

#include "choices.h"

enum { REF_DIGITS = 48 };

/* A whole weight, or a real one. A whole weight that outgrows its digits aborts. */
typedef struct {
    ref_i128 index;
    uint32_t digits[REF_DIGITS]; /* in base 2^32, least first */
    long double real;
} ref_term;

/* Terms in increasing order of index. Release `terms` with free(). */
typedef struct {
    ref_term *terms;
    size_t size;
} ref_vector;

/* Every sum of the question, with its number of choices as a whole weight. */
ref_vector ref_ways(const ref_question *question);

/* The convolution of all the vectors, taken `times` times, with indices modulo m unless m is 0.
 * The whole and the real weights are convolved side by side. */
ref_vector ref_convolve_all(const ref_vector *vectors, size_t count, uint64_t m, uint64_t times);

/* The whole weight modulo a positive number. */
uint64_t ref_weight_mod(const ref_term *term, uint64_t modulus);

#endif
