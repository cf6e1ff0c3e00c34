/* Each set is cut down to the elements that the other can carry into the window. If few pairs are
 * left they are listed. If the sets are then compact, or not much wider than the window, their
 * whole sum is cut to size. Otherwise the wider set is halved, which lets the other be cut down
 * again. */
#include "window/between.h"

#include "fold/fold.h"
#include "window/costs.h"
#include "window/listing.h"

#include <math.h>

nf_interval nf_hull(const nfold_set *set) {
    int64_t least = 0, greatest = -1;
    nfold_set_bounds(&least, &greatest, set);
    return (nf_interval){least, greatest};
}

nfold_status nf_set_within(nfold_context *context, nfold_set **out, const nfold_set *set,
                           nf_interval window) {
    window = nf_overlap(window, nf_hull(set));
    if (nf_width(window) <= 0)
        window = (nf_interval){0, -1};
    return nf_set_between(context, out, set, (int64_t)window.first, (int64_t)window.last);
}

/* Two sets that have been cut down. */
typedef struct {
    nfold_set *sets[2];
    nf_interval sums;   /* the hull of their sum */
    nf_interval window; /* within that; empty if a set is */
} clipped_pair;

static void free_pair(clipped_pair *pair) {
    nfold_set_free(pair->sets[0]);
    nfold_set_free(pair->sets[1]);
}

static nfold_status clip(nfold_context *context, nfold_set **out, const nfold_set *set,
                         const nfold_set *other, nf_interval window) {
    nf_interval hull = nf_hull(other);
    return nf_set_within(context, out, set,
                         (nf_interval){window.first - hull.last, window.last - hull.first});
}

/* The caller frees the pair, on failure too. */
static nfold_status clip_pair(nfold_context *context, clipped_pair *pair, const nfold_set *a,
                              const nfold_set *b, nf_interval window) {
    *pair = (clipped_pair){.window = {0, -1}};
    NF_TRY(clip(context, &pair->sets[0], a, b, window));
    if (nfold_set_size(pair->sets[0]) == 0)
        return NFOLD_OK;
    NF_TRY(clip(context, &pair->sets[1], b, pair->sets[0], window));
    nf_interval x = nf_hull(pair->sets[0]), y = nf_hull(pair->sets[1]);
    pair->sums = (nf_interval){x.first + y.first, x.last + y.last};
    if (nf_width(y) > 0)
        pair->window = nf_overlap(window, pair->sums);
    return NFOLD_OK;
}

static double elements_of(const clipped_pair *pair) {
    return (double)nfold_set_size(pair->sets[0]) + (double)nfold_set_size(pair->sets[1]);
}

static bool is_listable(nfold_context *context, const clipped_pair *pair) {
    double words = nf_base_words(pair->sets[0]) + nf_base_words(pair->sets[1]);
    return elements_of(pair) <= NF_ELEMENTS_PER_WORD * words &&
           elements_of(pair) <= (double)nf_memory_left(context) / (2 * sizeof(uint64_t));
}

static nfold_status open_listing(nfold_context *context, nf_listing *listing,
                                 const clipped_pair *pair) {
    return nf_listing_open(context, listing, pair->sets[0], pair->sets[1],
                           (uint64_t)(pair->window.first - pair->sums.first),
                           (uint64_t)(pair->window.last - pair->sums.first));
}

static double word_pairs(const clipped_pair *pair) {
    return nf_base_words(pair->sets[0]) * nf_base_words(pair->sets[1]);
}

nfold_status nf_pairs_between(nfold_context *context, double *out, const nfold_set *a,
                              const nfold_set *b, nf_interval window) {
    clipped_pair pair;
    nf_listing listing = {0};
    nfold_status status = clip_pair(context, &pair, a, b, window);
    *out = 0;
    if (status == NFOLD_OK && nf_width(pair.window) > 0) {
        bool listable = is_listable(context, &pair);
        status = listable ? open_listing(context, &listing, &pair) : NFOLD_OK;
        *out = listable ? (double)listing.pairs : word_pairs(&pair);
    }
    nf_listing_close(&listing);
    free_pair(&pair);
    return status;
}

/* Stores the sums, unless there are too many pairs. */
static nfold_status try_listing(nfold_context *context, nfold_set **out, const clipped_pair *pair) {
    nf_listing listing;
    nfold_status status = open_listing(context, &listing, pair);
    double most = fmax(NF_LISTED_PAIRS, NF_PAIRS_PER_ELEMENT * elements_of(pair));
    if (status == NFOLD_OK && (double)listing.pairs <= (context->tuning.shrink ? 8 : most)) {
        nf_took_shortcut(context, NF_SHORTCUT_WINDOW_PAIRS);
        nf_shape sums;
        status = nf_listing_sums(context, &sums, &listing);
        if (status == NFOLD_OK)
            status = nf_set_take(context, out, &sums, pair->sums.first + listing.first, 1, 0, 0);
    }
    nf_listing_close(&listing);
    return status;
}

static nfold_status cut_from_whole(nfold_context *context, nfold_set **out,
                                   const clipped_pair *pair) {
    bool capped = pair->window.last < pair->sums.last && pair->window.last <= INT64_MAX;
    int64_t max = capped ? (int64_t)pair->window.last : 0;
    nfold_set *sums;
    NF_TRY(nf_fold(context, &sums, pair->sets, 2, 0, capped ? &max : NULL));
    nfold_status status = nf_set_within(context, out, sums, pair->window);
    nfold_set_free(sums);
    return status;
}

/* Stores the sums, or leaves *out NULL if a set is better halved. */
static nfold_status sum_clipped(nfold_context *context, nfold_set **out, const clipped_pair *pair) {
    nf_i128 width = nf_width(pair->window), needed = pair->window.last - pair->sums.first + 1;
    bool fits = pair->sums.first >= INT64_MIN && needed - 1 <= INT64_MAX;
    bool compact = word_pairs(pair) <= (context->tuning.shrink ? 4 : NF_FEW_WORD_PAIRS) ||
                   nf_width(pair->sums) == 1;
    if (width - 1 <= INT64_MAX && is_listable(context, pair) &&
        nf_try_shortcut(context, NF_SHORTCUT_WINDOW_PAIRS, !fits || needed > 2 * width))
        NF_TRY(try_listing(context, out, pair));
    if (*out || !fits || !(compact || needed <= NF_WINDOW_SLACK * width))
        return NFOLD_OK;
    return cut_from_whole(context, out, pair);
}

static nfold_status add_halves(nfold_context *context, nf_uniter *uniter, const clipped_pair *pair,
                               nf_interval window) {
    size_t wider = nf_width(nf_hull(pair->sets[1])) > nf_width(nf_hull(pair->sets[0]));
    nf_interval hull = nf_hull(pair->sets[wider]);
    nf_i128 middle = hull.first + nf_width(hull) / 2;
    nf_interval halves[] = {{hull.first, middle - 1}, {middle, hull.last}};
    for (size_t i = 0; i < 2; i++) {
        nfold_set *half;
        NF_TRY(nf_set_within(context, &half, pair->sets[wider], halves[i]));
        nfold_status status = nf_add_between(context, uniter, half, pair->sets[1 - wider], window);
        nfold_set_free(half);
        NF_TRY(status);
    }
    return NFOLD_OK;
}

nfold_status nf_add_between(nfold_context *context, nf_uniter *uniter, const nfold_set *a,
                            const nfold_set *b, nf_interval window) {
    NF_TRY(nf_poll(context));
    if (nf_uniter_size(uniter) >= nf_width(window))
        return NFOLD_OK;
    clipped_pair pair;
    nfold_status status = clip_pair(context, &pair, a, b, window);
    if (status == NFOLD_OK && nf_width(pair.window) > 0) {
        nfold_set *sums = NULL;
        status = sum_clipped(context, &sums, &pair);
        if (status == NFOLD_OK)
            status = sums ? nf_uniter_add(context, uniter, sums)
                          : add_halves(context, uniter, &pair, window);
    }
    free_pair(&pair);
    return status;
}
