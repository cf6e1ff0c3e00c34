/* Two hands of items are dealt from all over the list, and a few terms of each are left to a
 * search. The heaviest of the other items are fixed, as few as bring the target to the middle of
 * that search's sums. The hands are the largest, and their terms the fewest, that the list allows,
 * so the witness has not many more terms than it must. */
#include "target/solve.h"

#include "target/estimate.h"
#include "target/meet.h"
#include "target/plentiful.h"

enum { MOST_HAND_TERMS = 24, LARGEST_HAND = 1 << 16, FEWEST_ITEMS = 16 };

/* The items, rearranged as the left hand, the right hand and the others, each in order. */
typedef struct {
    int64_t *items;
    size_t *places; /* of each among the choices */
    size_t hand, terms;
    uint64_t random;
} two_hands;

/* The neighbouring items of which least..most average ones make the target. */
static nf_choices pool_for(const nf_choices *c, nf_i128 target, nf_i128 least, nf_i128 most) {
    size_t first = 0, end = c->count;
    nf_i128 total = 0;
    for (size_t i = 0; i < end && !c->modulus; i++)
        total += c->items[i];
    /* One end is trimmed until the mean has passed what is needed, and then the trimming stops. */
    for (int side = 0, before = 0; !c->modulus && first < end; before = side) {
        nf_i128 mean = total / (nf_i128)(end - first);
        side = (mean * least > target && mean * most > target) -
               (mean * least < target && mean * most < target);
        if (side == 0 || side == -before)
            break;
        total -= side > 0 ? c->items[--end] : c->items[first++];
    }
    return nf_choices_between(c, first, end);
}

/* The least hand with 2^bits pairs of choices of `terms` terms, or more than `most`. */
static size_t hand_for(unsigned bits, size_t terms, size_t most) {
    size_t low = terms, high = most + 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        nf_u128 choices = nf_binomial(middle, terms);
        if (choices * choices >> bits)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* One item from each stretch of the pool, at random: evenly spaced ones would have few sums. */
static void deal_hands(two_hands *d, const nf_choices *c, const nf_choices *pool) {
    size_t start = pool->position - c->position, other = 2 * d->hand, next = 0;
    for (size_t i = 0; i <= 2 * d->hand; i++) {
        size_t first = i * pool->count / (2 * d->hand), end = (i + 1) * pool->count / (2 * d->hand);
        size_t dealt = i == 2 * d->hand
                           ? c->count
                           : start + first + nf_random_next(&d->random) % (end - first);
        while (next < dealt)
            d->places[other++] = next++;
        if (dealt < c->count)
            d->places[i % 2 * d->hand + i / 2] = next++;
    }
    for (size_t i = 0; i < c->count; i++)
        d->items[i] = c->items[d->places[i]];
}

/* Fixes as few of the items as can add up to within `tolerance` of `wanted`, and about as near as
 * they can. Stores their sum, and clears *possible if there are none such. */
static nfold_status fix(nfold_context *context, bool *possible, nf_i128 *sum, nf_term_list *list,
                        const nf_choices *c, nf_i128 wanted, nf_i128 tolerance) {
    size_t terms = 0;
    nf_i128 least = 0, greatest = 0;
    while (terms < c->least_terms ||
           (!c->modulus && (wanted < least - tolerance || wanted > greatest + tolerance))) {
        *possible = terms < c->most_terms;
        if (!*possible)
            return NFOLD_OK;
        least += c->items[terms++];
        greatest += c->items[c->count - terms];
    }
    /* Start from the lightest, and move each in turn as far up as the sum allows. */
    *sum = least;
    for (size_t end = c->count; terms-- > 0;) {
        nf_i128 rest = *sum - c->items[terms];
        size_t fitting = c->modulus ? 0 : nf_items_below(c->items, end, wanted - rest + 1);
        end = nf_max(fitting, terms + 1) - 1;
        *sum = rest + c->items[end];
        NF_TRY(nf_term_list_add(context, list, c->position + end, c->items[end], 1));
    }
    return NFOLD_OK;
}

/* Sets *searched unless the other items cannot bring the target within reach of the hands. */
static nfold_status search(nfold_context *context, bool *searched, bool *found, nf_term_list *list,
                           const two_hands *d, const nf_choices *c, nf_goal goal) {
    nf_choices dealt = *c, hands[2];
    dealt.items = d->items;
    dealt.position = 0;
    nf_i128 total = 0, fixed = 0, spread = (nf_i128)d->items[2 * d->hand - 1] - d->items[0];
    for (size_t i = 0; i < 2 * d->hand; i++)
        total += d->items[i];
    for (size_t side = 0; side < 2; side++) {
        hands[side] = nf_choices_between(&dealt, side * d->hand, (side + 1) * d->hand);
        hands[side] = nf_choices_with_terms(&hands[side], d->terms, d->terms);
    }
    nf_choices others = nf_choices_between(&dealt, 2 * d->hand, c->count);
    others = nf_choices_with_terms(&others, c->least_terms - nf_min(c->least_terms, 2 * d->terms),
                                   c->most_terms - 2 * d->terms);
    nf_i128 wanted = (goal.first + goal.last) / 2 - total * d->terms / d->hand;
    size_t size = list->size;
    *searched = true;
    NF_TRY(fix(context, searched, &fixed, list, &others, wanted, spread / 2));
    nf_meeting meeting = {0};
    if (*searched)
        NF_TRY(nf_meet(context, &meeting, &hands[0], &hands[1],
                       nf_goal_less(goal, fixed, c->modulus)));
    *found = meeting.found;
    if (!*found) {
        list->size = size;
        return NFOLD_OK;
    }
    NF_TRY(nf_take_apart(context, list, &hands[0], meeting.left));
    NF_TRY(nf_take_apart(context, list, &hands[1], meeting.right));
    for (size_t i = size; i < list->size; i++)
        list->terms[i].position = c->position + d->places[list->terms[i].position];
    return NFOLD_OK;
}

/* Searches once, with the fewest terms in a hand that the list is long enough for. */
static nfold_status attempt(nfold_context *context, bool *searched, bool *found, nf_term_list *list,
                            two_hands *d, const nf_choices *c, nf_goal goal, unsigned margin) {
    nf_i128 target = (goal.first + goal.last) / 2;
    uint64_t stride = nf_max(nf_items_gcd(c), 1);
    *searched = false;
    for (d->terms = 1; !*searched && d->terms <= nf_min(MOST_HAND_TERMS, c->most_terms / 2);
         d->terms++) {
        nf_choices pool = pool_for(c, target, nf_max(2 * d->terms, c->least_terms), c->most_terms);
        if (pool.count < 2 * d->terms)
            continue;
        nf_i128 spread = (nf_i128)pool.items[pool.count - 1] - pool.items[0];
        nf_i128 range = c->modulus ? c->modulus : 2 * spread * d->terms;
        unsigned bits = nf_plentiful_bits(range / stride, goal, margin);
        /* Half of the items stay out of the hands if any are to be fixed. */
        size_t most = nf_min(nf_min(pool.count, c->count - (c->modulus ? 0 : c->count / 2)) / 2,
                             LARGEST_HAND);
        if (d->terms > most / 2)
            most = pool.count / 2;
        d->hand = bits <= NF_MOST_BITS ? hand_for(bits, d->terms, most) : SIZE_MAX;
        if (d->hand > most)
            continue;
        NF_TRY(nf_poll(context));
        deal_hands(d, c, &pool);
        bool structured = false;
        if (bits > NF_CHEAP_BITS)
            NF_TRY(nf_looks_structured(context, &structured, &pool, 1ULL << bits / 2));
        if (structured)
            break;
        NF_TRY(search(context, searched, found, list, d, c, goal));
    }
    return NFOLD_OK;
}

/* For items without signs, each taken at most once. */
static nfold_status attempt_subsets(nfold_context *context, bool *found, nf_term_list *list,
                                    const nf_choices *c, nf_goal goal) {
    two_hands d = {.items = nf_alloc(context, c->count, sizeof *d.items)};
    d.places = d.items ? nf_alloc(context, c->count, sizeof *d.places) : NULL;
    nfold_status status = d.places ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    bool searched = true;
    for (unsigned margin = NF_FIRST_MARGIN;
         status == NFOLD_OK && searched && !*found && margin <= NF_LAST_MARGIN;
         margin += NF_MARGIN_STEP)
        status = attempt(context, &searched, found, list, &d, c, goal, margin);
    nf_free(d.items);
    nf_free(d.places);
    return status;
}

/* A target near the total is reached by choosing the items to leave out. */
static nfold_status attempt_complement(nfold_context *context, bool *found, nf_term_list *list,
                                       const nf_choices *c, nf_goal goal) {
    nf_i128 total = 0;
    for (size_t i = 0; i < c->count; i++)
        total += c->items[i];
    if (c->modulus || (total < 0 ? 2 * goal.last > total : 2 * goal.first < total))
        return NFOLD_OK;
    nf_choices rest = nf_choices_with_terms(c, c->count - c->most_terms, c->count - c->least_terms);
    nf_term_list omitted = {0};
    nfold_status status =
        attempt_subsets(context, found, &omitted, &rest,
                        (nf_goal){total - goal.last, total - goal.first, goal.want});
    nf_term_list_tidy(&omitted);
    for (size_t i = 0, next = 0; status == NFOLD_OK && *found && i < c->count; i++) {
        if (next < omitted.size && omitted.terms[next].position == c->position + i)
            next++;
        else
            status = nf_term_list_add(context, list, c->position + i, c->items[i], 1);
    }
    nf_free(omitted.terms);
    return status;
}

/* Settles the signs beforehand: the target's, or if it is small, each in turn. */
static nfold_status attempt_signed(nfold_context *context, bool *found, nf_term_list *list,
                                   const nf_choices *c, nf_goal goal) {
    nf_i128 quarter = nf_choices_bounds(c).last / 4;
    size_t step = goal.last < -quarter ? 1 : 2,
           negative = goal.first > quarter ? 0 : c->count / step;
    size_t *places = nf_alloc(context, c->count, sizeof *places), size = list->size;
    int64_t *items = places ? nf_alloc(context, c->count, sizeof *items) : NULL;
    for (size_t i = 0, low = negative, high = negative; items && i < c->count; i++) {
        size_t at = low > 0 && i % step == 0 ? --low : high++;
        places[at] = i;
        items[at] = at < negative ? -c->items[i] : c->items[i];
    }
    nf_choices settled = *c;
    settled.items = items;
    settled.signs = false;
    nfold_status status =
        items ? attempt_subsets(context, found, list, &settled, goal) : NFOLD_ERROR_MEMORY;
    for (size_t i = size; status == NFOLD_OK && i < list->size; i++) {
        size_t at = list->terms[i].position - c->position;
        list->terms[i] = (nf_witness_term){c->position + places[at], c->items[places[at]],
                                           at < negative ? -1 : 1};
    }
    nf_free(places);
    nf_free(items);
    return status;
}

nfold_status nf_attempt_plentiful_items(nfold_context *context, bool *found, nf_term_list *list,
                                        const nf_choices *choices, nf_goal goal) {
    if (choices->unbounded ||
        !nf_try_shortcut(context, NF_SHORTCUT_PLENTIFUL, choices->count >= FEWEST_ITEMS))
        return NFOLD_OK;
    nf_choices c = *choices;
    c.signs &= !c.modulus;
    NF_TRY((c.signs ? attempt_signed : attempt_subsets)(context, found, list, &c, goal));
    if (!*found && !c.signs)
        NF_TRY(attempt_complement(context, found, list, &c, goal));
    if (*found)
        nf_took_shortcut(context, NF_SHORTCUT_PLENTIFUL);
    return NFOLD_OK;
}
