/* Which items give a target. */
#include "multiple/subgroup.h"
#include "subsets/semigroup.h"
#include "subsets/zero_sum.h"

typedef struct {
    const int64_t *items;
    size_t count;
    uint64_t modulus;
    bool nonempty, unbounded;
    int64_t target; /* reduced in Z_m */
} question;

static nfold_status choose_pieces(nfold_context *context, bool *found, uint64_t *taken,
                                  nf_bundles pieces, const nf_tally *tally, int64_t target) {
    if (target == 0)
        return nf_zero_sum(context, found, taken, pieces, tally);
    nf_i128 distance = target + nf_bundles_total(nf_bundles_negative(pieces, tally));
    if (distance < 0 || (!tally->modulus && distance > nf_bundles_total(pieces)))
        return NFOLD_OK;
    if (distance > INT64_MAX)
        return nf_overflow(context);
    NF_TRY(nf_bundles_choose(context, found, taken, pieces, (int64_t)distance));
    /* The distance is from the least sum, so the negative items chosen are those left out. */
    for (size_t i = 0; i < tally->size && tally->values[i] < 0; i++)
        taken[i] = tally->counts[i] - taken[i];
    return NFOLD_OK;
}

/* How many of each value to take, for a target that the empty subset does not answer. */
static nfold_status choose_values(nfold_context *context, bool *found, uint64_t *taken,
                                  const nf_tally *tally, const question *asked) {
    if (asked->unbounded && asked->target > 0)
        return nf_semigroup_choose(context, found, taken, tally, asked->target);
    if (asked->unbounded) {
        *found = asked->target == 0 && tally->size > 0 && tally->values[0] == 0;
        if (*found)
            taken[0] = 1;
        return NFOLD_OK;
    }
    nf_bundles pieces;
    NF_TRY(nf_bundles_make(context, &pieces, tally));
    nfold_status status = choose_pieces(context, found, taken, pieces, tally, asked->target);
    nf_free(pieces.at);
    return status;
}

/* Keeps only the first of neighbouring values that are all taken whole, or all left. Mostly a
 * handful remain, so that looking up a million items stays in the cache. */
static void keep_changes(nf_tally *tally, uint64_t *taken, bool unbounded) {
    size_t kept = 0;
    for (size_t i = 0; i < tally->size; i++) {
        uint64_t count = !unbounded && taken[i] == tally->counts[i] ? UINT64_MAX : taken[i];
        if (kept > 0 && count == taken[kept - 1] && (count == 0 || count == UINT64_MAX))
            continue;
        tally->values[kept] = tally->values[i];
        taken[kept++] = count;
    }
    tally->size = kept;
}

/* Takes each value from its first positions. Spoils the tally. */
static nfold_status place_values(nfold_context *context, nf_terms *list, uint64_t *taken,
                                 nf_tally *tally, const question *asked) {
    keep_changes(tally, taken, asked->unbounded);
    for (size_t i = 0; i < asked->count; i++) {
        int64_t item = asked->items[i];
        int64_t value = asked->modulus ? (int64_t)nf_wide_residue(item, asked->modulus) : item;
        uint64_t *left = &taken[nf_tally_up_to(tally, value) - 1];
        uint64_t count = asked->unbounded ? *left : nf_min(*left, 1);
        *left -= count;
        NF_TRY(nf_terms_add(context, list, i, item, count));
    }
    return NFOLD_OK;
}

static nfold_status from_tally(nfold_context *context, bool *found, nf_terms *list,
                               const question *asked) {
    nf_tally tally;
    NF_TRY(nf_tally_make(context, &tally, asked->items, asked->count, asked->modulus));
    uint64_t *taken = nf_alloc_zero(context, tally.size, sizeof *taken);
    nfold_status status =
        taken ? choose_values(context, found, taken, &tally, asked) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK && *found)
        status = place_values(context, list, taken, &tally, asked);
    nf_free(taken);
    nf_tally_free(&tally);
    return status;
}

static nfold_status from_subgroup(nfold_context *context, bool *found, nf_terms *list,
                                  const question *asked) {
    uint64_t m = asked->modulus, target = (uint64_t)asked->target;
    nf_subgroup group;
    nf_subgroup_of(&group, asked->items, asked->count, m);
    *found = asked->count > 0 && target % group.index == 0;
    if (!*found)
        return NFOLD_OK;
    if (target == 0) {
        uint64_t order = m / nf_gcd(nf_wide_residue(asked->items[0], m), m);
        return nf_terms_add(context, list, 0, asked->items[0], order);
    }
    NF_TRY(nf_subgroup_terms(context, list, &group, target));
    for (size_t i = 0; i < list->size; i++)
        list->terms[i].element = asked->items[list->terms[i].position];
    return NFOLD_OK;
}

static bool allowed(const nf_terms *list, const question *asked) {
    for (size_t i = 0; i < list->size; i++) {
        const nf_term *term = &list->terms[i];
        if (term->position >= asked->count || term->element != asked->items[term->position] ||
            (term->count > 1 && !asked->unbounded))
            return false;
    }
    return list->size > 0 || !asked->nonempty;
}

nfold_status nfold_subset_witness(nfold_context *context, nfold_witness **out, const int64_t *items,
                                  size_t count, uint64_t modulus, unsigned flags, int64_t target) {
    NF_TRY(nf_items_enter(context, out, items, count, modulus, flags));
    question asked = {items,
                      count,
                      modulus,
                      flags & NFOLD_SUBSETS_NONEMPTY,
                      flags & NFOLD_SUBSETS_UNBOUNDED,
                      modulus ? (int64_t)nf_wide_residue(target, modulus) : target};
    nf_terms list = {0};
    bool found = asked.target == 0 && !asked.nonempty;
    nfold_status status = NFOLD_OK;
    /* The paper's algorithms give no witnesses. */
    nfold_algorithm algorithm = context->algorithm;
    context->algorithm = NFOLD_ALGORITHM_AUTO;
    if (!found)
        status = asked.unbounded && modulus ? from_subgroup(context, &found, &list, &asked)
                                            : from_tally(context, &found, &list, &asked);
    context->algorithm = algorithm;
    if (status == NFOLD_OK && found) {
        nf_terms_tidy(&list);
        status = nf_witness_make(context, out, &list, allowed(&list, &asked), modulus, target);
    } else if (status == NFOLD_OK) {
        *out = NULL;
    }
    nf_free(list.terms);
    return status;
}
