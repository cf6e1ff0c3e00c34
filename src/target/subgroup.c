#include "target/subgroup.h"

nfold_status nf_find_in_subgroup(nfold_context *context, bool *found, nf_term_list *list,
                                 const nf_choices *choices, nf_i128 target) {
    /* Subgroup i is the multiples of indices[i]. Each generator that counts at least halves it. */
    uint64_t indices[64] = {choices->modulus};
    size_t generators[64], length = 0;
    for (size_t i = 0; i < choices->count && target % indices[length] != 0; i++)
        if ((uint64_t)choices->items[i] % indices[length] != 0) {
            indices[length + 1] = nf_gcd(indices[length], (uint64_t)choices->items[i]);
            generators[length++] = i;
        }
    *found = target % indices[length] == 0;
    while (*found && length-- > 0) {
        /* Take just enough of this generator to land in the subgroup of those before it. */
        size_t i = generators[length];
        uint64_t least, period;
        nf_solve_congruence(&least, &period, choices->items[i], target, indices[length]);
        nf_i128 count = choices->signs && least > period / 2 ? (nf_i128)least - period : least;
        NF_TRY(nf_term_list_add(context, list, choices->position + i, choices->items[i], count));
        target = nf_reduced(target - count * choices->items[i], choices->modulus);
    }
    return NFOLD_OK;
}
