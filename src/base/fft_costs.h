/* The FFT methods' costs and block sizes, in the units of costs.h. */
#ifndef NFOLD_BASE_FFT_COSTS_H
#define NFOLD_BASE_FFT_COSTS_H

#define NF_COST_FFT_SETUP 15e3 /* planning, and the roots of unity */
#define NF_COST_FFT_POINT 7.0  /* one transform, a complex point */
#define NF_COST_FFT_CACHED 4.5 /* the same for a transform of few points */
#define NF_FFT_CACHED_POINTS (1 << 17)
#define NF_COST_FFT_PAINT 1.0   /* an element or run put into a bitset */
#define NF_COST_DIRECT_TERM 1.0 /* a product in the direct convolution */

/* A sum of bitsets has the usual number of blocks, unless its slices would be too short for threads
 * or too long for the cache. */
#define NF_FFT_USUAL_BLOCKS 16
#define NF_FFT_SHORT_SLICE (1 << 16)
#define NF_FFT_LONG_SLICE (1 << 20)

#define NF_FFT_LOPSIDED 7            /* a piece of a long string is this many times the short one */
#define NF_FFT_PIECE_WORDS (1 << 16) /* or this long */
#define NF_FFT_TASK_POINTS (1 << 14) /* in a task of a pass over columns */
#define NF_FFT_PASSES 4              /* each of which starts its own threads */

#define NF_COST_HASHED_ELEMENT 60.0 /* an element of an operand, for each table */
#define NF_COST_HASHED_SUM 80.0     /* finding a sum, taking it out of the tables, and sorting it */
#define NF_COST_HASHED_VISIT 8.0    /* testing a cell, or subtracting from it */

#define NF_HASHED_LOAD 0.45        /* cells of a table for each sum; three tables need 0.41 */
#define NF_HASHED_ROUNDS 3.2       /* the tables that a sum takes, on average */
#define NF_HASHED_SWEEP_YIELD 8192 /* the most cells that peeling scans for one sum */
#define NF_HASHED_SAMPLE 512       /* sums from which their number is estimated */
#define NF_HASHED_CHUNK (1 << 18)  /* elements or sums between progress points */

#endif
