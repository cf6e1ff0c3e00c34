/* What decides how a set is held. None of it changes an answer. Sizes are in 64-bit words. */
#ifndef NFOLD_SET_COSTS_H
#define NFOLD_SET_COSTS_H

#define NF_CLASS_WORDS                                                                             \
    24.0                      /* a residue class's record, its allocation and the time to visit it \
                               */
#define NF_PLAIN_WORDS 4096.0 /* a plain shape that is too small to replace by classes */
#define NF_PLAIN_FACTOR 4.0   /* how much smaller than a plain shape its classes must be */
#define NF_FORCED_FACTOR 64.0 /* how much larger they may be where a test forces them */
#define NF_SHRUNK_FACTOR 16.0 /* the same where a test shrinks the thresholds */
#define NF_SPLIT_PROBES 8     /* steps an element that beat sorting the elements by residue */
#define NF_COVERING_RUN (1 << 20)     /* elements of a run for which other pieces are cut short */
#define NF_FEW_ELEMENTS 16            /* a set that is built on the stack */
#define NF_EXPANDED_COMPLEMENT 0x1p24 /* a complement above this keeps its flag when negated */

#endif
