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
static nfold_status cancel(nfold_context *context, bool *found, uint64_t *taken, nf_bundles left,
                           nf_bundles right, const int64_t *max) {
    uint64_t modulus = left.modulus;
    nfold_set *a = NULL, *b = NULL;
    /* Taking complements shows that the negated subset sums are the subset sums less the total.
     * One lower still they are the mirror image in 0..m-1, and so just as compact. */
    int64_t lag = modulus != 0, common = 0;
    int64_t shift = modulus ? (int64_t)(-(nf_bundles_total(right) + lag) % modulus) : 0;
    nfold_status status = nf_bundles_sum(context, &a, left, 0, max);
    if (status == NFOLD_OK)
        status = nf_bundles_sum(context, &b, right, shift, max);
    if (status == NFOLD_OK)
        status = least_common(context, &common, a, b, lag);
    nfold_set_free(a);
    nfold_set_free(b);
    *found = common != 0;
    if (status != NFOLD_OK || !*found || !taken)
        return status;
    bool is_sum; /* if not, the witness fails its check */
    NF_TRY(nf_bundles_choose(context, &is_sum, taken, left, common));
    return nf_bundles_choose(context, &is_sum, taken, right,
                             modulus ? (int64_t)modulus - common : common);
}

static nfold_status by_halves(nfold_context *context, bool *found, uint64_t *taken,
                              nf_bundles pieces) {
    /* Weights, or their negatives, cannot cancel without going round. */
    nf_i128 total = nf_bundles_total(pieces), m = pieces.modulus;
    if (total < m || m * pieces.size - total < m)
        return NFOLD_OK;
    nf_bundles left = nf_bundles_between(pieces, 0, pieces.size / 2);
    nf_bundles right = nf_bundles_between(pieces, left.size, pieces.size);
    NF_TRY(by_halves(context, found, taken, left));
    if (!*found)
        NF_TRY(by_halves(context, found, taken, right));
    return *found ? NFOLD_OK : cancel(context, found, taken, left, right, NULL);
}

/* A few more than log m pieces, if they are as good as random, have 0 among their sums, and each
 * half of them only about sqrt(m) sums. */
static nfold_status by_sample(nfold_context *context, bool *found, uint64_t *taken,
                              nf_bundles pieces) {
    nf_bundle sample[LARGEST_SAMPLE];
    size_t size = nf_bit_length(pieces.modulus) + 4;
    uint64_t state = 0, stretch = pieces.size / size;
    if (size > LARGEST_SAMPLE || stretch < 2)
        return NFOLD_OK;
    for (size_t i = 0; i < size; i++)
        sample[i] = pieces.at[i * stretch + nf_random_next(&state) % stretch];
    return by_halves(context, found, taken, (nf_bundles){sample, size, pieces.modulus});
}

static nfold_status by_signs(nfold_context *context, bool *found, uint64_t *taken,
                             nf_bundles pieces, const nf_tally *tally) {
    nf_bundles negative = nf_bundles_negative(pieces, tally);
    nf_bundles positive = nf_bundles_between(pieces, negative.size, pieces.size);
    nf_i128 debit = nf_bundles_total(negative), credit = nf_bundles_total(positive);
    nf_i128 most = debit < credit ? debit : credit;
    /* Items that cancel at all mostly do so early, and a small cap is cheap. */
    for (nf_i128 cap = 1 << 16; !*found; cap *= 16) {
        nf_i128 bound = cap < most ? cap : most;
        int64_t max = bound < INT64_MAX ? (int64_t)bound : INT64_MAX;
        NF_TRY(cancel(context, found, taken, negative, positive, &max));
        if (max == most)
            break;
        if (max == INT64_MAX && !*found)
            return nf_overflow(context);
    }
    return NFOLD_OK;
}

nfold_status nf_zero_sum(nfold_context *context, bool *found, uint64_t *taken, nf_bundles pieces,
                         const nf_tally *tally) {
    *found = false;
    for (size_t i = 0; i < pieces.size && !*found; i++) {
        *found = pieces.at[i].weight == 0;
        if (*found && taken)
            taken[pieces.at[i].value] += pieces.at[i].copies;
    }
    if (!*found && pieces.modulus)
        NF_TRY(by_sample(context, found, taken, pieces));
    if (*found)
        return NFOLD_OK;
    return pieces.modulus ? by_halves(context, found, taken, pieces)
                          : by_signs(context, found, taken, pieces, tally);
}
