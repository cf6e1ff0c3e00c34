/* J. C. P. Miller's recurrence. The power g = f^n satisfies f g' = n f' g, so
 *
 *     k f(0) g(k) = the sum over i > 0 of ((n + 1) i - k) f(i) g(k - i).
 *
 * It runs over the support of g only, which the Boolean engine gives, and below the window it keeps
 * just the coefficients that later ones still need. */
#include "count/recurrence.h"

#include "base/count_costs.h"
#include "base/sort.h"
#include "count/multiply.h"
#include "count/size.h"
#include "count/support.h"

#include <string.h>

bool nf_wants_recurrence(const nfold_context *context, const nf_poly *base, uint64_t n,
                         nf_ring ring, nf_degrees window) {
    if (ring.modulus || ring.weight_modulus || ring.real || base->size < 2 ||
        base->size > NF_RECURRENCE_TERMS || window.last > INT64_MAX)
        return false;
    /* Every multiplier must be a limb. */
    uint64_t span = nf_poly_span(base) / nf_poly_stride(base, 0);
    uint64_t most = nf_saturating_mul(n + 1, span);
    if (nf_bit_length(most) + (base->bits > 1 ? base->bits : 0) > 63)
        return false;
    /* Squaring is better for a window near the top, and for a small window of a sparse power,
     * whose halves have far fewer terms. */
    nf_i128 greatest = (nf_i128)nf_poly_span(base) * n;
    bool near_top = window.last / 4 > greatest - window.first;
    bool halves_are_small =
        window.first > window.last / 2 && base->size > NF_RECURRENCE_RANK && span / base->size > n;
    bool pays = n / NF_RECURRENCE_TIMES >= base->size && !near_top && !halves_are_small;
    return nf_try_shortcut(context, NF_SHORTCUT_COUNT_RECURRENCE, pays);
}

typedef struct {
    nf_poly f; /* without its stride */
    uint64_t n;
    nf_poly support; /* of g, up to the window's end */
    size_t skipped;  /* terms below the window */
    nf_poly kept;    /* the others */
    /* Skipped term k is term k mod recent.size of this. */
    nf_poly recent;
    uint64_t *sum;                       /* width + 2 limbs */
    size_t length;                       /* limbs of the longest coefficient so far */
    size_t sources[NF_RECURRENCE_TERMS]; /* for each term i of f, the first term from k - i on */
} recurrence;

static uint64_t *coefficient(const recurrence *r, size_t term) {
    return term < r->skipped ? nf_poly_term(&r->recent, term % r->recent.size)
                             : nf_poly_term(&r->kept, term - r->skipped);
}

/* Returns false if a division leaves a remainder or the bound on the coefficients fails. */
static bool next_coefficient(recurrence *r, size_t term) {
    const uint64_t *at = r->support.at, k = at[term];
    mp_limb_t *sum = NF_MPN(r->sum);
    mp_size_t length = (mp_size_t)r->length;
    memset(sum, 0, r->length * sizeof *sum);
    nf_i128 top = 0;
    for (size_t i = 1; i < r->f.size && r->f.at[i] <= k; i++) {
        while (at[r->sources[i]] < k - r->f.at[i])
            r->sources[i]++;
        if (at[r->sources[i]] != k - r->f.at[i])
            continue;
        const mp_limb_t *source = NF_MPN(coefficient(r, r->sources[i]));
        uint64_t plus = (r->n + 1) * r->f.at[i], weight = r->f.limbs[i];
        if (plus >= k)
            top += mpn_addmul_1(sum, source, length, (plus - k) * weight);
        else
            top -= mpn_submul_1(sum, source, length, (k - plus) * weight);
    }
    sum[length] = (uint64_t)top;
    sum[length + 1] = (uint64_t)((nf_u128)top >> 64);
    bool exact = mpn_divrem_1(sum, 0, sum, length + 2, k * r->f.limbs[0]) == 0;
    r->length = nf_max(r->length, nf_limbs_used(r->sum, r->length + 2));
    if (!exact || r->length > r->kept.width)
        return false;
    memcpy(coefficient(r, term), sum, r->length * sizeof *sum);
    return true;
}

static nfold_status find_support(nfold_context *context, recurrence *r, uint64_t last) {
    nfold_set *set, *sums;
    NF_TRY(nf_poly_support(context, &set, &r->f, 0, 0));
    nfold_question question = {NFOLD_WITH_TIMES | NFOLD_WITH_MAX,
                               0,
                               &set,
                               .count = 1,
                               .times = r->n,
                               .max = (int64_t)last};
    nfold_status status = nf_question_support(context, &sums, &question);
    nfold_set_free(set);
    NF_TRY(status);
    double cost = (double)nfold_set_size(sums) * (double)r->f.size *
                  (NF_COST_LIMB_CALL + NF_COST_LIMB_PRODUCT * (double)r->kept.width);
    status = cost > NF_COST_HOPELESS ? nf_count_hopeless(context, cost)
                                     : nf_poly_of_set(context, &r->support, sums, NF_ALL_DEGREES);
    nfold_set_free(sums);
    return status;
}

static nfold_status prepare(nfold_context *context, recurrence *r, uint64_t first, uint64_t last) {
    double bits = nf_factors_bits(&(nf_factor_list){&(nf_factor){r->f, 1}, 1, r->n, {0}},
                                  (nf_degrees){0, last});
    size_t width = r->kept.width = nf_limbs_for(bits < 0x1p62 ? (uint64_t)bits + 1 : INT64_MAX);
    NF_TRY(find_support(context, r, last));
    r->skipped = nf_lower_bound(r->support.at, r->support.size, first);
    NF_TRY(nf_poly_new(context, &r->kept, r->support.size - r->skipped, width));
    NF_TRY(nf_poly_new(context, &r->recent, nf_min(r->skipped, nf_poly_span(&r->f)), width));
    memcpy(r->kept.at, r->support.at + r->skipped, r->kept.size * sizeof *r->kept.at);
    r->sum = nf_alloc(context, width + 2, sizeof *r->sum);
    return r->sum ? NFOLD_OK : NFOLD_ERROR_MEMORY;
}

static nfold_status run(nfold_context *context, recurrence *r, const nf_poly *first) {
    r->length = nf_limbs_used(first->limbs, first->width);
    NF_CHECK(r->length <= r->kept.width);
    memcpy(coefficient(r, 0), first->limbs, r->length * sizeof *first->limbs);
    double start = context->fraction;
    bool all_of_the_call = r->support.size * r->kept.width > NF_POLL_EVERY;
    for (size_t term = 1, work = 0; term < r->support.size; term++) {
        if (!next_coefficient(r, term))
            return nf_fail(context, NFOLD_ERROR_INTERNAL, "the recurrence of a power broke down");
        nf_count(context, NF_COUNT_WORK, r->length * r->f.size);
        work += r->length * r->f.size;
        if (work < NF_POLL_EVERY)
            continue;
        work = 0;
        if (all_of_the_call)
            context->fraction = start + (1 - start) * (double)term / (double)r->support.size;
        NF_TRY(nf_poll(context));
    }
    context->fraction = start;
    NF_TRY(nf_poll(context));
    return nf_poly_finish(context, &r->kept, 0);
}

nfold_status nf_power_recurrence(nfold_context *context, nf_poly *out, const nf_poly *base,
                                 uint64_t n, const nf_poly *first, nf_degrees window) {
    nf_took_shortcut(context, NF_SHORTCUT_COUNT_RECURRENCE);
    uint64_t stride = nf_poly_stride(base, 0);
    recurrence r = {.n = n};
    nfold_status status = nf_poly_decimate(context, &r.f, *base, 0, stride);
    if (status == NFOLD_OK)
        status = prepare(context, &r, nf_ceil_div((uint64_t)window.first, stride),
                         (uint64_t)window.last / stride);
    if (status == NFOLD_OK)
        status = run(context, &r, first);
    if (status == NFOLD_OK) {
        nf_poly_dilate(&r.kept, 0, stride);
        *out = nf_poly_share(r.kept);
    }
    nf_poly_free(&r.f);
    nf_poly_free(&r.support);
    nf_poly_free(&r.kept);
    nf_poly_free(&r.recent);
    nf_free(r.sum);
    return status;
}
