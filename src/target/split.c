#include "target/split.h"

#include "target/estimate.h"

/* Sides with fewer sums than this are not worth balancing. */
enum { WORTH_BALANCING = 1 << 12 };

bool nf_can_split(const nf_choices *choices) {
    return !nf_choices_are_void(choices) &&
           (choices->count > 1 || (!choices->of_items && choices->times > 1));
}

static void estimate_sides(nf_estimate sides[2], const nf_sides *s, size_t cut) {
    nf_choices left = nf_choices_between(&s->whole, 0, cut);
    nf_choices right = nf_choices_between(&s->whole, cut, s->whole.count);
    sides[0] = nf_estimate_choices(
        &left, nf_choices_window(&left, &right, s->window.first, s->window.last));
    sides[1] = nf_estimate_choices(
        &right, nf_choices_window(&right, &left, s->window.first, s->window.last));
}

/* The cut at which the larger side is least, with the left one counted `ratio` times. */
static size_t balanced_cut(const nf_sides *s, uint64_t ratio) {
    size_t low = 1, high = s->whole.count - 1, best = s->whole.count / 2;
    uint64_t least = UINT64_MAX;
    for (size_t cut = best; low <= high; cut = low + (high - low) / 2) {
        nf_estimate sides[2];
        estimate_sides(sides, s, cut);
        uint64_t left = nf_saturating_mul(sides[0].size, ratio), right = sides[1].size;
        bool dense = nf_estimate_is_dense(sides[0]) && nf_estimate_is_dense(sides[1]);
        if (nf_max(left, right) < least) {
            least = nf_max(left, right);
            best = cut;
        }
        if (left == right || least < WORTH_BALANCING || (dense && ratio == 1))
            break;
        if (left < right)
            low = cut + 1;
        else
            high = cut - 1;
    }
    return best;
}

/* The nearest cut that keeps equal items together, so that copies cost a logarithm. */
static size_t between_values(const nf_choices *c, size_t cut) {
    size_t first = nf_items_below(c->items, c->count, c->items[cut]);
    size_t end = nf_items_below(c->items, c->count, (nf_i128)c->items[cut] + 1);
    if (first > 0 && (end == c->count || cut - first <= end - cut))
        return first;
    return end < c->count ? end : cut;
}

static nf_i128 mean(const int64_t *items, size_t count) {
    nf_i128 total = 0;
    for (size_t i = 0; i < count; i++)
        total += items[i];
    return total / (nf_i128)nf_max(count, 1);
}

/* The number of terms on the left with which average items reach the window's middle. */
static nf_i128 likeliest_terms(const nf_sides *s) {
    const nf_choices *c = &s->whole;
    nf_i128 terms = nf_min(c->most_terms, INT64_MAX);
    nf_i128 light = mean(c->items, s->cut), heavy = mean(c->items + s->cut, c->count - s->cut);
    if (c->modulus || c->signs || light == heavy)
        return terms * s->cut / c->count;
    nf_i128 middle = (s->window.first + s->window.last) / 2;
    return (terms * heavy - middle + (heavy - light) / 2) / (heavy - light);
}

/* Whether only a least number of terms is asked for. */
static bool has_no_most(const nf_choices *c) { return !c->unbounded && c->most_terms == c->count; }

nf_sides nf_split_of(const nf_choices *choices, nf_span window, uint64_t ratio) {
    nf_sides s = {.whole = *choices, .window = window, .cut = choices->count / 2};
    if (!choices->of_items) {
        if (choices->times == 1)
            s.cut = balanced_cut(&s, ratio);
        return s;
    }
    if (has_no_most(choices) && choices->least_terms <= 1)
        s.cut = balanced_cut(&s, ratio);
    s.cut = between_values(choices, s.cut);
    uint64_t right = choices->unbounded ? NF_ANY_TERMS : choices->count - s.cut;
    s.fewest = choices->least_terms - nf_min(choices->least_terms, right);
    s.most = has_no_most(choices) ? choices->least_terms : choices->most_terms;
    if (!choices->unbounded)
        s.most = nf_min(s.most, s.cut);
    if (s.fewest < s.most)
        s.likeliest = (uint64_t)nf_clamp(likeliest_terms(&s), s.fewest, s.most);
    else
        s.likeliest = s.most;
    return s;
}

/* The sides with `terms` terms on the left, or with that many and more if the right is then free.
 */
static void make_sides(nf_sides *s, uint64_t terms) {
    const nf_choices *c = &s->whole;
    if (!c->of_items && c->times > 1) {
        s->left = s->right = *c;
        s->left.times = c->times / 2;
        s->right.times = c->times - s->left.times;
        return;
    }
    s->left = nf_choices_between(c, 0, s->cut);
    s->right = nf_choices_between(c, s->cut, c->count);
    if (!c->of_items)
        return;
    bool or_more = has_no_most(c) && terms == c->least_terms;
    s->left = nf_choices_with_terms(&s->left, terms, or_more ? NF_ANY_TERMS : terms);
    s->right = nf_choices_with_terms(&s->right, c->least_terms - nf_min(c->least_terms, terms),
                                     c->most_terms - terms);
}

static bool is_empty(nf_span span) { return span.first > span.last; }

bool nf_split_next(nf_sides *s) {
    for (;;) {
        bool can_rise = s->above <= s->most - s->likeliest;
        bool can_fall = s->below < s->likeliest - s->fewest;
        if (!can_rise && !can_fall)
            return false;
        bool rise = can_rise && (!can_fall || s->above <= s->below);
        make_sides(s, rise ? s->likeliest + s->above++ : s->likeliest - ++s->below);
        s->left_window = nf_choices_window(&s->left, &s->right, s->window.first, s->window.last);
        s->right_window = nf_choices_window(&s->right, &s->left, s->window.first, s->window.last);
        if (!is_empty(s->left_window) && !is_empty(s->right_window))
            return true;
        /* With a fixed total, trading a heavy term for a light one lowers both bounds. So once the
         * window is out of reach, it stays so in that direction. */
        if (s->whole.of_items && !s->whole.signs && s->whole.least_terms == s->whole.most_terms) {
            bool too_low = nf_choices_bounds(&s->left).last + nf_choices_bounds(&s->right).last <
                           s->window.first;
            if (rise && too_low)
                s->above = s->most - s->likeliest + 1;
            if (!rise && !too_low)
                s->below = s->likeliest - s->fewest;
        }
    }
}
