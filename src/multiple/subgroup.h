/* The subgroup of Z_m that some residues generate, and its elements as sums of them. */
#ifndef NFOLD_MULTIPLE_SUBGROUP_H
#define NFOLD_MULTIPLE_SUBGROUP_H

#include "multiple/witness.h"

typedef struct {
    uint64_t modulus;
    uint64_t index; /* the subgroup is the multiples of this divisor of the modulus */
    size_t size;    /* of the chain, in which each generator at least halves the index */
    struct {
        size_t position;
        uint64_t residue, index_before;
    } chain[64];
} nf_subgroup;

/* Makes `group` the subgroup {0}. */
void nf_subgroup_start(nf_subgroup *group, uint64_t modulus);

void nf_subgroup_add(nf_subgroup *group, size_t position, uint64_t residue);

/* Makes `group` the subgroup that the items generate. */
void nf_subgroup_of(nf_subgroup *group, const int64_t *items, size_t count, uint64_t modulus);

/* Appends terms that add up to `target`, a residue in the subgroup. Their counts add up to less
 * than the subgroup's order. */
nfold_status nf_subgroup_terms(nfold_context *context, nf_terms *list, const nf_subgroup *group,
                               uint64_t target);

#endif
