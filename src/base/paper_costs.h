/* The constants of the paper's algorithms. They change the time, never an answer. */
#ifndef NFOLD_BASE_PAPER_COSTS_H
#define NFOLD_BASE_PAPER_COSTS_H

/* What one step of Algorithm 3 is worth, for each element that it handles. */
#define NF_STEP_PAIRS 16  /* pairs of the naive sum */
#define NF_STEP_POINTS 32 /* points of a dense transform */

/* Nanoseconds, as in costs.h, of the routes to a convolution's weights. */
#define NF_COST_WEIGH_PAIR 3.0  /* a product, added to its index */
#define NF_COST_WEIGH_SCAN 2.0  /* a term, passed in search of one index's pairs */
#define NF_COST_WEIGH_POINT 2.5 /* a point of a transform, for each bit of its entries */
#define NF_LEMMA_POINTS 5       /* points transformed for each element of the superset */

#define NF_BYTES_PER_POINT 128 /* the most that a dense transform of counts needs */
#define NF_BYTES_PER_SUM 16    /* the least that an explicit sum needs while it is built */

#define NF_NAIVE_BATCH (1 << 20) /* pairs that are sorted at once */
#define NF_WEIGH_WINDOW 8192     /* indices whose weights stay in the cache */
#define NF_WEIGH_ROW 32          /* pairs that pay for the search of their first */
#define NF_FIRST_PRIMES 4        /* tried before a product modulus is built */

#endif
