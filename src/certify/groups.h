/* The shape of the proved driver's tree. Any shape gives the same sum, so nothing here is trusted.
 *
 * A sum costs a pass for each element of the second operand, and by Kneser's theorem A + B has at
 * least |A| + |B| - 1 elements unless it is periodic. So adding up a group first saves passes only
 * if its sum has a period, and then all other summands get to work in the quotient too. Where no
 * such group is in sight, the tree is one chain. */
#ifndef NFOLD_CERTIFY_GROUPS_H
#define NFOLD_CERTIFY_GROUPS_H

#include "certify/summands.h"

/* A level of the tree takes each summand of the queue once, which restores their order. */
typedef struct {
    size_t left;      /* summands that it has yet to take */
    size_t alone;     /* of those, the first so many go one by one */
    size_t group;     /* and the next so many together */
    uint64_t modulus; /* at the latest search for a group */
    uint64_t unit;    /* divides every element of small order for that modulus */
} nf_level;

/* The spare entries that the job's room should have: 0 for a chain. */
size_t nf_room_for_groups(nfold_context *context, const nf_restated *job);

/* How many summands at the front of the queue the next node adds up; 0 for the root. `level` starts
 * zeroed. */
size_t nf_next_group(nfold_context *context, nf_level *level, const nf_summand_arrays *queue,
                     const nf_room *room);

#endif
