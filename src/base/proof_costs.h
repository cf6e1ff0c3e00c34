/* What the proved driver may spend. Work is counted in words of a bitset that are shifted and
 * or-ed, each about a third of a nanosecond. */
#ifndef NFOLD_BASE_PROOF_COSTS_H
#define NFOLD_BASE_PROOF_COSTS_H

/* An element of a list in a merge; a pass, whatever its length; and a word or an element for each
 * summand, which copies the partial sum and in Z_m counts it. */
#define NF_PROVED_ELEMENT_WORK 6
#define NF_PROVED_PASS_WORK 128
#define NF_PROVED_SUMMAND_WORK 6

/* The most work for one question: about a minute. */
#define NF_PROVED_MOST_WORK 0x1p37

/* A job that at its present pace would exceed that gets this much work, in which to reach a
 * quotient or a fixed point. */
#define NF_PROVED_TRIAL_WORK 0x1p32

/* Work between progress points. */
#define NF_PROVED_POLL_WORK 0x1p22

/* The words of one array: at first, the factor by which they grow, and at most. */
#define NF_PROVED_FIRST_WORDS 4096
#define NF_PROVED_GROWTH 8
#define NF_PROVED_MOST_WORDS (UINT64_C(1) << 27)

/* Before arrays grow beyond so many words, a sample tells whether the largest can do. */
#define NF_PROVED_FORECAST_WORDS (UINT64_C(1) << 21)

/* The most elements of a node below the tree's root: half of the first array. In a group of at most
 * twice that order a pass costs no more than its overhead, so the tree has nothing to save. */
#define NF_PROVED_GROUP_SIZE 2048

/* The tree gets room for so many levels, or if that is more, for so many elements. */
#define NF_PROVED_LEVELS 2
#define NF_PROVED_LEAST_ROOM 16384

#endif
