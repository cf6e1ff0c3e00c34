#include "sums/normal.h"

#include "base/costs.h"
#include "set/algebra.h"

/* Beyond every bound of 64 bits, and still far from the ends of 128. */
#define ENDLESS ((nf_i128)1 << 100)

static nf_i128 lesser(nf_i128 a, nf_i128 b) { return a < b ? a : b; }

/* How far the items of one sign can take a sum, given their total and their largest magnitude. */
static nf_i128 reach_of(const nfold_question *q, nf_i128 total, uint64_t largest) {
    nf_i128 reach = nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && total ? ENDLESS : total;
    return nf_asks(q, NFOLD_WITH_TERMS) ? lesser(reach, (nf_i128)largest * q->most_terms) : reach;
}

/* In Z_m, of the residues nearest to 0. */
static nf_sum_bounds item_bounds(const nfold_question *q) {
    nf_i128 total[2] = {0}; /* of the positive and the negative items */
    uint64_t largest[2] = {0};
    for (size_t i = 0; i < q->count; i++) {
        int64_t item = q->modulus ? nf_nearest_residue(q->items[i], q->modulus) : q->items[i];
        total[item < 0] += nf_magnitude(item);
        largest[item < 0] = nf_max(largest[item < 0], nf_magnitude(item));
    }
    if (!nf_asks(q, NFOLD_SUBSETS_SIGNED))
        return (nf_sum_bounds){-reach_of(q, total[1], largest[1]),
                               reach_of(q, total[0], largest[0])};
    nf_i128 reach = reach_of(q, total[0] + total[1], nf_max(largest[0], largest[1]));
    return (nf_sum_bounds){-reach, reach};
}

/* Gives up, with endless bounds, on an empty summand or once a total reaches `enough`. */
static nf_sum_bounds summand_bounds(const nfold_question *q, uint64_t enough) {
    nf_sum_bounds once = {0};
    for (size_t i = 0; i < q->count; i++) {
        int64_t least, greatest;
        if (!nfold_set_bounds(&least, &greatest, q->summands[i]) ||
            (once.least += least) <= -(nf_i128)enough || (once.greatest += greatest) >= enough)
            return (nf_sum_bounds){-ENDLESS, ENDLESS};
    }
    return (nf_sum_bounds){once.least * nf_question_times(q), once.greatest * nf_question_times(q)};
}

nf_sum_bounds nf_question_bounds(const nfold_question *q) {
    return nf_asks(q, NFOLD_SUBSETS) ? item_bounds(q)
                                     : summand_bounds(q, q->modulus ? q->modulus : UINT64_MAX);
}

static nfold_status own_items(nfold_context *context, nf_normal *n) {
    if (!n->items)
        n->items = nf_alloc(context, n->question.count, sizeof *n->items);
    return n->items ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

static nfold_status leave_group(nfold_context *context, nf_normal *n) {
    nfold_question *q = &n->question;
    if (nf_asks(q, NFOLD_SUBSETS)) {
        NF_TRY(own_items(context, n));
        for (size_t i = 0; i < q->count; i++)
            n->items[i] = nf_nearest_residue(q->items[i], q->modulus);
        q->items = n->items;
        return NFOLD_OK;
    }
    n->summands = nf_alloc_zero(context, q->count, sizeof *n->summands);
    if (!n->summands)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < q->count; i++)
        NF_TRY(nf_set_unroll(context, &n->summands[i], q->summands[i], q->modulus));
    q->summands = n->summands;
    return NFOLD_OK;
}

/* If the integer sums lie among m consecutive numbers, no two of them are congruent. */
static nfold_status drop_modulus(nfold_context *context, nf_normal *n) {
    nfold_question *q = &n->question;
    if (context->algorithm != NFOLD_ALGORITHM_AUTO ||
        !nf_try_shortcut(context, NF_SHORTCUT_NO_WRAP, q->modulus / 64 > NF_TINY_WORDS))
        return NFOLD_OK;
    nf_sum_bounds sums = nf_question_bounds(q);
    if (sums.greatest - sums.least >= q->modulus || sums.greatest >= q->modulus)
        return NFOLD_OK;
    /* Unbounded items need a bound over the integers, and a summand with a period or with classes
     * is compact as it is. */
    if (nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && !nf_asks(q, NFOLD_WITH_TERMS))
        return NFOLD_OK;
    for (size_t i = 0; q->summands && i < q->count; i++)
        if (nfold_set_period(q->summands[i]) < q->modulus || !nf_set_is_plain(q->summands[i]))
            return NFOLD_OK;
    nf_took_shortcut(context, NF_SHORTCUT_NO_WRAP);
    NF_TRY(leave_group(context, n));
    q->modulus = 0;
    return NFOLD_OK;
}

static nfold_status divide_items(nfold_context *context, nf_normal *n) {
    nfold_question *q = &n->question;
    uint64_t common = 0;
    for (size_t i = 0; i < q->count && common != 1; i++)
        common = nf_gcd(nf_magnitude(q->items[i]), common);
    if (common < 2 || common > INT64_MAX)
        return NFOLD_OK;
    /* Sums that overflow are best refused before they are computed. */
    nf_sum_bounds sums = item_bounds(q);
    if (sums.greatest - sums.least > INT64_MAX && sums.greatest - sums.least < ENDLESS)
        return NFOLD_OK;
    NF_TRY(own_items(context, n));
    int64_t scale = (int64_t)common;
    for (size_t i = 0; i < q->count; i++)
        n->items[i] = q->items[i] / scale;
    q->items = n->items;
    q->min = q->min / scale + (q->min % scale > 0); /* both round towards the window's inside */
    q->max = q->max / scale - (q->max % scale < 0);
    n->scale = common;
    return NFOLD_OK;
}

/* The most terms that a choice can have, whatever the question says of them. */
static uint64_t most_possible_terms(const nfold_question *q) {
    if (!nf_asks(q, NFOLD_SUBSETS_UNBOUNDED))
        return q->count;
    if (!nf_asks(q, NFOLD_WITH_MAX) || nf_asks(q, NFOLD_SUBSETS_SIGNED) || q->max < 0)
        return UINT64_MAX;
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < q->count; i++)
        least = q->items[i] < least ? q->items[i] : least;
    return least > 0 ? (uint64_t)(q->max / least) : UINT64_MAX;
}

static void clear_idle_flags(nfold_question *q) {
    if (nf_asks(q, NFOLD_WITH_TIMES) && q->times == 1) {
        q->flags &= ~NFOLD_WITH_TIMES;
        q->times = 0;
    }
    if (nf_asks(q, NFOLD_WITH_TERMS) && q->least_terms <= 1 &&
        q->most_terms >= most_possible_terms(q)) {
        q->flags = (q->flags & ~NFOLD_WITH_TERMS) | (q->least_terms ? NFOLD_SUBSETS_NONEMPTY : 0);
        q->least_terms = q->most_terms = 0;
    }
    if (!nf_asks(q, NFOLD_WITH_MIN | NFOLD_WITH_MAX))
        return;
    nf_sum_bounds sums = nf_question_bounds(q);
    if (q->min <= sums.least) {
        q->flags &= ~NFOLD_WITH_MIN;
        q->min = 0;
    }
    if (q->max >= sums.greatest && !nf_asks(q, NFOLD_SUBSETS_UNBOUNDED)) {
        q->flags &= ~NFOLD_WITH_MAX;
        q->max = 0;
    }
}

nfold_status nf_normalise(nfold_context *context, nf_normal *normal,
                          const nfold_question *question) {
    *normal = (nf_normal){.question = *question, .scale = 1, .modulus = question->modulus};
    if (question->modulus)
        NF_TRY(drop_modulus(context, normal));
    if (!normal->question.modulus && nf_asks(question, NFOLD_SUBSETS))
        NF_TRY(divide_items(context, normal));
    clear_idle_flags(&normal->question);
    return NFOLD_OK;
}

void nf_normal_free(nf_normal *normal) {
    for (size_t i = 0; normal->summands && i < normal->question.count; i++)
        nfold_set_free(normal->summands[i]);
    nf_free(normal->summands);
    nf_free(normal->items);
}

nfold_status nf_normal_restore(nfold_context *context, nfold_set **out, const nf_normal *normal,
                               const nfold_set *sums) {
    nfold_set *scaled;
    if (normal->scale == 1)
        scaled = nf_set_share(sums);
    else
        NF_TRY(nf_set_affine(context, &scaled, sums, (int64_t)normal->scale, 0));
    nfold_status status = nf_set_reduce(context, out, scaled, normal->modulus);
    nfold_set_free(scaled);
    return status;
}
