/* A question is cut into two sides of about as many choices each. Where the sides are not
 * independent, because they share a number of terms, each way to share it gives a pair. */
#include "window/operands.h"

#include "set/algebra.h"
#include "sums/normal.h"
#include "sums/sums.h"
#include "window/costs.h"

#include <math.h>

static nf_interval bounds_of(const nfold_question *q) {
    nf_sum_bounds bounds = nf_question_bounds(q);
    return (nf_interval){bounds.least, bounds.greatest};
}

nf_interval nf_window_of(const nfold_question *q) {
    if (q->modulus)
        return (nf_interval){0, q->modulus - 1};
    nf_interval all = bounds_of(q);
    return nf_overlap(all, (nf_interval){nf_asks(q, NFOLD_WITH_MIN) ? q->min : all.first,
                                         nf_asks(q, NFOLD_WITH_MAX) ? q->max : all.last});
}

/* About log2 of the binomial coefficient (a + b choose a). */
static double log_arrangements(double a, double b) {
    return a > 0 && b > 0 ? (a * log1p(b / a) + b * log1p(a / b)) / log(2) : 0;
}

static double log_item_choices(const nfold_question *q) {
    double items = (double)q->count, terms = (double)q->most_terms;
    bool unbounded = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED);
    if (!nf_asks(q, NFOLD_WITH_TERMS)) {
        terms = unbounded ? 0 : items;
        for (size_t i = 0; unbounded && i < q->count; i++)
            terms = fmax(terms, q->items[i] > 0 ? (double)q->max / (double)q->items[i] : 0);
    }
    double signs = nf_asks(q, NFOLD_SUBSETS_SIGNED) ? fmin(terms, 0.6 * items) : 0;
    if (unbounded)
        return signs + log_arrangements(items, terms);
    terms = fmin(terms, fmax(items / 2, (double)q->least_terms));
    return signs + log_arrangements(terms, items - terms);
}

double nf_log_choices(const nfold_question *q) {
    if (nf_asks(q, NFOLD_SUBSETS))
        return log_item_choices(q);
    double total = 0, times = (double)nf_question_times(q);
    for (size_t i = 0; i < q->count; i++) {
        double size = fmax((double)nfold_set_size(q->summands[i]), 1);
        total += fmin(times * log2(size), log_arrangements(size - 1, times));
    }
    return total;
}

/* Without signs, unbounded terms are a multiple of one set. */
static bool is_multiple(const nfold_question *q) {
    return nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && nf_asks(q, NFOLD_WITH_TERMS) &&
           !nf_asks(q, NFOLD_SUBSETS_SIGNED);
}

static uint64_t most_terms_of(const nfold_question *q) {
    return nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) ? q->most_terms : nf_min(q->most_terms, q->count);
}

bool nf_has_operands(const nfold_question *q) {
    if (!nf_asks(q, NFOLD_SUBSETS))
        return nf_saturating_mul(q->count, nf_question_times(q)) >= 2;
    if (is_multiple(q))
        return q->most_terms >= 2;
    if (nf_asks(q, NFOLD_WITH_TERMS))
        return q->count >= 2 && most_terms_of(q) >= 2 && most_terms_of(q) <= NF_SPLIT_MOST_TERMS;
    return q->count >= 2 && !(nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && q->modulus);
}

void nf_operands_free(nf_operands *operands) {
    for (size_t i = 0; i < operands->count; i++)
        nfold_set_free(operands->sets[i]);
    nf_free(operands->sets);
}

typedef struct {
    nfold_context *context;
    nf_operands *operands;
    nf_interval window;
    nf_window_fn *window_sums;
} splitter;

/* The question without its window. */
static nfold_question side_of(const nfold_question *q) {
    nfold_question side = *q;
    side.flags &= ~(NFOLD_WITH_MIN | NFOLD_WITH_MAX);
    side.min = side.max = 0;
    return side;
}

static int64_t narrowed(nf_i128 x) {
    return x < INT64_MIN ? INT64_MIN : x > INT64_MAX ? INT64_MAX : (int64_t)x;
}

/* The sums of one side that the other can carry into the window, as integers. A bound beyond 64
 * bits is dropped, so that a sum out there is an overflow and does not go missing. */
static nfold_status sum_side(const splitter *s, nfold_set **out, nfold_question side,
                             const nfold_question *other) {
    if (side.modulus) {
        nfold_set *residues;
        NF_TRY(nf_sums(s->context, &residues, &side));
        nfold_status status = nf_set_unroll(s->context, out, residues, side.modulus);
        nfold_set_free(residues);
        return status;
    }
    nf_interval carried = bounds_of(other);
    nf_i128 min = s->window.first - carried.last, max = s->window.last - carried.first;
    side.flags |= (min >= INT64_MIN ? NFOLD_WITH_MIN : 0) | (max <= INT64_MAX ? NFOLD_WITH_MAX : 0);
    side.min = nf_asks(&side, NFOLD_WITH_MIN) ? narrowed(min) : 0;
    side.max = nf_asks(&side, NFOLD_WITH_MAX) ? narrowed(max) : 0;
    return s->window_sums(s->context, out, &side);
}

/* `y` may be `x` itself. In Z_m the sums that wrap around are those of a second pair. */
static nfold_status add_pair(const splitter *s, const nfold_question *x, const nfold_question *y) {
    nf_operands *operands = s->operands;
    size_t count = operands->count + (x->modulus ? 4 : 2);
    if (count * sizeof *operands->sets > nf_block_size(operands->sets)) {
        nfold_set **larger = nf_resize(s->context, operands->sets, 2 * count, sizeof *larger);
        if (!larger)
            return NFOLD_ERROR_MEMORY;
        operands->sets = larger;
    }
    nfold_set **sets = operands->sets + operands->count;
    while (operands->count < count)
        operands->sets[operands->count++] = NULL;
    NF_TRY(sum_side(s, &sets[0], *x, y));
    if (x == y)
        sets[1] = nf_set_share(sets[0]);
    else
        NF_TRY(sum_side(s, &sets[1], *y, x));
    if (!x->modulus)
        return NFOLD_OK;
    sets[2] = nf_set_share(sets[0]);
    return nf_set_affine(s->context, &sets[3], sets[1], 1, -(nf_i128)x->modulus);
}

/* Each summand, the largest first, goes to the side that has fewer choices so far. */
static nfold_status split_summands(const splitter *s, const nfold_question *q) {
    nfold_set **dealt = nf_alloc(s->context, q->count, sizeof *dealt);
    if (!dealt)
        return NFOLD_ERROR_MEMORY;
    size_t front = 0, back = q->count;
    double surplus = 0; /* of the front */
    for (unsigned length = 65; length-- > 0;)
        for (size_t i = 0; i < q->count; i++) {
            uint64_t size = nfold_set_size(q->summands[i]);
            if (nf_bit_length(size) != length)
                continue;
            dealt[surplus <= 0 ? front++ : --back] = q->summands[i];
            surplus += (surplus <= 0 ? 1 : -1) * log2((double)size + 2);
        }
    nfold_question x = side_of(q), y = x;
    x.summands = dealt;
    x.count = front;
    y.summands = dealt + front;
    y.count = q->count - front;
    nfold_status status = add_pair(s, &x, &y);
    nf_free(dealt);
    return status;
}

static nfold_status split_times(const splitter *s, const nfold_question *q) {
    nfold_question x = side_of(q), y = x;
    x.times = q->times / 2;
    y.times = q->times - x.times;
    return add_pair(s, &x, x.times == y.times ? &x : &y);
}

/* The question with NFOLD_SUBSETS_NONEMPTY spelled as a least number of terms. */
static nfold_question terms_side_of(const nfold_question *q) {
    nfold_question side = side_of(q);
    side.least_terms = nf_max(q->least_terms, nf_asks(q, NFOLD_SUBSETS_NONEMPTY));
    side.flags &= ~NFOLD_SUBSETS_NONEMPTY;
    return side;
}

static nfold_status split_multiple(const splitter *s, const nfold_question *q) {
    nfold_question x = terms_side_of(q), y = x;
    x.least_terms /= 2;
    x.most_terms /= 2;
    y.least_terms -= x.least_terms;
    y.most_terms -= x.most_terms;
    bool same = x.least_terms == y.least_terms && x.most_terms == y.most_terms;
    return add_pair(s, &x, same ? &x : &y);
}

static void halve_items(nfold_question *x, nfold_question *y) {
    x->count /= 2;
    y->items += x->count;
    y->count -= x->count;
}

static nfold_status split_items(const splitter *s, const nfold_question *q) {
    nfold_question x = side_of(q), y = x, nothing = {.modulus = q->modulus};
    halve_items(&x, &y);
    if (nf_asks(q, NFOLD_SUBSETS_NONEMPTY))
        NF_TRY(add_pair(s, &y, &nothing));
    y.flags &= ~NFOLD_SUBSETS_NONEMPTY;
    return add_pair(s, &x, &y);
}

static nfold_status split_terms(const splitter *s, const nfold_question *q);

/* All terms on one side. That leaves it too large a share of the choices to be an operand. */
static nfold_status add_lone_side(const splitter *s, const nfold_question *side) {
    if (nf_has_operands(side) &&
        nf_log_choices(side) > (s->context->tuning.shrink ? 2 : NF_LONE_CHOICES))
        return split_terms(s, side);
    return add_pair(s, side, &(nfold_question){.modulus = side->modulus});
}

static nfold_status split_terms(const splitter *s, const nfold_question *q) {
    nfold_question x = terms_side_of(q), y = x;
    uint64_t least = x.least_terms, most = most_terms_of(q);
    halve_items(&x, &y);
    NF_TRY(add_lone_side(s, &x));
    NF_TRY(add_lone_side(s, &y));
    for (uint64_t terms = 1; terms < most; terms++) {
        x.least_terms = x.most_terms = terms;
        y.least_terms = nf_max(least - nf_min(least, terms), 1);
        y.most_terms = most - terms;
        if (most_terms_of(&x) == terms && most_terms_of(&y) >= y.least_terms)
            NF_TRY(add_pair(s, &x, &y));
    }
    return NFOLD_OK;
}

nfold_status nf_operands_of(nfold_context *context, nf_operands *operands, const nfold_question *q,
                            nf_window_fn *window_sums) {
    *operands = (nf_operands){0};
    splitter s = {context, operands, nf_window_of(q), window_sums};
    if (!nf_asks(q, NFOLD_SUBSETS))
        return nf_question_times(q) > 1 ? split_times(&s, q) : split_summands(&s, q);
    if (is_multiple(q))
        return split_multiple(&s, q);
    return nf_asks(q, NFOLD_WITH_TERMS) ? split_terms(&s, q) : split_items(&s, q);
}

nfold_status nf_operands_sums(nfold_context *context, nfold_set **out, const nf_operands *operands,
                              nf_interval window) {
    nf_uniter uniter = {0};
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; status == NFOLD_OK && i < operands->count; i += 2)
        status = nf_add_between(context, &uniter, operands->sets[i], operands->sets[i + 1], window);
    return nf_uniter_close(context, out, &uniter, 0, status);
}
