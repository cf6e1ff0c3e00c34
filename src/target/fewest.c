/* A choice with the fewest terms: the numbers of terms are searched in increasing order, in ranges
 * that grow, from the least that the items' sizes allow. */
#include "target/solve.h"

#include "target/semigroup.h"

enum {
    RANGE_SHARE = 4, /* a range is this fraction of the numbers that have failed */
    MANY_TERMS = 64  /* from here on a table of residues is smaller than the sums */
};

/* For the items b - d, given the table of sums of their deficits d. */
static nfold_status take_deficits(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *c, const nf_apery *deficits, nf_i128 target) {
    uint64_t b = deficits->modulus, deficit = deficits->least[nf_reduced(-target, b)];
    nf_i128 terms = (target + deficit) / b;
    size_t size = list->size;
    for (size_t i = 0; deficit != UINT64_MAX && i < c->count && (uint64_t)c->items[i] < b; i++) {
        uint64_t step = b - (uint64_t)c->items[i];
        uint64_t copies = step < b ? nf_apery_most_copies(deficits, deficit, step) : 0;
        deficit -= copies * step;
        terms -= copies;
        NF_TRY(nf_term_list_add(context, list, c->position + i, c->items[i], copies));
    }
    *found = deficit == 0 && terms >= 0;
    if (!*found) {
        list->size = size;
        return NFOLD_OK;
    }
    nf_took_shortcut(context, NF_SHORTCUT_FEWEST_RESIDUES);
    return nf_term_list_add(context, list, c->position + nf_items_below(c->items, c->count, b), b,
                            terms);
}

/* An attempt for a semigroup with the greatest item b. If k terms make the target, their deficits
 * from b add up to k * b - target. So the least sum of deficits that is congruent to -target gives
 * a least k, which is attained if that sum takes at most k deficits: always, for a large target. */
static nfold_status by_residues(nfold_context *context, bool *found, nf_term_list *list,
                                const nf_choices *c, nf_i128 target) {
    uint64_t b = (uint64_t)c->items[c->count - 1];
    bool pays = b > 0 && target / b >= MANY_TERMS;
    if (b == 0 || b > (pays ? NF_MOST_RESIDUES : NF_FEW_RESIDUES) ||
        !nf_try_shortcut(context, NF_SHORTCUT_FEWEST_RESIDUES, pays))
        return NFOLD_OK;
    size_t count = nf_items_below(c->items, c->count, b);
    uint64_t *steps = nf_alloc(context, count, sizeof *steps);
    if (!steps)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        steps[i] = b - (uint64_t)c->items[count - 1 - i];
    nf_apery deficits = {0};
    nfold_status status =
        nf_apery_make(context, &deficits, (nf_generators){steps, count}, b, UINT64_MAX);
    nf_free(steps);
    if (status == NFOLD_OK)
        status = take_deficits(context, found, list, c, &deficits, target);
    nf_free(deficits.least);
    return status;
}

/* The least number of terms, up to `most`, with which the bounds of the sums include the target. */
static uint64_t least_possible(const nf_choices *c, nf_i128 target, uint64_t most) {
    uint64_t low = c->least_terms, high = most;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        nf_choices few = nf_choices_with_terms(c, c->least_terms, middle);
        nf_span bounds = nf_choices_bounds(&few);
        if (target >= bounds.first && target <= bounds.last)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Replaces *best, which is a choice if *found, until no choice has fewer terms. */
static nfold_status improve(nfold_context *context, bool *found, nf_term_list *best,
                            nf_term_list *other, const nf_choices *c, nf_i128 target) {
    nf_i128 end = *found ? nf_term_list_total(best) : (nf_i128)nf_min(c->most_terms, INT64_MAX) + 1;
    uint64_t first = least_possible(c, target, (uint64_t)nf_clamp(end, 0, INT64_MAX));
    for (uint64_t low = first; low < end;) {
        uint64_t width = nf_min((low - first) / RANGE_SHARE, (uint64_t)((end - low - 1) / 2));
        nf_choices some = nf_choices_with_terms(c, low, low + width);
        /* No choice has fewer terms than `low`, and a range from the least is cheaper to search. */
        if (c->unbounded && c->least_terms <= 1)
            some.least_terms = c->least_terms;
        bool better;
        other->size = 0;
        NF_TRY(nf_find_choice(context, &better, other, &some, target));
        if (better) {
            nf_term_list worse = *best;
            *best = *other;
            *other = worse;
            *found = true;
            end = nf_term_list_total(best);
        } else {
            low += width + 1;
        }
    }
    return NFOLD_OK;
}

nfold_status nf_find_fewest(nfold_context *context, bool *found, nf_term_list *list,
                            const nf_choices *choices, nf_i128 target, bool certain) {
    nf_choices c = *choices;
    target = nf_reduced(target, c.modulus);
    *found = false;
    if (nf_choices_exist(&c))
        nf_choices_drop_heavy(&c, target);
    if (!nf_choices_exist(&c))
        return NFOLD_OK;
    if (c.most_terms == NF_ANY_TERMS && !c.modulus && c.count > 0 && target > 0)
        NF_TRY(by_residues(context, found, list, &c, target));
    if (*found)
        return NFOLD_OK;
    nf_term_list best = {0}, other = {0};
    nfold_status status = certain ? NFOLD_OK : nf_find_choice(context, found, &best, &c, target);
    if (status == NFOLD_OK && (*found || certain))
        status = improve(context, found, &best, &other, &c, target);
    for (size_t i = 0; status == NFOLD_OK && i < best.size; i++)
        status = nf_term_list_add(context, list, best.terms[i].position, best.terms[i].element,
                                  best.terms[i].count);
    nf_free(best.terms);
    nf_free(other.terms);
    return status;
}
