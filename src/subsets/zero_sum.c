/* Items that add up to 0 lie within one of two parts, or else some of one part cancel some of the
 * other. Over the integers the parts are the negative and the positive items; in Z_m, halves. */
#include "subsets/zero_sum.h"

enum { LEAPS_PER_POLL = 1 << 16, LARGEST_SAMPLE = 44 };

/* The least positive element of both a and b + lag, or 0. */
static nfold_status least_common(nfold_context *context, int64_t *common, const nfold_set *a,
                                 const nfold_set *b, int64_t lag) {
    *common = 0;
    int64_t x, y = 1 - lag;
    for (size_t leaps = 1;
         nfold_set_elements(&x, 1, a, y + lag) && nfold_set_elements(&y, 1, b, x - lag); leaps++) {
        if (x == y + lag) {
            *common = x;
            break;
        }
        if (leaps % LEAPS_PER_POLL == 0)
            NF_TRY(nf_poll(context));
    }
    return NFOLD_OK;
}

/* Looks for weights on the left that cancel weights on the right, up to *max over the integers. */
static nfold_status cancel(nfold_context *context, bool *found, nf_weights left, nf_weights right,
                           const int64_t *max) {
    uint64_t modulus = left.modulus;
    nfold_set *a = NULL, *b = NULL;
    /* Taking complements shows that the negated subset sums are the subset sums less the total.
     * One lower still they are the mirror image in 0..m-1, and so just as compact. */
    int64_t lag = modulus != 0, common = 0;
    int64_t shift = modulus ? (int64_t)(-(nf_weights_total(right) + lag) % modulus) : 0;
    nfold_status status = nf_weights_sum(context, &a, left, 0, max);
    if (status == NFOLD_OK)
        status = nf_weights_sum(context, &b, right, shift, max);
    if (status == NFOLD_OK)
        status = least_common(context, &common, a, b, lag);
    nfold_set_free(a);
    nfold_set_free(b);
    *found = common != 0;
    return status;
}

static nfold_status by_halves(nfold_context *context, bool *found, nf_weights weights) {
    /* Weights, or their negatives, cannot cancel without going round. */
    nf_i128 total = nf_weights_total(weights), m = weights.modulus;
    if (total < m || m * weights.count - total < m)
        return NFOLD_OK;
    nf_weights left = nf_weights_between(weights, 0, weights.count / 2);
    nf_weights right = nf_weights_between(weights, left.count, weights.count);
    NF_TRY(by_halves(context, found, left));
    if (!*found)
        NF_TRY(by_halves(context, found, right));
    return *found ? NFOLD_OK : cancel(context, found, left, right, NULL);
}

/* A few more than log m weights, if they are as good as random, have 0 among their sums, and each
 * half of them only about sqrt(m) sums. */
static nfold_status by_sample(nfold_context *context, bool *found, nf_weights weights) {
    uint64_t sample[LARGEST_SAMPLE];
    size_t size = nf_bit_length(weights.modulus) + 4;
    uint64_t state = 0, spacing = weights.count / size;
    if (size > LARGEST_SAMPLE || spacing == 0 ||
        !nf_try_shortcut(context, NF_SHORTCUT_ZERO_SAMPLE, spacing > 1))
        return NFOLD_OK;
    for (size_t i = 0; i < size; i++)
        sample[i] = weights.at[i * spacing + nf_random_next(&state) % spacing];
    NF_TRY(by_halves(context, found, (nf_weights){sample, size, 0, weights.modulus}));
    if (*found)
        nf_took_shortcut(context, NF_SHORTCUT_ZERO_SAMPLE);
    return NFOLD_OK;
}

static nfold_status by_signs(nfold_context *context, bool *found, nf_weights weights) {
    nf_weights negative = nf_weights_between(weights, 0, weights.negative);
    nf_weights positive = nf_weights_between(weights, weights.negative, weights.count);
    nf_i128 debit = nf_weights_total(negative), credit = nf_weights_total(positive);
    nf_i128 most = debit < credit ? debit : credit;
    /* Items that cancel at all mostly do so early, and a small cap is cheap. */
    for (nf_i128 cap = 1 << 16; !*found; cap *= 16) {
        nf_i128 bound = cap < most ? cap : most;
        int64_t max = bound < INT64_MAX ? (int64_t)bound : INT64_MAX;
        NF_TRY(cancel(context, found, negative, positive, &max));
        if (max == most)
            break;
        if (max == INT64_MAX && !*found)
            return nf_overflow(context);
    }
    return NFOLD_OK;
}

nfold_status nf_zero_sum(nfold_context *context, bool *found, nf_weights weights) {
    *found = false;
    for (size_t i = 0; i < weights.count && !*found; i++)
        *found = weights.at[i] == 0;
    if (!*found && weights.modulus)
        NF_TRY(by_sample(context, found, weights));
    if (*found)
        return NFOLD_OK;
    return (weights.modulus ? by_halves : by_signs)(context, found, weights);
}
