/* The last few summands are left to a search, each thinned to a sample. From each of the others an
 * element is fixed, so as to bring the target to the middle of that search's sums. The rounds of a
 * multiple count as summands of their own. */
#include "target/solve.h"

#include "target/estimate.h"
#include "target/meet.h"
#include "target/plentiful.h"

enum {
    MOST_SEARCHED = NF_MOST_BITS,
    SEARCHED_SETS = 4,      /* share the choices, if they are large enough */
    WORTH_ATTEMPT = 1 << 20 /* a narrower range is quickly summed whole */
};

typedef struct {
    const nf_choices *choices;
    size_t count;   /* of summands, with all their rounds */
    nf_span bounds; /* of their sums */
    nf_i128 range;  /* over which the searched sums may spread */
    nfold_set *samples[MOST_SEARCHED];
    size_t searched;
    uint64_t random;
} plan;

static nfold_set *summand_at(const plan *p, size_t i) {
    return p->choices->summands[i % p->choices->count];
}

static nf_span bounds_of(const nfold_set *set) {
    int64_t least, greatest;
    nfold_set_bounds(&least, &greatest, set);
    return (nf_span){least, greatest};
}

/* The point that lies in `part` as x does in `whole`, which is shorter than 2^64. */
static nf_i128 in_proportion(nf_span part, nf_span whole, nf_i128 x) {
    nf_i128 share = nf_clamp(x, whole.first, whole.last) - whole.first;
    return part.first + (share ? share * (part.last - part.first) / (whole.last - whole.first) : 0);
}

/* Where to sample a set: around its share of the target, if it has enough elements there. */
static nf_span sample_window(const plan *p, const nfold_set *set, nf_i128 target, uint64_t size) {
    nf_span all = bounds_of(set), near = all;
    if (p->choices->modulus)
        return all;
    nf_i128 centre = in_proportion(all, p->bounds, target);
    near.first = nf_clamp(2 * centre - all.last, all.first, all.last);
    near.last = nf_clamp(2 * centre - all.first, all.first, all.last);
    bool enough = nfold_set_count_between(set, (int64_t)near.first, (int64_t)near.last) >= size;
    return enough ? near : all;
}

/* Samples summands from the last on, and sets *enough if they have 2^bits choices. */
static nfold_status draw(nfold_context *context, bool *enough, plan *p, nf_i128 target,
                         unsigned bits) {
    nf_u128 choices = 1, wanted = (nf_u128)1 << bits;
    uint64_t size = 1ULL << nf_ceil_div(bits, nf_min(p->count, SEARCHED_SETS));
    while (choices < wanted && p->searched < nf_min(p->count, MOST_SEARCHED)) {
        nfold_set *set = summand_at(p, p->count - 1 - p->searched);
        /* A sample may come out smaller than asked. */
        uint64_t asked = size + size / 4 + 1;
        NF_TRY(nf_sample_set(context, &p->samples[p->searched], set,
                             sample_window(p, set, target, asked), asked, &p->random));
        choices *= nfold_set_size(p->samples[p->searched++]);
    }
    *enough = choices >= wanted;
    return NFOLD_OK;
}

/* Fixes an element of each summand that is not searched, each as near as can be to its share of
 * what is still missing. */
static nfold_status fix(nfold_context *context, nf_i128 *sum, nf_term_list *list, const plan *p,
                        nf_i128 target) {
    nf_span rest = p->bounds;
    for (size_t i = 0; i < p->searched; i++) {
        nf_span all = bounds_of(summand_at(p, p->count - 1 - i)), kept = bounds_of(p->samples[i]);
        rest = (nf_span){rest.first - all.first, rest.last - all.last};
        target -= (kept.first + kept.last) / 2;
    }
    for (size_t i = 0; i < p->count - p->searched; i++) {
        const nfold_set *set = summand_at(p, i);
        nf_span all = bounds_of(set);
        nf_i128 share = p->choices->modulus ? all.first : in_proportion(all, rest, target - *sum);
        nf_i128 below = all.first, above = all.last;
        nf_element_up_to(&below, set, share);
        nf_element_from(&above, set, share);
        nf_i128 element = share - below <= above - share ? below : above;
        NF_TRY(nf_term_list_add(context, list, p->choices->position + i % p->choices->count,
                                element, 1));
        *sum += element;
        rest = (nf_span){rest.first - all.first, rest.last - all.last};
    }
    return NFOLD_OK;
}

/* Clears *promising if a larger sample would not help. */
static nfold_status search(nfold_context *context, bool *promising, bool *found, nf_term_list *list,
                           plan *p, nf_goal goal, unsigned bits) {
    const nf_choices *c = p->choices;
    nf_i128 target = (goal.first + goal.last) / 2, fixed = 0;
    NF_TRY(draw(context, promising, p, target, bits));
    nf_choices sampled = {
        .modulus = c->modulus, .count = p->searched, .summands = p->samples, .times = 1};
    bool structured = false;
    if (*promising && bits > NF_CHEAP_BITS)
        NF_TRY(nf_looks_structured(context, &structured, &sampled, 1ULL << bits / 2));
    *promising &= !structured;
    if (!*promising)
        return NFOLD_OK;
    size_t size = list->size;
    NF_TRY(fix(context, &fixed, list, p, target));
    size_t first = list->size;
    nf_choices left = nf_choices_between(&sampled, 0, p->searched / 2);
    nf_choices right = nf_choices_between(&sampled, p->searched / 2, p->searched);
    nf_meeting meeting;
    NF_TRY(nf_meet(context, &meeting, &left, &right, nf_goal_less(goal, fixed, c->modulus)));
    *found = meeting.found;
    if (!*found) {
        list->size = size;
        return NFOLD_OK;
    }
    NF_TRY(nf_take_apart(context, list, &left, meeting.left));
    NF_TRY(nf_take_apart(context, list, &right, meeting.right));
    for (size_t i = first; i < list->size; i++)
        list->terms[i].position = c->position + (p->count - 1 - list->terms[i].position) % c->count;
    return NFOLD_OK;
}

nfold_status nf_attempt_plentiful_summands(nfold_context *context, bool *found, nf_term_list *list,
                                           const nf_choices *choices, nf_goal goal) {
    if (nf_has_many_rounds(choices) || choices->count * choices->times < 3)
        return NFOLD_OK;
    plan p = {.choices = choices,
              .count = choices->count * choices->times,
              .bounds = nf_choices_bounds(choices),
              .range = choices->modulus};
    bool sparse = true;
    for (size_t i = 0; i < choices->count; i++) {
        nf_span all = bounds_of(choices->summands[i]);
        if (!choices->modulus && 2 * (all.last - all.first) > p.range)
            p.range = 2 * (all.last - all.first);
        sparse &= !nf_is_compact_summand(choices->summands[i]);
    }
    bool promising = sparse && p.bounds.last - p.bounds.first <= UINT64_MAX &&
                     nf_try_shortcut(context, NF_SHORTCUT_PLENTIFUL, p.range >= WORTH_ATTEMPT);
    for (unsigned margin = NF_FIRST_MARGIN; promising && !*found && margin <= NF_LAST_MARGIN;
         margin += NF_MARGIN_STEP) {
        unsigned bits = nf_plentiful_bits(p.range, goal, margin);
        nfold_status status = search(context, &promising, found, list, &p, goal, bits);
        while (p.searched > 0)
            nfold_set_free(p.samples[--p.searched]);
        NF_TRY(status);
    }
    if (*found)
        nf_took_shortcut(context, NF_SHORTCUT_PLENTIFUL);
    return NFOLD_OK;
}
