/* The constants of the search for a lift. Times are nanoseconds on one thread. */
#ifndef NFOLD_BASE_LIFT_COSTS_H
#define NFOLD_BASE_LIFT_COSTS_H

/* The search. */
#define NF_LIFT_SEARCH_SHARE 0.03    /* of the sum's estimated time */
#define NF_LIFT_FIRST_ROUND_NS 30000 /* drawing the sample and reducing its first relations */
#define NF_LIFT_ENTRY_NS 2.5         /* an entry of a row, in one step of a reduction */

/* Using a lift. */
#define NF_LIFT_LOCATE_NS 30.0 /* finding, checking and packing an element's coordinates */
#define NF_LIFT_PROJECT_NS 8.0 /* mapping an element of the sum back and sorting it */
#define NF_LIFT_MARK_NS 2.5    /* the same into a bitset of the group */

/* A rough model of the sum without a lift. */
#define NF_LIFT_PAIR_NS 2.0       /* a pair of elements or runs, in a merge */
#define NF_LIFT_SHIFT_NS 0.004    /* a point of the range, in one shift of a bitset */
#define NF_LIFT_TRANSFORM_NS 10.0 /* a point of the range, in a convolution */

/* When a lift pays. */
#define NF_LIFT_MANY_SUMMANDS 16.0 /* enough for a sum of long runs */
#define NF_LIFT_LEAST_GAIN 4.0     /* the length of a transform over the box */
#define NF_LIFT_MOST_SPARSITY 64.0 /* the box over the number of ways to form a sum */
#define NF_LIFT_UNDER_CAP 0x1p26   /* a box that is cheap whatever a cap would spare */
#define NF_LIFT_DEEPEST_CAP 8.0    /* the span over the cap, for a larger box */
#define NF_LIFT_LONG_RUN 64.0      /* summands with longer runs stay runs */

#endif
