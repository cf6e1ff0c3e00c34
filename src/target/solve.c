/* Chooses among the searches. The attempts come first, since they are quick where an exhaustive
 * search is not, and give witnesses with few terms. */
#include "target/solve.h"

static nfold_status attempt_each(nfold_context *context, bool *found, nf_term_list *list,
                                 const nf_choices *choices, nf_goal goal) {
    if (choices->of_items) {
        /* The empty choice is the one with the fewest terms. */
        *found = choices->least_terms == 0 && goal.first == 0;
        if (*found)
            return NFOLD_OK;
        NF_TRY(nf_attempt_few_terms(context, found, list, choices, goal.first));
        return *found ? NFOLD_OK : nf_attempt_plentiful_items(context, found, list, choices, goal);
    }
    NF_TRY(nf_attempt_bulk(context, found, list, choices, goal.first));
    return *found ? NFOLD_OK : nf_attempt_plentiful_summands(context, found, list, choices, goal);
}

nfold_status nf_attempt(nfold_context *context, bool *found, nf_term_list *list,
                        const nf_choices *choices, nf_goal goal) {
    size_t size = list->size;
    *found = false;
    if (nf_choices_are_void(choices))
        return NFOLD_OK;
    nfold_status status = attempt_each(context, found, list, choices, goal);
    /* What stops an attempt need not stop the search. Neither of these depends on the budget. */
    if (status != NFOLD_ERROR_OVERFLOW && status != NFOLD_ERROR_LIMIT)
        return status;
    *found = false;
    list->size = size;
    return NFOLD_OK;
}

static bool is_out_of_reach(const nf_choices *c, nf_i128 target) {
    if (!nf_choices_exist(c))
        return true;
    nf_span bounds = nf_choices_bounds(c);
    return target < bounds.first || target > bounds.last ||
           (c->of_items && nf_reduced(target, nf_items_gcd(c)) != 0);
}

/* Items whose sums cannot go round Z_m are integers, whose sizes can guide a search. */
static void drop_idle_modulus(nf_choices *c, nf_i128 *target) {
    if (!c->modulus || !c->of_items || c->unbounded || !nf_choices_exist(c))
        return;
    nf_choices integers = *c;
    integers.modulus = 0;
    nf_span bounds = nf_choices_bounds(&integers);
    if (bounds.last - bounds.first >= c->modulus || bounds.last > INT64_MAX)
        return;
    *target = bounds.first + nf_reduced(*target - bounds.first, c->modulus);
    *c = integers;
}

nfold_status nf_find_choice(nfold_context *context, bool *found, nf_term_list *list,
                            const nf_choices *choices, nf_i128 target) {
    nf_choices c = *choices;
    target = nf_reduced(target, c.modulus);
    drop_idle_modulus(&c, &target);
    if (nf_choices_exist(&c))
        nf_choices_drop_heavy(&c, target);
    *found = false;
    if (is_out_of_reach(&c, target))
        return NFOLD_OK;
    *found = nf_choices_are_void(&c) || (c.of_items && c.least_terms == 0 && target == 0);
    if (*found)
        return NFOLD_OK;
    if (c.unbounded)
        return nf_find_in_unbounded(context, found, list, &c, target);
    if (!c.of_items && c.times > 1)
        return nf_find_in_multiple(context, found, list, &c, target);
    NF_TRY(nf_attempt(context, found, list, &c, nf_goal_at(target, c.modulus)));
    return *found ? NFOLD_OK : nf_descend_choices(context, found, list, &c, target);
}
