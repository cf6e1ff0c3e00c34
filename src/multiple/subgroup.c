#include "multiple/subgroup.h"

void nf_subgroup_start(nf_subgroup *group, uint64_t modulus) {
    group->modulus = group->index = modulus;
    group->size = 0;
}

void nf_subgroup_add(nf_subgroup *group, size_t position, uint64_t residue) {
    if (residue % group->index == 0)
        return;
    group->chain[group->size].position = position;
    group->chain[group->size].residue = residue;
    group->chain[group->size++].index_before = group->index;
    group->index = nf_gcd(group->index, residue);
}

void nf_subgroup_of(nf_subgroup *group, const int64_t *items, size_t count, uint64_t modulus) {
    nf_subgroup_start(group, modulus);
    for (size_t i = 0; i < count && group->index > 1; i++)
        nf_subgroup_add(group, i, nf_wide_residue(items[i], modulus));
}

nfold_status nf_subgroup_terms(nfold_context *context, nf_terms *list, const nf_subgroup *group,
                               uint64_t target) {
    uint64_t index = group->index;
    for (size_t i = group->size; i-- > 0;) {
        /* Take just enough of this generator to land in the subgroup of those before it. */
        uint64_t residue = group->chain[i].residue, cosets = group->chain[i].index_before / index;
        uint64_t inverse = nf_inverse_mod(residue / index % cosets, cosets);
        uint64_t count = nf_mul_mod(target / index, inverse, cosets);
        NF_TRY(nf_terms_add(context, list, group->chain[i].position, (int64_t)residue, count));
        target = nf_wide_residue(target - (nf_i128)count * residue, group->modulus);
        index = group->chain[i].index_before;
    }
    return NFOLD_OK;
}
