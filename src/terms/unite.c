#include "terms/unite.h"

#include "fold/fold.h"
#include "set/algebra.h"

/* Replaces *set by its union with the top of the stack. Frees both on failure. */
static nfold_status absorb_top(nfold_context *context, nf_uniter *uniter, nfold_set **set) {
    nfold_set *top = uniter->stack[--uniter->depth], *both = NULL;
    nfold_status status = nf_set_union(context, &both, top, *set);
    nfold_set_free(top);
    nfold_set_free(*set);
    *set = both;
    return status;
}

nfold_status nf_uniter_add(nfold_context *context, nf_uniter *uniter, nfold_set *set) {
    if (nfold_set_size(set) == 0) {
        nfold_set_free(set);
        return NFOLD_OK;
    }
    while (uniter->depth > 0 &&
           nfold_set_size(set) >= nfold_set_size(uniter->stack[uniter->depth - 1]) / 2)
        NF_TRY(absorb_top(context, uniter, &set));
    uniter->stack[uniter->depth++] = set;
    return NFOLD_OK;
}

static int64_t top_of(const nfold_set *set) {
    int64_t least = 0, greatest = 0;
    nfold_set_bounds(&least, &greatest, set);
    return greatest;
}

nfold_status nf_uniter_add_sum(nfold_context *context, nf_uniter *uniter, nfold_set *x,
                               nfold_set *y, nf_i128 shift, nf_i128 cap) {
    uint64_t modulus = nfold_set_modulus(x);
    int64_t max = modulus ? 0 : (int64_t)(cap - shift);
    bool capped = !modulus && (nf_i128)top_of(x) + top_of(y) > max;
    nfold_set *sum = NULL, *moved = NULL, *other = nfold_set_size(x) == 1 ? y : x;
    if (nfold_set_size(x) > 1 && nfold_set_size(y) > 1)
        NF_TRY(nf_fold(context, &sum, (nfold_set *[]){x, y}, 2, modulus, capped ? &max : NULL));
    else if (capped)
        NF_TRY(nf_set_between(context, &sum, other, 0, max));
    else
        sum = nf_set_share(other);
    if (shift == 0)
        return nf_uniter_add(context, uniter, sum);
    nfold_status status = nf_set_affine(context, &moved, sum, 1, shift);
    nfold_set_free(sum);
    return status == NFOLD_OK ? nf_uniter_add(context, uniter, moved) : status;
}

nfold_status nf_uniter_close(nfold_context *context, nfold_set **out, nf_uniter *uniter,
                             uint64_t modulus, nfold_status status) {
    if (status == NFOLD_OK && uniter->depth == 0)
        return nf_set_from_parts(context, out, NULL, 0, NULL, 0, modulus);
    nfold_set *set = uniter->depth ? uniter->stack[--uniter->depth] : NULL;
    while (status == NFOLD_OK && uniter->depth > 0)
        status = absorb_top(context, uniter, &set);
    while (uniter->depth > 0)
        nfold_set_free(uniter->stack[--uniter->depth]);
    if (status == NFOLD_OK)
        *out = set;
    else
        nfold_set_free(set);
    return status;
}
