#include "subsets/weights.h"

#include "base/costs.h"
#include "fold/fold.h"

int64_t *nf_picked(nf_picks *picks, uint64_t weight) {
    enum { NEAR = 8 };
    const uint64_t *all = picks->all.at;
    size_t first = picks->latest - nf_min(picks->latest, NEAR);
    size_t end = nf_min(picks->latest + NEAR, picks->all.size);
    if (all[first] >= weight || all[end - 1] < weight) {
        first = 0;
        end = picks->all.size;
    }
    picks->latest = first + nf_lower_bound(all + first, end - first, weight);
    return &picks->counts[picks->latest];
}

typedef struct {
    nfold_set **at;
    size_t size;
} summand_list;

static void free_summands(summand_list *summands) {
    for (size_t i = 0; i < summands->size; i++)
        nfold_set_free(summands->at[i]);
    nf_free(summands->at);
}

static nfold_status list_pairs(nfold_context *context, summand_list *summands, nf_weights weights) {
    nf_shape pair;
    NF_TRY(nf_shape_interval(context, &pair, 0, 1));
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; status == NFOLD_OK && i < weights.size; i++) {
        status = nf_set_make(context, &summands->at[summands->size], &pair, 0, weights.at[i],
                             weights.modulus, weights.modulus);
        summands->size += status == NFOLD_OK;
        if (status == NFOLD_OK && (i + 1) % (NF_POLL_EVERY / 16) == 0)
            status = nf_poll(context);
    }
    nf_shape_free(&pair);
    return status;
}

/* Lists `start` first, if there is one. The caller frees the list, also on failure. */
static nfold_status list_summands(nfold_context *context, summand_list *summands, nfold_set *start,
                                  nf_weights weights, uint64_t room) {
    nf_weights kept = nf_weights_up_to(weights, room), light = nf_weights_up_to(kept, room / 2);
    if (kept.size > 0 && kept.at[kept.size - 1] > INT64_MAX)
        return nf_overflow(context);
    summands->at = nf_alloc(context, light.size + 2, sizeof *summands->at);
    if (!summands->at)
        return NFOLD_ERROR_MEMORY;
    if (start)
        summands->at[summands->size++] = nf_set_share(start);
    NF_TRY(list_pairs(context, summands, light));
    if (light.size == kept.size)
        return NFOLD_OK;
    /* No two of the other weights fit together, so they make one summand. */
    NF_TRY(nf_set_from_parts(context, &summands->at[summands->size],
                             (const int64_t *)kept.at + light.size, kept.size - light.size,
                             &(nf_range){0, 0, 1}, 1, 0));
    summands->size++;
    return NFOLD_OK;
}

nfold_status nf_weights_sum(nfold_context *context, nfold_set **out, nfold_set *start,
                            nf_weights weights, const int64_t *max) {
    summand_list summands = {0};
    nfold_status status =
        list_summands(context, &summands, start, weights, nf_room(start ? start->offset : 0, max));
    if (status == NFOLD_OK)
        status = nf_fold(context, out, summands.at, summands.size, weights.modulus, max);
    free_summands(&summands);
    return status;
}

nfold_status nf_weights_choose(nfold_context *context, bool *found, nf_picks *picks, int sign,
                               int64_t *target, nfold_set *start, nf_weights weights) {
    int64_t *choices = nf_alloc(context, weights.size + 1, sizeof *choices);
    if (!choices)
        return NFOLD_ERROR_MEMORY;
    summand_list summands = {0};
    nfold_status status = list_summands(context, &summands, start, weights,
                                        nf_room(0, weights.modulus ? NULL : target));
    if (status == NFOLD_OK)
        status = nf_fold_choose(context, found, choices, summands.at, summands.size,
                                weights.modulus, *target);
    if (status == NFOLD_OK && *found) {
        for (size_t i = start != NULL; i < summands.size; i++)
            if (choices[i] != 0)
                *nf_picked(picks, (uint64_t)choices[i]) += sign;
        *target = start ? choices[0] : 0;
    }
    free_summands(&summands);
    nf_free(choices);
    return status;
}
