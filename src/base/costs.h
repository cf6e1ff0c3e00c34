/* The cost model's constants and the block sizes. They change the time, never an answer.
 * Costs are nanoseconds on one core of a 3.6 GHz AMD EPYC with AVX-512. */
#ifndef NFOLD_BASE_COSTS_H
#define NFOLD_BASE_COSTS_H

#define NF_COST_THREAD 150e3 /* the least work that pays for a thread */
#define NF_COST_SORT 6.0     /* a value */
#define NF_COST_CALL 60.0    /* allocating and measuring a result */
#define NF_COST_LOOKUP 3.0   /* a step of a binary search */
#define NF_COST_WALK 2.0     /* visiting an element or a run, as in a change of form */
#define NF_COST_SIFT 3.0     /* a sparse word of bits turned into elements */
#define NF_COST_WORD 0.9     /* clearing and measuring a word of a result */

#define NF_COST_MERGE 1.7           /* an element through one union */
#define NF_COST_RUN 3.0             /* a run through one union */
#define NF_COST_PAIR_SORTED 5.0     /* a pair gathered and sorted */
#define NF_COST_PAIR_LISTED 0.8     /* a pair among few shifts, written and counted */
#define NF_COST_PAIR_MERGED 0.7     /* and its way through one merge */
#define NF_COST_PAIR_HASHED 1.6     /* a pair looked up in a table */
#define NF_COST_SCATTER 0.45        /* a pair's bit set */
#define NF_COST_SCATTER_CLUSTER 0.8 /* a cluster's bits set */
#define NF_COST_SCATTER_CLOSE 2.5   /* the same, when each store overlaps the one before */
#define NF_COST_SCATTER_TABLE 1.0   /* the bits of a pair of clusters set */
#define NF_COST_MASK_SUM 20.0       /* the sums of two masks tabulated */
#define NF_COST_CURSOR 2.0          /* a shift resumed in a window */
#define NF_COST_SHIFT_ALONE 0.12    /* a word shifted and or-ed */
#define NF_COST_SHIFT_GROUP 0.05    /* the same, among many shifts */
#define NF_COST_SHIFT_FAR 0.2       /* the same, from memory beyond the caches */
#define NF_COST_SHIFT_WORD 1.2      /* the same, for one word that is not yet full */
#define NF_COST_SHIFT_START 12.0    /* a shift started in a block */
#define NF_COST_SETUP 600.0         /* the tables of a windowed method */

/* For planning, which may not ask the FFT methods: their costs depend on the budget. */
#define NF_COST_PLAN_POINT 12.0   /* a point of a dense transform */
#define NF_COST_PLAN_HASHED 400.0 /* a sum found by hashing */
#define NF_COST_PLAN_SETUP 5e3
#define NF_COST_ABSORB_FREE 200.0 /* an element of a summand; a tree would cost no less */
#define NF_COST_BATCH 10e3        /* a merge that is worth sharing among summands */
#define NF_ABSORB_MERGES 2.0      /* the large merges' worth that absorbing summands may cost */
#define NF_ABSORB_SLACK 1.25      /* times the mean cost so far, which a summand may cost */

/* A method that a test or the budget forces may cost this many times the best one, and this much
 * more. */
#define NF_FORCE_FACTOR 300.0
#define NF_COST_FORCE 2e6

#define NF_PROBE_SHARE 0.1   /* of the best method's cost, what a look for a better one may cost */
#define NF_GAMBLE_SHARE 0.03 /* the same for a trial of shift-or */
#define NF_RUN_SHARE 0.6     /* of the sum's range, what a long run must cover */
#define NF_CAP_FALL 0.06     /* of a cap, what a run that reaches it must cover */
#define NF_RUN_SEED 16       /* a partial sum's span over the least run worth lengthening */
#define NF_CLASSES_TICKED (1 << 16) /* residues few enough to look for one by one */
#define NF_OUTLIER_RARITY 32        /* elements for each outlier, at least */
#define NF_HASH_FROM 2.5  /* pairs for each sum, above which repeats are dropped by hashing */
#define NF_BRANCH_FROM 16 /* and above which new sums are so rare that a branch on them pays */
#define NF_LONG_PROGRESSION 1024   /* elements for each run, above which a stride is not expanded */
#define NF_SATURATE_FROM (1 << 20) /* the least modulus for which a certificate beats the bits */
#define NF_SATURATE_LEAST 256      /* the fewest elements whose gaps make a short enough window */
#define NF_EARLY_SHARE 256         /* one in so many summands is first searched for a period... */
#define NF_EARLY_BITS 64           /* ...if the group has at most this many elements a summand */
#define NF_EARLY_LAPS 4            /* ...or, of weights, as many as go round the group so often */
#define NF_SURE_COVER 32.0         /* choices for each residue, above which sums should miss none */
#define NF_CLOSE_ELEMENTS 1024     /* a distance at which multiples soon make runs */

#define NF_TASK_PAIRS (1 << 22) /* pairs in a task, which bounds the time between polls */
#define NF_TASK_WORDS                                                                              \
    (1 << 19)                     /* words copied in a task; threads then seldom share a huge page \
                                   */
#define NF_PAIRS_WINDOW (1 << 14) /* sums sorted at once */
#define NF_MERGED_SHIFTS 16       /* the most for which merging beats sorting */
#define NF_SCATTER_WINDOW (1 << 16)       /* words, at most */
#define NF_SCATTER_LEAST_WINDOW (1 << 12) /* words */
#define NF_SCATTER_VISIT 128              /* runs that a cursor should pass in a window */
#define NF_MOST_MASKS 512                 /* distinct ones of a side, for a table of their sums */
#define NF_CACHE_WORDS (1 << 20) /* a bitset that stays in some cache while it is read again */
#define NF_SHIFT_BLOCK (1 << 10) /* words */
#define NF_SHIFT_BATCH 256       /* shifts between looks at whether a block is full */
#define NF_SIEVE_FROM 1024       /* shifts, for residues to be worth ruling out */
#define NF_SIEVE_SHARE 128       /* the range over the largest modulus tried for that */
#define NF_SHIFT_STREAMS 16      /* copies read side by side */
#define NF_MIRROR_FROM                                                                             \
    (1 << 14) /* ways to form a sum, and its span, for half of it to be cheaper */
#define NF_MIRROR_SPAN                                                                             \
    256                  /* a part's mean span, below which reading the parts is most of the work */
#define NF_TINY_WORDS 16 /* the widest sum computed on the stack */
#define NF_TINY_SUMMANDS 8
#define NF_TRACE_KEEPS 512           /* words; a witness recomputes larger partial sums */
#define NF_HUGE_PAGE_FROM (1 << 20)  /* bytes */
#define NF_HUGE_PAGE_ROOM (64 << 20) /* bytes of budget to spare, for the pages' unused ends */
#define NF_FRESH_PAGES_FROM                                                                        \
    (32 << 20)                     /* bytes; calloc then maps pages instead of clearing them       \
                                    */
#define NF_SORT_IN_CACHE (1 << 17) /* values */
#define NF_POLL_EVERY (1 << 20)    /* elements between progress points */
#define NF_FEW_WORDS 8             /* too few for a change of form to pay */
#define NF_SLACK_WORDS 32          /* too few for a smaller buffer to pay */

#endif
