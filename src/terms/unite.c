#include "terms/unite.h"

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
