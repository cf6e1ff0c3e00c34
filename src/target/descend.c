/* The general search for a witness. Meeting in the middle parts the target into a left and a right
 * sum, and each is parted again until its choice is plain to see.
 *
 * The left sum is always the least that serves. Items are in increasing order, so the heavy ones do
 * most of the work and the terms are few. The rounds of a multiple over the integers come out in
 * increasing order, or an exchange would lower a left sum. So at each depth no more parts are mixed
 * than the witness has different elements, and h rounds take O(log h) meetings for each of them. */
#include "target/solve.h"

#include "fold/fold.h"
#include "target/meet.h"
#include "target/split.h"

enum {
    FEW_SUMMANDS = 4, /* halving so few costs less than tracing their sum */
    PURE_SAMPLE = 32  /* the elements that are tried as the only one of a multiple in Z_m */
};

/* Takes `count` times the sign from the first items, one each unless they are unbounded. */
static nfold_status take(nfold_context *context, nf_term_list *list, const nf_choices *c,
                         size_t first, nf_i128 count, int sign) {
    if (c->unbounded)
        return nf_term_list_add(context, list, c->position + first, c->items[first], sign * count);
    for (size_t i = first; i < first + count; i++)
        NF_TRY(nf_term_list_add(context, list, c->position + i, c->items[i], sign));
    return NFOLD_OK;
}

/* The least allowed number of copies of `item` that give the target, or -1. */
static nf_i128 copies_for(const nf_choices *c, nf_i128 item, nf_i128 target) {
    nf_i128 copies = c->least_terms;
    uint64_t first, period;
    if (c->modulus) {
        if (!nf_solve_congruence(&first, &period, item, target, c->modulus))
            return -1;
        copies += nf_reduced(first - copies, period);
    } else if (item != 0) {
        copies = target / item;
    }
    bool allowed = copies >= c->least_terms && copies <= nf_min(c->most_terms, INT64_MAX);
    return allowed && nf_reduced(copies * item - target, c->modulus) == 0 ? copies : -1;
}

/* Sets *plain if the answer needs no search, and then gives it. */
static nfold_status plain_items(nfold_context *context, bool *plain, bool *found,
                                nf_term_list *list, const nf_choices *c, nf_span bounds,
                                nf_i128 target) {
    *plain = *found = true;
    if (target == 0 && c->least_terms == 0)
        return NFOLD_OK;
    if (c->count == 1 || (!c->signs && c->items[0] == c->items[c->count - 1])) {
        nf_i128 plus = copies_for(c, c->items[0], target);
        nf_i128 minus = c->signs ? copies_for(c, -(nf_i128)c->items[0], target) : -1;
        *found = plus >= 0 || minus >= 0;
        if (minus >= 0 && (plus < 0 || minus < plus))
            return take(context, list, c, 0, minus, -1);
        return *found ? take(context, list, c, 0, plus, 1) : NFOLD_OK;
    }
    if (c->least_terms == c->most_terms && c->most_terms <= 2 && !c->signs)
        return nf_find_few_terms(context, found, list, c, c->most_terms, target);
    bool greatest = target == bounds.last;
    *plain = *found =
        !c->modulus && !c->signs && !c->unbounded && (greatest || target == bounds.first);
    if (!*plain)
        return NFOLD_OK;
    size_t terms = nf_choices_extreme_terms(c, greatest);
    return take(context, list, c, greatest ? c->count - terms : 0, terms, 1);
}

/* Looks for one element of a single summand that gives the target in all rounds. */
static bool pure_element(nf_i128 *element, const nf_choices *c, nf_i128 target) {
    const nfold_set *set = c->summands[0];
    *element = target / c->times;
    if (*element * c->times == target && *element >= INT64_MIN && *element <= INT64_MAX &&
        nfold_set_contains(set, (int64_t)*element))
        return true;
    *element = -1;
    for (int i = 0; c->modulus && i < PURE_SAMPLE && nf_element_from(element, set, *element + 1);
         i++)
        if (nf_reduced(*element * c->times, c->modulus) == target)
            return true;
    return false;
}

/* The sum of many summands is traced: halving them again and again would cost a logarithm more. */
static nfold_status trace(nfold_context *context, bool *found, nf_term_list *list,
                          const nf_choices *c, nf_i128 target) {
    if (target < INT64_MIN || target > INT64_MAX)
        return nf_overflow(context);
    int64_t *elements = nf_alloc(context, c->count, sizeof *elements);
    if (!elements)
        return NFOLD_ERROR_MEMORY;
    nfold_status status = nf_fold_choose(context, found, elements, c->summands, c->count,
                                         c->modulus, (int64_t)target);
    for (size_t i = 0; status == NFOLD_OK && *found && i < c->count; i++)
        status = nf_term_list_add(context, list, c->position + i, elements[i], 1);
    nf_free(elements);
    return status;
}

static nfold_status by_halves(nfold_context *context, bool *found, nf_term_list *list,
                              const nf_choices *c, nf_i128 target) {
    nf_goal goal = nf_goal_at(target, c->modulus);
    nf_span window = {target, target};
    *found = false;
    nf_sides split = nf_split_of(c, window, 1);
    for (size_t steps = 0; !*found && nf_split_next(&split); steps++) {
        /* Before trying every way to share out the terms, ask the whole set if that is cheap. */
        bool whole = false, possible = true;
        if (steps == 2)
            NF_TRY(nf_prefers_whole(context, &whole, c, window));
        if (whole)
            NF_TRY(nf_find_in_whole(context, &possible, &(nf_i128){0}, c, goal));
        if (!possible)
            break;
        if (nf_choices_are_void(&split.left) || nf_choices_are_void(&split.right)) {
            const nf_choices *side = nf_choices_are_void(&split.left) ? &split.right : &split.left;
            NF_TRY(nf_descend_choices(context, found, list, side, target));
            continue;
        }
        nf_meeting meeting;
        NF_TRY(nf_meet(context, &meeting, &split.left, &split.right, goal));
        *found = meeting.found;
        if (*found) {
            NF_TRY(nf_take_apart(context, list, &split.left, meeting.left));
            NF_TRY(nf_take_apart(context, list, &split.right, meeting.right));
        }
    }
    return NFOLD_OK;
}

static nfold_status descend_summands(nfold_context *context, bool *found, nf_term_list *list,
                                     const nf_choices *c, nf_i128 target) {
    nf_i128 element;
    *found = c->count == 1 && pure_element(&element, c, target);
    if (*found)
        return nf_term_list_add(context, list, c->position, element, c->times);
    if (c->times > 1)
        return by_halves(context, found, list, c, target);
    if (c->count == 1)
        return NFOLD_OK;
    bool whole = false;
    if (c->count > FEW_SUMMANDS)
        NF_TRY(nf_prefers_whole(context, &whole, c, (nf_span){target, target}));
    size_t size = list->size;
    nfold_status status = whole ? NFOLD_OK : by_halves(context, found, list, c, target);
    /* Half of the summands may overflow where all of them do not. */
    if (!whole && status != NFOLD_ERROR_OVERFLOW)
        return status;
    list->size = size;
    return trace(context, found, list, c, target);
}

nfold_status nf_descend_choices(nfold_context *context, bool *found, nf_term_list *list,
                                const nf_choices *choices, nf_i128 target) {
    NF_TRY(nf_poll(context));
    nf_choices c = *choices;
    target = nf_reduced(target, c.modulus);
    nf_choices_drop_heavy(&c, target);
    *found = nf_choices_exist(&c);
    nf_span bounds = *found ? nf_choices_bounds(&c) : (nf_span){1, 0};
    *found = target >= bounds.first && target <= bounds.last;
    if (!*found || nf_choices_are_void(&c))
        return NFOLD_OK;
    if (!c.of_items)
        return descend_summands(context, found, list, &c, target);
    bool plain;
    NF_TRY(plain_items(context, &plain, found, list, &c, bounds, target));
    return plain ? NFOLD_OK : by_halves(context, found, list, &c, target);
}

nfold_status nf_take_apart(nfold_context *context, nf_term_list *list, const nf_choices *choices,
                           nf_i128 sum) {
    bool found;
    NF_TRY(nf_descend_choices(context, &found, list, choices, sum));
    return found ? NFOLD_OK : nf_fail(context, NFOLD_ERROR_INTERNAL, "a sum has no witness");
}
