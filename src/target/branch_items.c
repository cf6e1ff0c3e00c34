/* The next term of a choice of items: light items first, and of each the counts 1, -1, 2, -2, ...
 */
#include "target/branch.h"

/* After this many counts in vain, and each time that doubles, ask whether any more can succeed. */
enum { FIRST_REVIEW = 64 };

typedef struct {
    const nf_choices *choices;
    const nf_remainder *rest;
    nf_prefixes *prefixes;
} item_node;

/* The first `end` items, with the terms that are left after `taken`. */
static nf_choices prefix_of(const item_node *n, size_t end, nf_witness_term taken) {
    nf_remainder after = nf_remainder_after(n->choices, n->rest, taken);
    nf_choices prefix = nf_choices_between(n->choices, 0, end);
    return nf_choices_with_terms(&prefix, after.least_terms, after.most_terms);
}

static nfold_status can_complete(nfold_context *context, bool *possible, const item_node *n,
                                 size_t end, nf_witness_term taken) {
    nf_choices prefix = prefix_of(n, end, taken);
    nf_i128 target = nf_remainder_after(n->choices, n->rest, taken).target;
    if (prefix.most_terms != 1 || prefix.signs)
        return nf_prefix_contains(context, possible, n->prefixes, &prefix, target);
    size_t place = nf_items_below(prefix.items, prefix.count, target);
    *possible = nf_choices_exist(&prefix) && ((target == 0 && prefix.least_terms == 0) ||
                                              (place < end && prefix.items[place] == target));
    return NFOLD_OK;
}

/* Whether even the greatest sum with this term falls short. Each further copy of an item that is
 * not negative takes the place of nothing or of a lighter one, so this turns false just once. */
static bool falls_short(const item_node *n, nf_witness_term term) {
    nf_choices prefix = prefix_of(n, term.position, term);
    return !nf_choices_exist(&prefix) ||
           nf_choices_bounds(&prefix).last < nf_remainder_after(n->choices, n->rest, term).target;
}

/* The absolute values of the counts that are worth trying for an item. */
static nf_span counts_for(const item_node *n, size_t position) {
    const nf_choices *c = n->choices;
    nf_i128 item = c->items[position], target = n->rest->target;
    nf_span counts = {1, c->unbounded ? nf_min(n->rest->most_terms, INT64_MAX) : 1};
    if (!c->unbounded)
        return counts;
    if (position == 0) /* no lighter item can supply the terms that are missing */
        counts.first = nf_max(1, n->rest->least_terms);
    if (c->modulus || c->signs || item <= 0)
        return counts;
    if (c->items[0] >= 0)
        counts.last = nf_clamp(target / item, 0, counts.last);
    for (nf_i128 high = counts.last; counts.first < high;) {
        nf_i128 middle = counts.first + (high - counts.first) / 2;
        if (falls_short(n, (nf_witness_term){position, (int64_t)item, (int64_t)middle}))
            counts.first = middle + 1;
        else
            high = middle;
    }
    return counts;
}

/* Whether any count of this item from term.count on, with either sign, can be completed. It errs
 * on the side of yes, as the copies that are left to the prefix may have the other sign. */
static nfold_status any_count_left(nfold_context *context, bool *possible, const item_node *n,
                                   nf_witness_term term) {
    NF_TRY(can_complete(context, possible, n, term.position + 1, term));
    if (*possible || !n->choices->signs)
        return NFOLD_OK;
    term.count = -term.count;
    return can_complete(context, possible, n, term.position + 1, term);
}

static nfold_status next_count(nfold_context *context, bool *found, nf_witness_term *term,
                               nf_witness_term skipped, const item_node *n) {
    nf_span counts = counts_for(n, term->position);
    nf_witness_term next = *term;
    bool more = true;
    for (uint64_t misses = 1; more; misses++) {
        nf_i128 count = next.count;
        count = n->choices->signs && count > 0 ? -count : (count < 0 ? -count : count) + 1;
        if (count > counts.last)
            break;
        next.count = (int64_t)(count > 0 && count < counts.first ? counts.first : count);
        if (next.count > counts.last)
            break;
        if (!nf_same_term(next, skipped))
            NF_TRY(can_complete(context, found, n, next.position, next));
        if (*found) {
            *term = next;
            break;
        }
        if (misses % FIRST_REVIEW == 0)
            NF_TRY(nf_poll(context));
        if (misses >= FIRST_REVIEW && (misses & (misses - 1)) == 0)
            NF_TRY(any_count_left(context, &more, n, next));
    }
    return NFOLD_OK;
}

/* The items that can be the heaviest of those that are still to be chosen. */
static nf_span positions_for(const item_node *n) {
    const nf_choices *c = n->choices;
    const nf_remainder *rest = n->rest;
    nf_span positions = {0, (nf_i128)rest->end - 1};
    if (c->signs || rest->end == 0)
        return positions;
    if (rest->most_terms == 1 || (!c->modulus && c->items[0] >= 0))
        positions.last = (nf_i128)nf_items_below(c->items, rest->end, rest->target + 1) - 1;
    if (rest->most_terms == 1)
        positions.first = nf_items_below(c->items, rest->end, rest->target);
    else if (!c->modulus && rest->target > 0)
        positions.first = nf_items_below(c->items, rest->end, rest->target / rest->most_terms);
    return positions;
}

nfold_status nf_next_item(nfold_context *context, bool *found, nf_witness_term *term,
                          nf_witness_term skipped, const nf_choices *choices,
                          const nf_remainder *rest, nf_prefixes *prefixes) {
    item_node n = {choices, rest, prefixes};
    *found = false;
    if (rest->most_terms == 0)
        return NFOLD_OK;
    nf_span positions = positions_for(&n);
    if (term->position < positions.first)
        *term = (nf_witness_term){.position = (size_t)positions.first};
    for (; term->position <= positions.last; term->position++, term->count = 0) {
        term->element = choices->items[term->position];
        NF_TRY(next_count(context, found, term, skipped, &n));
        if (*found)
            break;
        if (term->position % FIRST_REVIEW == FIRST_REVIEW - 1)
            NF_TRY(nf_poll(context));
    }
    return NFOLD_OK;
}
