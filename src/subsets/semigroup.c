/* Up to a cap, any number of a generator g is a subset of the weights g, 2g, 4g, ...
 *
 * Let d be the generators' gcd and a the least of them. Once a / d multiples of d in a row are
 * sums, adding a gives all later ones. So the cap grows only until that happens, which is near the
 * Frobenius number however large the caller's cap is. */
#include "subsets/semigroup.h"

#include "fold/fold.h"
#include "set/algebra.h"
#include "subsets/items.h"

enum { CAP_GROWTH = 4 };

static nfold_status sum_up_to(nfold_context *context, nfold_set **out, const int64_t *generators,
                              size_t count, int64_t cap) {
    uint64_t most = 0;
    for (size_t i = 0; i < count && generators[i] <= cap; i++)
        most += nf_bit_length((uint64_t)(cap / generators[i]));
    uint64_t *weights = nf_alloc(context, most, sizeof *weights);
    if (!weights)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0, made = 0; made < most; i++)
        for (uint64_t weight = (uint64_t)generators[i]; weight <= (uint64_t)cap; weight *= 2)
            weights[made++] = weight;
    nfold_status status = nf_fold_weights(context, out, weights, most, 0, 0, &cap);
    nf_free(weights);
    return status;
}

/* Unites the range with the head, which it frees. */
static nfold_status append_tail(nfold_context *context, nfold_set **out, nfold_set *head,
                                nf_range range) {
    nfold_set *tail = NULL;
    nfold_status status = nf_set_from_parts(context, &tail, NULL, 0, &range, 1, 0);
    if (status == NFOLD_OK)
        status = nf_set_union(context, out, head, tail);
    nfold_set_free(head);
    nfold_set_free(tail);
    return status;
}

/* For positive generators in increasing order. */
static nfold_status sum_generators(nfold_context *context, nfold_set **out,
                                   const int64_t *generators, size_t count, int64_t max) {
    uint64_t gcd = 0;
    for (size_t i = 0; i < count && generators[i] <= max && gcd != 1; i++)
        gcd = nf_gcd((uint64_t)generators[i], gcd);
    int64_t least = gcd ? generators[0] : INT64_MAX;
    for (int64_t cap = least; gcd && cap <= max / CAP_GROWTH / 2;) {
        cap *= CAP_GROWTH;
        nfold_set *head;
        NF_TRY(sum_up_to(context, &head, generators, count, cap));
        if (nfold_set_count_between(head, cap - least + 1, cap) == (uint64_t)least / gcd)
            return append_tail(context, out, head, (nf_range){cap, max, gcd});
        nfold_set_free(head);
    }
    return sum_up_to(context, out, generators, count, max);
}

nfold_status nf_semigroup_sum(nfold_context *context, nfold_set **out, const int64_t *generators,
                              size_t count, int64_t max) {
    nf_tally tally;
    NF_TRY(nf_tally_make(context, &tally, generators, count, 0));
    size_t zeros = tally.size > 0 && tally.values[0] == 0;
    nfold_status status =
        sum_generators(context, out, tally.values + zeros, tally.size - zeros, max);
    nf_tally_free(&tally);
    return status;
}
