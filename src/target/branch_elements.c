/* The next term of a choice from summands: small elements first, and of each the counts 1, 2, ...
 */
#include "target/branch.h"

#include "target/meet.h"
#include "target/solve.h"

enum { STEPS_A_POLL = 1 << 10 };

typedef struct {
    const nf_choices *choices;
    const nf_remainder *rest;
    nf_prefixes *prefixes;
    size_t position;   /* of the summand that the term is from */
    nfold_set *set;    /* that summand */
    uint64_t rounds;   /* that it has left */
    nf_choices prefix; /* the summands before it */
} element_node;

/* For the summand's last round: the least element from *x on that leaves a sum of the prefix. */
static nfold_status next_partner(nfold_context *context, bool *found, nf_i128 *x,
                                 const element_node *n) {
    uint64_t m = n->choices->modulus;
    nf_i128 target = n->rest->target, y;
    if (n->position == 0) {
        *found = target >= *x && nf_element_from(x, n->set, target) && *x == target;
        return NFOLD_OK;
    }
    const nfold_set *sums;
    NF_TRY(nf_prefix_sums(context, &sums, n->prefixes, &n->prefix));
    for (uint64_t steps = 1; sums && !*found && nf_element_from(x, n->set, *x); steps++) {
        nf_i128 wanted = nf_reduced(target - *x, m);
        if (!nf_element_up_to(&y, sums, wanted)) {
            if (!m)
                break;
            y = -1; /* the partner goes round to m - 1 */
        }
        *found = y == wanted;
        *x += wanted - y;
        if (steps % STEPS_A_POLL == 0)
            NF_TRY(nf_poll(context));
    }
    if (sums || !nf_element_from(x, n->set, *x))
        return NFOLD_OK;
    nfold_set *later;
    NF_TRY(nf_elements_between(context, &later, n->set, (int64_t)*x, INT64_MAX));
    nf_choices left = nf_choices_of_set(&later);
    nf_meeting meeting = {0};
    nfold_status status = nf_meet(context, &meeting, &left, &n->prefix, nf_goal_at(target, m));
    nfold_set_free(later);
    *found = meeting.found;
    *x = meeting.left;
    return status;
}

/* Whether the rounds that are left after the term, given to elements below `end`, and the prefix
 * can make the rest of the target. */
static nfold_status can_complete(nfold_context *context, bool *possible, const element_node *n,
                                 nf_witness_term term, nf_i128 end) {
    nf_remainder after = nf_remainder_after(n->choices, n->rest, term);
    nf_i128 last;
    *possible = false;
    if (after.most_terms == 0)
        return nf_prefix_contains(context, possible, n->prefixes, &n->prefix, after.target);
    if (!nf_element_up_to(&last, n->set, end - 1))
        return NFOLD_OK;
    if (after.most_terms == 1 && n->position == 0) {
        *possible = after.target <= last && nf_element_from(&last, n->set, after.target) &&
                    last == after.target;
        return NFOLD_OK;
    }
    nfold_set *lower;
    NF_TRY(nf_elements_between(context, &lower, n->set, INT64_MIN, (int64_t)last));
    nf_choices rounds = nf_choices_of_set(&lower);
    rounds.times = after.most_terms;
    nf_goal goal = nf_goal_at(after.target, n->choices->modulus);
    nf_meeting meeting = {0};
    nfold_status status = n->position == 0
                              ? nf_find_sum(context, &meeting.found, &meeting.sum, &rounds, goal)
                              : nf_meet(context, &meeting, &rounds, &n->prefix, goal);
    nfold_set_free(lower);
    *possible = meeting.found;
    return status;
}

/* The counts of x with which the bounds of the other elements and the prefix reach the target. */
static nf_span counts_for(const element_node *n, nf_i128 x) {
    nf_i128 least, before;
    nf_span counts = {1, n->rounds}, others = nf_choices_bounds(&n->prefix);
    if (!nf_element_up_to(&before, n->set, x - 1))
        return (nf_span){n->rounds, n->rounds};
    if (n->choices->modulus)
        return counts;
    nf_element_from(&least, n->set, INT64_MIN);
    nf_i128 missing = n->rest->target - others.last - before * n->rounds;
    nf_i128 spare = n->rest->target - others.first - least * n->rounds;
    counts.first = nf_clamp((missing + x - before - 1) / (x - before), 1, NF_FAR);
    counts.last = nf_clamp(spare / (x - least), 0, n->rounds);
    return counts;
}

static nfold_status next_count(nfold_context *context, bool *found, nf_witness_term *term,
                               nf_witness_term skipped, const element_node *n) {
    nf_span counts = counts_for(n, term->element);
    nf_witness_term next = *term;
    bool more = true;
    uint64_t misses = 0;
    for (nf_i128 count = nf_clamp(counts.first, (nf_i128)term->count + 1, NF_FAR);
         more && count <= counts.last; count++) {
        next.count = (int64_t)count;
        if (!nf_same_term(next, skipped))
            NF_TRY(can_complete(context, found, n, next, next.element));
        if (*found) {
            *term = next;
            break;
        }
        /* Each time that the misses have doubled, ask whether any greater count can succeed. */
        if (++misses >= 64 && (misses & (misses - 1)) == 0)
            NF_TRY(can_complete(context, &more, n, next, (nf_i128)next.element + 1));
    }
    return NFOLD_OK;
}

static nfold_status next_of_rounds(nfold_context *context, bool *found, nf_witness_term *term,
                                   nf_witness_term skipped, const element_node *n) {
    nf_i128 x = term->count ? term->element : INT64_MIN, least;
    nf_i128 last = n->rest->most_terms ? (nf_i128)n->rest->below - 1 : INT64_MAX;
    if (!n->choices->modulus) {
        /* The greatest element is at least the mean, and leaves enough for the least. */
        nf_span others = nf_choices_bounds(&n->prefix);
        nf_element_from(&least, n->set, INT64_MIN);
        x = nf_clamp((n->rest->target - others.last) / n->rounds - 1, x, NF_FAR);
        last = nf_clamp(n->rest->target - others.first - least * (n->rounds - 1), -NF_FAR, last);
    }
    for (uint64_t steps = 1; !*found && nf_element_from(&x, n->set, x) && x <= last; x++, steps++) {
        nf_witness_term next = {n->position, (int64_t)x, x == term->element ? term->count : 0};
        NF_TRY(next_count(context, found, &next, skipped, n));
        *term =
            (nf_witness_term){n->position, (int64_t)x, *found ? next.count : (int64_t)n->rounds};
        if (steps % STEPS_A_POLL == 0)
            NF_TRY(nf_poll(context));
    }
    return NFOLD_OK;
}

nfold_status nf_next_element(nfold_context *context, bool *found, nf_witness_term *term,
                             nf_witness_term skipped, const nf_choices *choices,
                             const nf_remainder *rest, nf_prefixes *prefixes) {
    *found = false;
    if (nf_remainder_is_witness(choices, rest))
        return NFOLD_OK;
    element_node n = {.choices = choices, .rest = rest, .prefixes = prefixes};
    n.position = rest->most_terms ? rest->end : rest->end - 1;
    n.rounds = rest->most_terms ? rest->most_terms : choices->times;
    n.set = choices->summands[n.position];
    n.prefix = nf_choices_between(choices, 0, n.position);
    if (n.rounds > 1)
        return next_of_rounds(context, found, term, skipped, &n);
    do {
        nf_i128 x = term->count ? (nf_i128)term->element + 1 : INT64_MIN;
        *found = false;
        NF_TRY(next_partner(context, found, &x, &n));
        *found &= rest->most_terms == 0 || x < rest->below;
        if (*found)
            *term = (nf_witness_term){n.position, (int64_t)x, 1};
    } while (*found && nf_same_term(*term, skipped));
    return NFOLD_OK;
}
