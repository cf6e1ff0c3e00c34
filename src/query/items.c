#include "query/items.h"

#include "base/sort.h"
#include "fold/fold.h"
#include "query/witness.h"

enum { SUMMANDS_PER_POLL = 1 << 16 };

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

size_t nf_tally_rank(const nf_tally *tally, int64_t value) {
    size_t low = 0, high = tally->size;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (tally->values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

nfold_status nf_pieces_make(nfold_context *context, nf_pieces *out, const nf_tally *tally) {
    uint64_t room = 0, modulus = tally->modulus;
    for (size_t i = 0; i < tally->size; i++)
        room += nf_bit_length(tally->counts[i]);
    nf_pieces pieces = {nf_alloc(context, room, sizeof(nf_piece)), 0, modulus};
    if (!pieces.at)
        return NFOLD_ERROR_MEMORY;
    for (size_t i = 0; i < tally->size; i++) {
        int64_t value = tally->values[i];
        uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
        for (uint64_t done = 0; done < tally->counts[i];) {
            uint64_t copies = nf_min(done + 1, tally->counts[i] - done);
            uint64_t weight = modulus ? nf_wide_residue((nf_i128)magnitude * copies, modulus)
                                      : nf_saturating_mul(magnitude, copies);
            pieces.at[pieces.size++] = (nf_piece){weight, copies, i};
            done += copies;
        }
    }
    *out = pieces;
    return NFOLD_OK;
}

nf_pieces nf_pieces_negative(nf_pieces pieces, const nf_tally *tally) {
    size_t end = 0;
    while (end < pieces.size && tally->values[pieces.at[end].value] < 0)
        end++;
    return nf_pieces_between(pieces, 0, end);
}

nf_i128 nf_pieces_total(nf_pieces pieces) {
    nf_i128 total = 0;
    for (size_t i = 0; i < pieces.size; i++)
        total += pieces.at[i].weight;
    return total;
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

static bool matters(const nf_piece *piece, uint64_t room) {
    return piece->weight != 0 && piece->weight <= room;
}

/* Lists {0, weight} for each piece that matters, with room for one more set. The caller frees the
 * list, also on failure. */
static nfold_status list_summands(nfold_context *context, summand_list *summands, nf_pieces pieces,
                                  uint64_t room) {
    summands->at = nf_alloc(context, pieces.size + 1, sizeof *summands->at);
    if (!summands->at)
        return NFOLD_ERROR_MEMORY;
    nf_shape pair;
    NF_TRY(nf_shape_interval(context, &pair, 0, 1));
    nfold_status status = NFOLD_OK;
    for (size_t i = 0; status == NFOLD_OK && i < pieces.size; i++) {
        if (matters(&pieces.at[i], room)) {
            status = nf_set_make(context, &summands->at[summands->size], &pair, 0,
                                 pieces.at[i].weight, pieces.modulus, pieces.modulus);
            summands->size += status == NFOLD_OK;
        }
        if (status == NFOLD_OK && (i + 1) % SUMMANDS_PER_POLL == 0)
            status = nf_poll(context);
    }
    nf_shape_free(&pair);
    return status;
}

nfold_status nf_pieces_sum(nfold_context *context, nfold_set **out, nf_pieces pieces,
                           int64_t offset, const int64_t *max) {
    uint64_t room = !max ? UINT64_MAX : *max < offset ? 0 : (uint64_t)*max - (uint64_t)offset;
    summand_list summands = {0};
    nfold_status status = list_summands(context, &summands, pieces, room);
    if (status == NFOLD_OK && offset != 0) {
        status = nf_set_from_parts(context, &summands.at[summands.size], &offset, 1, NULL, 0,
                                   pieces.modulus);
        summands.size += status == NFOLD_OK;
    }
    if (status == NFOLD_OK)
        status = nf_fold(context, out, summands.at, summands.size, pieces.modulus, max);
    free_summands(&summands);
    return status;
}

nfold_status nf_pieces_choose(nfold_context *context, bool *found, uint64_t *taken,
                              nf_pieces pieces, int64_t target) {
    uint64_t room = pieces.modulus ? UINT64_MAX : (uint64_t)target;
    int64_t *choices = nf_alloc(context, pieces.size, sizeof *choices);
    if (!choices)
        return NFOLD_ERROR_MEMORY;
    summand_list summands = {0};
    nfold_status status = list_summands(context, &summands, pieces, room);
    if (status == NFOLD_OK)
        status = nf_fold_choose(context, found, choices, summands.at, summands.size, pieces.modulus,
                                target);
    for (size_t i = 0, next = 0; status == NFOLD_OK && *found && i < pieces.size; i++)
        if (matters(&pieces.at[i], room) && choices[next++] != 0)
            taken[pieces.at[i].value] += pieces.at[i].copies;
    free_summands(&summands);
    nf_free(choices);
    return status;
}
