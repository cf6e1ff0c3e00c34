/* A balanced tree of products, and powers by squaring. Each node keeps only the exponents from
 * which the rest can reach the window. So a single coefficient costs the two halves and a dot
 * product. */
#include "count/tree.h"

#include "count/multiply.h"
#include "count/recurrence.h"
#include "count/size.h"
#include "set/set.h"

/* The exponents of `base`, which starts at 0, to the power n. */
static nf_degrees power_degrees(const nf_poly *base, uint64_t n) {
    return (nf_degrees){0, nf_saturating_multiple(nf_poly_span(base), n)};
}

static nfold_status by_squaring(nfold_context *context, nf_poly *out, const nf_poly *base,
                                uint64_t n, nf_ring ring, nf_degrees window) {
    if (n == 1) {
        *out = nf_poly_share(nf_poly_between(*base, window));
        return NFOLD_OK;
    }
    nf_poly half, product = {0};
    NF_TRY(by_squaring(context, &half, base, n / 2, ring,
                       nf_window_of_part(ring, window, power_degrees(base, n - n / 2))));
    /* The odd factor joins the half, so that for one coefficient the last step is a dot product. */
    nf_poly other = nf_poly_share(half);
    nfold_status status = NFOLD_OK;
    if (n % 2)
        status = nf_poly_multiply_by(context, &other, *base, ring,
                                     nf_window_of_part(ring, window, power_degrees(base, n / 2)));
    if (status == NFOLD_OK)
        status = nf_poly_multiply(context, &product, half, other, ring, window);
    nf_poly_free(&half);
    nf_poly_free(&other);
    if (status == NFOLD_OK)
        *out = product;
    return status;
}

static nfold_status by_recurrence(nfold_context *context, nf_poly *out, const nf_poly *base,
                                  uint64_t n, nf_degrees window) {
    nf_poly constant = nf_poly_between(*base, (nf_degrees){0, 0}), first;
    NF_TRY(by_squaring(context, &first, &constant, n, (nf_ring){0}, NF_ALL_DEGREES));
    nfold_status status = nf_power_recurrence(context, out, base, n, &first, window);
    nf_poly_free(&first);
    return status;
}

/* For n >= 1. */
static nfold_status power(nfold_context *context, nf_poly *out, nf_poly base, uint64_t n,
                          nf_ring ring, nf_degrees window) {
    if (n == 1 || !base.size) {
        *out = nf_poly_share(nf_poly_between(base, window));
        return NFOLD_OK;
    }
    nf_i128 least = ring.modulus ? 0 : nf_poly_least(&base);
    nf_i128 shift = nf_saturating_multiple(least, n);
    nf_factor factor = {nf_poly_shifted(base, -least), 1};
    if (!ring.modulus)
        window = nf_degrees_meet((nf_degrees){window.first - shift, window.last - shift},
                                 power_degrees(&factor.base, n));
    if (window.first > window.last) {
        *out = (nf_poly){0};
        return NFOLD_OK;
    }
    if (nf_wants_recurrence(context, &factor.base, n, ring, window)) {
        NF_TRY(by_recurrence(context, out, &factor.base, n, window));
    } else {
        nf_degrees half = nf_window_of_part(ring, window, power_degrees(&base, n - n / 2));
        NF_TRY(nf_check_factors_fit(context, &(nf_factor_list){&factor, 1, n / 2, ring}, half));
        NF_TRY(by_squaring(context, out, &factor.base, n, ring, window));
    }
    out->offset += shift;
    return NFOLD_OK;
}

/* The product of one or more factors, taken once. It ends `share` of the call's work. */
static nfold_status multiply_out(nfold_context *context, nf_poly *out, nf_factor_list factors,
                                 nf_degrees window, double share, bool top) {
    nf_ring ring = factors.ring;
    if (factors.count == 1)
        return power(context, out, factors.at->base, factors.at->exponent, ring, window);
    size_t middle = factors.count / 2;
    nf_factor_list parts[] = {{factors.at, middle, 1, ring},
                              {factors.at + middle, factors.count - middle, 1, ring}};
    nf_degrees windows[] = {nf_window_of_part(ring, window, nf_factors_degrees(&parts[1])),
                            nf_window_of_part(ring, window, nf_factors_degrees(&parts[0]))};
    for (size_t i = 0; top && i < 2; i++)
        if (parts[i].count > 1)
            NF_TRY(nf_check_factors_fit(context, &parts[i], windows[i]));
    double fraction = context->fraction;
    nf_poly left, right = {0};
    NF_TRY(multiply_out(context, &left, parts[0], windows[0], share / 3, false));
    nfold_status status = multiply_out(context, &right, parts[1], windows[1], share / 3, false);
    if (status == NFOLD_OK)
        status = nf_poly_multiply(context, out, left, right, ring, window);
    context->fraction = fraction + share;
    nf_poly_free(&left);
    nf_poly_free(&right);
    return status;
}

static uint64_t total_of(const nf_factor_list *factors) {
    uint64_t modulus = nf_total_modulus(factors->ring), total = 1;
    for (size_t i = 0; i < factors->count; i++) {
        const nf_factor *factor = &factors->at[i];
        uint64_t once = nf_poly_total(&factor->base, modulus);
        total = nf_mul_mod(total, nf_power_of(once, factor->exponent, modulus), modulus);
    }
    return nf_power_of(total, factors->times, modulus);
}

static nfold_status compute(nfold_context *context, nf_poly *out, const nf_factor_list *factors,
                            nf_degrees window) {
    NF_TRY(nf_check_factors_fit(context, factors, window));
    nf_factor_list once = {factors->at, factors->count, 1, factors->ring};
    nf_degrees rest = nf_factors_degrees(&once);
    rest = (nf_degrees){nf_saturating_multiple(rest.first, factors->times - 1),
                        nf_saturating_multiple(rest.last, factors->times - 1)};
    bool repeated = factors->times > 1;
    nf_poly base;
    NF_TRY(multiply_out(context, &base, once,
                        repeated ? nf_window_of_part(once.ring, window, rest) : window,
                        (1 - context->fraction) * (repeated ? 0.1 : 1), true));
    nfold_status status = power(context, out, base, factors->times, once.ring, window);
    nf_poly_free(&base);
    return status;
}

nfold_status nf_factors_product(nfold_context *context, nf_poly *out, const nf_factor_list *factors,
                                nf_degrees window) {
    if (!factors->count || !factors->times)
        return nf_poly_monomial(context, out, 0, window);
    bool zero = window.first > window.last;
    for (size_t i = 0; i < factors->count; i++)
        zero |= !factors->at[i].base.size;
    uint64_t m = factors->ring.modulus;
    nf_degrees all = zero || m ? NF_ALL_DEGREES : nf_factors_degrees(factors);
    nf_degrees kept = nf_degrees_meet(window, all);
    if (zero || kept.first > kept.last) {
        *out = (nf_poly){0};
        return NFOLD_OK;
    }
    /* Beyond this, saturated exponents would not be the true ones. */
    const nf_i128 far = (nf_i128)1 << 100;
    bool whole = kept.first == all.first && kept.last == all.last;
    bool outside = kept.first < INT64_MIN || kept.last > INT64_MAX;
    if (!m && (all.first < -far || outside || (whole && all.last - all.first > INT64_MAX)))
        return nf_overflow(context);
    nf_poly product;
    NF_TRY(compute(context, &product, factors, kept));
    nfold_status status = whole && !factors->ring.real
                              ? nf_check_total(context, &product, factors->ring, total_of(factors))
                              : NFOLD_OK;
    if (status == NFOLD_OK)
        *out = product;
    else
        nf_poly_free(&product);
    return status;
}
