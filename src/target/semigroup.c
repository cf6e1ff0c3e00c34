/* A number is a sum just if the least sum of its class, modulo the least item, is no greater. If
 * that table is too long, or the target allows only a few terms, the search for that many is used.
 */
#include "target/semigroup.h"

#include "target/solve.h"

enum {
    MANY_TERMS = 64 /* from here on a bitset up to the target is larger than the table */
};

static nf_choices positive_items(const nf_choices *c) {
    return nf_choices_between(c, nf_items_below(c->items, c->count, 1), c->count);
}

bool nf_semigroup_is_small(const nf_choices *choices) {
    nf_choices positive = positive_items(choices);
    return positive.count > 0 && (uint64_t)positive.items[0] <= NF_FEW_RESIDUES;
}

static bool table_pays(const nf_choices *positive, uint64_t gcd, nf_i128 cap) {
    uint64_t residues = (uint64_t)positive->items[0] / gcd;
    return residues <= NF_FEW_RESIDUES ||
           (residues <= NF_MOST_RESIDUES && cap / positive->items[0] >= MANY_TERMS);
}

/* The table for the items divided by their gcd, as far as `cap`. */
static nfold_status make_table(nfold_context *context, nf_apery *out, const nf_choices *positive,
                               uint64_t gcd, nf_i128 cap) {
    uint64_t *values = nf_alloc(context, positive->count, sizeof *values);
    if (!values)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < positive->count; i++)
        values[i] = (uint64_t)positive->items[i] / gcd;
    nfold_status status = nf_apery_make(context, out, (nf_generators){values, positive->count},
                                        values[0], (uint64_t)(cap / gcd));
    nf_free(values);
    return status;
}

/* For two items a <= b: the copies of b are settled modulo a. */
static nfold_status by_congruence(nfold_context *context, bool *found, nf_term_list *list,
                                  const nf_choices *pair, nf_i128 target) {
    int64_t a = pair->items[0], b = pair->items[1];
    uint64_t least, period;
    *found = nf_solve_congruence(&least, &period, b, target, (uint64_t)a) && least <= target / b;
    if (!*found)
        return NFOLD_OK;
    nf_i128 copies = target / b - (target / b - least) % period;
    NF_TRY(nf_term_list_add(context, list, pair->position, a, (target - copies * b) / a));
    return nf_term_list_add(context, list, pair->position + 1, b, copies);
}

nfold_status nf_semigroup_find_choice(nfold_context *context, bool *found, nf_term_list *list,
                                      const nf_choices *choices, nf_i128 target) {
    nf_choices c = positive_items(choices);
    if (target == 0) { /* with at least one term */
        *found = c.count < choices->count;
        return nf_term_list_add(context, list, choices->position, 0, *found);
    }
    if (c.count == 2)
        return by_congruence(context, found, list, &c, target);
    uint64_t gcd = nf_items_gcd(&c);
    if (!table_pays(&c, gcd, target)) {
        c.most_terms = (uint64_t)(target / c.items[0]);
        return nf_find_choice(context, found, list, &c, target);
    }
    nf_apery apery;
    NF_TRY(make_table(context, &apery, &c, gcd, target));
    uint64_t rest = (uint64_t)(target / gcd);
    *found = nf_apery_contains(&apery, rest);
    nfold_status status = NFOLD_OK;
    for (size_t i = c.count; status == NFOLD_OK && *found && i-- > 0;) {
        uint64_t generator = (uint64_t)c.items[i] / gcd;
        if (i > 0 && c.items[i - 1] == c.items[i])
            continue;
        uint64_t copies = nf_apery_most_copies(&apery, rest, generator);
        rest -= copies * generator;
        status = nf_term_list_add(context, list, c.position + i, c.items[i], copies);
    }
    nf_free(apery.least);
    return status;
}

/* For positive items and a goal that is no wider than the least of them. */
static nfold_status find_positive(nfold_context *context, bool *found, nf_i128 *sum,
                                  const nf_choices *c, nf_goal goal) {
    uint64_t gcd = nf_items_gcd(c);
    if (!table_pays(c, gcd, goal.last)) {
        nf_choices limited = nf_choices_with_terms(c, 0, (uint64_t)(goal.last / c->items[0]));
        return nf_find_sum(context, found, sum, &limited, goal);
    }
    nf_apery apery;
    NF_TRY(make_table(context, &apery, c, gcd, goal.last));
    uint64_t first = nf_ceil_div((uint64_t)goal.first, gcd), last = (uint64_t)goal.last / gcd;
    for (uint64_t x = first; x <= last && !*found; x++) {
        uint64_t tried = goal.want == NF_WANT_GREATEST ? last - (x - first) : x;
        *found = nf_apery_contains(&apery, tried);
        *sum = (nf_i128)tried * gcd;
    }
    nf_free(apery.least);
    return NFOLD_OK;
}

nfold_status nf_semigroup_find_sum(nfold_context *context, bool *found, nf_i128 *sum,
                                   const nf_choices *choices, nf_goal goal) {
    if (choices->modulus) {
        /* Without items the only sum is 0, and the gcd is the modulus. */
        *sum = goal.first + nf_reduced(-goal.first, nf_items_gcd(choices));
        *found = *sum <= goal.last;
        return NFOLD_OK;
    }
    /* The goal has several numbers, so some item is positive; and it starts at 0 only if that is a
     * sum. Its multiples leave no gap as long as the least such item. */
    nf_choices c = positive_items(choices);
    if (goal.last - goal.first >= c.items[0]) {
        if (goal.want == NF_WANT_GREATEST)
            goal.first = goal.last - c.items[0] + 1;
        else
            goal.last = goal.first + c.items[0] - 1;
    }
    *found = false;
    return find_positive(context, found, sum, &c, goal);
}
