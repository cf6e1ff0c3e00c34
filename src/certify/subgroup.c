/* The items generate the multiples of d if d divides m and each of them, and is a sum of them. The
 * extended Euclidean algorithm gives that sum, and the checker of witnesses confirms it. */
#include "certify/subgroup.h"

#include "kernel/modular.h"
#include "kernel/witness.h"

/* A sum of items that is d mod m. Each term at least halves d. */
typedef struct {
    nf_witness_term terms[64];
    size_t count;
    uint64_t d;
} combination;

/* For an item that d does not divide. With v a = gcd(a, d) mod d, the new d is v a + u d for a
 * whole number u. */
static void take_item(combination *sum, size_t position, int64_t item, uint64_t m) {
    uint64_t a = nf_residue(item, m), next = nf_gcd(a, sum->d);
    uint64_t v = nf_inverse_mod(a / next, sum->d / next);
    uint64_t u = nf_sub_mod(0, (uint64_t)(((nf_u128)v * a - next) / sum->d), m);
    for (size_t k = 0; k < sum->count; k++)
        sum->terms[k].count = (int64_t)nf_mul_mod((uint64_t)sum->terms[k].count, u, m);
    sum->terms[sum->count++] = (nf_witness_term){position, item, (int64_t)v};
    sum->d = next;
}

nfold_status nf_subgroup_index(nfold_context *context, uint64_t *index, const int64_t *items,
                               size_t count, uint64_t m) {
    combination sum;
    sum.count = 0;
    sum.d = m;
    /* An item that an earlier d divides is a multiple of every divisor of that d. */
    bool divides = true;
    for (size_t i = 0; i < count && sum.d > 1; i++) {
        uint64_t before = sum.d;
        if (nf_residue(items[i], before) == 0)
            continue;
        take_item(&sum, i, items[i], m);
        divides &= nf_residue(items[i], sum.d) == 0 && nf_residue((int64_t)before, sum.d) == 0;
    }
    if (!divides || !nf_terms_add_up(sum.terms, sum.count, m, (int64_t)sum.d))
        return nf_fail(context, NFOLD_ERROR_INTERNAL, "a subgroup was not confirmed");
    *index = sum.d;
    return NFOLD_OK;
}
