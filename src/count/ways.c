/* A question as a generating function, in which the coefficient of x^s counts the choices for s. */
#include "count/ways.h"

#include "base/sort.h"
#include "convolve/vector.h"
#include "count/items.h"
#include "count/multiply.h"
#include "count/size.h"
#include "count/support.h"
#include "count/tree.h"
#include "kernel/modular.h"
#include "set/set.h"

#include <math.h>

typedef struct {
    const nfold_question *question;
    nf_ring ring;
    nf_degrees window;
    bool one_target; /* then it does not matter whether a sum with residue 0 has a term */
} request;

/* Lists only the elements from which the other summands can reach the window. */
static nfold_status list_summands(nfold_context *context, nf_factor_list *factors,
                                  const request *r) {
    nfold_set *const *sets = r->question->summands;
    nf_degrees once = {0, 0};
    int64_t least = 0, greatest = 0;
    for (size_t i = 0; i < factors->count; i++) {
        if (!nfold_set_bounds(&least, &greatest, sets[i]))
            return NFOLD_OK;
        once = (nf_degrees){once.first + least, once.last + greatest};
    }
    nf_degrees all = {nf_saturating_multiple(once.first, factors->times),
                      nf_saturating_multiple(once.last, factors->times)};
    for (size_t i = 0; i < factors->count; i++) {
        (void)nfold_set_bounds(&least, &greatest, sets[i]);
        nf_degrees rest = {all.first - least, all.last - greatest};
        NF_TRY(nf_poly_of_set(context, &factors->at[i].base, sets[i],
                              nf_window_of_part(r->ring, r->window, rest)));
    }
    return NFOLD_OK;
}

static nfold_status count_summands(nfold_context *context, nf_poly *out, const request *r) {
    uint64_t times = nf_question_times(r->question);
    nf_factor_list factors;
    NF_TRY(nf_factors_new(context, &factors, times ? r->question->count : 0, times, r->ring));
    nfold_status status = list_summands(context, &factors, r);
    if (status == NFOLD_OK)
        status = nf_factors_product(context, out, &factors, r->window);
    nf_factors_free(&factors);
    return status;
}

/* Takes the empty choice away from the count of 0, which then may be no sum. */
static nfold_status drop_empty_choice(nfold_context *context, nf_poly *counts, const request *r,
                                      const nf_count_items *items) {
    nf_poly zero = nf_poly_between(*counts, (nf_degrees){0, 0});
    if (!zero.size)
        return NFOLD_OK;
    nf_poly rest;
    NF_TRY(nf_poly_decimate(context, &rest, *counts, nf_poly_least(counts), 1));
    nf_poly_dilate(&rest, nf_poly_least(counts), 1);
    uint64_t *count = nf_poly_term(&rest, (size_t)(zero.at - counts->at));
    nf_poly_replace(counts, rest);
    mpn_sub_1(NF_MPN(count), NF_MPN(count), (mp_size_t)rest.width, 1);
    if (r->ring.weight_modulus && !count[0] && !r->one_target && !items->unbounded) {
        nfold_question at_zero = *r->question;
        at_zero.flags &= ~(NFOLD_WITH_TERMS | NFOLD_WITH_MIN | NFOLD_WITH_MAX);
        at_zero.flags |=
            NFOLD_SUBSETS_NONEMPTY | (at_zero.modulus ? 0 : NFOLD_WITH_MIN | NFOLD_WITH_MAX);
        at_zero.min = at_zero.max = 0;
        at_zero.least_terms = at_zero.most_terms = 0;
        nfold_set *sums;
        NF_TRY(nf_question_support(context, &sums, &at_zero));
        count[0] = nfold_set_contains(sums, 0) ? r->ring.weight_modulus : 0;
        nfold_set_free(sums);
    }
    return nf_poly_finish(context, counts, 0);
}

/* With `least` to `most` terms, where the upper bound is often idle. */
static nfold_status count_terms(nfold_context *context, nf_poly *out, const request *r,
                                const nf_count_items *items, uint64_t least, uint64_t most,
                                nf_degrees window) {
    uint64_t possible = items->unbounded && items->count ? UINT64_MAX : items->count;
    bool positive = items->count && items->values[0] > 0 && !items->signs && !r->ring.modulus;
    if (positive && window.last <= INT64_MAX)
        possible =
            nf_min(possible, window.last < 0 ? 0 : (uint64_t)(window.last / items->values[0]));
    if (least > nf_min(most, possible)) {
        *out = (nf_poly){0};
        return NFOLD_OK;
    }
    if (least > 1 || most < possible)
        return nf_layer_counts(context, out, items, least, nf_min(most, possible), window);
    nf_poly counts;
    NF_TRY(nf_item_counts(context, &counts, items, window));
    nfold_status status = least ? drop_empty_choice(context, &counts, r, items) : NFOLD_OK;
    if (status == NFOLD_OK)
        *out = counts;
    else
        nf_poly_free(&counts);
    return status;
}

/* Exactly k unbounded terms are k times the least item, and up to k steps from it to the others. */
static nfold_status count_steps(nfold_context *context, nf_poly *out, const request *r,
                                int64_t *values, uint64_t k) {
    nf_count_items steps = {values + 1, r->question->count - 1, true, false, r->ring};
    for (size_t i = 1; i <= steps.count; i++)
        values[i] -= values[0];
    nf_i128 shift = nf_saturating_multiple(values[0], k);
    nf_degrees window = r->window;
    window.first -= window.first > -NF_FAR ? shift : 0;
    window.last -= window.last < NF_FAR ? shift : 0;
    NF_TRY(count_terms(context, out, r, &steps, 0, k, window));
    out->offset += shift;
    return NFOLD_OK;
}

/* For unbounded items without a bound on the terms. */
static nfold_status check_finite(nfold_context *context, const request *r, const int64_t *values) {
    const nfold_question *q = r->question;
    bool mixed = values[0] <= 0 && values[q->count - 1] >= 0;
    if (q->modulus || nf_asks(q, NFOLD_SUBSETS_SIGNED) || mixed)
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "there are infinitely many ways, as unbounded items can add up to 0 %s; "
                       "bound the number of terms",
                       q->modulus                         ? "under a modulus"
                       : nf_asks(q, NFOLD_SUBSETS_SIGNED) ? "with signs"
                                                          : "if one is 0 or their signs differ");
    if (!r->one_target && (values[0] < 0 || !nf_asks(q, NFOLD_WITH_MAX)))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                       "there are infinitely many sums: unbounded items need a bound on the number "
                       "of terms, or else a cap and no negative item");
    return NFOLD_OK;
}

/* A target of negative unbounded items is that of their sizes. */
static nfold_status count_negated(nfold_context *context, nf_poly *out, const request *r,
                                  int64_t *values, uint64_t least) {
    size_t count = r->question->count;
    if (values[0] == INT64_MIN || r->window.first == INT64_MIN)
        return nf_overflow(context);
    for (size_t i = 0; 2 * i < count; i++) {
        int64_t low = values[i], high = values[count - 1 - i];
        values[i] = -high;
        values[count - 1 - i] = -low;
    }
    nf_count_items sizes = {values, count, true, false, r->ring};
    return count_terms(context, out, r, &sizes, least, UINT64_MAX,
                       (nf_degrees){-r->window.last, -r->window.first});
}

/* Refuses layers whose result cannot fit. There are at least C(count, j) choices of j terms. */
static nfold_status check_terms_fit(nfold_context *context, const request *r,
                                    const nf_count_items *items, uint64_t least, uint64_t most) {
    size_t n = items->count;
    double size = fmax(fabs((double)items->values[0]), fabs((double)items->values[n - 1]));
    double range = 2 * size * (double)(items->unbounded ? most : nf_min(most, n)) + 1;
    range = fmin(r->ring.modulus ? (double)r->ring.modulus : range,
                 (double)(r->window.last - r->window.first) + 1);
    double bits = 0;
    uint64_t j = nf_max(least, nf_min(most, n / 2));
    bool whole = !nf_asks(r->question, NFOLD_WITH_MIN | NFOLD_WITH_MAX);
    for (uint64_t i = 0; whole && !r->ring.weight_modulus && j <= n && i < nf_min(j, n - j); i++)
        bits += log2((double)(n - i) / (double)(i + 1));
    if (r->one_target || nf_terms_fit(context, range, bits))
        return NFOLD_OK;
    return nf_check_question_fits(context, r->question, bits);
}

static nfold_status count_sorted(nfold_context *context, nf_poly *out, const request *r,
                                 int64_t *values) {
    const nfold_question *q = r->question;
    bool with_terms = nf_asks(q, NFOLD_WITH_TERMS);
    nf_count_items items = {values, q->count, nf_asks(q, NFOLD_SUBSETS_UNBOUNDED) && q->count,
                            nf_asks(q, NFOLD_SUBSETS_SIGNED), r->ring};
    uint64_t least = nf_max(q->least_terms, nf_asks(q, NFOLD_SUBSETS_NONEMPTY));
    uint64_t most = with_terms ? q->most_terms : UINT64_MAX;
    if (items.unbounded && !with_terms) {
        NF_TRY(check_finite(context, r, values));
        if (values[0] < 0)
            return count_negated(context, out, r, values, least);
    }
    if (with_terms && q->count)
        NF_TRY(check_terms_fit(context, r, &items, least, most));
    if (items.unbounded && least == most && !items.signs && !q->modulus &&
        (nf_i128)values[q->count - 1] - values[0] <= INT64_MAX)
        return count_steps(context, out, r, values, most);
    return count_terms(context, out, r, &items, least, most, r->window);
}

static nfold_status count_items(nfold_context *context, nf_poly *out, const request *r) {
    const uint64_t sign_bit = UINT64_C(1) << 63;
    const nfold_question *q = r->question;
    uint64_t *keys = nf_alloc(context, q->count, sizeof *keys);
    if (!keys)
        return NFOLD_ERROR_MEMORY;
    /* Without negative items there is no need for the sign bit, and short keys sort faster. */
    uint64_t flip = 0;
    for (size_t i = 0; i < q->count; i++) {
        keys[i] = q->modulus ? nf_residue(q->items[i], q->modulus) : (uint64_t)q->items[i];
        flip |= keys[i] & sign_bit;
    }
    for (size_t i = 0; flip && i < q->count; i++)
        keys[i] ^= flip;
    nfold_status status = nf_sort(context, keys, q->count);
    for (size_t i = 0; flip && i < q->count; i++)
        keys[i] ^= flip;
    if (status == NFOLD_OK)
        status = count_sorted(context, out, r, (int64_t *)keys);
    nf_free(keys);
    return status;
}

static nfold_status count(nfold_context *context, nf_poly *out, const request *r) {
    return nf_asks(r->question, NFOLD_SUBSETS) ? count_items(context, out, r)
                                               : count_summands(context, out, r);
}

nfold_status nf_ways(nfold_context *context, nfold_vector **out, const nfold_question *question,
                     uint64_t weight_modulus) {
    request r = {
        question, {question->modulus, weight_modulus, false}, nf_question_degrees(question), false};
    nf_poly counts;
    NF_TRY(count(context, &counts, &r));
    return nf_vector_of_poly(context, out, &counts, r.ring);
}

nfold_status nf_ways_at(nfold_context *context, nfold_vector **out, const nfold_question *question,
                        int64_t target, uint64_t weight_modulus) {
    if (question->modulus)
        target = (int64_t)nf_residue(target, question->modulus);
    request r = {question,
                 {question->modulus, weight_modulus, false},
                 nf_degrees_meet(nf_question_degrees(question), (nf_degrees){target, target}),
                 true};
    nf_poly counts;
    NF_TRY(count(context, &counts, &r));
    if (!counts.size) {
        nf_poly_free(&counts);
        NF_TRY(nf_poly_new_dense(context, &counts, 0, 1, 1));
    }
    counts.offset = (nf_i128)target - counts.at[0];
    return nf_vector_of_poly(context, out, &counts, r.ring);
}
