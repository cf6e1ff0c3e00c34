#include "pair/clusters.h"

#include "base/costs.h"
#include "base/sort.h"
#include "set/builder.h"

#include <string.h>

enum { CLUSTER_BITS = 57 }; /* so that a mask still fits a word after a shift by up to 7 */

/* Clusters as they are found, from left to right. Without arrays they are only counted. */
typedef struct {
    uint64_t *firsts, *masks;
    size_t count;
    uint64_t start, mask; /* of the latest */
} cluster_list;

/* Also for negative x, modulo 2^64. */
static inline void add_element(cluster_list *list, uint64_t x, bool apart) {
    bool fresh = apart || x - list->start >= CLUSTER_BITS;
    if (fresh && list->firsts)
        list->firsts[list->count] = x;
    list->count += fresh;
    list->start = fresh ? x / 8 * 8 : list->start;
    list->mask = (fresh ? 0 : list->mask) | 1ULL << (x - list->start);
    if (list->masks)
        list->masks[list->count - 1] = list->mask;
}

static size_t cluster_shape(uint64_t *firsts, uint64_t *masks, const nf_shape *a) {
    cluster_list list = {.firsts = firsts, .masks = masks};
    for (nf_batch batch = {0}; nf_batch_next(&batch, a);)
        for (size_t i = 0; i < batch.count; i++)
            add_element(&list, batch.values[i], list.count == 0);
    return list.count;
}

size_t nf_count_clusters(const nf_shape *a) { return cluster_shape(NULL, NULL, a); }

/* The shifts that wrap stay apart from the others, as nf_shifts_halve() needs. `firsts` may be the
 * shifts' own array. */
static size_t cluster_shifts(uint64_t *firsts, uint64_t *masks, const nf_shifts *shifts) {
    cluster_list list = {.firsts = firsts, .masks = masks};
    size_t wrapped = nf_shifts_below(shifts, 0);
    for (size_t k = 0; k < shifts->count; k++)
        add_element(&list, (uint64_t)shifts->by[k], k == 0 || k == wrapped);
    return list.count;
}

/* The distinct masks of one side, in order. */
typedef struct {
    uint64_t at[NF_MOST_MASKS];
    size_t count;
} mask_list;

/* Returns false if there are too many. */
static bool list_masks(mask_list *list, const uint64_t *masks, size_t count) {
    list->count = 0;
    for (size_t i = 0; i < count; i++) {
        size_t place = nf_lower_bound(list->at, list->count, masks[i]);
        if (place < list->count && list->at[place] == masks[i])
            continue;
        if (list->count == NF_MOST_MASKS)
            return false;
        memmove(list->at + place + 1, list->at + place, (list->count++ - place) * sizeof *masks);
        list->at[place] = masks[i];
    }
    return true;
}

static nf_two_words add_masks(uint64_t a, uint64_t b) {
    nf_u128 sums = 0;
    for (; b; b &= b - 1)
        sums |= (nf_u128)a << __builtin_ctzll(b);
    return (nf_two_words){(uint64_t)sums, (uint64_t)(sums >> 64)};
}

static nfold_status tabulate(nfold_context *context, nf_clusters *c, nf_shifts *shifts) {
    c->rows = nf_alloc(context, shifts->count, sizeof *c->rows);
    if (!c->rows)
        return NFOLD_ERROR_MEMORY;
    size_t rows = cluster_shifts(NULL, c->rows, shifts);
    double saved = (double)c->count * (NF_COST_SCATTER_CLUSTER * (double)shifts->count -
                                       NF_COST_SCATTER_TABLE * (double)rows);
    mask_list x, y;
    if (!nf_try_shortcut(context, NF_SHORTCUT_MASK_TABLE, saved > 0) ||
        !list_masks(&x, c->masks, c->count) || !list_masks(&y, c->rows, rows) ||
        !nf_try_shortcut(context, NF_SHORTCUT_MASK_TABLE,
                         saved > NF_COST_MASK_SUM * (double)(x.count * y.count)))
        return NFOLD_OK;
    c->sums = nf_alloc(context, x.count * y.count, sizeof *c->sums);
    if (!c->sums)
        return NFOLD_ERROR_MEMORY;
    nf_took_shortcut(context, NF_SHORTCUT_MASK_TABLE);
    for (size_t k = 0; k < y.count; k++)
        for (size_t i = 0; i < x.count; i++)
            c->sums[k * x.count + i] = add_masks(x.at[i], y.at[k]);
    for (size_t i = 0; i < c->count; i++)
        c->masks[i] = nf_lower_bound(x.at, x.count, c->masks[i]);
    for (size_t k = 0; k < rows; k++)
        c->rows[k] = nf_lower_bound(y.at, y.count, c->rows[k]) * x.count;
    shifts->count = cluster_shifts((uint64_t *)shifts->by, NULL, shifts);
    return NFOLD_OK;
}

nfold_status nf_clusters_make(nfold_context *context, nf_clusters *out, nf_shifts *shifts,
                              const nf_shape *a, size_t count) {
    *out = (nf_clusters){.bytes = nf_alloc(context, count, 2 * sizeof *out->bytes), .count = count};
    if (!out->bytes)
        return NFOLD_ERROR_MEMORY;
    out->masks = out->bytes + count;
    cluster_shape(out->bytes, out->masks, a);
    for (size_t i = 0; i < count; i++)
        out->bytes[i] /= 8;
    return tabulate(context, out, shifts);
}

void nf_clusters_free(nf_clusters *clusters) {
    nf_free(clusters->bytes);
    nf_free(clusters->sums);
    nf_free(clusters->rows);
}
