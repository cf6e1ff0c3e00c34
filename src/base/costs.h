/* The cost model's constants and the block sizes. They change the time, never an answer.
 * Costs are nanoseconds on one core of the machine that docs/performance.md names. */
#ifndef NFOLD_BASE_COSTS_H
#define NFOLD_BASE_COSTS_H

#define NF_COST_THREAD 150e3 /* the least work that pays for a thread */
#define NF_COST_SORT 6.0     /* a value */

#define NF_HUGE_PAGE_FROM (2 << 20) /* bytes */
#define NF_SORT_IN_CACHE (1 << 17)  /* values */
#define NF_POLL_EVERY (1 << 20)     /* elements between progress points */
#define NF_FEW_WORDS 8              /* too few for a change of form to pay */
#define NF_SLACK_WORDS 32           /* too few for a smaller buffer to pay */

#endif
