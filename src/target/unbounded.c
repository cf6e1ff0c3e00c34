/* Witnesses for unbounded items. With at most h terms they are the multiple h(A + {0}) of the set A
 * of items; with any number, a semigroup or a subgroup. */
#include "target/solve.h"

#include "target/meet.h"
#include "target/semigroup.h"
#include "target/subgroup.h"

/* The items, their negatives if they have signs, and 0 if there may be fewer terms than rounds. */
static nfold_status set_of_terms(nfold_context *context, nfold_set **out, const nf_choices *c) {
    int64_t *elements = nf_alloc(context, 2 * c->count + 1, sizeof *elements);
    if (!elements)
        return NFOLD_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < c->count; i++) {
        elements[count++] = c->items[i];
        if (c->signs)
            elements[count++] = -c->items[i];
    }
    if (c->least_terms < c->most_terms)
        elements[count++] = 0;
    nfold_status status = nf_set_from_parts(context, out, elements, count, NULL, 0, c->modulus);
    nf_free(elements);
    return status;
}

/* The first place of an item, or c->count. */
static size_t place_of(const nf_choices *c, nf_i128 item) {
    size_t place = nf_items_below(c->items, c->count, item);
    return place < c->count && c->items[place] == item ? place : c->count;
}

/* Turns rounds of set_of_terms() into terms, and returns whether there are enough of them. Rounds
 * of 0 are left out, and opposite rounds cancel; an item that is 0 can make up for both. */
static nfold_status name_items(nfold_context *context, bool *enough, nf_term_list *rounds,
                               const nf_choices *c) {
    size_t kept = 0;
    for (size_t i = 0; i < rounds->size; i++) {
        nf_witness_term term = rounds->terms[i];
        if (term.element == 0)
            continue;
        if (place_of(c, term.element) == c->count) {
            term.element = (int64_t)nf_reduced(-(nf_i128)term.element, c->modulus);
            term.count = -term.count;
        }
        term.position = c->position + place_of(c, term.element);
        rounds->terms[kept++] = term;
    }
    rounds->size = kept;
    nf_term_list_tidy(rounds);
    nf_i128 missing = c->least_terms - nf_term_list_total(rounds);
    *enough = missing <= 0 || place_of(c, 0) < c->count;
    if (missing <= 0 || !*enough)
        return NFOLD_OK;
    return nf_term_list_add(context, rounds, c->position + place_of(c, 0), 0, missing);
}

static nfold_status by_multiple(nfold_context *context, bool *found, nf_term_list *list,
                                const nf_choices *c, nf_i128 target) {
    nfold_set *set;
    nfold_status status = set_of_terms(context, &set, c);
    if (status == NFOLD_ERROR_OVERFLOW)
        return nf_descend_choices(context, found, list, c, target);
    NF_TRY(status);
    nf_choices multiple = nf_choices_of_set(&set);
    multiple.times = c->most_terms;
    nf_term_list rounds = {0};
    bool enough = false;
    status = nf_find_choice(context, found, &rounds, &multiple, target);
    nfold_set_free(set);
    if (status == NFOLD_OK && *found)
        status = name_items(context, &enough, &rounds, c);
    for (size_t i = 0; status == NFOLD_OK && enough && i < rounds.size; i++)
        status = nf_term_list_add(context, list, rounds.terms[i].position, rounds.terms[i].element,
                                  rounds.terms[i].count);
    nf_free(rounds.terms);
    if (status == NFOLD_OK && *found && !enough)
        return nf_descend_choices(context, found, list, c, target);
    return status;
}

static nfold_status in_group(nfold_context *context, bool *found, nf_term_list *list,
                             const nf_choices *c, nf_i128 target) {
    /* For a modest target, a sum that does not go round is the one that a person would name, as
     * with coins. */
    nf_choices integers = *c;
    integers.modulus = 0;
    integers.signs = false;
    if (target <= UINT32_MAX && nf_semigroup_is_small(&integers))
        NF_TRY(nf_find_choice(context, found, list, &integers, target ? target : c->modulus));
    if (*found)
        return NFOLD_OK;
    if (target != 0)
        return nf_find_in_subgroup(context, found, list, c, target);
    nf_choices first = nf_choices_between(c, 0, 1);
    first = nf_choices_with_terms(&first, 1, INT64_MAX);
    return nf_descend_choices(context, found, list, &first, 0);
}

nfold_status nf_find_in_unbounded(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *choices, nf_i128 target) {
    NF_TRY(nf_attempt(context, found, list, choices, nf_goal_at(target, choices->modulus)));
    if (*found)
        return NFOLD_OK;
    if (choices->most_terms != NF_ANY_TERMS)
        return by_multiple(context, found, list, choices, target);
    if (choices->modulus)
        return in_group(context, found, list, choices, target);
    return nf_semigroup_find_choice(context, found, list, choices, target);
}
