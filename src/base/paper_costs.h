/* The constants of the paper's algorithms. They change the time, never an answer. */
#ifndef NFOLD_BASE_PAPER_COSTS_H
#define NFOLD_BASE_PAPER_COSTS_H

/* What one step of Algorithm 3 is worth, for each element that it handles. */
#define NF_STEP_PAIRS 16  /* pairs of the naive sum */
#define NF_STEP_POINTS 32 /* points of a dense transform */

#define NF_BYTES_PER_POINT 128 /* the most that a dense transform of counts needs */
#define NF_BYTES_PER_SUM 16    /* the least that an explicit sum needs while it is built */

#define NF_NAIVE_BATCH (1 << 20) /* pairs that are sorted at once */
#define NF_FIRST_PRIMES 4        /* tried before a product modulus is built */

#endif
