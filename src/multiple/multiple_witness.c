/* Which elements of the summands give a target. */
#include "multiple/multiple.h"

#include "fold/fold.h"
#include "multiple/copies.h"
#include "multiple/descent.h"

/* Appends `times` copies of a way to write `target` with one element of each summand. */
static nfold_status split(nfold_context *context, bool *found, nf_terms *list,
                          const nf_multiple *multiple, int64_t target, uint64_t times) {
    int64_t *choices = nf_alloc(context, multiple->count, sizeof *choices);
    if (!choices)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = nf_fold_choose(context, found, choices, multiple->summands,
                                         multiple->count, multiple->modulus, target);
    for (size_t i = 0; status == NFOLD_OK && *found && i < multiple->count; i++)
        status = nf_terms_add(context, list, i, choices[i], times);
    nf_free(choices);
    return status;
}

/* Turns the terms of a descent into `times` elements of A1 + ... + An that give the target. */
static nfold_status leave_basis(nfold_context *context, nf_terms *sums, const nf_basis *basis,
                                uint64_t times, int64_t target) {
    for (size_t i = 0; i < sums->size; i++)
        times -= sums->terms[i].count;
    NF_TRY(nf_terms_add(context, sums, 0, 0, times));
    nf_i128 error = target;
    for (size_t i = 0; i < sums->size; i++) {
        nf_term *term = &sums->terms[i];
        term->element = nf_basis_element(basis, (uint64_t)term->element);
        if (basis->modulus)
            error = nf_wide_residue(error - (nf_i128)term->element * term->count, basis->modulus);
    }
    if (!basis->modulus || error == 0)
        return NFOLD_OK;
    /* The error is a multiple of the period, so any one summand can take it up. */
    nf_term *last = &sums->terms[sums->size - 1];
    int64_t mended = (int64_t)nf_wide_residue(last->element + error, basis->modulus);
    if (--last->count == 0)
        sums->size--;
    return nf_terms_add(context, sums, 0, mended, 1);
}

/* As nf_descend(), by whichever route the multiple itself takes. */
static nfold_status descend_base(nfold_context *context, bool *found, nf_terms *list,
                                 nfold_set *base, uint64_t times, uint64_t target) {
    nfold_set **copies;
    NF_TRY(nf_copies_if_cheaper(context, &copies, base, times, target));
    if (!copies)
        return nf_descend(context, found, list, base, times, target);
    nfold_status status = split(
        context, found, list, &(nf_multiple){copies, times, base->modulus, 1}, (int64_t)target, 1);
    for (size_t i = 0; i < list->size; i++)
        list->terms[i].position = 0;
    nf_free(copies);
    return status;
}

static nfold_status find_sums(nfold_context *context, bool *found, nf_terms *sums,
                              const nf_multiple *multiple, int64_t target, uint64_t room) {
    nf_basis basis;
    NF_TRY(nf_multiple_basis(context, &basis, multiple, room));
    uint64_t x = nf_basis_coordinate(&basis, target, multiple->times);
    nfold_status status = NFOLD_OK;
    if (x != NF_NONE)
        status = descend_base(context, found, sums, basis.base, multiple->times, x);
    if (status == NFOLD_OK && *found)
        status = leave_basis(context, sums, &basis, multiple->times, target);
    nfold_set_free(basis.base);
    return status;
}

nfold_status nf_multiple_terms(nfold_context *context, bool *found, nf_terms *list,
                               const nf_multiple *multiple, int64_t target) {
    uint64_t modulus = multiple->modulus;
    if (modulus)
        target = (int64_t)nf_wide_residue(target, modulus);
    if (multiple->times == 1)
        return split(context, found, list, multiple, target, 1);
    *found = multiple->times == 0 && target == 0;
    nf_i128 least, greatest;
    if (multiple->times == 0 || !nf_multiple_bounds(&least, &greatest, multiple) ||
        (!modulus && (target < least || target > greatest)))
        return NFOLD_OK;
    if (!modulus && least < (nf_i128)target - INT64_MAX)
        return nf_overflow(context);
    uint64_t room = modulus ? 0 : (uint64_t)(target - least);
    if (multiple->count == 1)
        return find_sums(context, found, list, multiple, target, room);

    nf_terms sums = {0};
    nfold_status status = find_sums(context, found, &sums, multiple, target, room);
    nf_terms_tidy(&sums);
    /* A split that fails leaves counts short, which the final check reports. */
    bool is_sum;
    for (size_t i = 0; status == NFOLD_OK && *found && i < sums.size; i++)
        status =
            split(context, &is_sum, list, multiple, sums.terms[i].element, sums.terms[i].count);
    nf_free(sums.terms);
    return status;
}
