/* The saddle-point bound. For 0 < x <= 1 the coefficients up to `last` add up to at most
 * F(x) / x^last, whichever x is taken, and that is least where x F'(x) / F(x) = last. It is then
 * above the truth by a factor near the standard deviation of the exponent. */
#include "count/size.h"

#include "count/birthday.h"
#include "count/support.h"
#include "set/set.h"

#include <math.h>

enum { BISECTIONS = 12, MARGIN_BITS = 2, SLACK_BITS = 64 };

double nf_bits_up_to(nf_evaluate_fn *evaluate, const void *series, double last) {
    /* t = -2^u. The margins cover the rounding of up to 2^40 terms. */
    double low = -80, high = 16, best = INFINITY;
    for (int step = 0; step < BISECTIONS; step++) {
        double u = (low + high) / 2, t = -exp2(u);
        nf_series_value value = evaluate(series, t);
        best = fmin(best, value.log2 - t * last);
        *(value.mean > last ? &low : &high) = u;
    }
    return best * (1 + 0x1p-12) + MARGIN_BITS;
}

/* The product with its least exponent moved to 0, or if `reversed` its greatest. */
typedef struct {
    const nf_factor_list *factors;
    bool reversed;
} product_series;

static nf_series_value evaluate_poly(const nf_poly *p, bool reversed, double t) {
    /* The greatest term is 2^top, and the others are `rest` times that. Kept apart from 1, a tiny
     * rest survives for a large exponent to bring it out. */
    double top = -INFINITY, rest = 0, moment = 0;
    for (size_t k = 0; k < p->size; k++) {
        size_t i = reversed ? p->size - 1 - k : k;
        double distance = (double)(reversed ? p->at[p->size - 1] - p->at[i] : p->at[i] - p->at[0]);
        double term =
            t * distance + (p->bits > 1 ? nf_limbs_log2(nf_poly_term(p, i), p->width) : 0);
        double ratio = exp2(-fabs(term - top));
        rest = term > top ? (1 + rest) * ratio : rest + ratio;
        moment = term > top ? moment * ratio + distance : moment + ratio * distance;
        top = fmax(top, term);
    }
    return (nf_series_value){top + log1p(rest) / M_LN2, moment / (1 + rest)};
}

double nf_poly_log2_total(const nf_poly *p) { return evaluate_poly(p, false, 0).log2; }

static nf_series_value evaluate_product(const void *series, double t) {
    const product_series *product = series;
    nf_series_value all = {0, 0};
    for (size_t i = 0; i < product->factors->count; i++) {
        const nf_factor *factor = &product->factors->at[i];
        nf_series_value one = evaluate_poly(&factor->base, product->reversed, t);
        double copies = (double)factor->exponent * (double)product->factors->times;
        all.log2 += copies * one.log2;
        all.mean += copies * one.mean;
    }
    return all;
}

double nf_factors_bits(const nf_factor_list *factors, nf_degrees window) {
    product_series up = {factors, false}, down = {factors, true};
    nf_series_value whole = evaluate_product(&up, 0);
    nf_degrees all = nf_factors_degrees(factors);
    double first = (double)(window.first - all.first), last = (double)(window.last - all.first);
    double bits = whole.log2 * (1 + 0x1p-12) + MARGIN_BITS;
    if (!factors->ring.modulus && last < whole.mean)
        return fmin(bits, nf_bits_up_to(evaluate_product, &up, last));
    if (!factors->ring.modulus && first > whole.mean)
        return fmin(bits,
                    nf_bits_up_to(evaluate_product, &down, (double)(all.last - window.first)));
    return bits;
}

static double bytes_for(double terms, double bits) {
    return terms * sizeof(uint64_t) * (1 + fmax(1, ceil(bits / 64)));
}

bool nf_terms_fit(nfold_context *context, double terms, double bits) {
    return bytes_for(terms, bits) <= (double)nf_memory_left(context);
}

static nfold_status check_terms_fit(nfold_context *context, double terms, double bits) {
    /* The greatest coefficient is at least the average, and all are stored as wide as it. */
    bits = bits * (1 - 0x1p-11) - SLACK_BITS - log2(terms + 1);
    if (terms == 0 || nf_terms_fit(context, terms, bits))
        return NFOLD_OK;
    return nf_fail(context, NFOLD_ERROR_MEMORY,
                   "out of memory: %.6g counts of up to about %.6g digits need at least %.6g MiB, "
                   "and the budget leaves %.1f MiB",
                   terms, ceil(fmax(bits, 64) * M_LN2 / M_LN10),
                   ceil(bytes_for(terms, bits) / 0x1p20), (double)nf_memory_left(context) / 0x1p20);
}

nfold_status nf_check_question_fits(nfold_context *context, const nfold_question *question,
                                    double bits) {
    nfold_set *sums;
    NF_TRY(nf_question_support(context, &sums, question));
    double terms = (double)nfold_set_size(sums);
    nfold_set_free(sums);
    return check_terms_fit(context, terms, bits);
}

/* Asks the Boolean engine for the support, with every factor moved to start at 0. */
static nfold_status check_support_fits(nfold_context *context, const nf_factor_list *factors,
                                       nf_degrees window, double bits) {
    uint64_t m = factors->ring.modulus, count = 0, filled = 0;
    for (size_t i = 0; i < factors->count; i++)
        count += factors->at[i].exponent;
    nfold_set **sets = nf_alloc_zero(context, count, sizeof *sets);
    nfold_status status = sets ? NFOLD_OK : NFOLD_ERROR_MEMORY;
    for (size_t i = 0; status == NFOLD_OK && i < factors->count; i++) {
        const nf_factor *factor = &factors->at[i];
        nfold_set *set = NULL;
        status = nf_poly_support(context, &set, &factor->base, nf_poly_least(&factor->base), m);
        for (uint64_t copy = 0; set && copy < factor->exponent; copy++)
            sets[filled++] = nf_set_share(set);
        nfold_set_free(set);
    }
    nfold_question question = {NFOLD_WITH_TIMES, m, sets, .count = count, .times = factors->times};
    if (!m) {
        question.flags |= NFOLD_WITH_MAX | (window.first > 0 ? NFOLD_WITH_MIN : 0);
        question.min = (int64_t)window.first;
        question.max = (int64_t)window.last;
    }
    if (status == NFOLD_OK)
        status = nf_check_question_fits(context, &question, bits);
    for (size_t i = 0; i < filled; i++)
        nfold_set_free(sets[i]);
    nf_free(sets);
    return status;
}

nfold_status nf_check_factors_fit(nfold_context *context, const nf_factor_list *factors,
                                  nf_degrees window) {
    nf_ring ring = factors->ring;
    nf_degrees all = nf_factors_degrees(factors);
    window = nf_degrees_meet(window, ring.modulus ? (nf_degrees){0, ring.modulus - 1} : all);
    if (window.first > window.last)
        return NFOLD_OK;
    double choices = 0, weights = 0; /* logarithms of bounds that take no pass over the terms */
    for (size_t i = 0; i < factors->count; i++) {
        const nf_factor *factor = &factors->at[i];
        double copies = (double)factor->exponent * (double)factors->times;
        choices += copies * log2((double)factor->base.size);
        weights += copies * (double)(factor->base.bits > 1 ? factor->base.bits : 0);
    }
    bool exact = !ring.weight_modulus && !ring.real;
    double terms = fmin((double)(window.last - window.first) + 1, exp2(fmin(choices, 64)));
    if (nf_terms_fit(context, terms, exact ? choices + weights : 0))
        return NFOLD_OK;
    double bits = exact ? nf_factors_bits(factors, window) : 0;
    if (nf_terms_fit(context, terms, bits))
        return NFOLD_OK;
    if (!ring.modulus)
        window = (nf_degrees){window.first - all.first, window.last - all.first};
    NF_TRY(check_terms_fit(context, 1, bits));
    double most = (double)nf_memory_left(context) / bytes_for(1, 0);
    bool exceeds = false;
    if (terms > most)
        NF_TRY(nf_sample_exceeds(context, &exceeds, factors, window, most));
    if (exceeds)
        return nf_fail(context, NFOLD_ERROR_MEMORY,
                       "out of memory: this needs more than the %.3g counts that the budget allows",
                       most);
    if (window.first == window.last || window.last > INT64_MAX)
        return NFOLD_OK;
    return check_support_fits(context, factors, window, bits);
}

uint64_t nf_total_modulus(nf_ring ring) {
    const uint64_t prime = INT64_MAX - 24;
    return ring.weight_modulus ? ring.weight_modulus : prime;
}

nfold_status nf_check_total(nfold_context *context, const nf_poly *p, nf_ring ring,
                            uint64_t total) {
    uint64_t modulus = nf_total_modulus(ring);
    if (nf_poly_total(p, modulus) == total % modulus)
        return NFOLD_OK;
    return nf_fail(context, NFOLD_ERROR_INTERNAL,
                   "the counts do not add up to the number of choices");
}

uint64_t nf_power_of(uint64_t base, uint64_t exponent, uint64_t modulus) {
    uint64_t power = 1 % modulus;
    for (; exponent; exponent /= 2, base = nf_mul_mod(base, base, modulus))
        power = exponent % 2 ? nf_mul_mod(power, base, modulus) : power;
    return power;
}
