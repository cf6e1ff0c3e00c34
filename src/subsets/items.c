#include "subsets/items.h"

#include "multiple/witness.h"
#include "subsets/dense.h"

nfold_status nf_items_enter(nfold_context *context, const void *out, const int64_t *items,
                            size_t count, uint64_t modulus, unsigned flags) {
    NF_TRY(nf_enter(context, out && (items || !count), modulus));
    if (flags & ~(NFOLD_SUBSETS_NONEMPTY | NFOLD_SUBSETS_UNBOUNDED))
        return nf_fail(context, NFOLD_ERROR_ARGUMENT, "unknown flags for subset sums");
    for (size_t i = 0; !modulus && flags & NFOLD_SUBSETS_UNBOUNDED && i < count; i++)
        if (items[i] < 0)
            return nf_fail(context, NFOLD_ERROR_ARGUMENT,
                           "item %zu is negative, so unbounded sums have no least one", i + 1);
    return nf_poll(context);
}

/* Fills a tally that has room for `count` values. Its counts serve as sort keys until then. */
static nfold_status gather(nfold_context *context, nf_tally *tally, const int64_t *items,
                           size_t count) {
    uint64_t *keys = tally->counts;
    int64_t least = 0;
    for (size_t i = 0; i < count && !tally->modulus; i++)
        least = items[i] < least ? items[i] : least;
    for (size_t i = 0; i < count; i++)
        keys[i] = tally->modulus ? nf_wide_residue(items[i], tally->modulus)
                                 : (uint64_t)items[i] - (uint64_t)least;
    NF_TRY(nf_sort(context, keys, count));
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && keys[end] == keys[first])
            end++;
        tally->values[tally->size] = (int64_t)((nf_i128)keys[first] + least);
        tally->counts[tally->size++] = end - first;
    }
    return NFOLD_OK;
}

nfold_status nf_tally_make(nfold_context *context, nf_tally *out, const int64_t *items,
                           size_t count, uint64_t modulus) {
    nf_tally tally = {.values = nf_alloc(context, count, sizeof(int64_t)), .modulus = modulus};
    tally.counts = tally.values ? nf_alloc(context, count, sizeof(uint64_t)) : NULL;
    nfold_status status = tally.counts ? gather(context, &tally, items, count) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        *out = tally;
    else
        nf_tally_free(&tally);
    return status;
}

void nf_tally_free(nf_tally *tally) {
    nf_free(tally->values);
    nf_free(tally->counts);
}

size_t nf_tally_up_to(const nf_tally *tally, int64_t value) {
    size_t low = 0;
    for (size_t left = tally->size; left > 0; left /= 2)
        low += tally->values[low + left / 2] <= value ? left - left / 2 : 0;
    return low;
}

nfold_status nf_bundles_make(nfold_context *context, nf_bundles *out, const nf_tally *tally) {
    uint64_t room = 0, modulus = tally->modulus;
    for (size_t i = 0; i < tally->size; i++)
        room += nf_bit_length(tally->counts[i]);
    nf_bundles pieces = {nf_alloc(context, room, sizeof(nf_bundle)), 0, modulus};
    if (!pieces.at)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < tally->size; i++) {
        int64_t value = tally->values[i];
        uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
        for (uint64_t done = 0; done < tally->counts[i];) {
            uint64_t copies = nf_min(done + 1, tally->counts[i] - done);
            uint64_t weight = modulus ? nf_wide_residue((nf_i128)magnitude * copies, modulus)
                                      : nf_saturating_mul(magnitude, copies);
            pieces.at[pieces.size++] = (nf_bundle){weight, copies, i};
            done += copies;
        }
    }
    *out = pieces;
    return NFOLD_OK;
}

nf_bundles nf_bundles_negative(nf_bundles pieces, const nf_tally *tally) {
    size_t end = 0;
    while (end < pieces.size && tally->values[pieces.at[end].value] < 0)
        end++;
    return nf_bundles_between(pieces, 0, end);
}

nf_i128 nf_bundles_total(nf_bundles pieces) {
    nf_i128 total = 0;
    for (size_t i = 0; i < pieces.size; i++)
        total += pieces.at[i].weight;
    return total;
}

/* The weights other than 0. The caller frees out->at, also on failure. */
static nfold_status sort_weights(nfold_context *context, nf_weights *out, nf_bundles pieces) {
    *out = (nf_weights){nf_alloc(context, pieces.size, sizeof(uint64_t)), 0, pieces.modulus};
    if (!out->at)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < pieces.size; i++)
        if (pieces.at[i].weight != 0)
            out->at[out->size++] = pieces.at[i].weight;
    return nf_sort(context, out->at, out->size);
}

/* The lightest weights, if in Z_m they are a small part of all and should fill the group by
 * themselves; otherwise none. Trying them first saves making a set of every other weight. */
static nf_weights ample_prefix(nf_weights weights) {
    enum { FEWEST = 256, LAPS = 4, SHARE = 4 };
    nf_weights prefix = {weights.at, 0, weights.modulus};
    for (nf_u128 total = 0; weights.modulus && prefix.size < weights.size / SHARE;) {
        total += weights.at[prefix.size++];
        if (prefix.size >= FEWEST && total / LAPS >= weights.modulus)
            return prefix;
    }
    return (nf_weights){0};
}

static nfold_status sum_weights(nfold_context *context, nfold_set **out, nf_weights weights,
                                int64_t offset, const int64_t *max) {
    nf_weights prefix = ample_prefix(weights);
    if (prefix.size > 0) {
        nfold_set *sums;
        NF_TRY(nf_dense_subset_sums(context, &sums, prefix, offset, NULL));
        size_t i = prefix.size;
        while (i < weights.size && weights.at[i] % sums->period == 0)
            i++;
        if (i == weights.size) {
            *out = sums;
            return NFOLD_OK;
        }
        nfold_set_free(sums);
    }
    return nf_dense_subset_sums(context, out, weights, offset, max);
}

static nfold_status choose_weights(nfold_context *context, bool *found, nf_picks *picks,
                                   int64_t target) {
    nf_weights prefix = ample_prefix(picks->all);
    *found = false;
    if (prefix.size > 0)
        NF_TRY(nf_weights_choose(context, found, picks, 1, &target, NULL, prefix));
    return *found ? NFOLD_OK : nf_dense_subset_choose(context, found, picks, target);
}

nfold_status nf_bundles_sum(nfold_context *context, nfold_set **out, nf_bundles pieces,
                            int64_t offset, const int64_t *max) {
    nf_weights weights;
    nfold_status status = sort_weights(context, &weights, pieces);
    if (status == NFOLD_OK)
        status = sum_weights(context, out, weights, offset, max);
    nf_free(weights.at);
    return status;
}

nfold_status nf_bundles_choose(nfold_context *context, bool *found, uint64_t *taken,
                               nf_bundles pieces, int64_t target) {
    nf_picks picks = {.counts = nf_alloc_zero(context, pieces.size, sizeof(int64_t))};
    nfold_status status =
        picks.counts ? sort_weights(context, &picks.all, pieces) : NFOLD_ERROR_MEMORY;
    if (status == NFOLD_OK)
        status = choose_weights(context, found, &picks, target);
    for (size_t i = 0; status == NFOLD_OK && *found && i < pieces.size; i++) {
        const nf_bundle *piece = &pieces.at[i];
        if (piece->weight != 0 && (*nf_picked(&picks, piece->weight))-- > 0)
            taken[piece->value] += piece->copies;
    }
    nf_free(picks.all.at);
    nf_free(picks.counts);
    return status;
}
