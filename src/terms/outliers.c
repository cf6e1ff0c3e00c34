/* Outliers break the long run that the other items, the bulk, would give. So for each j, the sums
 * of j outliers are added to the sums of k - j terms of the bulk, which is taken in its own step.
 */
#include "terms/outliers.h"

#include "terms/costs.h"
#include "terms/layers.h"
#include "terms/unite.h"

enum { SAMPLES = 12 };

/* The values anchor + step * i from `low` to `high`. */
typedef struct {
    nf_i128 low, high;
    int64_t anchor;
    uint64_t step;
} bulk_range;

/* The gcd of the distances within a spread sample, which is likely to miss the outliers. */
static bulk_range sample_step(const nf_selection *s, uint64_t *state) {
    bulk_range range = {.anchor = s->groups[nf_random_next(state) % s->count].value};
    for (int i = 0; i < SAMPLES; i++) {
        int64_t value = s->groups[nf_random_next(state) % s->count].value;
        range.step = nf_gcd(range.step, value < range.anchor ? nf_distance(value, range.anchor)
                                                             : nf_distance(range.anchor, value));
    }
    range.step = nf_max(range.step, 1);
    return range;
}

static bulk_range find_bulk(const nf_selection *s) {
    uint64_t state = 0;
    bulk_range range = sample_step(s, &state), second = sample_step(s, &state);
    if (second.step > range.step)
        range = second;
    size_t few = nf_min(NF_MOST_OUTLIERS, s->count / 4);
    nf_i128 low = s->groups[few].value, high = s->groups[s->count - 1 - few].value;
    range.low = low - (high - low);
    range.high = high + (high - low);
    return range;
}

static bool is_in_bulk(const bulk_range *range, int64_t value) {
    return value >= range->low && value <= range->high &&
           (range->step == 1 || ((nf_i128)value - range->anchor) % range->step == 0);
}

/* Adds the sums for the numbers of terms that the two parts now have. */
static nfold_status add_share(nfold_context *context, nf_uniter *uniter, const nf_selection *s,
                              const nf_selection *bulk, const nf_selection *outliers, uint64_t cap,
                              nf_heights_fn *bulk_heights) {
    uint64_t shift = nf_height_of(s, nf_selection_least(bulk) + nf_selection_least(outliers) -
                                         nf_selection_least(s));
    if (shift > cap)
        return NFOLD_OK;
    uint64_t scale = bulk->step / s->step, bulk_cap = (cap - shift) / scale;
    nfold_set *coarse = NULL, *x = NULL, *y = NULL;
    nfold_status status = bulk_heights(context, &coarse, bulk, bulk_cap);
    if (status == NFOLD_OK)
        status = nf_set_affine(context, &x, coarse, bulk_cap ? (int64_t)scale : 1, 0);
    if (status == NFOLD_OK)
        status = nf_layered_heights(context, &y, outliers, cap - shift);
    if (status == NFOLD_OK)
        status = nf_uniter_add_sum(context, uniter, x, y, shift, cap);
    nfold_set_free(coarse);
    nfold_set_free(x);
    nfold_set_free(y);
    return status;
}

static nfold_status unite_shares(nfold_context *context, nfold_set **out, const nf_selection *s,
                                 nf_selection bulk, nf_selection outliers, uint64_t cap,
                                 nf_heights_fn *bulk_heights) {
    nf_took_shortcut(context, NF_SHORTCUT_TERMS_OUTLIERS);
    bulk.is_bulk = true;
    bulk.step = nf_max(nf_selection_step(&bulk) / s->step, 1) * s->step;
    uint64_t most = nf_min(s->terms, nf_selection_copies(&outliers));
    nf_uniter uniter = {0};
    nfold_status status = NFOLD_OK;
    for (outliers.terms = s->terms - nf_min(s->terms, nf_selection_copies(&bulk));
         status == NFOLD_OK && outliers.terms <= most; outliers.terms++) {
        bulk.terms = s->terms - outliers.terms;
        status = add_share(context, &uniter, s, &bulk, &outliers, cap, bulk_heights);
    }
    return nf_uniter_close(context, out, &uniter, 0, status);
}

nfold_status nf_heights_by_outliers(nfold_context *context, nfold_set **out,
                                    const nf_selection *selection, uint64_t cap,
                                    nf_heights_fn *bulk_heights) {
    *out = NULL;
    if (selection->modulus || selection->is_bulk ||
        !nf_try_shortcut(context, NF_SHORTCUT_TERMS_OUTLIERS, selection->count >= NF_OUTLIERS_FROM))
        return NFOLD_OK;
    bulk_range range = find_bulk(selection);
    nf_equal_items few[NF_MOST_OUTLIERS];
    nf_selection bulk = *selection, outliers = *selection;
    bulk.groups = nf_alloc(context, selection->count, sizeof *bulk.groups);
    if (!bulk.groups)
        return NFOLD_ERROR_MEMORY;
    outliers.groups = few;
    bulk.count = outliers.count = 0;
    uint64_t copies = 0, most = nf_min(NF_MOST_OUTLIERS, selection->count / 4);
    for (size_t i = 0; i < selection->count && copies <= most; i++) {
        nf_equal_items group = selection->groups[i];
        if (is_in_bulk(&range, group.value)) {
            bulk.groups[bulk.count++] = group;
            continue;
        }
        copies += group.copies;
        if (copies <= most && group.copies > 0)
            few[outliers.count++] = group;
    }
    nfold_status status = copies > 0 && copies <= most ? unite_shares(context, out, selection, bulk,
                                                                      outliers, cap, bulk_heights)
                                                       : NFOLD_OK;
    nf_free(bulk.groups);
    return status;
}
