/* Choices of very few items: all terms but one are tried in turn, and the last is looked up. */
#include "target/solve.h"

#include "target/estimate.h"

enum {
    MOST_TERMS = 8,
    MOST_LOOKUPS = 1 << 21, /* in an attempt with more than two terms */
    MOST_SIGNED_TERMS = 3
};

/* Stores the places of `terms` items before `end` that give the target, the greatest last. */
static bool pick(size_t *places, const nf_choices *c, size_t end, uint64_t terms, nf_i128 target) {
    if (terms == 1) {
        places[0] = nf_items_below(c->items, end, target);
        return places[0] < end && c->items[places[0]] == target;
    }
    if (!c->modulus)
        end = nf_items_below(c->items, end, target - (nf_i128)(terms - 1) * c->items[0] + 1);
    while (end-- > 0 && (c->modulus || (nf_i128)terms * c->items[end] >= target)) {
        nf_i128 rest = target - c->items[end];
        places[terms - 1] = end;
        if (pick(places, c, end + c->unbounded, terms - 1, rest < 0 ? rest + c->modulus : rest))
            return true;
    }
    return false;
}

nfold_status nf_find_few_terms(nfold_context *context, bool *found, nf_term_list *list,
                               const nf_choices *choices, uint64_t terms, nf_i128 target) {
    size_t places[MOST_TERMS];
    NF_CHECK(terms >= 1 && terms <= MOST_TERMS);
    *found = pick(places, choices, choices->count, terms, target);
    for (size_t i = 0; *found && i < terms; i++)
        NF_TRY(nf_term_list_add(context, list, choices->position + places[i],
                                choices->items[places[i]], 1));
    return NFOLD_OK;
}

nfold_status nf_attempt_few_terms(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *choices, nf_i128 target) {
    uint64_t most = nf_min(choices->most_terms, choices->signs ? MOST_SIGNED_TERMS : MOST_TERMS);
    if (!nf_try_shortcut(context, NF_SHORTCUT_FEW_TERMS, true))
        return NFOLD_OK;
    for (uint64_t terms = nf_max(choices->least_terms, 1); !*found && terms <= most; terms++) {
        uint64_t kinds =
            choices->count * (choices->signs ? 4 : 1) + (choices->unbounded ? terms : 0);
        if ((terms > 2 || choices->signs) && nf_binomial(kinds, terms - 1) > MOST_LOOKUPS)
            break;
        NF_TRY(nf_poll(context));
        nf_choices few = nf_choices_with_terms(choices, terms, terms);
        NF_TRY(choices->signs ? nf_descend_choices(context, found, list, &few, target)
                              : nf_find_few_terms(context, found, list, choices, terms, target));
    }
    if (*found)
        nf_took_shortcut(context, NF_SHORTCUT_FEW_TERMS);
    return NFOLD_OK;
}
