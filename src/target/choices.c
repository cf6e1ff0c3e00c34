#include "target/choices.h"

#include "set/algebra.h"
#include "sums/sums.h"

bool nf_goal_improve(nf_goal *goal, nf_i128 sum) {
    if (goal->want == NF_WANT_GREATEST)
        goal->first = sum + 1;
    else
        goal->last = goal->want == NF_WANT_LEAST ? sum - 1 : goal->first - 1;
    return goal->first <= goal->last;
}

bool nf_element_from(nf_i128 *element, const nfold_set *set, nf_i128 from) {
    int64_t x;
    if (from > INT64_MAX || !nfold_set_next(&x, set, (int64_t)nf_clamp(from, INT64_MIN, INT64_MAX)))
        return false;
    *element = x;
    return true;
}

bool nf_element_up_to(nf_i128 *element, const nfold_set *set, nf_i128 from) {
    int64_t x;
    if (from < INT64_MIN ||
        !nfold_set_previous(&x, set, (int64_t)nf_clamp(from, INT64_MIN, INT64_MAX)))
        return false;
    *element = x;
    return true;
}

nfold_status nf_elements_between(nfold_context *context, nfold_set **out, const nfold_set *set,
                                 int64_t first, int64_t last) {
    uint64_t m = nfold_set_modulus(set);
    if (m == 0)
        return nf_set_between(context, out, set, first, last);
    nf_range range = {first < 0 ? 0 : first, (int64_t)nf_clamp(last, 0, m - 1), 1};
    nfold_set *interval;
    NF_TRY(nf_set_from_parts(context, &interval, NULL, 0, &range, 1, m));
    nfold_status status = nf_set_intersection(context, out, set, interval);
    nfold_set_free(interval);
    return status;
}

bool nf_goal_in_set(nf_i128 *sum, nf_goal goal, const nfold_set *set) {
    uint64_t m = nfold_set_modulus(set);
    if (goal.want == NF_WANT_GREATEST)
        return nf_element_up_to(sum, set, goal.last) && *sum >= goal.first;
    if (nf_element_from(sum, set, goal.first))
        return *sum <= goal.last;
    if (m == 0 || !nf_element_from(sum, set, 0))
        return false;
    *sum += m;
    return *sum <= goal.last;
}

bool nf_choices_exist(const nf_choices *c) {
    return !c->of_items || (c->least_terms <= c->most_terms && (c->count || !c->least_terms));
}

bool nf_choices_are_void(const nf_choices *c) {
    return c->count == 0 || (c->of_items ? c->most_terms : c->times) == 0;
}

bool nf_choices_count_terms(const nf_choices *c) {
    return c->of_items &&
           (c->least_terms > 0 || c->most_terms < (c->unbounded ? NF_ANY_TERMS : c->count));
}

nf_choices nf_choices_between(const nf_choices *choices, size_t first, size_t end) {
    nf_choices part = *choices;
    part.count = end - first;
    part.position += first;
    if (!part.of_items) {
        part.summands += first;
        return part;
    }
    part.items += first;
    return nf_choices_with_terms(&part, 0, NF_ANY_TERMS);
}

nf_choices nf_choices_with_terms(const nf_choices *choices, uint64_t least, uint64_t most) {
    nf_choices part = *choices;
    part.least_terms = least;
    part.most_terms = part.unbounded ? most : nf_min(most, part.count);
    return part;
}

size_t nf_items_below(const int64_t *items, size_t count, nf_i128 bound) {
    size_t below = 0;
    for (; count > 0; count /= 2)
        below += items[below + count / 2] < bound ? count - count / 2 : 0;
    return below;
}

size_t nf_choices_extreme_terms(const nf_choices *c, bool greatest) {
    size_t helping = greatest ? c->count - nf_items_below(c->items, c->count, 1)
                              : nf_items_below(c->items, c->count, 0);
    return nf_max(c->least_terms, nf_min(helping, c->most_terms));
}

/* x * times, cut off at +-NF_FAR. */
static nf_i128 far_product(nf_i128 x, uint64_t times) {
    nf_i128 product;
    if (__builtin_mul_overflow(x, (nf_i128)times, &product))
        return x < 0 ? -NF_FAR : NF_FAR;
    return nf_clamp(product, -NF_FAR, NF_FAR);
}

static nf_span bounds_of_items(const nf_choices *c) {
    nf_span bounds = {0, 0};
    int64_t least = c->items[0], greatest = c->items[c->count - 1];
    if (c->unbounded) {
        bounds.first = far_product(least, least < 0 ? c->most_terms : c->least_terms);
        bounds.last = far_product(greatest, greatest > 0 ? c->most_terms : c->least_terms);
    } else {
        for (size_t i = nf_choices_extreme_terms(c, false); i > 0; i--)
            bounds.first += c->items[i - 1];
        for (size_t i = nf_choices_extreme_terms(c, true); i > 0; i--)
            bounds.last += c->items[c->count - i];
    }
    if (c->signs)
        bounds.first = -bounds.last;
    return bounds;
}

nf_span nf_choices_bounds(const nf_choices *c) {
    nf_span bounds = {0, 0};
    if (nf_choices_are_void(c))
        return bounds;
    if (c->modulus)
        return (nf_span){0, c->modulus - 1};
    if (c->of_items)
        return bounds_of_items(c);
    for (size_t i = 0; i < c->count; i++) {
        int64_t least, greatest;
        nfold_set_bounds(&least, &greatest, c->summands[i]);
        bounds.first += least;
        bounds.last += greatest;
    }
    return (nf_span){far_product(bounds.first, c->times), far_product(bounds.last, c->times)};
}

nf_span nf_choices_window(const nf_choices *part, const nf_choices *other, nf_i128 first,
                          nf_i128 last) {
    nf_span window = nf_choices_bounds(part);
    if (part->modulus)
        return window;
    nf_span rest = nf_choices_bounds(other);
    if (first - rest.last > window.first)
        window.first = first - rest.last;
    if (last - rest.first < window.last)
        window.last = last - rest.first;
    return window;
}

void nf_choices_drop_heavy(nf_choices *c, nf_i128 last) {
    if (!c->of_items || c->modulus || c->signs || nf_choices_are_void(c))
        return;
    /* The other terms of a choice add up to no less than this. */
    nf_choices others = nf_choices_with_terms(c, c->least_terms - (c->least_terms > 0),
                                              c->most_terms - (c->most_terms != NF_ANY_TERMS));
    c->count = nf_items_below(c->items, c->count, last - nf_choices_bounds(&others).first + 1);
    *c = nf_choices_with_terms(c, c->least_terms, c->most_terms);
}

/* The sums up to `last`, which is needed only if it is below `greatest`. */
static nfold_status sums_up_to(nfold_context *context, nfold_set **out, const nf_choices *c,
                               nf_i128 last, nf_i128 greatest) {
    nfold_question question = {.modulus = c->modulus, .count = c->count};
    if (c->of_items) {
        question.items = c->items;
        question.flags = NFOLD_SUBSETS | (c->signs ? NFOLD_SUBSETS_SIGNED : 0) |
                         (c->unbounded ? NFOLD_SUBSETS_UNBOUNDED : 0);
        nf_choices limited = nf_choices_with_terms(c, c->least_terms > 1, c->most_terms);
        if (nf_choices_count_terms(&limited)) {
            question.flags |= NFOLD_WITH_TERMS;
            question.least_terms = c->least_terms;
            question.most_terms = nf_min(c->most_terms, INT64_MAX);
        } else if (c->least_terms == 1) {
            question.flags |= NFOLD_SUBSETS_NONEMPTY;
        }
    } else {
        question.summands = c->summands;
        question.flags = c->times == 1 ? 0 : NFOLD_WITH_TIMES;
        question.times = c->times == 1 ? 0 : c->times;
    }
    if (!c->modulus && (last < greatest || c->unbounded)) {
        if (last < INT64_MIN || last > INT64_MAX)
            return nf_overflow(context);
        question.flags |= NFOLD_WITH_MAX;
        question.max = (int64_t)last;
    }
    /* The search has its own idea of how far it is. */
    double fraction = context->fraction;
    nfold_status status = nf_sums(context, out, &question);
    context->fraction = fraction;
    return status;
}

/* The sums from `first` on are the negatives of the capped sums of the negated items. */
static nfold_status sums_from(nfold_context *context, nfold_set **out, const nf_choices *c,
                              nf_i128 first) {
    int64_t *items = nf_alloc(context, c->count, sizeof *items);
    if (!items)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < c->count; i++)
        items[i] = -c->items[c->count - 1 - i];
    nf_choices negated = *c;
    negated.items = items;
    nfold_set *sums = NULL;
    nfold_status status = sums_up_to(context, &sums, &negated, -first, NF_FAR);
    if (status == NFOLD_OK)
        status = nf_set_affine(context, out, sums, -1, 0);
    nfold_set_free(sums);
    nf_free(items);
    return status;
}

nfold_status nf_choices_sums(nfold_context *context, nfold_set **out, const nf_choices *choices,
                             nf_span window) {
    nf_span bounds = nf_choices_bounds(choices);
    bool near_top = bounds.last - window.first < (window.last - bounds.first) / 2;
    if (near_top && choices->of_items && !choices->modulus && choices->count > 0 &&
        choices->items[0] > INT64_MIN && bounds.last <= INT64_MAX && window.first > INT64_MIN)
        return sums_from(context, out, choices, window.first);
    return sums_up_to(context, out, choices, window.last, bounds.last);
}

uint64_t nf_items_gcd(const nf_choices *choices) {
    uint64_t gcd = choices->modulus;
    for (size_t i = 0; i < choices->count && gcd != 1; i++) {
        int64_t item = choices->items[i];
        gcd = nf_gcd(item < 0 ? -(uint64_t)item : (uint64_t)item, gcd);
    }
    return gcd;
}

bool nf_solve_congruence(uint64_t *x, uint64_t *period, nf_i128 a, nf_i128 b, uint64_t m) {
    uint64_t factor = (uint64_t)nf_reduced(a, m), residue = (uint64_t)nf_reduced(b, m);
    uint64_t common = nf_gcd(factor, m), n = m / common;
    *period = n;
    *x = n <= 1 ? 0 : nf_mul_mod(residue / common, nf_inverse_mod(factor / common, n), n);
    return residue % common == 0;
}
