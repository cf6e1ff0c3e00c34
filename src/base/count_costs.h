/* The constants of counting. They change the time, never an answer. */
#ifndef NFOLD_BASE_COUNT_COSTS_H
#define NFOLD_BASE_COUNT_COSTS_H

/* Nanoseconds on one thread, as in costs.h. */
#define NF_COST_NTT_LEVEL 0.25      /* a point of a convolution modulo one prime, for each level */
#define NF_COST_NTT_POINT 3.0       /* its way in and out */
#define NF_COST_NTT_START 2000.0    /* the tables for a prime */
#define NF_COST_PRODUCT_START 300.0 /* choosing a method, and allocating */
#define NF_COST_WORD_PAIR 1.2       /* a product of two words, added to its place */
#define NF_COST_LIMB_CALL 5.0       /* a call of GMP */
#define NF_COST_LIMB_PRODUCT 0.5    /* a product of two limbs within one */
#define NF_COST_LIMB_SUM 0.5        /* a sum of two limbs of a long table */
#define NF_COST_LIMB_QUOTIENT 1.5   /* a limb divided by a word */
#define NF_COST_PLACE 1.5           /* a word of a result, cleared and scanned */
#define NF_COST_ROW 10.0            /* finding a term's partners in a window */
#define NF_COST_LOOK_UP 3.0         /* finding a sum in the support */
#define NF_COST_SUPPORT_PAIR 10.0   /* a pair's share in finding a sparse support */
#define NF_COST_SERIES_TERM 300.0   /* a coefficient of an exponential, modulo one word */
#define NF_COST_SERIES_START 5e4    /* its short products */
#define NF_COST_TREE_LIMB 50.0      /* a limb of the result of a product tree, for each level */
#define NF_COST_TREE_TERM 60.0      /* a term of a product in that tree */
#define NF_COST_TASK 4e6            /* the work between progress points */
#define NF_COST_PATIENCE 1e10       /* a wait that is better than a refusal for lack of memory */
#define NF_COST_HOPELESS 1e14       /* about a day */

#define NF_NTT_BLOCK 2048     /* points that stay in the first cache, with their roots */
#define NF_NTT_TASK (1 << 19) /* points that one task convolves */
#define NF_NTT_COLUMNS 16384  /* of a task in the levels above that */
#define NF_PACK_TASK 16384    /* points that one task moves in or out of a transform */
#define NF_PAIRS_BLOCK 32768  /* words of a result that stay in the cache */
#define NF_PAIRS_ROW 32       /* pairs that pay for the search of their first */
#define NF_FEW_PAIRS 512      /* sorted faster than a sumset is planned */
#define NF_COUNT_LEMMA_POINTS                                                                      \
    12                          /* positions that its rounds transform, for each of the support    \
                                 */
#define NF_LEMMA_SHARE 8        /* a window with one pair in so many is worth the whole product */
#define NF_RECURRENCE_TERMS 128 /* the most in a base whose recurrence beats squaring */
#define NF_RECURRENCE_TIMES 4   /* the least power for that, for each of the terms */
#define NF_RECURRENCE_RANK 6    /* terms of a sparse base whose power is not much above its half */
#define NF_ITEMS_PER_LAYER 16   /* up to so many, items join the layers one by one */

#endif
