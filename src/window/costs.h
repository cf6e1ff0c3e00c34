/* The constants by which windows are planned. They change the time, never an answer. */
#ifndef NFOLD_WINDOW_COSTS_H
#define NFOLD_WINDOW_COSTS_H

#define NF_WINDOW_SLACK 4         /* times its width, what may be computed to cut a window out */
#define NF_FEW_WORD_PAIRS 256     /* of two compact sets, whose whole sum costs next to nothing */
#define NF_LISTED_PAIRS (1 << 22) /* pairs that are listed however many of their sums agree */
#define NF_PAIRS_PER_ELEMENT 16   /* the same, for each element of large operands */
#define NF_ELEMENTS_PER_WORD 64   /* a set with more is too compact to be listed */
#define NF_LONE_CHOICES 20.0      /* log2 of the choices from which one side is split again */
#define NF_SPLIT_MOST_TERMS 64    /* numbers of terms that each get their own pair of operands */

#define NF_PART_WORDS (1 << 21)       /* the size at which parts are made fastest */
#define NF_PART_SHARE 8               /* of the free budget, one part may take a share in so many */
#define NF_COST_WINDOW_PAIR 8.0       /* nanoseconds for a pair that is listed and sorted */
#define NF_COST_WINDOW_POINT 36.0     /* the same for a point of a dense block of a window */
#define NF_PARTS_MOST_COST 1.2e12     /* a job that would take longer in parts is refused */
#define NF_DOUBTFUL_BYTES (128 << 20) /* for the operands of a job that is probably hopeless */

#endif
