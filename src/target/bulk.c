/* Let a summand lie between its elements e and f, in steps of which f - e takes b. Any b elements
 * include some whose steps add up to a multiple of b, and these can be traded for e's and f's. So
 * if a high multiple has the target at all, it has it with fewer than b other elements, and the
 * numbers of e's and f's follow from the target. Far fewer than b mostly do, so the rounds that are
 * left to a search start few and grow.
 *
 * In Z_m the step is a unit that has to be guessed, and the sum may have gone round. */
#include "target/solve.h"

enum {
    FIRST_ROUNDS = 4,
    GROWTH = 4,
    WORTH_ATTEMPT = 64, /* rounds */
    SAMPLE_SIZE = 24,
    TURNS = 2 /* how often a sum is tried as having gone round Z_m, from 0 */
};

typedef struct {
    nf_i128 low, high; /* e and f */
    nf_i128 steps;     /* b */
    nf_i128 distance;  /* the target's steps from all e's */
    nf_i128 turn;      /* the steps once round Z_m; 0 over the integers */
} two_ends;

/* The least q > 0 for which q * x is within about sqrt(n) of 0 in Z_n, by Euclid's algorithm. */
static uint64_t denominator(uint64_t x, uint64_t n) {
    uint64_t above = n, q = 1, q_before = 0;
    for (x = nf_min(x, n - x); (nf_u128)x * x > n;) {
        uint64_t rest = above % x, q_next = q_before + above / x * q;
        above = x;
        x = rest;
        q_before = q;
        q = q_next;
    }
    return q;
}

/* A factor that makes all the offsets small in Z_n, if they are small multiples of one unit. */
static uint64_t shrinking_factor(const uint64_t *offsets, size_t count, uint64_t n) {
    uint64_t factor = 0;
    for (size_t i = 0; i < count && factor == 0; i++)
        if (nf_gcd(offsets[i], n) == 1)
            factor = nf_inverse_mod(offsets[i], n);
    for (size_t i = 0; i < count; i++)
        factor = nf_mul_mod(factor, denominator(nf_mul_mod(offsets[i], factor, n), n), n);
    return nf_gcd(factor, n) == 1 ? factor : 1;
}

/* The ends of the sample when its offsets are multiplied by `factor` and centred on 0. */
static two_ends line_under(const int64_t *sample, const uint64_t *offsets, size_t count,
                           uint64_t factor, uint64_t n) {
    nf_i128 least = 0, greatest = 0;
    two_ends ends = {.low = sample[0], .high = sample[0], .turn = n};
    for (size_t i = 1; i < count; i++) {
        nf_i128 x = nf_mul_mod(offsets[i], factor, n);
        x -= x > n / 2 ? n : 0;
        ends.low = x < least ? sample[i] : ends.low;
        ends.high = x > greatest ? sample[i] : ends.high;
        least = x < least ? x : least;
        greatest = x > greatest ? x : greatest;
    }
    ends.steps = greatest - least;
    return ends;
}

/* Has no steps if a sample of the summand does not generate the target. */
static two_ends modular_line(const nf_choices *c, nf_i128 target) {
    int64_t sample[SAMPLE_SIZE + 1], least;
    uint64_t offsets[SAMPLE_SIZE + 1], index = c->modulus;
    size_t count = nfold_set_elements(sample, SAMPLE_SIZE, c->summands[0], 0);
    nfold_set_bounds(&least, &sample[count++], c->summands[0]);
    for (size_t i = 0; i < count; i++)
        index = nf_gcd((uint64_t)(sample[i] - least), index);
    uint64_t n = c->modulus / index;
    if (n == 1 || nf_reduced(target - (nf_i128)least * c->times, index) != 0)
        return (two_ends){0};
    for (size_t i = 0; i < count; i++)
        offsets[i] = (uint64_t)(sample[i] - least) / index;
    uint64_t factor = shrinking_factor(offsets, count, n);
    two_ends plain = line_under(sample, offsets, count, 1, n);
    two_ends ends = line_under(sample, offsets, count, factor, n);
    if (plain.steps <= ends.steps) {
        ends = plain;
        factor = 1;
    }
    uint64_t offset = (uint64_t)nf_reduced(target - ends.low * c->times, c->modulus) / index;
    ends.distance = nf_mul_mod(offset, factor, n);
    return ends;
}

static two_ends integer_line(const nf_choices *c, nf_i128 target) {
    two_ends ends = {0};
    nf_element_from(&ends.low, c->summands[0], INT64_MIN);
    ends.distance = target - ends.low * c->times;
    if (nf_element_up_to(&ends.high, c->summands[0], ends.low + ends.distance))
        ends.steps = ends.high - ends.low;
    return ends;
}

/* Leaves `rounds` rounds to a search, with the target in the middle of their sums if it can. */
static nfold_status search(nfold_context *context, bool *found, nf_term_list *list,
                           const nf_choices *c, two_ends ends, nf_i128 target, uint64_t rounds) {
    nf_choices rest = *c;
    rest.times = rounds;
    nf_i128 highs = nf_clamp(ends.distance / ends.steps - rounds / 2, 0, c->times - rounds);
    nf_i128 lows = c->times - rounds - highs;
    NF_TRY(
        nf_find_choice(context, found, list, &rest, target - lows * ends.low - highs * ends.high));
    if (!*found)
        return NFOLD_OK;
    nf_took_shortcut(context, NF_SHORTCUT_BULK);
    NF_TRY(nf_term_list_add(context, list, c->position, ends.low, lows));
    return nf_term_list_add(context, list, c->position, ends.high, highs);
}

nfold_status nf_attempt_bulk(nfold_context *context, bool *found, nf_term_list *list,
                             const nf_choices *choices, nf_i128 target) {
    /* The searches below would make this attempt again, with rounds that have failed already. */
    nf_policy *policy = &context->tuning.shortcuts[NF_SHORTCUT_BULK], usual = *policy;
    if (choices->count != 1 || choices->times < 2 * FIRST_ROUNDS ||
        !nf_try_shortcut(context, NF_SHORTCUT_BULK, choices->times >= WORTH_ATTEMPT))
        return NFOLD_OK;
    two_ends ends =
        choices->modulus ? modular_line(choices, target) : integer_line(choices, target);
    *policy = NF_NEVER;
    nfold_status status = NFOLD_OK;
    for (nf_i128 rounds = FIRST_ROUNDS;
         ends.steps > 0 && rounds <= choices->times / 2 && rounds <= 2 * GROWTH * ends.steps;
         rounds *= GROWTH) {
        two_ends turned = ends;
        for (int turns = ends.turn ? TURNS : 1; status == NFOLD_OK && !*found && turns-- > 0 &&
                                                turned.distance / ends.steps <= choices->times;
             turned.distance += ends.turn)
            status = search(context, found, list, choices, turned, target, (uint64_t)rounds);
    }
    *policy = usual;
    return status;
}
