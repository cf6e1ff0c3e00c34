/* The FFT methods' costs and block sizes, in the units of costs.h. */
#ifndef NFOLD_BASE_FFT_COSTS_H
#define NFOLD_BASE_FFT_COSTS_H

#define NF_COST_FFT_SETUP 20e3  /* planning, and the roots of unity */
#define NF_COST_FFT_POINT 6.5   /* a complex point of one transform */
#define NF_COST_FFT_CACHED 4.4  /* the same while the data stays in the cache */
#define NF_COST_FFT_LIMB 3.0    /* splitting or joining a point's limbs */
#define NF_COST_FFT_PAINT 1.0   /* an element or run put into a bitset */
#define NF_COST_DIRECT_TERM 0.5 /* a product in the direct convolution */

#define NF_FFT_CACHED_POINTS (1 << 21)  /* in all planes or slices */
#define NF_FFT_SLICE_POINTS (1 << 14)   /* a longer slice is halved, while that is possible */
#define NF_FFT_QUANTUM_POINTS (1 << 21) /* between a pipeline's progress points */
#define NF_FFT_MOST_PIPELINES 16        /* which triple the memory of a large sum */
#define NF_FFT_PASSES 4                 /* of a product, each of which starts its own threads */
#define NF_FFT_LOPSIDED 7            /* a piece of a long string is this many times the short one */
#define NF_FFT_PIECE_WORDS (1 << 15) /* or this long */

#define NF_COST_HASHED_ELEMENT 50.0 /* an element of an operand, for each table */
#define NF_COST_HASHED_SUM 100.0    /* finding a sum, taking it out of the tables, and sorting it */
#define NF_COST_HASHED_VISIT 25.0   /* testing a cell, or subtracting from it */

#define NF_HASHED_LOAD 0.45       /* cells of a table for each sum; three tables need 0.41 */
#define NF_HASHED_ROUNDS 3.4      /* the tables that a sum takes, on average */
#define NF_HASHED_SWEEP_YIELD 256 /* the most cells that peeling scans for one sum */
#define NF_HASHED_SAMPLE 512      /* sums from which their number is estimated */
#define NF_HASHED_CHUNK (1 << 18) /* sums subtracted between progress points */

#endif
